// A synchronous FIFO. To show that it keeps its data in order, the proof follows one word, which may be any of them.
module fifo #(
    parameter int WIDTH = 8,
    parameter int DEPTH = 4  // a power of two
) (
    input  logic             clk,
    input  logic             push, pop,
    input  logic [WIDTH-1:0] data_in,
    output logic [WIDTH-1:0] data_out,
    output logic             full, empty
);
  localparam int ADDRESS = $clog2(DEPTH);

  logic [WIDTH-1:0] memory[DEPTH];
  logic [ADDRESS:0] head = 0, tail = 0;  // one bit more than an address tells full from empty
  wire  [ADDRESS:0] level = head - tail;
  wire writing = push && !full;
  wire reading = pop && !empty;

  assign full     = level == DEPTH;
  assign empty    = level == 0;
  assign data_out = memory[tail[ADDRESS-1:0]];

  always_ff @(posedge clk) begin
    if (writing) begin
      memory[head[ADDRESS-1:0]] <= data_in;
      head <= head + 1;
    end
    if (reading) tail <= tail + 1;
  end

`ifdef FORMAL
  (* anyseq *) logic follow_this;
  logic             following = 0;
  logic [WIDTH-1:0] followed;
  logic [ADDRESS:0] ahead;  // the words that must leave before it

  always_ff @(posedge clk)
    if (!following && writing && follow_this) begin
      following <= 1;
      followed  <= data_in;
      ahead     <= level - reading;
    end else if (following && reading) begin
      following <= ahead != 0;
      ahead     <= ahead - 1;
    end

  default clocking @(posedge clk); endclocking

  never_overfull: assert property (level <= DEPTH);
  push_arrives:   assert property (writing |=> !empty);
  in_order:       assert property (following && ahead == 0 |-> !empty && data_out == followed);
  fills_up:       cover property (full ##[1:$] empty);
`endif
endmodule
