// The same from two multiplexers and two flip-flops. With BUG, the data inputs of the first multiplexer are swapped.
module parity_gates #(parameter BUG = 0) (
  input  clk,
  input  din,
  output even
);
  reg started = 0;
  reg last = 0;

  wire updated = (BUG ? !din : din) ? !last : last;
  assign even = started ? updated : 1'b1;

  always @(posedge clk) begin
    started <= 1;
    last <= even;
  end
endmodule
