// Von Neumann's adder moves all carries one place in each cycle, until none is left.
//   cofactor check adder.sv
//   cofactor latency adder.sv --from 'start && !busy' --to done
module adder #(parameter N = 4) (
  input clk, start,
  input [N-1:0] a, b,
  output done,
  output [N:0] sum
);
  reg busy = 0, rc = 0;
  reg [N-1:0] ra = 0, rb = 0;
  wire [N-1:0] carries = ra & rb;

  assign done = busy && rb == 0;
  assign sum = {rc, ra};

  always @(posedge clk)
    if (!busy) {busy, ra, rb, rc} <= {start, a, b, 1'b0};
    else if (done) busy <= 0;
    else {ra, rb, rc} <= {ra ^ rb, carries << 1, rc | carries[N-1]};

`ifdef FORMAL
  // Two bits wider than the operands, so that the sums below are exact.
  reg [N+1:0] wanted = 0;
  always @(posedge clk) if (!busy) wanted <= a + b;

  default clocking @(posedge clk); endclocking
  keeps_the_sum: assert property (busy |-> wanted == sum + rb);
  carries_once: assert property (busy && rc |-> ra + rb < 2 ** N);
  adds: assert property (done |-> sum == wanted);
  in_time: assert property (start && !busy |=> ##[0:N] done);
`endif
endmodule
