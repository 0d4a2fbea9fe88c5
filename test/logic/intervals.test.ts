// Interval temporal logic, against its definition on each interval of a short trace.
import { expect, it } from 'vitest';
import { itlCheck, itlTrace, itlValid } from '../../src/api/itl.js';
import { workspace } from '../cli/run-cli.js';
import { seeded } from './seeded.js';

const { below, pick } = seeded(11);

/** A state has `a` in bit 0 and `b` in bit 1. */
type Meaning = (states: number[]) => boolean;
type Sample = readonly [text: string, meaning: Meaning];

const [a, b] = [(state: number): number => state & 1, (state: number): number => state >> 1];
const cuts = (s: number[]): number[][][] => s.map((_, at) => [s.slice(0, at + 1), s.slice(at)]);
const chop =
  (p: Meaning, q: Meaning): Meaning =>
  (s) =>
    cuts(s).some(([left, right]) => p(left) && q(right));
const always =
  (p: Meaning): Meaning =>
  (s) =>
    cuts(s).every(([, suffix]) => p(suffix));
const init =
  (p: Meaning): Meaning =>
  (s) =>
    cuts(s).every(([prefix]) => p(prefix));
const star =
  (p: Meaning): Meaning =>
  (s) =>
    s.length === 1 || chop((round) => round.length > 1 && p(round), star(p))(s);
const stable =
  (of: typeof a): Meaning =>
  (s) =>
    s.every((state) => of(state) === of(s[0]));
const assigned: Meaning = (s) => b(s.at(-1)!) === a(s[0]);
const delayed = (steps: number): Meaning => always(init((s) => s.length !== steps + 1 || assigned(s)));
const blocks = (steps: number): Meaning =>
  init((s) => !chop(stable(a), (rest) => rest.length <= steps + 1)(s) || stable(b)(s));
const settled: Meaning = (s) => s.length > 1 && stable(a)(s.slice(-2));

const LEAVES: Sample[] = [
  ['a', (s) => a(s[0]) === 1],
  ['a < b', (s) => a(s[0]) < b(s[0])],
  ['empty', (s) => s.length === 1],
  ['skip', (s) => s.length === 2],
  ['len = 2', (s) => s.length === 3],
  ['len > 1', (s) => s.length > 2],
  ['len <= 1', (s) => s.length <= 2],
  ['b := a', assigned],
  ['b := a', assigned],
  ['skip and b := a', (s) => s.length === 2 && assigned(s)],
  ['stb b', stable(b)],
  ['a ~ b', delayed(0)],
  ['a del b', delayed(1)],
  ['a vardel[1, 2] b', (s) => delayed(1)(s) || delayed(2)(s)],
  ['a blk b', blocks(0)],
  ['a blk[1] b', blocks(1)],
  ['a sadel[1] b', always(init((s) => !(stable(a)(s) && s.length > 1) || a(s.at(-1)!) === b(s.at(-1)!)))],
  ['a sadel[1, 1] b', (s) => !chop(settled, (rest) => !(a(rest[0]) === b(rest[0]) && blocks(1)(rest)))(s)],
  ['tstb[1] a', settled],
  ['istb[2] b', (s) => s.length > 2 && stable(b)(s.slice(0, 3))],
  ['rise a', (s) => /^0+1+$/.test(s.map(a).join(''))],
  ['fall b', (s) => /^1+0+$/.test(s.map(b).join(''))],
];

const OPERATORS: [string, (p: Meaning, q: Meaning) => Meaning][] = [
  ['not P', (p) => (s) => !p(s)],
  ['next P', (p) => (s) => s.length > 1 && p(s.slice(1))],
  ['always P', always],
  ['init P', init],
  ['all P', (p) => always(init(p))],
  ['beg P', (p) => (s) => p(s.slice(0, 1))],
  ['fin P', (p) => (s) => p(s.slice(-1))],
  ['halt P', (p) => always((s) => p(s) === (s.length === 1))],
  ['keep P', (p) => always((s) => s.length === 1 || p(s))],
  ['P[*]', star],
  ['P[*2]', (p) => chop(p, p)],
  ['P ; Q', chop],
  ['P ; Q', chop],
  ['P yields Q', (p, q) => (s) => !chop(p, (rest) => !q(rest))(s)],
  ['P and Q', (p, q) => (s) => p(s) && q(s)],
  ['P or Q', (p, q) => (s) => p(s) || q(s)],
  ['P -> Q', (p, q) => (s) => !p(s) || q(s)],
  ['P xor Q', (p, q) => (s) => p(s) !== q(s)],
];

function sample(depth: number): Sample {
  if (depth === 0) return pick(LEAVES);
  const [[form, meaning], p, q] = [pick(OPERATORS), sample(depth - 1), sample(below(depth))];
  return [form.replace('Q', `(${q[0]})`).replace('P', `(${p[0]})`), meaning(p[1], q[1])];
}

const csv = (states: number[]) => ({
  trace: { text: ['a,b', ...states.map((state) => `${a(state)},${b(state)}`)].join('\n') },
});

it('a trace meets just the formulas that the definition says', () => {
  for (let round = 0; round < 600; round++) {
    const [text, meaning] = sample(below(4));
    const states = Array.from({ length: 1 + below(6) }, () => below(4));
    expect(itlTrace(text, csv(states)).status, `${text} on ${states}`).toBe(meaning(states) ? 'proved' : 'failed');
  }
});

