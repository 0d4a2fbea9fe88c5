// What docs/properties.md says of whole designs, from source text to verdict.
import { expect, it } from 'vitest';
import { refusal, verdicts } from '../harness.js';

const inModule = (body: string): Record<string, string> => ({
  'top.sv': `module top (input clk, clk2, a, b, en, input [1:0] tag);\n${body}\nendmodule`,
});

it('a strong operator fails on a gated clock that stops, but not on a clock input', async () => {
  const design = (fairness: string): Record<string, string> =>
    inModule(`
      wire gated = clk & en;
      logic free = 0, slow = 0;
      always @(posedge clk) free <= !free;
      always @(posedge gated) slow <= !slow;
      ${fairness}
      on_input: assert property (@(posedge clk) s_eventually free);
      on_gate: assert property (@(posedge gated) s_eventually slow);`);
  expect(await verdicts(design(''))).toEqual({ on_input: 'proved', on_gate: 'failed@loop' });
  const opens = 'assume property (@($global_clock) s_eventually gated);';
  expect(await verdicts(design(opens))).toEqual({ on_input: 'proved', on_gate: 'proved' });
});

it('each Boolean of a property with two clocks waits for its own', async () => {
  const found = await verdicts(
    inModule(`
      logic sent = 0, seen = 0;
      always @(posedge clk) sent <= sent | a;
      always @(posedge clk2) seen <= sent;
      too_soon: assert property (@(posedge clk) a |=> @(posedge clk2) seen);
      in_time: assert property (@(posedge clk) a |=> @(posedge clk2) ##1 seen);`),
  );
  expect(found).toEqual({ too_soon: expect.stringMatching(/^failed@\d/), in_time: 'proved' });
});

it('attempts that wait side by side each keep their local variable', async () => {
  const found = await verdicts(
    inModule(`
      logic [1:0] turn = 0;
      always @(posedge clk) turn <= turn + 1;
      property served(last); logic [1:0] id; @(posedge clk) (a, id = tag) |-> s_eventually turn == id && turn <= last; endproperty
      all: assert property (served(3));
      not_the_last: assert property (served(2));`),
  );
  expect(found).toEqual({ all: 'proved', not_the_last: 'failed@loop' });
});

it('flags take PSL, LTL and CTL', async () => {
  const design = inModule('logic busy = 0; always @(posedge clk) busy <= busy ? !b : a;');
  const assert = [
    'once: !busy',
    'ever: never busy',
    'ltl: G (busy -> F !busy)',
    'ctl: AG EF !busy',
    'weak: G (busy -> [busy W b])',
  ];
  expect(await verdicts(design, { assert, cover: ['round: {busy; !busy}'] })).toEqual({
    once: 'proved',
    ever: 'failed@1',
    ltl: 'failed@loop',
    ctl: 'proved',
    weak: 'proved',
    round: 'covered@2',
  });
  expect(await verdicts(design, { assert: [assert[2]], fair: ['b'] })).toEqual({ ltl: 'proved' });
  expect(await refusal(design, { assert: ['always EF busy'] })).toMatch(/mixed-logics[^]*AG/);
});
