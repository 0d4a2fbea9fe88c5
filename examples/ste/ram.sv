// A RAM with a registered read. With BUG, a write to the last address also lands on the first.
module ram #(
    parameter ADDRESS = 8,
    parameter DATA    = 8,
    parameter BUG     = 0
) (
    input  logic               clk,
    input  logic               we,
    input  logic [ADDRESS-1:0] addr,
    input  logic [   DATA-1:0] din,
    output logic [   DATA-1:0] dout
);
  logic [DATA-1:0] mem[2**ADDRESS];

  always_ff @(posedge clk) begin
    if (we) mem[addr] <= din;
    if (BUG && we && &addr) mem[0] <= din;
    dout <= mem[addr];
  end
endmodule
