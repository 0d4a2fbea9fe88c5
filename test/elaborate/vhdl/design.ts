// Small VHDL designs for tests: only what a rule is about needs writing.
import { stats } from '../../../src/api/stats.js';

export const IEEE = 'library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;';

/** The entity `top`, after any `units` that it needs. */
export function design({ units = '', context = '', generics = '', ports = '', declarations = '', body = '' }) {
  const header = `${generics && `generic (${generics});`} ${ports && `port (${ports});`}`;
  return {
    'top.vhd': `${units}\n${IEEE} ${context}\nentity top is ${header} end;\narchitecture rtl of top is\n${declarations}\nbegin\n${body}\nend;`,
  };
}

/** Those of the constant conditions that are false. */
export async function falseAmong(conditions: string[], parts = {}) {
  const body = conditions.map((each, at) => `assert ${each} report "${at}" severity warning;`).join('\n');
  const warnings = await warningsOf(design({ ...parts, body }));
  return warnings.map((text) => conditions[Number(text)] ?? text);
}

export async function warningsOf(texts, options = {}) {
  const warnings: string[] = [];
  await stats({ texts, top: 'top', onWarning: ({ text }) => warnings.push(text), ...options });
  return warnings;
}

/** The bits of each register, by its name within the top. */
export async function registers(texts) {
  const result = await stats({ texts, top: 'top' });
  return Object.fromEntries(result.registers.map(({ name, bits }) => [name.replace(/^top\./, ''), bits]));
}