it('a design fails on the shortest prefix that breaks the formula', async () => {
  const statuses = new Set<string>();
  for (let round = 0; round < 50; round++) {
    const next = Array.from({ length: 4 }, () => [below(4), below(4)]);
    const arms = next.map(([low, high], state) => `${state}: {b, a} <= i ? ${high} : ${low};`).join(' ');
    const texts = {
      'top.v': `module top (input clk, i); reg a = 0, b = 0; always @(posedge clk) case ({b, a}) ${arms} endcase endmodule`,
    };
    const [text, meaning] = sample(1 + below(3));
    let runs = [[0]];
    while (runs[0].length < 7 && runs.every(meaning))
      runs = runs.flatMap((run) => next[run.at(-1)!].map((state) => [...run, state]));
    const { status, trace } = await itlCheck(text, { texts });
    statuses.add(status);
    expect(Math.min(7, trace?.cycles ?? 7), text).toBe(runs[0].length);
  }
  expect(statuses).toEqual(new Set(['proved', 'failed']));
});

it.each([
  ['x del x <-> stb x', 'proved'],
  ['x blk[1] x -> stb x', 'proved'],
  ['z := (not z) ; z := (not z) -> z := z', 'proved'],
  ['rise x and rise y -> rise (x and y) and rise (x or y)', 'proved'],
  ['a del[2] b and b del[3] c -> a del[5] c', 'proved'],
  ['a blk[1] b and b blk[2] c -> a blk[3] c', 'proved'],
  ['a del[2] b -> a sadel[2] b', 'proved'],
  ['not (x ~ 0 ; x ~ 1)', 'proved'],
  ['a sadel[2] b -> a del[2] b', 'failed'],
  ['a := a -> stb a', 'failed'],
])('%s is %s', async (text, status) => {
  expect(await itlValid(text)).toMatchObject({ status });
});

it('summing to 5 has one model', async () => {
  const summing = 'i = 0 and j = 0 and i + 1 del i and j + i del j and halt i = 5';
  const widths = { i: 3, j: 4 };
  expect(await itlValid(`${summing} -> len = 5 and fin j = 10`, { widths })).toMatchObject({ status: 'proved' });
  const { trace } = await itlValid(`not (${summing})`, { widths });
  expect(trace?.signals.j.map((digits) => parseInt(digits, 2))).toEqual([0, 0, 1, 3, 6, 10]);
});

it('an automaton past the limit is unknown, and a rule that never fires is vacuous', async () => {
  expect(await itlValid('true ; x := y', { widths: { x: 24, y: 24 } })).toMatchObject({
    status: 'unknown',
    reason: expect.stringContaining('more than'),
  });
  expect(await itlValid('all (x ~ 0 ; x ~ 1 -> y)')).toMatchObject({ status: 'proved', vacuous: true });
});

it("values have their design's types, and the interval starts after the reset", async () => {
  const text = `library ieee; use ieee.numeric_bit.all;
    entity top is port (clk, rst : in bit; s : in signed(2 downto 0); up : in bit_vector(1 to 3)); end;
    architecture a of top is type t is (idle, run); signal state : t := run; signal n : integer range -2 to 1; signal left : bit; begin
      left <= up(1);
      process (clk) begin if rising_edge(clk) then state <= idle; if rst = '1' or n = 1 then n <= -2; else n <= n + 1; end if; end if; end process;
    end;`;
  const options = { texts: { 'top.vhd': text }, reset: "rst = '1'" };
  const claim =
    'State ~ IDLE and n = -2 and always (s >= -4 and s < 4 and up[1] = left) and all (skip and not rst and n < 1 -> n := n + 1)';
  expect(await itlCheck(claim, options)).toMatchObject({ status: 'proved' });
  expect(await itlCheck('always n < 1', options)).toMatchObject({ status: 'failed', trace: { cycles: 5 } });
});

const VCD = `$date today $end $scope module tb $end $var wire 1 ! clk $end $var reg 2 $ n [1:0] $end
  $scope module dut $end $var wire 1 # n $end $upscope $end $upscope $end $enddefinitions $end
  #0 $dumpvars 0! b0 $ x# $end #5 1! b1 $ #10 0! #15 b10 $ 1! #20 0! #25 1! b11 $`;

it('a VCD file has a state before each clock edge, or else after each time stamp', () => {
  const { cofactor } = workspace({ 'run.vcd': VCD });
  expect(cofactor('itl', 'trace', 'len = 2 and n = 0 and n + 1 del n', 'run.vcd', '--sample', 'clk').code).toBe(0);
  expect(itlTrace('len = 5 and fin n = 3', { trace: { text: VCD } })).toMatchObject({ status: 'proved' });
  expect(itlTrace('always not n[1]', { trace: { text: VCD } })).toMatchObject({ status: 'failed', cycle: 3 });
  expect(() => itlTrace('dut.n', { trace: { text: VCD } })).toThrow(/in state 0, `dut.n` is `x`/);
});

it.each([
  ['a ; ; b', 'syntax', 4],
  ['a sadel b', 'syntax', 2],
  ['a and len < b', 'psl-type', 6],
  ['stb (a ; b)', 'psl-type', 4],
  ['fin a + b', 'psl-type', 4],
  ['fin a[1]', 'bad-slice', 4],
  ['len = 99999999', 'limit', 6],
])('points at the fault in %s', async (text, code, start) => {
  await expect(itlValid(text)).rejects.toMatchObject({ diagnostics: [{ code, span: { start } }] });
});
