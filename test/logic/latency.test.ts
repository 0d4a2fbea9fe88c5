import { expect, it } from 'vitest';
import { itlTrace } from '../../src/api/itl.js';
import { latency } from '../../src/api/latency.js';
import { workspace } from '../cli/run-cli.js';
import { seeded } from './seeded.js';

const { below } = seeded(5);

it('agrees with a search of random machines', async () => {
  const statuses = new Set<string>();
  for (let round = 0; round < 30; round++) {
    const next = Array.from({ length: 8 }, (_, state) => [
      (state + 1) % 8,
      below(3) ? (state + 1 + below(2)) % 8 : below(8),
    ]);
    const [from, to] = [below(8), below(8)];
    const arms = next.map(([low, high], state) => `${state}: s <= i ? ${high} : ${low};`).join(' ');
    const texts = {
      'top.v': `module top (input clk, i); reg [2:0] s = 0; always @(posedge clk) case (s) ${arms} endcase endmodule`,
    };
    const arrivals: number[] = [];
    let waiting = new Set([from]);
    for (let cycle = 0; cycle <= 8; cycle++) {
      if (waiting.delete(to)) arrivals.push(cycle);
      waiting = new Set([...waiting].flatMap((state) => next[state]));
    }
    const found = await latency({ texts, from: `s == ${from}`, to: `s == ${to}` });
    statuses.add(found.status);
    expect(found).toMatchObject({ min: arrivals[0], max: waiting.size > 0 ? null : arrivals.at(-1) });
    for (const [cycles, trace] of [
      [found.min, found.minTrace],
      [found.max, found.maxTrace],
    ] as const) {
      if (cycles === null) expect(trace?.loopStart).toBeDefined();
      else expect([-1 - cycles!, -1].map((at) => parseInt(trace!.signals.s.at(at)!, 2))).toEqual([from, to]);
    }
  }
  expect(statuses).toEqual(new Set(['bounded', 'unbounded']));
});

const TIMER = `entity top is port (clk, rst, go, ack : in bit; n : in integer range 5 to 40); end;
  architecture a of top is signal left : integer range 0 to 40; begin
    process (clk) begin if rising_edge(clk) then
      if rst = '1' then left <= 0; elsif left > 0 then left <= left - 1; elsif go = '1' then left <= n; end if;
    end if; end process;
  end;`;

it.each([
  [
    { from: "go = '1' and left = 0", to: 'left = 1', assume: ['next always not rst'] },
    { status: 'bounded', min: 5, max: 40 },
  ],
  [
    { from: 'go', to: 'ack', fair: ['ack'] },
    { status: 'unbounded', min: 0, max: null },
  ],
  [
    { from: 'go', to: 'n = 3' },
    { status: 'never-arrives', min: null, max: null },
  ],
  [
    { from: 'n = 3', to: 'go' },
    { status: 'never-starts', min: null, max: null },
  ],
])('%j gives %j', async (question, answer) => {
  expect(await latency({ texts: { 'top.vhd': TIMER }, reset: "rst = '1'", ...question })).toMatchObject(answer);
});

it('the command writes a trace for each bound, and points at a bad expression', () => {
  const { cofactor, read } = workspace({ 'top.vhd': TIMER });
  const { code, stdout } = cofactor('latency', 'top.vhd', '--from', 'left = 3', '--to', 'left = 0', '--json');
  const { min, max, minTrace, maxTrace } = JSON.parse(stdout);
  expect([code, min, max]).toEqual([0, 1, 3]);
  const ending = (text: string, formula: string): string =>
    itlTrace(`true ; ${formula}`, { trace: { text }, sample: 'clk' }).status;
  expect(ending(read(minTrace.vcd), 'skip and rst and left = 3 and fin left = 0')).toBe('proved');
  expect(ending(read(maxTrace.vcd), 'len = 3 and left = 3 and halt left = 0')).toBe('proved');
  expect(cofactor('latency', 'top.vhd', '--from', 'go', '--to', 'go and lift = 0')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--to:1:8'),
  });
});
