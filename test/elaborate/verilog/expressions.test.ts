import { describe, expect, it } from 'vitest';
import { expectProved, refusalOf, verdictsOf, warningsOf } from './snippets.js';

describe('widths and signs', () => {
  it('sizes operands by the widest part of their context', () =>
    expectProved('wire [4:0] sum = a + b; wire [3:0] lost = (a + b) >> 1, kept = (a + b + 0) >> 1;', [
      'kept == sum[4:1]',
      "lost == {1'b0, sum[3:1]}",
      '{a + b} == sum[3:0]',
      "5'(a + b) == sum",
    ]));

  it('extends a sign only if every operand is signed', () =>
    expectProved("wire signed [3:0] n = a; wire [7:0] all = n + 4'sd0, mixed = n + 4'd0, part = n[3:0];", [
      'all[7] == a[3]',
      'mixed[7:4] == 0 && part[7:4] == 0',
      "(n >>> 1) == {1'b0, a[3:1]}",
      '{n >>> 1} == {a[3], a[3:1]}',
    ]));

  it('fills the context with an unbased or unsized x literal', () =>
    expectProved("localparam [39:0] X = 'bx, ONES = '1;", ["X === {40{1'bx}}", "ONES == 40'hff_ffff_ffff"]));

  it('keeps four states in constants', () =>
    expectProved('', [
      "(4'b10xz & 4'b0111) === 4'b00xx",
      "(4'b10xz == 4'b0000) === 1'b0",
      "(1'bx ? 2'b10 : 2'b11) === 2'b1x",
      "(1 / 0) === 32'bx",
      "$countbits(4'b1xz0, 'x, 'z) == 2",
    ]));

  it('follows the table for negative exponents', () =>
    expectProved('', ['2 ** -1 == 0', '(-1) ** -3 == -1', "0 ** -1 === 'x", '2 ** s == 1 << s', 'a ** 2 == a * a']));

  it('rounds reals away from zero, and computes with strings', () =>
    expectProved('localparam int UP = 2.5, DOWN = -2.5; localparam string S = "ab";', [
      'UP == 3 && DOWN == -3',
      '$rtoi($ceil($ln(100) / $ln(2))) == 7',
      '{S, "c"} == "abc" && S.len() == 2',
      '$sformatf("%0d-%h", 12, 8\'h0a) == "12-0a"',
    ]));
});

describe('unknowns', () => {
  it('makes x, a read out of bounds and a division by zero free values', async () => {
    const found = await verdictsOf(`
      wire [3:0] x = 'x; wire [2:0] three = 0;
      always @* begin
        literal: assert (x != 9);
        readers_agree: assert (x == x + 0);
        beyond: assert (!three[s]);
        constant_beyond: if (three[3]) reached: assert (0);
        quotient: assert (a / b <= a);
        guarded: assert (b == 0 || a / b <= a);
      end`);
    expect(found).toEqual({
      literal: 'failed@0',
      readers_agree: 'proved',
      beyond: 'failed@0',
      'constant_beyond.reached': 'failed@0',
      quotient: 'failed@0',
      guarded: 'proved',
    });
  });

  it('warns that a signal is never x', async () => {
    expect(await warningsOf('wire u = $isunknown(a);')).toContain('two-valued');
  });

  it('takes x and z on the right of ==? and inside as wildcards', () =>
    expectProved("localparam int SET [2] = '{3, 9};", [
      "(a ==? 4'b1?x0) == (a[3] && !a[0])",
      "(a ==? {s, 2'b??}) == (a[3:2] == s)",
      "(a inside {[1:2], 4'b11??}) == (a == 1 || a == 2 || a >= 12)",
      '(a inside {SET, [14:$]}) == (a == 3 || a == 9 || a > 13)',
    ]));
});

