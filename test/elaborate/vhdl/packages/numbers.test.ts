import { describe, expect, it } from 'vitest';
import { refusal, verdicts } from '../../../harness.js';
import { design, falseAmong } from '../design.js';

/** Conditions under `std_logic_1164` and the named packages alone. */
async function falseUnder(packages: string[], conditions: string[], declarations = '') {
  const constants = conditions.map((each, at) => `constant c${at}: boolean := ${each};`).join('\n');
  const uses = ['std_logic_1164', ...packages].map((name) => `use ieee.${name}.all;`).join(' ');
  const units = `library ieee; ${uses} package p is subtype slv is std_logic_vector; ${declarations} ${constants} end;`;
  const wrong = await falseAmong(
    conditions.map((_, at) => `work.p.c${at}`),
    { units },
  );
  return wrong.map((name) => conditions[Number(name.slice('work.p.c'.length))] ?? name);
}

describe('numeric_std', () => {
  it('cuts an integer in a matching relation, but not in a plain one', async () => {
    expect(await falseAmong([`(unsigned'("001") ?= 9) = '1'`, `unsigned'("001") /= 9`])).toEqual([]);
  });

  it('lets a metavalue outweigh a mismatch', async () => {
    expect(await falseAmong([`(unsigned'("1X") ?= "00") = 'X'`, `(unsigned'("1-") ?= "010") = '1'`])).toEqual([]);
  });

  it('divides by an integer in the bits of the vector', async () => {
    expect(await falseAmong(['to_signed(-8, 4) / 8 = 0', 'to_signed(-8, 4) / (-1) = -8'])).toEqual([]);
  });

  it('wraps the least integer over -1 alike for signals and constants', async () => {
    const ports = 'n: in integer range -100 to 100; s: in signed(3 downto 0)';
    const body = `p: assert n /= -8 or s /= -1 or n / s = (-8) / to_signed(-1, 4);`;
    expect(await verdicts(design({ ports, body }))).toEqual({ p: 'proved' });
  });

  it('refuses to compare the digits of a signal', async () => {
    const parts = { ports: 'u: in unsigned(3 downto 0)', body: 'assert to_hstring(u) /= "A";' };
    expect(await refusal(design(parts))).toMatch(/the text of a signal/);
  });

  it('refuses a size past the limit', async () => {
    expect(await refusal(design({ body: 'assert to_unsigned(1, 2 ** 30) = 1;' }))).toMatch(/past the limit/);
  });

  it('has variants on bits and on plain vectors', async () => {
    expect(await falseUnder(['numeric_bit'], ['to_integer(to_signed(-7, 4) mod 3) = 2'])).toEqual([]);
    expect(await falseUnder(['numeric_bit_unsigned'], [`bit_vector'("0011") = "11"`])).toEqual([]);
    expect(await falseUnder(['numeric_std_unsigned'], ['to_slv(7, 3) + 2 = 1', `slv'("10") > "001"`])).toEqual([]);
  });
});

describe("Synopsys' packages", () => {
  it('give an unsigned operand a sign bit beside a signed one', async () => {
    const declarations = `constant sum: signed := unsigned'("111") + signed'("01");`;
    expect(await falseUnder(['std_logic_arith'], ["sum'length = 4", 'sum = -8'], declarations)).toEqual([]);
  });

  it('drop the sign of a number that shrinks', async () => {
    const conditions = [`conv_signed(signed'("10011"), 3) = 3`, `sxt("10", 4) = "1110"`, `ext("1H", 3) = "011"`];
    expect(await falseUnder(['std_logic_arith'], conditions)).toEqual([]);
  });

  it('compare vectors as numbers, and cut an integer to fit', async () => {
    expect(
      await falseUnder(['std_logic_unsigned'], [`slv'("0001") = "1"`, `slv'("001") = 17`, `slv'("001") /= 9`]),
    ).toEqual([]);
    expect(await falseUnder(['std_logic_signed'], [`slv'("10") < "001"`, `conv_integer(slv'("10")) = -2`])).toEqual([]);
  });

  it('keep the bounds of a vector that gains an integer', async () => {
    const declarations = 'constant v: slv(7 downto 4) := "1111"; constant w: slv := v + 1;';
    expect(await falseUnder(['std_logic_unsigned'], ["w'left = 7", 'w = 0'], declarations)).toEqual([]);
  });

  it('reduce vectors', async () => {
    const conditions = [`xor_reduce(slv'("1H1")) = '1'`, `and_reduce(slv'("")) = '1'`, `or_reduce(slv'("0U")) = 'U'`];
    expect(await falseUnder(['std_logic_misc'], conditions)).toEqual([]);
  });

  it('read vectors through std_logic_textio', async () => {
    const declarations = `function parse(text: string) return std_logic_vector is
      variable l: std.textio.line := new string'(text); variable v: std_logic_vector(7 downto 0);
    begin hread(l, v); ieee.std_logic_textio.hread(l, v); return v; end;`;
    const parts = { context: 'use ieee.std_logic_textio.all;', declarations };
    expect(await falseAmong(['parse("00 A5") = x"A5"'], parts)).toEqual([]);
  });
});

describe('math_real', () => {
  const context = 'use ieee.math_real.all;';

  it('gives a power of the base its exact logarithm', async () => {
    const conditions = [
      'ceil(log2(2.0 ** 29)) = 29.0',
      'ceil(log(2.0 ** 29, 2.0)) = 29.0',
      'floor(log10(1000.0)) = 3.0',
    ];
    expect(await falseAmong([...conditions, 'round(-2.5) = -3.0', '(-1.0) mod 3.0 = 2.0'], { context })).toEqual([]);
  });

  it('draws the numbers that the standard prescribes', async () => {
    const declarations = `function first return real is variable a, b: positive := 1; variable x: real;
      begin uniform(a, b, x); return x; end;`;
    expect(await falseAmong(['abs (first - 0.99999967) < 1.0e-7'], { context, declarations })).toEqual([]);
  });

  it('refuses an argument outside the domain', async () => {
    expect(await refusal(design({ context, body: 'assert log2(0.0) < 1.0;' }))).toMatch(
      /`log2\(0\)` has no real value/,
    );
  });
});

describe('the library ieee', () => {
  it.each(['float_pkg', 'math_complex', 'vital_timing'])('refuses %s by name', async (name) => {
    expect(await refusal(design({ context: `use ieee.${name}.all;` }))).toContain(`\`ieee.${name}\` is not supported`);
  });

  it('has the contexts of VHDL-2008', async () => {
    const units = `library ieee; context ieee.ieee_bit_context;
      package p is constant c: natural := to_integer(unsigned(bit_vector'("101"))); end;`;
    expect(await falseAmong(['work.p.c = 5'], { units, context: 'context ieee.ieee_std_context;' })).toEqual([]);
  });
});
