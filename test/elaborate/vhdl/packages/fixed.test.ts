import { describe, expect, it } from 'vitest';
import { outputs, refusal, verdicts } from '../../../harness.js';
import { design, falseAmong } from '../design.js';

const context = 'use ieee.fixed_float_types.all, ieee.fixed_pkg.all;';

describe('fixed_pkg', () => {
  it('gives each result room for its value', async () => {
    const declarations = `constant a: sfixed := to_sfixed(-1.75, 2, -2); constant b: sfixed := to_sfixed(0.5, 1, -3);
      constant sum: sfixed := a + b; constant product: sfixed := a * b; constant quotient: sfixed := a / b;`;
    const conditions = [
      `to_string(sum) = "1110.110"`,
      `to_string(product) = "11111.00100"`,
      `quotient'high = sfixed_high(a, '/', b) and quotient'low = -3 and to_real(quotient) = -3.5`,
      'a mod b = 0.25 and a rem b = -0.25',
    ];
    expect(await falseAmong(conditions, { context, declarations })).toEqual([]);
  });

  it('rounds a half to the even number, and saturates', async () => {
    const ports = 'a: in sfixed(3 downto -1); y, wrapped: out sfixed(2 downto 0)';
    const body = 'y <= resize(a, y); wrapped <= resize(a, 2, 0, fixed_wrap, fixed_truncate);';
    expect(
      await outputs(design({ context, ports, body }), { a: ['00011', '00101', '00111', '11101', '10000'] }),
    ).toEqual({
      y: ['010', '010', '011', '110', '100'],
      wrapped: ['001', '010', '011', '110', '000'],
    });
  });

  it('is hardware that proofs can speak of', async () => {
    const ports = 'a: in ufixed(3 downto -2); b: in ufixed(1 downto -4)';
    const body = 'grows: assert a + b >= a; whole: assert resize(a, 3, 0) = a;';
    expect(await verdicts(design({ context, ports, body }))).toEqual({ grows: 'proved', whole: 'failed@0' });
  });

  it('gives the carry of a sum, or the overflow of a signed one', async () => {
    const ports = 'a, b: in std_logic_vector(1 downto 0); u: out ufixed(0 downto -1); carry, overflow: out std_logic';
    const body = `process (all) variable x: ufixed(0 downto -1); variable y: sfixed(0 downto -1); variable c: std_logic; begin
      add_carry(to_ufixed(a, x), to_ufixed(b, x), '1', x, c); u <= x; carry <= c;
      add_carry(to_sfixed(a, y), to_sfixed(b, y), '1', y, c); overflow <= c; end process;`;
    expect(await outputs(design({ context, ports, body }), { a: ['01', '11'], b: ['00', '01'] })).toEqual({
      u: ['10', '01'],
      carry: ['0', '1'],
      overflow: ['1', '0'],
    });
  });

  it('reads back what it writes', async () => {
    const declarations = `function echo(x: sfixed) return sfixed is variable l: std.textio.line; variable y: sfixed(x'range);
      begin hwrite(l, x); hread(l, y); write(l, y); read(l, y); return y; end;`;
    expect(await falseAmong(['echo(to_sfixed(-2.375, 4, -3)) = -2.375'], { context, declarations })).toEqual([]);
  });

  it('takes its styles from the generics of an instance', async () => {
    const declarations = `package coarse is new ieee.fixed_generic_pkg generic map (fixed_truncate, fixed_overflow_style => fixed_wrap);
      use coarse.all;`;
    const parts = { context: 'use ieee.fixed_float_types.all;', declarations };
    expect(await falseAmong(['to_real(to_ufixed(5.75, 1, 0)) = 1.0'], parts)).toEqual([]);
  });

  it.each([
    [`to_ufixed(1, 3, 0) + ufixed'("01") = 2`, /needs a `downto` range/],
    ['(to_ufixed(1, 3, 0) and to_ufixed(1, 2, -1)) = 2', /must have the same range/],
    ['to_ufixed(1, 3, 0) / 0 = 2', /divides by zero/],
    ['to_ufixed(-1.0, 3, 0) = 2', /cannot hold the negative number/],
    ['to_ufixed(1.0, 3, -2000000000) = 2', /past the limit/],
    [`to_ufixed(std_logic_vector'("01"), 3, 0) = 2`, /has 4 bits, but this value has 2/],
  ])('refuses %s', async (condition, message) => {
    expect(await refusal(design({ context, body: `assert ${condition};` }))).toMatch(message);
  });
});
