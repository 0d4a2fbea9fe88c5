// Small designs for PSL to speak of.
import { expect } from 'vitest';
import { verdicts } from '../../harness.js';

export const IEEE = 'library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;';

/** Free inputs `a`, `b`, `c` and `v`, and `n`, which counts from 0 to 7 and starts again. */
export function counter(statements: string, declarations = ''): Record<string, string> {
  return {
    'top.vhd': `${IEEE}
entity top is port (clk, a, b, c : in std_logic; v : in std_logic_vector(2 downto 0)); end;
architecture rtl of top is
  signal n : unsigned(2 downto 0) := "000";
  ${declarations}
begin
  n <= n + 1 when rising_edge(clk);
  default clock is rising_edge(clk);
  ${statements}
end;`,
  };
}

/** A directive, and its verdict. */
export type Row = readonly [directive: string, verdict: string];

export async function expectOnCounter(rows: readonly Row[], declarations = ''): Promise<void> {
  const found = await verdicts(
    counter(rows.map(([directive], at) => `p${at} : ${directive};`).join('\n'), declarations),
  );
  expect(rows.map(([directive], at) => [directive, found[`p${at}`]])).toEqual(rows);
}
