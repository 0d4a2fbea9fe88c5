import { describe, expect, test } from 'vitest';
import { SourceFile } from '../../../src/diagnostics/source.js';
import { VerilogReader } from '../../../src/hdl/verilog/parse.js';
import { items, read, refusal, sketch } from './reading.js';

const property = (text: string) => new VerilogReader().pslProperty(new SourceFile('--assert', text));

describe('properties', () => {
  test.each([
    ['always a -> next b until!_ c', '(always (-> a (until strong inclusive (next all b) c)))'],
    ['never (a + b) == {c, d}', '(never (== (+ a b) (concatenation c d)))'],
    ['a || b && next! c', '(or a (and b (next strong all c)))'],
    ['!(a until b) && !c', '(and (not (until a b)) (! c))'],
    ['{a; b && c[*1:inf] : d ? e : f}!', '(strong (braces (; a (: (* (&& b c) 1 inf) (conditional d e f)))))'],
    ['{{a} && {b} | {[*2]}} |=> c', '(|=> (braces (| (&& (braces a) (braces b)) (braces (* 2)))) c)'],
    ['{a}(b)', '(|-> (braces a) b)'],
    ['next_event_e(a)[1:2](b) && c', '(and (next a 1 2 b) c)'],
    ['(always a) @(posedge clk)', '(clocked (always a) (event posedge clk))'],
    ['ended({a; b}) || prev(c, 2)', '(|| (call ended (psl (braces (; a b)))) (call prev c 2))'],
    ['forall i in {0:3} : always a[i]', '(and i 0 3 (always (index a i)))'],
    ['a == nondet({0:3, 7})', '(== a (call nondet (psl (values 0 3 7))))'],
    ['AG EF idle', '(AG (EF idle))'],
    ['A[p U q] -> E[p U !q]', '(-> (AU p q) (EU p (! q)))'],
    ['G (F U W || X[1] || A[0])', '(always (until strong F (|| (|| W (index X 1)) (index A 0))))'],
    ['mu Z . p or EX Z', '(mu Z (or p (EX Z)))'],
  ])('%s', (text, tree) => expect(sketch(property(text))).toBe(tree));

  test.each(['always', '{a; b)', 'a until', 'next_a b', '(a'])('%s is refused', (text) => {
    expect(refusal(() => property(text)).code).toBe('syntax');
  });
});

test('a comment holds PSL up to the semicolon of its statement', () => {
  const body = `
    // PSL is used below.
    // psl default clock = (posedge clk);
    // psl safe: assert always {a;
    //   b} |-> c report "unsafe";
    // This is prose again.
    wire next;
    /* psl sequence s (boolean a, b; const n) = {a; b[*n]};
       cover s(x, y, 2); */`;
  expect(items(body)).toMatchObject([
    { kind: 'psl-default-clock' },
    { verb: 'assert', label: { text: 'safe' }, report: { value: 'unsafe' } },
    { kind: 'net' },
    { class: 'sequence', formals: [{ class: 'boolean' }, { class: 'boolean' }, { class: 'const' }] },
    { verb: 'cover' },
  ]);
});

test('a verification unit mixes Verilog with PSL', () => {
  const text = `vunit checks (top.u) {
    inherit base;
    reg seen = 0;
    always @(posedge clk) begin seen <= 1; assert (a); end
    strong fairness a, b;
    ok: assume always seen -> a;
  }`;
  expect(read(text, 'checks.psl').verificationUnits).toMatchObject([
    {
      binding: { unit: { text: 'top' }, path: [{ text: 'u' }] },
      inherits: [{ text: 'base' }],
      items: [{ kind: 'variable' }, { kind: 'process' }, { verb: 'fairness', response: {} }, { verb: 'assume' }],
    },
  ]);
});
