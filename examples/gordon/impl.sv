// Gordon's computer as it is built: one bus, an ALU, and 26 words of microcode. With BUG, SUB adds.
module computer #(parameter BUG = 0) (
  input  logic        clk,
  input  logic        button,
  input  logic [1:0]  knob,
  input  logic [15:0] switches,
  output logic        ready,
  output logic        idle
);
  typedef enum logic [2:0] {NOTHING, SWITCHES, PC, ACC, IR, RESULT, MEMORY} source_t;
  typedef enum logic [2:0] {NONE, TO_MAR, TO_PC, TO_ACC, TO_IR, TO_ARG, TO_MEMORY} target_t;
  typedef enum logic [1:0] {PASS, INCREMENT, PLUS, MINUS} alu_t;
  typedef enum logic [2:0] {ALWAYS, IF_BUTTON, IF_ZERO, BY_KNOB, BY_OPCODE} test_t;
  typedef struct packed {
    source_t    source;
    target_t    target;
    alu_t       alu;
    test_t      test;
    logic [4:0] next, taken;
  } microword_t;

  logic [15:0] mem [8192];
  logic [12:0] pc, mar;
  logic [15:0] acc, ir, arg, result, bus;
  logic [4:0]  mpc;
  microword_t  word;

  always_comb
    case (mpc)
      // The front panel
      0:  word = '{NOTHING,  NONE,      PASS,      IF_BUTTON, 0,  1};
      1:  word = '{NOTHING,  NONE,      PASS,      BY_KNOB,   2,  0};
      2:  word = '{SWITCHES, TO_PC,     PASS,      ALWAYS,    0,  0};
      3:  word = '{SWITCHES, TO_ACC,    PASS,      ALWAYS,    0,  0};
      4:  word = '{PC,       TO_MAR,    PASS,      ALWAYS,    7,  0};
      7:  word = '{ACC,      TO_MEMORY, PASS,      ALWAYS,    0,  0};
      // Fetch and decode
      5:  word = '{NOTHING,  NONE,      PASS,      IF_BUTTON, 6,  0};
      6:  word = '{PC,       TO_MAR,    PASS,      ALWAYS,    8,  0};
      8:  word = '{MEMORY,   TO_IR,     PASS,      ALWAYS,    9,  0};
      9:  word = '{NOTHING,  NONE,      PASS,      BY_OPCODE, 10, 0};
      // The first word of HALT, JMP, JZR, ADD, SUB, LD, ST and SKIP
      10: word = '{NOTHING,  NONE,      PASS,      ALWAYS,    0,  0};
      11: word = '{IR,       TO_PC,     PASS,      ALWAYS,    5,  0};
      12: word = '{NOTHING,  NONE,      PASS,      IF_ZERO,   17, 11};
      13: word = '{ACC,      TO_ARG,    PASS,      ALWAYS,    19, 0};
      14: word = '{ACC,      TO_ARG,    PASS,      ALWAYS,    22, 0};
      15: word = '{IR,       TO_MAR,    PASS,      ALWAYS,    24, 0};
      16: word = '{IR,       TO_MAR,    PASS,      ALWAYS,    25, 0};
      17: word = '{PC,       NONE,      INCREMENT, ALWAYS,    18, 0};
      // Their other words
      18: word = '{RESULT,   TO_PC,     PASS,      ALWAYS,    5,  0};
      19: word = '{IR,       TO_MAR,    PASS,      ALWAYS,    20, 0};
      20: word = '{MEMORY,   NONE,      PLUS,      ALWAYS,    21, 0};
      21: word = '{RESULT,   TO_ACC,    PASS,      ALWAYS,    17, 0};
      22: word = '{IR,       TO_MAR,    PASS,      ALWAYS,    23, 0};
      23: word = '{MEMORY,   NONE,      BUG ? PLUS : MINUS, ALWAYS, 21, 0};
      24: word = '{MEMORY,   TO_ACC,    PASS,      ALWAYS,    17, 0};
      25: word = '{ACC,      TO_MEMORY, PASS,      ALWAYS,    17, 0};
      default: word = '0;
    endcase

  assign idle  = mpc == 0;
  assign ready = mpc == 0 || mpc == 5;

  always_comb
    case (word.source)
      SWITCHES: bus = switches;
      PC:       bus = 16'(pc);
      ACC:      bus = acc;
      IR:       bus = ir;
      RESULT:   bus = result;
      MEMORY:   bus = mem[mar];
      default:  bus = 'x;  // It floats, and the proof holds for any value.
    endcase

  always_ff @(posedge clk) begin
    case (word.target)
      TO_MAR:    mar <= bus[12:0];
      TO_PC:     pc <= bus[12:0];
      TO_ACC:    acc <= bus;
      TO_IR:     ir <= bus;
      TO_ARG:    arg <= bus;
      TO_MEMORY: mem[mar] <= bus;
      default: ;
    endcase

    case (word.alu)
      PASS:      result <= bus;
      INCREMENT: result <= bus + 1;
      PLUS:      result <= arg + bus;
      MINUS:     result <= arg - bus;
    endcase

    case (word.test)
      IF_BUTTON: mpc <= button ? word.taken : word.next;
      IF_ZERO:   mpc <= acc == 0 ? word.taken : word.next;
      BY_KNOB:   mpc <= word.next + 5'(knob);
      BY_OPCODE: mpc <= word.next + 5'(ir[15:13]);
      default:   mpc <= word.next;
    endcase
  end
endmodule
