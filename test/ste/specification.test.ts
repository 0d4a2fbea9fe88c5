import { describe, expect, test } from 'vitest';
import { outcomeOf, refusalOf, resultOf } from './run-ste.js';

const VERILOG = `
  module stage(input clk, input [7:0] d, output reg [7:0] q); always @(posedge clk) q <= d; endmodule
  module top(input clk, from, input [7:0] data, input [0:3] rising, output [8:0] sum, output [15:0] wide);
    typedef enum logic [1:0] {IDLE, BUSY = 2} state_t;
    struct packed { state_t state; logic [3:0] count; } now;
    reg [3:0] table_[2:4][2];
    always @(posedge clk) begin now <= now; table_[data][from] <= rising; end
    assign sum = data + 8'hff, wide = $signed(data);
    for (genvar i = 0; i < 2; i++) begin : lane stage u(.clk, .d(data + i), .q()); end
  endmodule`;

const VHDL = {
  'top.vhd': `
    library ieee; use ieee.std_logic_1164.all;
    package types is
      type colour is (Red, Green, Blue);
      type mode is (Blue, Grey);
      type pixel is record shade : colour; level : integer range -2 to 9; lit : boolean; end record;
      type palette is array (colour) of std_logic_vector(3 downto 0);
    end;
    library ieee; use ieee.std_logic_1164.all; use work.types.all;
    entity top is port (clk : in std_logic; input : in pixel; n : in integer range 3 to 12; m : in mode; output : out pixel; more : out integer range 0 to 20); end;
    architecture rtl of top is
      signal Paints : palette;
    begin
      more <= n + 1;
      process (clk) begin
        if rising_edge(clk) then output <= input; Paints(input.shade) <= "1001"; end if;
      end process;
      lanes: for i in 0 to 1 generate signal copy : integer range 3 to 12; begin copy <= n; end generate;
    end;`,
};

describe('values and nodes', () => {
  test.each([
    ['the node sizes the value', "var a[8]; given data is a at 0; expect sum is a + 8'hff at 0;"],
    ['a value wraps at the node', 'var a[8]; given data is a + 1 at 0; expect data is a - 255 at 0;'],
    ['a signed value is extended by its sign', 'var signed a[8]; given data is a at 0; expect wide is a at 0;'],
    ['a negative constant fits', "given data is -1 at 0; expect wide is '1 at 0; expect data is ~0 at 0;"],
    [
      '`let` is sized where it is used',
      "var a[8]; let less = a + 8'hff; given data is a at 0; expect sum is less at 0;",
    ],
    ['cycles may be expressions', 'let t = 2; given data is 1 at t; expect lane[1].u.q is 2 at t + 1;'],
    ['a guard may come first', 'var a[8]; given data is a at 0; expect data[7] is 0 when a inside {[0:127]} at 0;'],
    ['a path may start with the top', 'given top.data is 7 at 0; expect top.lane[0].u.q is 7 at 1;'],
    ['no word is reserved', 'var to, at; given from is to ^ at at 0; expect from is at ^ to from 0 to 0;'],
    [
      'a range may ascend',
      "given rising is 4'b1000 at 0; expect rising[0:1] is 2 at 0; expect rising[2+:2] is 0 at 0;",
    ],
    [
      'a struct has fields and literals',
      "given now is '{state: BUSY, default: 5} at 0; expect now is 6'b100101 at 0; expect now.state is BUSY at 0;",
    ],
    [
      'indices may nest',
      `var i[3], j, k[2], v[4]; assume i inside {[2:4]};
       given data is i at 0; given from is j at 0; given rising is v at 0; expect table_[i][j][k] is v[k] at 1;`,
    ],
    [
      'a guard may rule out an x',
      'var a[8], b[2]; given data is a / b at 0 when b != 0; expect data is a at 0 when b == 1;',
    ],
  ])('%s', async (_, statements) => {
    expect(await outcomeOf(VERILOG, statements)).toBe('pass');
  });

  test('an unsigned value is not extended by its sign', async () => {
    const result = await resultOf(VERILOG, 'var a[8]; given data is a at 0; expect wide is a at 0;');
    expect(result.valuation).toEqual({ a: '128' });
  });

  test.each([
    ['names have any case', 'given INPUT.Shade is green at 0; expect output.shade is GREEN at 1;'],
    [
      'a pattern fills a record',
      "given input is '{Blue, -2, true} at 0; expect output is '{lit: 1, level: -2, shade: 2} at 1;",
    ],
    ["the node's type decides between literals", 'given m is Blue at 0; expect m is 0 at 0;'],
    ['an integer is its value, not its code', 'var v[3]; given n is v + 3 at 0; expect more is v + 4 at 0;'],
    ['an enumeration may index', 'given input.shade is Blue at 0; expect paints[Blue] is 9 at 1;'],
    ['a generate block has brackets', 'given n is 12 at 0; expect lanes[1].copy is 12 at 0;'],
  ])('in VHDL, %s', async (_, statements) => {
    expect(await outcomeOf(VHDL, statements)).toBe('pass');
  });

  test('a failure shows values of the type', async () => {
    const { ste } = await resultOf(
      VHDL,
      "given input is '{Red, -1, false} at 0; expect output is '{Red, 4, false} at 1;",
    );
    expect(ste.mismatch).toMatchObject({ expected: "'{Red, 4, false}", actual: "'{Red, -1, false}" });
  });

  test('a given value outside the type is an antecedent failure', async () => {
    const { ste } = await resultOf(VHDL, 'var v[4]; given n is v at 0; expect more is v + 1 at 0;');
    expect(ste).toMatchObject({ outcome: 'antecedent-failure', clash: { valuations: '6', of: '16' } });
  });
});

