// Two NOR gates, each with a delay of one cycle. latch.itl says that they store a bit:
//   cofactor itl check "$(cat latch.itl)" latch.sv
module latch (input clk, S, R, output reg Q, QB);
  always @(posedge clk) begin
    Q <= !(R | QB);
    QB <= !(S | Q);
  end
endmodule