describe('selects', () => {
  it('counts indices in the declared range', () =>
    expectProved('wire [7:0] down = {a, b}; wire [0:7] up = down; wire [3:-4] low = down;', [
      'up[s +: 3] == down[7 - s -: 3]',
      'low[$signed(s)] == down[$signed(s) + 4]',
      'low[-1:-4] == b && up[0:3] == a',
    ]));

  it('writes only the bits of a part-select that exist', () =>
    expectProved("logic [3:0] r; always_comb begin r = 0; r[s +: 3] = a[2:0]; r[5:3] = 3'b110; end", [
      "r == {1'b0, 3'(a[2:0] << s)}",
    ]));

  it('writes through several dynamic indices', () =>
    expectProved(
      `struct packed { logic [1:0] tag; logic [3:0] bits; } m [2][3];
       always_comb begin m = '{default: 0}; m[en][s].bits[a[1:0]] = 1; end`,
      ['m[1][2] == (en && s == 2 ? 1 << a[1:0] : 0)', 's != 3 || (m[0][0] | m[1][0] | m[1][2]) == 0'],
    ));

  it('refuses a reversed part-select, unless a constant guards it', async () => {
    expect(await refusalOf('wire [1:0] w = a[0:1];')).toContain('runs against the declared range [3:0]');
    await expectProved('localparam N = 0; wire w = N > 0 ? a[N-1:0] : 1;', ['w']);
  });
});

describe('types', () => {
  it('lays out structs, unions and patterns from the left', () =>
    expectProved(
      `typedef struct packed { logic [1:0] hi; logic [3:0] lo; } pair_t;
       typedef struct { int n; pair_t p; byte list [2]; } record_t;
       union packed { pair_t pair; logic [2:0][1:0] twos; } u;
       assign u.pair = '{lo: a, hi: s};
       localparam record_t R = '{int: 7, default: '1};
       localparam byte JOINED [3] = {R.list, 8'd5};`,
      ['u.twos[2] == s && u == {s, a}', "R.n == 7 && R.p == '1 && R.list[1] == -1", 'JOINED[2] == 5 && $bits(R) == 54'],
    ));

  it('numbers enumerators, and steps through them', () =>
    expectProved('typedef enum logic [3:0] { A = 2, B, C[2] = B + 4 } e_t; wire e_t e = en ? C1 : A;', [
      'B == 3 && C0 == 7 && e.num() == 4',
      'e.next() == (en ? A : B)',
      'e.prev(2) == (en ? B : C0)',
    ]));

  it('streams, and unstreams', () =>
    expectProved('logic [4:0] back; wire [7:0] left = {>>{a}}; assign {<<2{back}} = {<<2{en, a}};', [
      "{<<2{5'b10110}} == 5'b10011",
      "left == {a, 4'b0}",
      'back == {en, a}',
    ]));

  it('answers the array queries and methods', () =>
    expectProved("logic [3:0] m [2:5][3]; wire [3:0] two [2] = '{a, b};", [
      '$left(m) == 2 && $size(m, 2) == 3 && $high(m, 3) == 3 && $dimensions(m) == 3',
      '$typename(m) == "logic[3:0]$[2:5][0:2]"',
      "two.xor() == (a ^ b) && two.sum() with (5'(item)) == a + b",
      '$clog2(a) <= 4 && $onehot(a) == ($countones(a) == 1)',
    ]));

  it('sizes the body of a let in the context of its use', () =>
    expectProved('let add(x, y = 1) = x + y; wire [4:0] wide = add(a, b);', ['wide == a + b', 'add(.x(a)) == a + 1']));

  it.each([
    ["int m [3] = '{1, 2};", 'this has 2 elements, but its type has 3'],
    ['enum { A = 1, B = 1 } e;', '`B` has the value of an earlier name'],
    ['struct { int total; } t; wire w = t.totl;', 'did you mean `total`?'],
    ['wire [a:0] w;', '`a` is not a constant'],
    ['localparam P = Q, Q = P;', 'depends on itself'],
    ['wire [1 << 30:0] w;', 'past the limit'],
    ['wire w = a * 1.5 > 2;', 'a real number must not depend on a signal'],
  ])('refuses %s', async (items, words) => {
    expect(await refusalOf(items)).toContain(words);
  });
});