describe('bad input', () => {
  const EXPECT = 'expect data is 0 at 0;';

  test.each([
    ['expect dtaa is 0 at 0;', 'ste-unknown-node', 'did you mean `data`?'],
    ['expect lane[1].u.qq is 0 at 0;', 'ste-unknown-node', 'did you mean `lane[1].u.q`?'],
    ['expect q is 0 at 0;', 'ste-unknown-node', 'did you mean `lane[0].u.q`?'],
    ['expect now.cuont is 0 at 0;', 'ste-unknown-node', 'did you mean `count`?'],
    ['expect data + 1 is 0 at 0;', 'ste-unknown-node', 'is not a signal'],
    ['expect now.state is BUZY at 0;', 'unknown-name', 'did you mean `BUSY`?'],
    ['expect sum is data at 0;', 'unknown-name', 'no signal'],
    ['var a[9]; expect data is a at 0;', 'ste-width', 'has 8 bits, but this value needs 9'],
    ['expect data is 256 at 0;', 'ste-width', "8'(…)"],
    ["expect now is '{IDLE, 16} at 0;", 'ste-width', '`now.count` has 4 bits'],
    ["expect now is '{state: IDLE} at 0;", 'ste-pattern', 'leaves out `count`'],
    ['expect data[8] is 0 at 0;', 'ste-select', 'runs from 7 to 0'],
    ['expect data[0:3] is 0 at 0;', 'ste-select', 'runs from 7 to 0'],
    ['expect data is 0 from 3 to 1;', 'ste-cycles', 'write `from 1 to 3`'],
    ['expect data is 0 at -1;', 'ste-number', 'at least 0'],
    ['expect data is 0 at 1000000;', 'limit', 'cycles'],
    [`var a[100000]; ${EXPECT}`, 'limit', 'variable bits'],
    [`var a[7:0]; ${EXPECT}`, 'syntax', 'as in `a[8]`'],
    [`var a, a; ${EXPECT}`, 'duplicate', '`a`'],
    ['given data is 0 at 0;', 'ste-expects-nothing', 'add `expect'],
    ['var a; expect data is 0 at 0 when a && !a;', 'ste-expects-nothing', 'always false'],
    [`var a[2]; assume a > 3; ${EXPECT}`, 'ste-precondition', 'no valuation'],
    ['var a[8]; expect data is 1 / a at 0;', 'ste-undefined', 'is x for a = 0'],
    ['var i[3]; expect table_[i][0] is 0 at 0;', 'ste-undefined', 'outside its type for i = 0'],
    [`given clk is 1 at 0; ${EXPECT}`, 'ste-clock', '--multiclock'],
    [`var a[2]; order a, a[0]; ${EXPECT}`, 'ste-repeated', '`a[0]`'],
    [`var a[2]; order a + 1; ${EXPECT}`, 'ste-order', 'not a variable'],
    ['expcet data is 0 at 0;', 'syntax', 'did you mean `expect`?'],
    ['expect data is 0;', 'syntax', '`at`'],
    ['expect data is at 0;', 'syntax', 'expected'],
    ['expect data is (1 at 0;', 'syntax', 'error'],
  ])('`%s` is refused at its place', async (statements, code, words) => {
    const refusal = await refusalOf(VERILOG, `ste it { ${statements} }`);
    for (const part of [`error[${code}`, 'spec:1:', words]) expect(refusal).toContain(part);
  });

  test.each([
    ['// nothing', 'has no `ste` block'],
    [`version 2; ste it { ${EXPECT} }`, 'reads version 1'],
    [`ste it { ${EXPECT} } ste it { ${EXPECT} }`, '`ste it` is there twice'],
    [`ste it { ${EXPECT}`, 'end of the text'],
  ])('the file `%s` is refused', async (text, words) => {
    expect(await refusalOf(VERILOG, text)).toContain(words);
  });

  test.each([
    ['expect n is 13 at 0;', 'outside the type'],
    ['var v[2]; expect n is 3 at 0 when v == Blue;', 'several types'],
  ])('in VHDL, `%s` is refused', async (statements, words) => {
    expect(await refusalOf(VHDL, `ste it { ${statements} }`)).toContain(words);
  });
});
