// Moszkowski's shift-and-add multiplier: one cycle to load, and two for each bit.
//   cofactor itl check "$(cat multiplier.itl)" multiplier.sv
module multiplier (input clk, load, input [3:0] in1, in2, output reg [7:0] out);
  reg [3:0] temp;
  reg second;
  wire [4:0] upper = out[7:4] + (out[0] ? temp : 4'd0);

  always @(posedge clk)
    if (load) {out, temp, second} <= {4'd0, in2, in1, 1'b0};
    else begin
      second <= !second;
      if (second) out <= {upper, out[3:1]};
    end
endmodule
