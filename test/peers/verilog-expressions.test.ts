// Seeded random expressions of mixed widths and signs, against Icarus Verilog: as constants, and as hardware.
import { describe, expect, it } from 'vitest';
import { outputs } from '../harness.js';
import { icarusLines, seeded } from './icarus.js';

const EXPRESSIONS = 250;
const ROWS = 6;
const WIDTHS = [1, 2, 3, 5, 8, 13, 32, 33, 70];
const UNARY = '+ - ! ~ & ~& | ~| ^ ~^'.split(' ');
const BINARY = '+ - * / % & | ^ ~^ < <= > >= == != === !== && ||'.split(' ');
const SHIFTS = '<< >> <<< >>> **'.split(' ');

function generator(seed: number) {
  const { below, pick } = seeded(seed);
  const bits = (width: number): string => {
    const bias = pick([0.1, 0.5, 0.5, 0.9]);
    return Array.from({ length: width }, () => Number(below(100) < 100 * bias)).join('');
  };
  const inputs = WIDTHS.flatMap((width) =>
    ['', 'signed'].map((signing) => ({
      name: `${signing ? 's' : 'u'}${width}`,
      type: `${signing} [${width - 1}:0]`,
      width,
    })),
  );
  const small = (): string => pick(inputs.slice(0, 6)).name;
  const leaf = (): string => {
    const { name, width } = pick(inputs);
    const low = below(width);
    return pick([
      name,
      name,
      name,
      `${name}[${low + below(width - low)}:${low}]`,
      `${width}'${pick(['', 's'])}b${bits(width)}`,
    ]);
  };
  // A divisor is never zero: an x in hardware is a free value here, which other operators may hide where Icarus cannot.
  const expression = (depth: number): string => {
    if (depth === 0) return leaf();
    const inner = (): string => expression(below(depth));
    const operator = pick(BINARY);
    const binary = (): string =>
      `(${inner()} ${operator} ${'/%'.includes(operator) ? `(${inner()} | 2'sd1)` : inner()})`;
    return pick([
      binary,
      binary,
      binary,
      () => `(${pick(UNARY)}${inner()})`,
      () => {
        const shift = pick(SHIFTS);
        return `(${inner()} ${shift} ${shift === '**' ? `$unsigned(${small()})` : small()})`;
      },
      () => `(${inner()} ? ${inner()} : ${inner()})`,
      () => `{${inner()}, ${inner()}}`,
      () => `{2{${inner()}}}`,
      () => `${pick(['$signed', '$unsigned'])}(${inner()})`,
      () => `${pick(['u70', 's33'])}[u5 ${pick(['+: 2', '+: 1', '+ 1 -: 2'])}]`,
    ])();
  };
  const results = Array.from({ length: EXPRESSIONS }, (_, at) => ({
    name: `y${at}`,
    type: `${pick(['', 'signed'])} [${pick(WIDTHS) - 1}:0]`,
    text: expression(4),
  }));
  const rows = Array.from({ length: ROWS }, () => inputs.map(({ width }) => bits(width)));
  return { inputs, results, rows };
}

/** For each row, the value of each result. */
function icarus({ inputs, results, rows }: ReturnType<typeof generator>): string[][] {
  const apply = (row: string[]): string =>
    inputs.map(({ name, width }, at) => `${name} = ${width}'b${row[at]};`).join(' ') +
    results.map(({ name, text }) => `${name} = ${text}; $display("%b", ${name});`).join('\n');
  const declarations = [...inputs, ...results].map(({ name, type }) => `reg ${type} ${name};`).join('\n');
  const lines = icarusLines(`module bench; ${declarations} initial begin ${rows.map(apply).join('\n')} end endmodule`);
  return rows.map((_, row) => lines.slice(row * EXPRESSIONS, (row + 1) * EXPRESSIONS));
}

describe.each([1, 2, 3])('random expressions, seed %i', (seed) => {
  const sample = generator(seed);
  const { inputs, results, rows } = sample;
  const ports = results.map(({ name, type }) => `output ${type} ${name}`);
  const byText = (valuesOf: (name: string, at: number) => unknown) =>
    results.map(({ name, text }, at) => [text, valuesOf(name, at)]);

  it('agree with Icarus as hardware', async () => {
    const expected = icarus(sample);
    const header = [...inputs.map(({ name, type }) => `input ${type} ${name}`), ...ports].join(', ');
    const body = results.map(({ name, text }) => `assign ${name} = ${text};`).join('\n');
    const stimulus = Object.fromEntries(inputs.map(({ name }, at) => [name, rows.map((row) => row[at])]));
    const found = await outputs({ 'top.v': `module top (${header}); ${body} endmodule` }, stimulus);
    expect(byText((name) => found[name])).toEqual(byText((_, at) => expected.map((row) => row[at])));
  });

  it('agree with Icarus as constants', async () => {
    const [expected] = icarus({ ...sample, rows: rows.slice(0, 1) });
    const body = [
      ...inputs.map(({ name, type, width }, at) => `localparam ${type} ${name} = ${width}'b${rows[0][at]};`),
      ...results.map(({ name, type, text }) => `localparam ${type} p${name} = ${text}; assign ${name} = p${name};`),
    ].join('\n');
    const found = await outputs({ 'top.v': `module top (${ports.join(', ')}); ${body} endmodule` });
    expect(byText((name) => found[name][0])).toEqual(byText((_, at) => expected[at]));
  });
});
