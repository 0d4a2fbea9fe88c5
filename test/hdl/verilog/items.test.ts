import { describe, expect, test } from 'vitest';
import { parserStatistics } from '../../../src/hdl/antlr/driver.js';
import { items, read, refusal, sketch, unit } from './reading.js';

const kinds = (body: string, path?: string) => items(body, path).map(({ kind }) => kind);
const statement = (text: string) => {
  const [process] = items(`initial ${text}`);
  return process.kind === 'process' ? process.body : undefined;
};

describe('declarations and instances', () => {
  test.each([
    ['word_t a, b[2];', 'variable'],
    ['p::word_t [1:0] a;', 'variable'],
    ['cell_unit u[1:0] (a), v (b);', 'instantiation'],
    ['sub #(1, .W(2)) u (.*, .a, .b());', 'instantiation'],
    ['my_udp #2 (o, a);', 'instantiation'],
    ['nand (strong0, weak1) #(1:2:3) (o, a, b);', 'gates'],
    ['wire word_t a;', 'net'],
    ['typedef struct later_t;', 'typedef'],
    ['parameter type T = logic [1:0];', 'parameter'],
    ['var type(a) b;', 'variable'],
    ['ok: assert property (a);', 'concurrent-assertion'],
    ['named: begin end', 'generate-block'],
    ['bind top.u[1] watcher w (.*);', 'bind'],
  ])('%s', (text, kind) => expect(kinds(text)).toEqual([kind]));

  test('a name after a block name, a delay or an event starts no declaration', () => {
    expect(sketch(statement('begin : b x = 1; #d y = 2; @e z = 3; end'))).toBe(
      '(block b (assignment blocking x 1) (timed (delay d) (assignment blocking y 2)) ' +
        '(timed (event e) (assignment blocking z 3)))',
    );
  });

  test('a port takes what it leaves out from the one before', () => {
    expect(sketch(unit('module m (input [1:0] a, b, logic c, bus.master d, output e = 0); endmodule').ports)).toBe(
      'declared (port input (implicit (range 1 0)) a b) (port input (vector logic) c) ' +
        '(port input (named (member bus master)) d) (port output (implicit) e 0)',
    );
  });

  test('ports of the old style may be selects, concatenations, renamed or empty', () => {
    expect(unit('module m (a, b[1:0], .c(d), {e, f}, ); endmodule').ports).toMatchObject({
      ports: [
        { name: { text: 'a' } },
        { name: undefined },
        { value: { name: 'd' } },
        { value: { parts: [{}, {}] } },
        {},
      ],
    });
  });

  test('a parameter with no keyword is as local as the one before', () => {
    const { parameters } = unit(
      'module m #(A = 1, localparam B = 2, int C = 3, parameter type T = bit, U = T); endmodule',
    );
    expect(parameters?.map(({ local, declarators }) => [local, declarators.length])).toEqual([
      [false, 1],
      [true, 1],
      [true, 1],
      [false, 2],
    ]);
  });

  test('a generate loop gives the next value of its genvar', () => {
    expect(items('for (genvar i = 0; i < 4; i += 2) ;')).toMatchObject([
      { next: { operator: '+', right: { value: 2n } } },
    ]);
  });
});

describe('statements', () => {
  test('an `else` belongs to the nearest `if`', () => {
    expect(statement('if (a) if (b) x = 1; else x = 2;')).toMatchObject({
      otherwise: undefined,
      then: { otherwise: {} },
    });
  });

  test('an `else` after the semicolon of an assertion belongs to the `if`', () => {
    expect(statement('if (a) assert (b); else x = 2;')).toMatchObject({ then: { fail: undefined }, otherwise: {} });
    expect(statement('if (a) assert (b) else x = 2;')).toMatchObject({ then: { fail: {} }, otherwise: undefined });
  });

  test('the first `<=` assigns and the second compares', () => {
    expect(sketch(statement('a <= #1 b <= c;'))).toBe('(assignment a (delay 1) (<= b c))');
  });

  test('`@(*)` is no attribute', () => {
    expect(statement('@(*) (* full_case *) case (a) 1, 2: ; default x = 0; endcase')).toMatchObject({
      timing: { terms: [] },
      body: { attributes: [{ name: { text: 'full_case' } }], arms: [{ choices: [{}, {}] }, { choices: [] }] },
    });
  });

  test('`foreach` may skip a dimension', () => {
    expect(statement('foreach (s.a[0][i, , k]) ;')).toMatchObject({
      array: { kind: 'index' },
      variables: [{ text: 'i' }, undefined, { text: 'k' }],
    });
  });
});

