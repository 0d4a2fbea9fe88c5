import { describe, expect, it } from 'vitest';
import { outputs, verdicts } from '../../harness.js';
import { expectProved, refusalOf, verdictsOf } from './snippets.js';

const ADD = 'module add #(parameter W = 4, K = 1) (input [W-1:0] x, output [W-1:0] y); assign y = x + K; endmodule';

describe('parameters', () => {
  it('takes overrides by place, by name and by defparam', () =>
    expectProved(
      `wire [3:0] p, q, r;
       add #(4, 2) u (a, p); add #(.K(3)) v (.x(a), .y(q));
       if (1) begin : g add #(.K(9)) w (a, r); end
       defparam g.w.K = 4;`,
      ["p == 4'(a + 2) && q == 4'(a + 3) && r == 4'(a + 4)"],
      ADD,
    ));

  it('gives an untyped parameter the type of its value', () =>
    expectProved(
      "m #(.P(-4'sd1), .R(17), .T(logic [2:0])) u ();",
      ['$bits(u.P) == 4 && u.P < 0', 'u.R == 1', '$bits(u.v) == 3'],
      'module m #(P = 0, parameter [3:0] R = 0, type T = int); T v; endmodule',
    ));

  it('reads -G as an expression, or as text for a string', async () => {
    const text = 'module top #(N = 1, MODE = "slow"); initial ok: assert (N == 16 && MODE == "fast"); endmodule';
    expect(await verdicts({ 'top.sv': text }, { generics: { N: "8'h10", MODE: 'fast' } })).toEqual({ ok: 'proved' });
  });
});

describe('names', () => {
  it('prefers an earlier outer declaration to a later inner one', () =>
    expectProved('localparam P = 1; if (1) begin : g localparam Q = P, P = P + 1; end', ['g.Q == 1 && g.P == 2']));

  it('imports from packages, and through exports', () =>
    expectProved(
      'import outer::*; localparam B = 5;',
      ['A == 1 && B == 5 && inner::B == 2', 'twice(a) == 2 * a'],
      `package outer; import inner::*; export inner::*; endpackage
       package inner; localparam A = 1, B = 2; function int twice(int v); return 2 * v; endfunction endpackage`,
    ));

  it('names generate blocks as the standard does', async () => {
    const items = `if (0) ; else if (1) always @* p: assert (1);
      for (genvar i = 2; i > 0; i--) begin : lane always @* q: assert (i == 1); end
      case (3) 1, 3: always @* r: assert (lane[2].i == 2); endcase`;
    expect(await verdictsOf(items)).toEqual({
      'genblk1.p': 'proved',
      'lane[2].q': 'failed@0',
      'lane[1].q': 'proved',
      'genblk3.r': 'proved',
    });
  });

  it('finds a name up the hierarchy', () =>
    expectProved(
      'peek u (); add sibling (a, );',
      ['u.seen == a && u.again == en'],
      `${ADD} module peek; wire [3:0] seen = sibling.x; wire again = top.en; endmodule`,
    ));
});

describe('ports', () => {
  it('shares or divides an actual among an array of instances', () =>
    expectProved(
      'wire [3:0] y, n; pick u [3:0] (en, a, y); nand g [3:0] (n, a, en);',
      ['y == (en ? a : 0)', 'n == ~y', 'u[3].d == a[3]'],
      'module pick (input e, d, output q); assign q = e & d; endmodule',
    ));

  it('connects .*, defaults, implicit nets and port expressions', () =>
    expectProved(
      'm u (.*, .y(made)); old v (.pair(s), .y(other));',
      ['made == en', 'other == s[1]'],
      `module m (input en, input extra = 1, output y); assign y = en & extra; endmodule
       module old (.pair({hi, lo}), y); input hi, lo; output y; assign y = hi; endmodule`,
    ));

  it('connects explicit ports of a header, and ref ports', () =>
    expectProved(
      'wire y; int n; m u (.d(s), .q(y), .r(n));',
      ['y == s[1]', 'n == 7'],
      'module m (input .d(d[2:1]), output .q(d[2]), ref int r); wire [3:0] d; initial r = 7; endmodule',
    ));

  it('resolves tri-state drivers through inout ports', () =>
    expectProved(
      'tri1 [3:0] bus; pad u (bus, s == 0, a), v (bus, s == 1, b);',
      ["bus == (s == 0 ? a : s == 1 ? b : 4'hf)", 'u.io == bus'],
      "module pad (inout [3:0] io, input e, input [3:0] d); assign io = e ? d : 'z; endmodule",
    ));

  it('frees the outputs of a black box, and never looks at its body', async () => {
    const box = 'module box (input x, output y); assign y = 0; initial fork join endmodule';
    const found = await verdictsOf('box u (en, y); always @* low: assert (!y);', box, { blackboxes: ['box'] });
    expect(found).toEqual({ low: 'failed@0' });
  });
});

