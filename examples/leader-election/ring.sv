// Leader election in a ring. Each process starts with any token, and keeps the larger of its own and its neighbour's.
// `dump --format ctl-live` lets an SMT solver prove that process 0 comes to hold the largest.
module ring #(
    parameter PROCESSES = 8,
    parameter WIDTH = 3
) (
    input logic clk
);
  wire [PROCESSES-1:0] at_most_first;

  for (genvar i = 0; i < PROCESSES; i++) begin : node
    logic [WIDTH-1:0] token;
    wire  [WIDTH-1:0] offered = node[(i+1)%PROCESSES].token;
    always_ff @(posedge clk) token <= offered > token ? offered : token;
    assign at_most_first[i] = token <= node[0].token;
  end

  // The largest token is never lost, so it is the leader's identity throughout.
  wire elected = &at_most_first;

  // psl election: assert AF elected;
endmodule
