// The published examples of each logic, with the values that their sources give.
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { check, itlCheck, itlTrace, itlValid, latency, ltlEquivalent, ltlValid, stats } from '../../src/index.js';
import { example } from '../cli/run-cli.js';
import { outputs } from '../harness.js';

const textOf = (name: string): string => fs.readFileSync(example(name), 'utf8');
const numbers = (digits: string[]): number[] => digits.map((each) => parseInt(each, 2));
const statuses = async (options): Promise<string[]> => (await check(options)).properties.map(({ status }) => status);

describe('the single pulser', () => {
  it.each([
    [0, []],
    [1, []],
    [2, [2, 3]],
    [3, [1, 4, 5, 6]],
  ])('circuit %i fails %j', async (CIRCUIT, failing: number[]) => {
    expect(await statuses({ files: [example('single-pulser')], generics: { CIRCUIT } })).toEqual(
      [1, 2, 3, 4, 5, 6].map((number) => (failing.includes(number) ? 'failed' : 'proved')),
    );
  });

  it('has three specifications that are one', async () => {
    const spec = (number: number): string =>
      new RegExp(`spec${number}: assert (.*);`)
        .exec(textOf('single-pulser/pulser.sv'))![1]
        .replaceAll('press', '(!i && X i)');
    expect(await ltlEquivalent(spec(1), spec(5))).toMatchObject({ status: 'proved' });
    expect(await ltlEquivalent(spec(1), spec(6))).toMatchObject({ status: 'proved' });
    expect(await ltlEquivalent(spec(1), spec(6).replace(' W ', ' U '))).toMatchObject({
      status: 'failed',
      meets: 'first',
    });
    expect(await ltlValid(`(${spec(1)}) -> (${spec(4)})`)).toMatchObject({ status: 'failed' });
    expect(await ltlValid(`(${spec(2)}) -> (${spec(3)})`)).toMatchObject({ status: 'failed' });
  });
});

describe('the Black Jack dealer', () => {
  const files = [example('black-jack')];

  it('meets its properties in its 117 states', async () => {
    expect(await statuses({ files })).toEqual(new Array(7).fill('proved'));
    expect(await stats({ files, reachable: true })).toMatchObject({ reachableStates: '117' });
  });

  it('has a highest score in each state', async () => {
    const highest = Object.entries({ add: 16, use_ace: 17, test: 27, get: 26 });
    const cover = highest.flatMap(([state, score]) =>
      ['=', '>'].map((is) => `state = ${state} and score ${is} ${score}`),
    );
    expect(await statuses({ files, cover, only: ['cover*'] })).toEqual(
      highest.flatMap(() => ['covered', 'unreachable']),
    );
  });

  it.each([
    [[10, 7], [10, 17], 'stand'],
    [[1, 10], [11, 21], 'stand'],
    [[1, 5, 10, 4], [11, 16, 16, 20], 'stand'],
    [[10, 6, 1], [10, 16, 17], 'stand'],
    [[10, 6, 10], [10, 16, 26], 'broke'],
  ])('scores the hand %j as %j', async (hand, scores, outcome) => {
    const found = await outputs(
      { 'dealer.vhd': textOf('black-jack/dealer.vhd') },
      {
        new_card: hand.flatMap(() => [...'100000']),
        card: hand.flatMap((card) => new Array(6).fill(card.toString(2).padStart(4, '0'))),
      },
    );
    expect(numbers(found.score).filter((_, cycle) => cycle % 6 === 5)).toEqual(scores);
    expect(found[outcome].at(-1)).toBe('1');
  });
});

