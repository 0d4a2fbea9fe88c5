// A register file and an ALU in three stages: read, execute, write back. A result that is not written yet is forwarded.
// With BUG, the second operand misses the result of the instruction just before.
typedef enum logic [1:0] {ADD, SUB, AND, XOR} op_t;

typedef struct packed {
  logic       valid;
  op_t        op;
  logic [3:0] target, left, right;
} instruction_t;

module alu #(
    parameter BUG = 0
) (
    input logic         clk,
    input instruction_t instruction
);
  logic [31:0] file[16];
  instruction_t executing, writing;
  logic [31:0] a, b, computed, result;

  function automatic logic [31:0] operand(logic [3:0] source, bit sees_previous);
    if (sees_previous && executing.valid && executing.target == source) return computed;
    if (writing.valid && writing.target == source) return result;
    return file[source];
  endfunction

  always_comb
    case (executing.op)
      ADD: computed = a + b;
      SUB: computed = a - b;
      AND: computed = a & b;
      XOR: computed = a ^ b;
    endcase

  always_ff @(posedge clk) begin
    executing <= instruction;
    a <= operand(instruction.left, 1);
    b <= operand(instruction.right, !BUG);
    writing <= executing;
    result <= computed;
    if (writing.valid) file[writing.target] <= result;
  end
endmodule
