import { expect, test } from 'vitest';
import { refusal, verdicts } from '../../../harness.js';
import { withWaves } from './waves.js';

test('comments hold PSL', async () => {
  const body = `
    // psl default clock = (posedge clk);
    // psl sequence twice (boolean x) = {x[*2]};
    // psl p: assert always twice(b) |=> c;
    // psl q: assert always (b -> next b);
    /* psl r: assert always (n > 0 && n < 7) -> prev(n) + 1 == n;
       s: cover {c; b}; */
    if (1) begin : g
      // psl t: assert forall i in {0:2} : always (rose(n[i]) -> countones(n) > 0 && !ended({a; a}));
    end`;
  expect(await verdicts(withWaves(body))).toEqual({
    p: 'proved',
    q: 'failed@3',
    r: 'proved',
    s: 'covered@4',
    'g.t': 'proved',
  });
});

test('`$past` runs on the clock of the PSL around it', async () => {
  const body = '// psl p: assert always (n == 3 -> $past(n) == 0) @(posedge clk iff !b);';
  expect(await verdicts(withWaves(body))).toEqual({ p: 'proved' });
});

test('a vunit adds Verilog and PSL to each instance of its module', async () => {
  const vunits = `
    vmode clocks { default clock = posedge clk; }
    vunit checks (top) {
      inherit clocks;
      reg seen = 0;
      always @(posedge clk) if (c) seen <= 1;
      p: assert always (b -> !seen);
    }`;
  expect(await verdicts({ ...withWaves(''), 'checks.psl': vunits })).toEqual({ 'checks.p': 'failed@4' });
});

test('a vunit for a module that does not exist is refused', async () => {
  expect(await refusal({ ...withWaves(''), 'checks.psl': 'vunit v (tpo) { assert always a; }' })).toContain('tpo');
});

test('flags hold PSL, LTL and CTL over the names of the top', async () => {
  const assert = ['psl: always {b; c} |-> n[0]', 'ltl: G (b -> F c)', 'ctl: AG EF a', 'set: never n == nondet({6:7})'];
  expect(await verdicts(withWaves(''), { assert })).toEqual({
    psl: 'proved',
    ltl: 'proved',
    ctl: 'failed@1',
    set: 'failed@6',
  });
});
