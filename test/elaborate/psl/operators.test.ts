import { describe, it } from 'vitest';
import { expectOnCounter } from './designs.js';

describe('properties', () => {
  it('hold in cycle 0 alone without `always`', () =>
    expectOnCounter([
      ['assert {n = 0}', 'proved'],
      ['assert always n = 0', 'failed@1'],
      ['assert n < 3', 'failed@3'],
      ['assert never n = 5', 'failed@5'],
      ['assert never {n = 1; n = 3}', 'proved'],
      ['assert always (n = 3 <-> n(0) and n(1))', 'failed@7'],
    ]));

  it('count cycles with the `next` family', () =>
    expectOnCounter([
      ['assert always n = 1 -> next n = 2', 'proved'],
      ['assert always n = 1 -> next![3] (n = 5)', 'failed@4'],
      ['assert next[0] (n = 0)', 'proved'],
      ['assert next_a[2 to 4] (n > 1 and n < 5)', 'proved'],
      ['assert next_a![2 to 4] (n < 4)', 'failed@4'],
      ['assert next_e[2 to 4] (n = 4)', 'proved'],
      ['assert next_e![2 to 4] (n = 5)', 'failed@4'],
    ]));

  it('count events with the `next_event` family', () =>
    expectOnCounter([
      ['assert next_event(n(0))(n = 1)', 'proved'],
      ['assert next_event(n(0))[3](n = 3)', 'failed@5'],
      ['assert next_event_a(n(0))[2 to 3](n = 3)', 'failed@5'],
      ['assert next_event_e(n(0))[2 to 3](n = 5)', 'proved'],
      ['assert next_event_e(n(0))[1 to 2](n = 5)', 'failed@3'],
      ['assert next_event(a)(true)', 'proved'],
      ['assert next_event!(a)(true)', 'failed@loop'],
    ]));

  it('wait with `until` and `before`, weakly or strongly', () =>
    expectOnCounter([
      ['assert n < 3 until n = 3', 'proved'],
      ['assert n < 3 until_ n = 3', 'failed@3'],
      ['assert n < 4 until!_ n = 3', 'proved'],
      ['assert not a until a', 'proved'],
      ['assert not a until! a', 'failed@loop'],
      ['assert n = 2 before n = 3', 'proved'],
      ['assert n = 3 before n = 3', 'failed@3'],
      ['assert n = 3 before!_ n = 3', 'proved'],
      ['assert a before! false', 'failed@loop'],
      ['assert always eventually! n = 5', 'proved'],
      ['assert eventually! {n = 5; a}', 'failed@loop'],
    ]));

  it('are let off by an abort', () =>
    expectOnCounter([
      ['assert (always n < 4) abort n = 3', 'proved'],
      ['assert (always n < 4) async_abort n = 4', 'proved'],
      ['assert (always n < 4) sync_abort n = 5', 'failed@4'],
    ]));

  it('may go beyond the simple subset', () =>
    expectOnCounter([
      ['assert (next n = 2) or (next next n = 2)', 'proved'],
      ['assert (next n = 1) -> (next next n = 3)', 'failed@2'],
      ['assert not (always n < 7)', 'proved'],
      ['assert (G F a) -> F G a', 'failed@loop'],
      ['assert G (n = 1 -> X (n = 2))', 'proved'],
      ['assert n < 2 U n = 2', 'proved'],
    ]));

  it('may branch', () =>
    expectOnCounter([
      ['assert AG EF n = 0', 'proved'],
      ['assert A[n < 3 U n = 3]', 'proved'],
      ['assert EX (n = 1)', 'proved'],
    ]));
});

describe('SEREs', () => {
  it('join in time', () =>
    expectOnCounter([
      ['cover {n = 1; n = 2}', 'covered@2'],
      ['cover {n = 1 : n = 2}', 'unreachable'],
      ['cover {{n = 1; n = 2} : {n = 2; a}}', 'covered@3'],
      ['cover {{n = 4} | {n = 1; n = 2}}', 'covered@2'],
      ['cover {{n = 1} & {a; b; c}}', 'covered@3'],
      ['cover {a & not a}', 'unreachable'],
      ['cover {{n = 1} && {a; b}}', 'unreachable'],
      ['cover {{n = 3} within {a[*2]; b}}', 'covered@3'],
      ['assert always {n = 1; a} |-> n = 2', 'proved'],
      ['assert always {n = 1; a} |=> n = 2', 'failed@3'],
      ['assert always {n = 1}(next n = 2)', 'proved'],
      ['assert {[*]; a}', 'proved'],
      ['assert {[*]; a}!', 'failed@loop'],
    ]));

  it('repeat', () =>
    expectOnCounter([
      ['cover {n = 0; a[*3]}', 'covered@3'],
      ['cover {n = 0; [*2 to 4]; n = 6}', 'unreachable'],
      ['cover {n = 0; [*2 to inf]; n = 6}', 'covered@6'],
      ['cover {n = 0; a[*]; n = 1}', 'covered@1'],
      ['cover {n = 0; a[+]; n = 1}', 'covered@9'],
      ['cover {n = 0; n(1)[->3]}', 'covered@6'],
      ['cover {n = 0; (n = 2)[->]; n = 5}', 'unreachable'],
      ['cover {n = 0; (n = 2)[=1]; n = 5}', 'covered@5'],
    ]));
});

describe('built-in functions', () => {
  it('look back, with the type of their argument', () =>
    expectOnCounter([
      ['assert next always n = prev(n) + 1', 'proved'],
      ['assert next[2] (always n = prev(n, 2) + 2)', 'proved'],
      ['assert next[2] (always prev(prev(v)) = prev(v, 2, rising_edge(clk)))', 'proved'],
      ['assert next always prev(v)(1) = prev(v(1))', 'proved'],
      ['assert always rose(n(2)) -> n = 4', 'proved'],
      ['assert never fell(n(1)) and a', 'failed@4'],
      ['assert always stable(n(2 downto 1))', 'failed@2'],
      ['assert not rose(n = 5)', 'failed@5'],
      ['assert always ended({n = 1; a}) -> n = 2', 'proved'],
    ]));

  it('count bits', () =>
    expectOnCounter([
      ['assert always onehot0(n)', 'failed@3'],
      ['assert always onehot(n)', 'failed@0'],
      ['assert always onehot(v) <-> countones(v) = 1', 'proved'],
      ['assert always countones(n) < 3', 'failed@7'],
      ['assert never isunknown(v)', 'proved'],
    ]));

  it('choose freely', () =>
    expectOnCounter([
      ['assert never n = nondet({3 to 5, 7})', 'failed@3'],
      ['assert always nondet({1, 2, 4}) /= 3', 'proved'],
      ['assert never n = (6 union 2)', 'failed@2'],
      ['assert always nondet(boolean)', 'failed@0'],
      ["cover {nondet_vector(2, {'0', '1'}) = \"10\"}", 'covered@0'],
    ]));
});
