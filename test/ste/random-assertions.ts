// Random designs of two-bit signals, and random assertions about them, each as text and as plain functions.
type Random = (below: number) => number;

const pickWith =
  (random: Random) =>
  <T>(choices: readonly T[]): T =>
    choices[random(choices.length)];

export interface Shape {
  readonly inputs: readonly string[];
  readonly cells: 2 | 3;
  readonly cycles: number;
  readonly asynchronousReset: boolean;
}

export const REGISTERS = ['r0', 'r1'];
export const WIRES = ['w0', 'w1', 'w2', 'w3', 'w4'];

export function randomDesign(random: Random, { inputs, cells, asynchronousReset }: Shape): string {
  const pick = pickWith(random);
  const names = [...inputs, ...REGISTERS];
  const word = () => pick(names);
  const bit = () => `${word()}[${random(2)}]`;
  const address = cells === 2 ? bit : word;
  const forms = [
    () => `${word()} ${pick(['&', '|', '^', '+', '-', '*', '>>'])} ${word()}`,
    () => `${word()} ${pick(['&', '|', '^'])} ${word()}`,
    () => `${bit()} ? ${word()} : ${word()}`,
    () => `{${bit()}, ${word()} ${pick(['==', '<'])} ${word()}}`,
    () => `mem[${address()}]`,
    () => pick([`~${word()}`, `{${bit()}, ${bit()}}`, `${word()} + 2'd1`, `{2{${bit()}}}`, `{1'b0, ${bit()}}`]),
  ];
  const wires = WIRES.map((name) => {
    const value = pick(forms)();
    names.push(name);
    return `wire [1:0] ${name} = ${value};`;
  });
  const clocked = (name: string) =>
    asynchronousReset
      ? `always @(posedge clk or posedge rst) if (rst) ${name} <= ${random(4)}; else ${name} <= ${pick(names.filter((other) => other !== name))};`
      : `always @(posedge clk) if (${pick(['1', bit()])}) ${name} <= ${word()};`;
  return `module top(input clk, input [1:0] ${inputs.join(', ')});
    reg [1:0] r0 = 0, r1, mem[${cells - 1}:0];
    wire rst = ${inputs[0]}[1];
    ${wires.join('\n')}
    ${REGISTERS.map(clocked).join('\n')}
    always @(posedge clk) if (${bit()}) mem[${address()}] <= ${word()};
  endmodule`;
}

export interface Values {
  readonly a: number;
  readonly b: number;
}

/** For `var a[2], b`. */
export const VALUATIONS: Values[] = [0, 1, 2, 3].flatMap((a) => [0, 1].map((b) => ({ a, b })));

type Formula = readonly [text: string, meaning: (values: Values) => number];

const WORDS: Formula[] = [
  ['a', ({ a }) => a],
  ['a + b', ({ a, b }) => a + b],
  ['~a', ({ a }) => ~a],
  ['{b, a[0]}', ({ a, b }) => 2 * b + (a & 1)],
  ['0', () => 0],
  ['3', () => 3],
];
const BITS: Formula[] = [
  ['b', ({ b }) => b],
  ['a != 2', ({ a }) => Number(a !== 2)],
  ['a[1] ^ b', ({ a, b }) => (a >> 1) ^ b],
  ['1', () => 1],
];
const ONE_VALUATION: Formula = ['a == 3 && b', ({ a, b }) => Number(a === 3 && b === 1)];

export interface Statement {
  readonly text: string;
  readonly signal: string;
  readonly first: number;
  readonly last: number;
  /** The bits of the signal that it speaks of, and their values. */
  stated(values: Values): { mask: bigint; value: bigint };
}

export function randomStatement(random: Random, verb: string, signal: string, first: number, last = first): Statement {
  const pick = pickWith(random);
  // A random expectation passes often enough only if it is about one bit for one valuation.
  const isNarrow = verb === 'expect' && random(2) === 0;
  const [position, bit] = [pick(BITS), isNarrow || random(5) === 0 ? pick(BITS) : undefined];
  const value = pick(bit ? BITS : WORDS);
  const guard = isNarrow ? ONE_VALUATION : random(3) === 0 ? pick(BITS) : BITS[3];
  const node = `${signal}${signal === 'mem' ? `[${position[0]}]` : ''}${bit ? `[${bit[0]}]` : ''}`;
  return {
    ...{ signal, first, last },
    text: `${verb} ${node} is ${value[0]} from ${first} to ${last} when ${guard[0]};`,
    stated(values) {
      const low = (signal === 'mem' ? 2 * position[1](values) : 0) + (bit?.[1](values) ?? 0);
      const mask = (guard[1](values) * (bit ? 1 : 3)) << low;
      return { mask: BigInt(mask), value: BigInt((value[1](values) << low) & mask) };
    },
  };
}

export interface Assertion {
  readonly text: string;
  readonly antecedent: readonly Statement[];
  readonly consequent: Statement;
  readonly valuations: readonly Values[];
}

/** It drives most inputs and first states, and now and then one of `inner`. */
export function randomAssertion(random: Random, { inputs, cycles }: Shape, inner: readonly string[]): Assertion {
  const pick = pickWith(random);
  const sparseness = 2 + random(8);
  const often = (signal: string, cycle: number) =>
    random(sparseness) > 0 ? [randomStatement(random, 'given', signal, cycle)] : [];
  const antecedent = [
    ...Array.from({ length: cycles }, (_, cycle) => inputs.flatMap((input) => often(input, cycle))).flat(),
    ...[...REGISTERS, 'mem'].flatMap((register) => often(register, 0)),
    ...Array.from({ length: random(3) }, () => randomStatement(random, 'given', pick(inner), random(cycles))),
  ];
  const last = random(cycles);
  const expected = pick([...REGISTERS, ...WIRES, 'mem']);
  const consequent = randomStatement(random, 'expect', expected, random(4) === 0 ? random(last + 1) : last, last);
  // Each guard holds for some valuation that meets this.
  const assumes = random(3) === 0;
  return {
    text: `var a[2], b; ${assumes ? 'assume a > b;' : ''} ${[...antecedent, consequent].map(({ text }) => text).join('\n')}`,
    antecedent,
    consequent,
    valuations: VALUATIONS.filter(({ a, b }) => !assumes || a > b),
  };
}
