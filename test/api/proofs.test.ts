import { describe, expect, test } from 'vitest';
import { check, InputError, stats, type CheckOptions, type CheckReport } from '../../src/index.js';
import { explanationLines } from '../../src/report/explanation.js';
import { example, workspace } from '../cli/run-cli.js';

/** Leaves 0 on `go`, and ends up going to and fro between 2 and 3. */
const texts = {
  'top.sv': `module top(input clk, input go, input a, input b);
    reg [1:0] n = 0;
    wire idle = n == 0;
    always @(posedge clk) if (go || !idle) n <= n == 3 ? 2 : n + 1;
  endmodule`,
};
const run = (options: CheckOptions): Promise<CheckReport> => check({ texts, timeout: 60, ...options });
const statuses = ({ properties }: CheckReport): string[] => properties.map(({ status }) => status);

describe('vacuity', () => {
  test.each([
    ['AG (idle -> AX (n == 2 -> AX n == 3))', true],
    ['AG (n == 1 -> AX (n == 2 -> AX n == 3))', undefined],
    ['AG ((AG idle) -> AX n == 3)', true],
    ['(AX (n == 2 -> AX idle)) && (AX (n == 3 -> AX idle))', true],
    ['(AX (n == 2 -> AX idle)) && (AX (n == 1 -> AX n == 2))', undefined],
  ])('%s: %s', async (formula, vacuous) => {
    const [result] = (await run({ assert: [formula] })).properties;
    expect([result.status, result.vacuous]).toEqual(['proved', vacuous]);
  });

  test('a trigger counts only on a fair path', async () => {
    const { properties, warnings } = await run({ assert: ['AG (n == 2 -> AX idle)'], fair: ['idle'] });
    expect(properties[0]).toMatchObject({ status: 'proved', vacuous: true });
    expect(warnings[0].message).toBe('the assumptions leave a reachable state with no fair path');
  });

  test('--strict makes a vacuous proof a failure', () => {
    const { cofactor } = workspace(texts);
    const codes = [[], ['--strict']].map(
      (flags) => cofactor('check', 'top.sv', '--assert', 'AG (idle && n == 1 -> AX a)', ...flags).code,
    );
    expect(codes).toEqual([0, 1]);
  });
});

describe('assumptions', () => {
  test.each([
    [
      ['always go', 'always a', 'always b || go', 'always a -> b', 'always !b'],
      ['always a', 'always a -> b', 'always !b'],
    ],
    [
      ['always a', 'always go', 'always b', 'always n != 3'],
      ['always go', 'always n != 3'],
    ],
  ])('only those that clash are named', async (assume, clashing) => {
    const thrown = await run({ assert: ['always a || !a'], assume }).catch((error: unknown) => error);
    const [{ span, notes = [] }] = (thrown as InputError).diagnostics;
    expect(thrown).toBeInstanceOf(InputError);
    expect([span, ...notes.map((note) => note.span)].map((each) => each?.file.text)).toEqual(clashing);
  });

  test.each([
    ['always n != 3', ['the assumptions leave a reachable state with no successor']],
    ['always a -> next b', []],
    ['always idle -> go', []],
  ])('`%s` warns of %j', async (assumption, messages) => {
    const { warnings } = await run({ assert: ['always idle -> n == 0'], assume: [assumption] });
    expect(warnings.map(({ message }) => message)).toEqual(messages);
  });
});

