import { describe, expect, test } from 'vitest';
import { SourceFile } from '../../../src/diagnostics/source.js';
import { VerilogReader } from '../../../src/hdl/verilog/parse.js';
import { items, refusal, sketch } from './reading.js';

const expression = (text: string) => new VerilogReader().expression(new SourceFile('-G', text));

describe('precedence', () => {
  test.each([
    ['a + b * c ** d', '(+ a (* b (** c d)))'],
    ['a - b - c', '(- (- a b) c)'],
    ['a ** b ** c', '(** (** a b) c)'],
    ['-a ** b', '(** (- a) b)'],
    ['a << 1 < b == c & d ^~ e | f && g || h', '(|| (&& (| (~^ (& (== (< (<< a 1) b) c) d) e) f) g) h)'],
    ['a ? b : c ? d : e', '(conditional a b (conditional c d e))'],
    ['a -> b ? c : d -> e', '(-> a (-> (conditional b c d) e))'],
    ['a + 1 inside {2, [3:4]} == b', '(== (inside (+ a 1) 2 3 4) b)'],
    ['a &~ b', '(& a (~ b))'],
    ['a ? b :/* no weight */ c', '(conditional a b c)'],
  ])('%s', (text, tree) => expect(sketch(expression(text))).toBe(tree));
});

describe('operands', () => {
  test.each([
    ['p::a[1].b[2+:3]', '(slice (member (index p::a 1) b) +: 2 3)'],
    ['{2{a, b}}', '(replication 2 a b)'],
    ['{<<{a, b}}', '(stream << a b)'],
    ['{>> byte {a}}', '(stream >> (type (atom byte)) a)'],
    ["signed'(a)", '(sign-cast signed a)'],
    ["(W + 1)'(a)", '(cast (+ W 1) a)'],
    ["t'{2{a}}", '(cast t (pattern 2 a))'],
    ['$bits(logic [3:0])', '(system-call $bits (type (vector logic (range 3 0))))'],
    ['a.sum with (item)', '(call (member a sum) item)'],
    ['(a += 1)', '(+ a 1)'],
    ['\\a+b  + 1', '(+ a+b 1)'],
    ['$past(a, , , @(posedge c))', '(system-call $past a   (event posedge c))'],
  ])('%s', (text, tree) => expect(sketch(expression(text))).toBe(tree));

  test('a range of weight 0 is no part of a `dist`', () => {
    expect(sketch(expression('a dist {1 := 0, 2}'))).toBe('(|| (&& (inside a 1) (!= 0 0)) (inside a 2))');
  });
});

describe('literals', () => {
  test.each([
    ["8 'h f_f", { width: 8, sized: true, signed: false, value: 255n }],
    ["4'sd19", { width: 4, signed: true, value: 3n }],
    ["6'bx1z", { value: 2n, x: 0b111100n, z: 1n }],
    ["6'b1?", { value: 2n, x: 0n, z: 1n }],
    ["'dz", { width: 32, sized: false, z: 0xffffffffn }],
    ["'h1_0000_0000", { width: 33 }],
    ['4294967296', { width: 34, signed: true }],
    ['1.5e3', { kind: 'real', value: 1500 }],
    ['2.5ns', { kind: 'time', value: 2.5, unit: 'ns' }],
    ["'X", { kind: 'fill', bit: 'x' }],
    ['"a\\n\\101\\x42\\""', { kind: 'string', value: 'a\nAB"' }],
  ])('%s', (text, node) => expect(expression(text)).toMatchObject(node));

  test('a `?` after decimal digits is an operator', () => {
    expect(sketch(expression("a==4'd1?b:c"))).toBe('(conditional (== a 1) b c)');
  });

  test.each([
    ["2'b12", 'is not a binary number'],
    ["0'd0", 'has no bits'],
    ["99999999999'd0", 'past the limit'],
  ])('%s is refused', (text, problem) => expect(refusal(() => expression(text)).text).toContain(problem));
});

describe('sequences and properties', () => {
  const property = (text: string) => {
    const [assertion] = items(`assert property (${text});`);
    return assertion.kind === 'concurrent-assertion' && sketch(assertion.property);
  };

  test.each([
    ['a ##1 b[*2] ##[0:$] c', '(delay (delay a 1 (* b 2)) 0 (unbounded) c)'],
    ['a && b[->1]', '(-> (&& a b) 1)'],
    ['##1 a ##2 b', '(delay (delay 1 a) 2 b)'],
    ['a throughout b ##1 c within d intersect e', '(intersect (within (throughout a (delay b 1 c)) d) e)'],
    ['not a ##1 b and c or d', '(or (and (not (delay a 1 b)) c) d)'],
    ['a |-> b |=> c until d iff e', '(|-> a (|=> b (until c (iff d e))))'],
    ['a and always b or c', '(and a (always (or b c)))'],
    ['nexttime a or b', '(or (nexttime a) b)'],
    ['if (a) if (b) c else d |-> e else f', '(if a (if b c (|-> d e)) f)'],
    ['(a, x = b, x++) ##1 c', '(delay (match-items a (assignment x b) (+ x)) 1 c)'],
    ['@(posedge c) disable iff (r) a |-> b', '(clocked posedge c (disable iff r (|-> a b)))'],
    ['a ##1 @(c) b |-> d', '(|-> (delay a 1 (clocked c b)) (clocked c d))'],
    ['(a ##1 @(c) b) |-> d', '(|-> (delay a 1 (clocked c b)) d)'],
    ['p(posedge c iff e or negedge r, a ##1 b)', '(call p (event posedge c e negedge r) (temporal (delay a 1 b)))'],
    ["a ##1 'b1", '(delay a 1 1)'],
  ])('%s', (text, tree) => expect(property(text)).toBe(tree));
});
