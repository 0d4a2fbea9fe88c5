// Seeded random clocked processes, against Icarus Verilog: branches, loops, jumps, and writes through selects.
import { expect, it } from 'vitest';
import { outputs } from '../harness.js';
import { icarusLines, seeded } from './icarus.js';

const CYCLES = 24;
const PROCESSES = 12;

/** Every variable has a start value and every read is in bounds, so that neither side has an unknown. */
function randomProcess(seed: number): string {
  const { below, pick } = seeded(seed);
  let labels = 0;
  const two = (): string => `${pick(['a', 'b', 'down'])}[${below(6)} +: 2]`;
  const read = (counters: string[]): string =>
    pick(['a', 'b', 'down', 'up', 'temp', `mem[${two()}]`, `up[${two()} +: 3]`, `8'd${below(256)}`, ...counters]);
  const value = (counters: string[]): string => `(${read(counters)} ${pick(['+', '-', '^', '&'])} ${read(counters)})`;
  const test = (counters: string[]): string => pick([`a[${below(8)}]`, `${read(counters)} < ${read(counters)}`]);
  const target = (counters: string[]): string => {
    const index = pick([two(), `b[${below(5)} +: 3]`, ...counters]);
    const parts = [`down[${index}]`, `down[${index} +: 3]`, `up[${index} +: 2]`, `mem[${index}]`];
    return pick(['down', 'up', 'temp', '{temp[2:0], up[1:4]}', `mem[${two()}][${two()} +: 4]`, ...parts]);
  };
  const statement = (depth: number, counters: string[], blocks: string[]): string => {
    const inner = (): string => statement(depth - 1, counters, blocks);
    const assignment = (): string => `${target(counters)} ${pick(['=', '<='])} ${value(counters)};`;
    if (depth === 0)
      return blocks.length > 0 && below(5) === 0
        ? `if (${test(counters)}) disable ${pick(blocks)}; else ;`
        : assignment();
    const item = (): string => `3'b${[0, 1, 2].map(() => pick(['0', '1', '?'])).join('')}`;
    return pick([
      () => `if (${test(counters)}) ${inner()} else ${inner()}`,
      () => `casez (b[2:0]) ${item()}: ${inner()} ${item()}, ${item()}: ${inner()} endcase`,
      () => {
        const counter = `i${depth}`;
        const body = statement(depth - 1, [...counters, counter], blocks);
        return `for (${counter} = 0; ${counter} < ${pick(['3', 'a[1:0]'])}; ${counter} = ${counter} + 1) ${body}`;
      },
      () => {
        const label = `block${labels++}`;
        return `begin : ${label} ${[0, 1, 2].map(() => statement(depth - 1, counters, [...blocks, label])).join(' ')} end`;
      },
    ])();
  };
  return `module p${seed} (input clk, input [7:0] a, b, output [55:0] y);
    reg [7:0] down = 1, temp = 2; reg [0:7] up = 3; reg [7:0] mem [0:3]; integer i1, i2, i3, k;
    initial for (k = 0; k < 4; k = k + 1) mem[k] = k;
    assign y = {down, temp, up, mem[0], mem[1], mem[2], mem[3]};
    always @(posedge clk) begin ${[0, 1, 2].map(() => statement(3, [], [])).join('\n')} end
  endmodule`;
}

it.each([100, 200, 300])('random processes agree with Icarus, seed %i', async (seed) => {
  const seeds = Array.from({ length: PROCESSES }, (_, at) => seed + at);
  const design = `${seeds.map(randomProcess).join('\n')}
    module top (input clk, input [7:0] a, b, output [${56 * PROCESSES - 1}:0] y);
      ${seeds.map((each, at) => `p${each} u${at} (clk, a, b, y[${56 * at} +: 56]);`).join('\n')}
    endmodule`;
  const { below } = seeded(seed);
  const [a, b] = [0, 1].map(() => Array.from({ length: CYCLES }, () => below(256).toString(2).padStart(8, '0')));
  const steps = a.map((_, at) => `a = 'b${a[at]}; b = 'b${b[at]}; #1 $display("%b", y); clk = 1; #1 clk = 0;`);
  const bench = `module bench; reg clk = 0; reg [7:0] a, b; wire [${56 * PROCESSES - 1}:0] y; top t (clk, a, b, y);
    initial begin ${steps.join('\n')} end endmodule`;
  expect((await outputs({ 'top.v': design }, { a, b })).y).toEqual(icarusLines(`${design}\n${bench}`));
});
