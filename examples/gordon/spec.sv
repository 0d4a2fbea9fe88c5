// Gordon's computer as its programmer sees it: each step is one instruction, or one action of the front panel.
module instruction_set (
  input logic        clk,
  input logic        button,
  input logic [1:0]  knob,
  input logic [15:0] switches
);
  localparam HALT = 0, JMP = 1, JZR = 2, ADD = 3, SUB = 4, LD = 5, ST = 6, SKIP = 7;

  logic [15:0] mem [8192];
  logic [12:0] pc;
  logic [15:0] acc;
  logic        idle;

  wire [2:0]  opcode  = mem[pc][15:13];
  wire [12:0] address = mem[pc][12:0];

  always_ff @(posedge clk)
    if (idle) begin
      if (button)
        case (knob)
          0: pc <= switches[12:0];
          1: acc <= switches;
          2: mem[pc] <= acc;
          3: idle <= 0;
        endcase
    end else if (button || opcode == HALT) begin
      idle <= 1;
    end else begin
      pc <= pc + 1;
      case (opcode)
        JMP: pc <= address;
        JZR: if (acc == 0) pc <= address;
        ADD: acc <= acc + mem[address];
        SUB: acc <= acc - mem[address];
        LD:  acc <= mem[address];
        ST:  mem[address] <= acc;
        default: ;
      endcase
    end
endmodule