describe('lemmas', () => {
  const pair = {
    texts: {
      'pair.sv': `module pair(input clk, input up);
        reg [7:0] a = 0, b = 0;
        always @(posedge clk) if (up) begin a <= a + 1; b <= b + 1; end
        full: assert property (@(posedge clk) a != 255 || b == 255);
      endmodule`,
    },
    engine: 'kind',
    depth: 2,
  } as const;

  test('a counterexample to induction shows what is missing, and a lemma supplies it', async () => {
    const gaps: Record<string, readonly string[]>[] = [];
    const onInductionGap: CheckOptions['onInductionGap'] = (_, { relevant }) =>
      void gaps.push(Object.fromEntries(relevant.map(({ path, values }) => [path[1], values])));
    const [alone] = (await check({ ...pair, cti: true, onInductionGap })).properties;
    expect(alone.inductive).toBe(false);
    expect(gaps[0].a).toEqual(['11111110', '11111111']);
    expect(gaps[0].b[0]).not.toBe('11111110');

    const order: string[] = [];
    const helped = await check({
      ...pair,
      cti: true,
      only: ['full'],
      lemma: ['same: always a == b'],
      onResult: ({ name }) => order.push(name),
    });
    expect(helped.properties.map(({ status, inductive }) => `${status} ${inductive}`)).toEqual([
      'proved true',
      'proved true',
    ]);
    expect(order).toEqual(['pair.same', 'pair.full']);
  });

  test('a false lemma is not used', async () => {
    expect(statuses(await run({ lemma: ['always idle'], assert: ['always n != 3'] }))).toEqual(['failed', 'failed']);
  });
});

describe('proof trees', () => {
  const treeOf = async (formula: string, options: CheckOptions = {}): Promise<string[]> => {
    const [{ explanation }] = (await run({ assert: [formula], explain: true, ...options })).properties;
    return explanation ? explanationLines(explanation) : [];
  };

  test('a false AG EF is explained by the states that cannot come back', async () => {
    expect(await treeOf('AG EF idle')).toEqual([
      'AG EF idle fails in s0, by the path s0 -> s1',
      '  EF idle fails in s1, as its paths pass only s1, s2, s3',
      '    idle fails in s1',
      '    idle fails in s2',
      '    idle fails in s3',
      '',
      's0: idle = 1, n = 00',
      's1: idle = 0, n = 01',
      's2: idle = 0, n = 10',
      's3: idle = 0, n = 11',
    ]);
  });

  test.each([
    ['AF !idle', [], 'AF not idle fails in s0, by the path s0, back to s0 for ever'],
    ['A[idle U n == 1]', [], 'A[idle U (n = 01)] fails in s0, by the path s0, back to s0 for ever'],
    ['E[idle U n == 1]', [], 'E[idle U (n = 01)] holds in s0, by the path s0 -> s1'],
    ['EX n == 2', [], 'EX (n = 10) fails in s0, whose successors are s0, s1'],
    ['AF !idle', ['n == 3'], 'AF not idle holds in s0, as its paths pass only s0, s1'],
  ])('%s, fair %j', async (formula, fair, head) => {
    expect((await treeOf(formula, { fair }))[0]).toBe(head);
  });
});

describe('examples', () => {
  test('APB has 24 states, and meets its properties with no vacuity', async () => {
    const files = [example('apb')];
    const report = await check({ files });
    expect([statuses(report), report.warnings]).toEqual([Array(4).fill('proved'), []]);
    expect((await stats({ files, reachable: true })).reachableStates).toBe('24');
  });

  test("Peterson's algorithm has 17 states, and needs a fair scheduler for progress", async () => {
    const files = [example('peterson')];
    expect((await stats({ files, reachable: true })).reachableStates).toBe('17');
    expect(statuses(await check({ files }))).toEqual(['proved', 'failed', 'failed', 'proved']);
    expect(statuses(await check({ files, fair: ['mover', '!mover'] }))).toEqual([
      'proved',
      'proved',
      'failed',
      'proved',
    ]);
  });

  test.each([3, 4, 5])('a ring of %i elects its leader in one step fewer, and no sooner', async (size) => {
    const assert = [size - 1, size - 2].map((steps) => `${'AX '.repeat(steps)}elected`);
    const report = await check({
      files: [example('leader-election')],
      generics: { PROCESSES: size, WIDTH: 2 },
      assert,
    });
    expect(statuses(report)).toEqual(['proved', 'proved', 'failed']);
  });
});