describe("von Neumann's adder", () => {
  const files = [example('von-neumann-adder')];

  it.each([2, 3, 4, 8])('of %i bits keeps its invariants, and loops at most as often', async (N) => {
    expect(await statuses({ files, generics: { N } })).toEqual(new Array(4).fill('proved'));
    // One more cycle loads it.
    expect(await latency({ files, generics: { N }, from: 'start && !busy', to: 'done' })).toMatchObject({
      min: 1,
      max: N + 1,
    });
  });

  it('adds 11 and 7 in three steps', async () => {
    const steps = [
      [12, 6, 0],
      [10, 8, 0],
      [2, 0, 1],
    ].map(([ra, rb, rc]) => `ra == ${ra} && rb == ${rb} && rc == ${rc}`);
    const assert = [
      `run: always {start && !busy && a == 11 && b == 7; 1} |=> {${steps.join('; ')} && done && sum == 18}`,
    ];
    const { properties } = await check({ files, assert, only: ['run'] });
    expect(properties.map(({ status, vacuous }) => [status, vacuous])).toEqual([['proved', undefined]]);
  });
});

describe('the latch', () => {
  const latch = textOf('intervals/latch.itl');
  const gates = (least: number): string =>
    `(not (R or QB)) sadel[1, ${least}] Q and (not (S or Q)) sadel[1, ${least}] QB`;
  const onTrace = (formula: string, columns: Record<string, string>): string => {
    const rows = [...columns.S].map((_, at) => Object.values(columns).map((digits) => digits[at]));
    return itlTrace(formula, { trace: { text: [Object.keys(columns), ...rows].join('\n') } }).status;
  };

  it('follows from two NOR gates', async () => {
    expect(await itlValid(`${gates(1)} -> ${latch}`)).toMatchObject({ status: 'proved', vacuous: undefined });
    expect(await itlCheck(latch, { files: [example('intervals/latch.sv')] })).toMatchObject({
      status: 'proved',
      vacuous: undefined,
    });
    expect(onTrace(`${gates(1)} and ${latch}`, { S: '11100', R: '00000', Q: '00111', QB: '10000' })).toBe('proved');
  });

  it.each([
    [
      'a least delay',
      `${gates(0)} -> ${latch.replaceAll('blk[1]', 'blk')}`,
      { S: '1110', R: '0000', Q: '0110', QB: '0001' },
    ],
    [
      'twice the delay of a gate',
      `${gates(1)} -> ${latch.replaceAll('>= 2', '>= 1')}`,
      { S: '00', R: '11', Q: '10', QB: '00' },
    ],
  ])('needs %s', async (_, claim, trace) => {
    expect(await itlValid(claim)).toMatchObject({ status: 'failed' });
    expect(onTrace(claim, trace)).toBe('failed');
  });
});

describe('the multiplier', () => {
  const init = 'skip and out[7:4] := 0 and out[3:0] := in2 and temp := in1';
  const step = 'skip and out[7:3] := out[7:4] + out[0] * temp and out[2:0] := out[3:1] and temp := temp';

  it('is a load and four steps', async () => {
    const widths = { in1: 4, in2: 4, temp: 4, out: 8 };
    const claim = (steps: number): string => `(${init}) ; (${step})[*${steps}] -> out := in1 * in2`;
    expect(await itlValid(claim(4), { widths })).toMatchObject({ status: 'proved', vacuous: undefined });
    expect(await itlValid(claim(3), { widths })).toMatchObject({ status: 'failed' });
  });

  it('takes eight cycles after the load', async () => {
    const [formula, files] = [textOf('intervals/multiplier.itl'), [example('intervals/multiplier.sv')]];
    expect(await itlCheck(formula, { files })).toMatchObject({ status: 'proved', vacuous: undefined });
    expect(await itlCheck(formula.replace('8', '7'), { files })).toMatchObject({ status: 'failed' });
  });

  it('makes 143 of 13 and 11', async () => {
    const load = [...'1000000000'];
    const { out } = await outputs(
      { 'multiplier.sv': textOf('intervals/multiplier.sv') },
      { load, in1: load.map(() => '1101'), in2: load.map(() => '1011') },
    );
    expect(numbers(out.filter((_, cycle) => cycle % 2 === 1))).toEqual([11, 109, 158, 79, 143]);
  });
});
