// AMBA APB, cut down to one slave and one bit of data: a transfer is a setup cycle and then an enable cycle.
module apb (
    input logic clk,
    input logic select_next,
    input logic write_next
);
  logic psel = 0, penable = 0;
  logic pwrite, master, slave;

  wire setup = psel && !penable;
  wire enable = psel && penable;

  always_ff @(posedge clk) begin
    penable <= setup;
    psel <= setup || select_next;
    if (!setup) pwrite <= write_next;
    if (enable && pwrite) slave <= master;
    if (enable && !pwrite) master <= slave;
  end

  // psl latency: assert AG (setup -> AX enable);
  // psl written: assert AG ((setup && pwrite) -> ((AX AX slave) <-> master));
  // psl read: assert AG ((setup && !pwrite) -> ((AX AX master) <-> slave));
  // psl no_deadlock: assert AG AF ((psel == penable) -> EX psel);
endmodule