describe('interfaces', () => {
  const BUS = `interface bus #(W = 2); logic [W-1:0] data; typedef logic [W-1:0] word_t;
      function word_t inverse(); return ~data; endfunction
      modport source (output data); modport sink (input data, .low(data[0]), import inverse);
    endinterface`;

  it('passes instances, arrays and modports down', () =>
    expectProved(
      'bus #(4) links [2] (); wire [3:0] y; assign links[1].data = b; put u (links[0].source, a); get v (links, y);',
      ['y == (~a ^ b[0])'],
      `${BUS} module put (interface o, input [3:0] d); assign o.data = d; endmodule
       module get (bus.sink i [3:2], output [3:0] y); typedef i[3].word_t word_t; assign y = word_t'(i[3].inverse()) ^ i[2].low; endmodule`,
    ));

  it('makes ports of the modport of the top', async () => {
    const top = `${BUS} module top (bus.source o, input [1:0] d); assign o.data = ~d; endmodule`;
    expect(await outputs({ 'top.sv': top }, { d: ['01'] })).toEqual({ 'o.data': ['10'] });
  });
});

describe('bind and checkers', () => {
  const WATCH = 'module watch #(N = 0) (input [3:0] v); always @* differs: assert (v != N); endmodule';

  it('binds into every instance, or the named ones', async () => {
    const before = `${ADD} ${WATCH} bind add watch #(K) all (y); bind top.v watch #(9) one (.v(x));`;
    expect(await verdictsOf("add u (4'd0, ), v (4'd1, );", before)).toEqual({
      'u.all.differs': 'failed@0',
      'v.all.differs': 'proved',
      'v.one.differs': 'proved',
    });
  });

  it('gives a checker its actuals, outputs and free variables', async () => {
    const checker = `checker c (x, event tick, logic [3:0] limit = 3, output logic seen);
        rand bit pick; initial seen = 0;
        always_ff @tick seen <= seen | pick;
        small_enough: assert property (@tick x <= limit);
      endchecker`;
    const items = 'wire seen; c u (s, posedge clk, .seen(seen)); always @* picked: cover (seen);';
    expect(await verdictsOf(items, checker)).toEqual({ 'u.small_enough': 'proved', picked: 'covered@1' });
  });

  it('refuses a bind that meets no instance, and a misspelt name in one', async () => {
    expect(await refusalOf('', `${ADD} ${WATCH} bind add watch w (x);`)).toContain('no instance of `add`');
    expect(await refusalOf('', `${WATCH} bind top watch w (rst_m);`)).toContain('did you mean `rst_n`?');
  });

  it('refuses a bind in a module that the design does not use', async () => {
    const before = `${WATCH} module bench; top t (); bind top watch w (a); endmodule`;
    expect(await refusalOf('', before)).toContain('the design does not use `bench`');
  });
});

describe('bad input', () => {
  it('never looks at a unit that the top does not use', () =>
    expectProved(
      '',
      ['1'],
      'import absent::*; module tb; class c; endclass missing m (); initial #1 x = 1; endmodule module tb; endmodule',
    ));

  it('says where parsing stopped', async () => {
    expect(await refusalOf('wire w = ;')).toContain('nothing after top.sv line 3 was parsed');
  });

  it('reports several errors, each with its instance and parameters', async () => {
    const text = await refusalOf('m #(8) u (); wire w = rst_m;', 'module m #(W = 1); wire v = nothing; endmodule');
    expect(text).toContain('in instance top.u (W = 8)');
    expect(text).toContain('did you mean `rst_n`?');
  });

  it.each([
    ['add u (.z(a));', '`add` has no port `z`'],
    ['add #(1, 2, 3) u ();', '`add` takes at most 2 parameters'],
    ['add u (a, 3);', '`3` cannot be assigned'],
    ['ad u ();', 'did you mean `add`?'],
    ['add u (); defparam u.KK = 1;', 'has no parameter `KK`'],
    ['top left (), right ();', 'depth of nested instances'],
    ['for (genvar i = 0; i < 2; i = i * 2) wire w;', 'takes the value 0 twice'],
    ['if (1) $error("width %0d", 3);', 'width 3'],
    ['wire w; assign (weak0, weak1) w = en;', 'drive strength'],
  ])('refuses %s', async (items, words) => {
    expect(await refusalOf(items, ADD)).toContain(words);
  });
});
