// One stage of a valid/ready pipeline, with immediate assertions in the style of SymbiYosys.
module handshake (
    input  logic       clk,
    input  logic       in_valid, out_ready,
    input  logic [7:0] in_data,
    output logic       in_ready, out_valid,
    output logic [7:0] out_data
);
  initial out_valid = 0;
  assign in_ready = !out_valid || out_ready;

  always_ff @(posedge clk)
    if (in_ready) begin
      out_valid <= in_valid;
      out_data  <= in_data;
    end

`ifdef FORMAL
  logic past_valid = 0;

  always @(posedge clk) begin
    past_valid <= 1;
    if (past_valid && $past(out_valid && !out_ready))
      holds_still: assert (out_valid && $stable(out_data));
    if (past_valid && $past(in_valid && in_ready))
      passes_on: assert (out_valid && out_data == $past(in_data));
    stalls: cover (in_valid && !in_ready);
  end
`endif
endmodule
