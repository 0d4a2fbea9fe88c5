// Wraps a few lines of SystemVerilog in a module, and runs them.
import { expect } from 'vitest';
import { outputs, refusal, report, verdicts } from '../../harness.js';

const PORTS = 'input clk, rst_n, en, input [1:0] s, input [3:0] a, b';

/** `items` are those of `top`, which has a few inputs; `before` stands outside it. */
export const design = (items: string, before = '') => ({
  'top.sv': `${before}\nmodule top (${PORTS});\n${items}\nendmodule`,
});

export const verdictsOf = (items: string, before = '', options = {}) =>
  verdicts(design(items, before), { top: 'top', ...options });

export const refusalOf = (items: string, before = '', options = {}) =>
  refusal(design(items, before), { top: 'top', ...options });

export async function warningsOf(items: string, before = ''): Promise<string> {
  return JSON.stringify((await report(design(`${items}\nalways @* assert (1);`, before), { top: 'top' })).warnings);
}

/** Each claim is proved, in every cycle, of the design that `items` make. */
export async function expectProved(items: string, claims: readonly string[], before = '', options = {}): Promise<void> {
  const assertions = claims.map((claim, at) => `always @* claim${at}: assert (${claim});`).join('\n');
  const found = await verdictsOf(`${items}\n${assertions}`, before, options);
  expect(Object.fromEntries(claims.map((claim, at) => [claim, found[`claim${at}`]]))).toEqual(
    Object.fromEntries(claims.map((claim) => [claim, 'proved'])),
  );
}

/** The output `y` of a module, cycle by cycle. */
export async function traceOf(ports: string, items: string, inputs = {}, options = {}): Promise<string[]> {
  return (await outputs({ 'top.sv': `module top (${ports});\n${items}\nendmodule` }, inputs, options)).y;
}
