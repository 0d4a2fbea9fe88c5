import { describe, expect, test } from 'vitest';
import { refusal, verdicts } from '../../../harness.js';
import { asserted, withWaves } from './waves.js';

describe('named sequences and properties', () => {
  test.each([
    [
      'take arguments by place, by name and by default',
      'sequence s(x, k = 1, y); x ##k y; endsequence',
      's(a, , b) and s(.y(c), .k(3), .x(a)) |-> 0',
      'failed@3',
    ],
    ['read an actual as if in parentheses', 'property q(x); x * 2 != 6; endproperty', 'q(n + 1)', 'failed@2'],
    ['cast an actual to the type of its formal', 'property q(bit x); !x; endproperty', 'q(n & 6)', 'proved'],
    ['take `$` as a bound', 'sequence s(k); a ##[4:k] c; endsequence', 's($) |-> 0', 'failed@5'],
    [
      'take sequences and properties',
      'property q(sequence s, property r); s |=> r; endproperty',
      'q(a ##1 b, b until a)',
      'failed@3',
    ],
    ['take an event', 'property q(event e); @e a |=> c; endproperty', 'q(posedge clk iff !b)', 'proved'],
    ['may be their own argument', 'property q(r); nexttime r; endproperty', 'a |-> q(q(q(c)))', 'proved'],
    [
      'read names where they are declared',
      'sequence s; b; endsequence property q(b); s |-> b; endproperty',
      'q(n < 3)',
      'failed@4',
    ],
    ['bring their `disable iff`', 'property q; disable iff (c) b |=> b; endproperty', 'q', 'proved'],
    ['have end points', 'sequence s(x); x ##1 c; endsequence', 's(b).triggered == c', 'proved'],
    [
      'may stand in a clocking block',
      'clocking cb @(posedge clk); property q; b |=> b; endproperty endclocking',
      'cb.q',
      'failed@3',
    ],
  ])('%s', async (_, declarations, property, verdict) => expect(await asserted(property, declarations)).toBe(verdict));

  test('pass through the ports of a checker, which infers its clock', async () => {
    const body = `
      checker follows(sequence s, property r, event e = $inferred_clock); p: assert property (@e s |=> r); endchecker
      default clocking @(posedge clk iff !b); endclocking
      follows u (a ##1 c, always !b);
      follows v (a, n == 1);`;
    expect(await verdicts(withWaves(body))).toEqual({ 'u.p': 'proved', 'v.p': 'failed@3' });
  });

  test('may come from a package', async () => {
    const pkg = 'package rules; property follows(x, y); x |=> y; endproperty endpackage';
    const texts = { 'rules.sv': pkg, ...withWaves('p: assert property (rules::follows(b, c));') };
    expect(await verdicts(texts)).toEqual({ p: 'failed@2' });
  });
});

describe('local variables', () => {
  test.each([
    ['have a value for each attempt', 'logic [2:0] v; (b, v = n) |-> ##2 n == v + 2;', 'proved'],
    ['keep the value of the match', 'logic [2:0] v; (b, v = n) |=> n == v;', 'failed@2'],
    ['are assigned in order', 'logic [2:0] v, w; (b, v = n, w = v + 1) |=> n == w;', 'proved'],
    ['count in a repetition', 'logic [2:0] k = 0; a ##1 (b, k++)[+] |-> k == n;', 'proved'],
    ['have the width of their type', 'bit v; (b, v = n, $display(v)) |=> v + 1 == n;', 'failed@3'],
  ])('%s', async (_, body, verdict) => expect(await asserted('q', `property q; ${body} endproperty`)).toBe(verdict));

  test('pass in and out of a sequence', async () => {
    const declarations = `
      sequence add(local input logic [2:0] k, local output logic [2:0] sum); 1 ##1 (1, sum = k + n); endsequence
      sequence grab(x); (b, x = n); endsequence
      property q; logic [2:0] v, w; grab(v) ##0 add(v, w) |-> w == 3'(2 * v + 1) && n == v + 1; endproperty`;
    expect(await asserted('q', declarations)).toBe('proved');
  });
});

test.each([
  ['property q; a and nexttime q; endproperty', 'recursive'],
  ['sequence q; always a; endsequence', 'expected a sequence'],
  ['sequence q(x); x; endsequence', '`x`'],
  ['sequence q; (a, n = 0); endsequence', 'only its local variables'],
  ['property r; disable iff (a) b; endproperty property q; disable iff (c) r; endproperty', 'whole property'],
])('%s is refused', async (declarations, problem) => {
  expect(await refusal(withWaves(`${declarations} assert property (q);`))).toContain(problem);
});