const TEST_BENCH = `
  virtual class base #(type T = int) extends other; typedef class later; class inner; endclass
    rand bit [3:0] a; constraint c { a inside {[1:2]}; } pure virtual function void f(); endclass : base
  function void base::g(); super.g(); this.a = 1; endfunction
  primitive latch (output reg q, input d, en); table 0 (01) : ? : 0; * 0 : ? : -; endtable endprimitive
  program bench (interface bus);
    import "DPI-C" context function int seed(input int a);
    covergroup cg @(posedge clk); coverpoint a { bins low = {[0:3]}; } endgroup
    specify (a *> b) = (1, 2); $setup(a, posedge b, 1); endspecify
    clocking cb @(posedge clk); default input #1step output #2; input a, b = top.b; endclocking
    virtual bus_if.master vif; mailbox #(int) box = new(1); int queue[$], table_of[string], any[*];
    initial begin
      fork begin -> done; end wait (a) ##2 force b = 1; join_none disable fork;
      void'(std::randomize(a) with { a < 3; }); a = repeat (2) @(posedge clk) null;
      randcase 1: a = 0; endcase expect (@(posedge clk) a ##1 b) else $error;
    end
  endprogram`;

describe('test-bench constructs', () => {
  test('parse, and keep their names', () => {
    const [base, , primitive, program] = read(TEST_BENCH).items;
    expect(base).toMatchObject({ construct: 'a class', name: { text: 'base' } });
    expect(primitive).toMatchObject({ items: [{ construct: 'a user-defined primitive' }] });
    expect(program.kind === 'unit' && program.items.slice(0, 4)).toMatchObject([
      { construct: 'a DPI import', name: { text: 'seed' } },
      { construct: 'a covergroup', name: { text: 'cg' } },
      { kind: 'specify' },
      { kind: 'clocking', name: { text: 'cb' } },
    ]);
  });
});

describe('keywords of SystemVerilog', () => {
  test('are names in a .v file, beside its constructs', () => {
    const body = 'wire bit, do; reg [1:0] final; priority u (.int(bit)); always_ff @(posedge do) assert (final);';
    expect(kinds(body, 'top.v')).toEqual(['net', 'variable', 'instantiation', 'process']);
  });

  test('are reserved in a .sv file, unless `begin_keywords says otherwise', () => {
    expect(refusal(() => items('wire do;')).at).toBe('do');
    expect(kinds('`begin_keywords "1364-2005"\nwire do;\n`end_keywords\nlogic a;')).toEqual(['net', 'variable']);
  });

  test('do not hide a true error in a .v file', () => {
    expect(refusal(() => items('wire bit; always_comb bit = ;', 'top.v')).text).toMatch(/an expression.*found `;`/);
  });
});

describe('errors', () => {
  test.each([
    ['assign a = b\n sub u (c);', 'expected `;` after `b`', 'b'],
    ['initial begin : a end : b', 'this ends `a`, but says `b`', 'b'],
    ['function f; endtask', 'this ends `function`, but says `endtask`', 'endtask'],
    ['initial $display("a);', 'this string has no closing quote', '"'],
    ['/* a', 'this comment has no `*/`', '/*'],
    ['wire 2nd;', '`2nd` is neither a number nor a name', '2nd'],
    ['initial case (a) default: ; default: ; endcase', 'this `case` has a `default` already', 'default: ;'],
    ['assert property (a else b);', 'this `else` has no `if`', 'else'],
  ])('%s', (body, text, at) => expect(refusal(() => items(body))).toMatchObject({ text, at }));

  test('nesting too deep for the stack is refused', () => {
    expect(refusal(() => items(`assign a = ${'('.repeat(50_000)}b${')'.repeat(50_000)};`)).text).toMatch(/deep/);
  });
});

test('valid text never needs the second pass', () => {
  const before = parserStatistics.secondPasses;
  read(TEST_BENCH);
  items(`always_ff @(posedge c) ${'if (a) x <= 1; else '.repeat(300)} x <= 0;
    if (A) always @* if (b) c = d; else assert (e) else $error; else assign f = int'(g)[0];
    sequence s(local input int n); bit [1:0] v; int'(a) == n ##1 b; endsequence
    // psl assert always {a; b[*2]} |=> next c;`);
  expect(parserStatistics.secondPasses).toBe(before);
});
