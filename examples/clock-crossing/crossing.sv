// A counter is read in another clock domain. A flip-flop whose input changes near its clock edge may take the old value
// or the new, each bit by itself. With a binary count the reader can then see a value that the counter never had:
//
//   cofactor check examples/clock-crossing --top binary_crossing
//   cofactor check examples/clock-crossing --top gray_crossing

module synchronizer #(parameter int WIDTH = 3) (
    input  logic             clk,
    input  logic [WIDTH-1:0] d,
    output logic [WIDTH-1:0] q = 0
);
  (* anyseq *) logic [WIDTH-1:0] late;
  logic [WIDTH-1:0] d_before = 0, first = 0;

  always @($global_clock) d_before <= d;

  always_ff @(posedge clk) begin
    first <= (d & ~late) | (d_before & late);
    q     <= first;
  end
endmodule

module crossing #(parameter bit GRAY = 0) (input logic write_clk, read_clk, step);
  logic [2:0] count = 0, sent = 0, received, seen;
  wire  [2:0] next_count = count + (step && count != 7);

  always_ff @(posedge write_clk) begin
    count <= next_count;
    sent  <= GRAY ? next_count ^ (next_count >> 1) : next_count;
  end

  synchronizer sync (.clk(read_clk), .d(sent), .q(received));
  assign seen = GRAY ? received ^ (received >> 1) ^ (received >> 2) : received;

  never_ahead: assert property (@(posedge read_clk) seen <= count);
endmodule

module binary_crossing (input logic write_clk, read_clk, step);
  crossing #(.GRAY(0)) counter (.*);
endmodule

module gray_crossing (input logic write_clk, read_clk, step);
  crossing #(.GRAY(1)) counter (.*);
endmodule
