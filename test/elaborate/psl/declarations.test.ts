import { describe, expect, it } from 'vitest';
import { refusal, verdicts } from '../../harness.js';
import { counter, expectOnCounter, IEEE } from './designs.js';

describe('named declarations', () => {
  it('take values, sequences and properties as arguments', () =>
    expectOnCounter(
      [
        ['assert always from(1) |=> n = 3', 'proved'],
        ['cover {twice(twice({a}))}', 'covered@3'],
        ['assert answers(n = 2, next n = 4, 1)', 'proved'],
        ['assert answers(a, n /= 5, 3)', 'failed@5'],
        ['assert small and answers(a, true, 1)', 'failed@6'],
        ['assert always reached <-> n = 3', 'proved'],
        ['assert never steady(n)', 'failed@0'],
      ],
      `sequence from (const k) is {n = k; n = k + 1};
       sequence twice (sequence s) is {s; s};
       property answers (boolean request; property p; const delay) is always request -> next[delay] (p);
       property small is always n < 6;
       property steady (hdltype unsigned x) is x = prev(x);
       endpoint reached is {from(1)};`,
    ));

  it('read names where they are declared, and are hidden by inner ones', async () => {
    const design = counter(
      `b0 : block
         constant limit : natural := 7;
         constant hidden : boolean := true;
       begin
         outer : assert below;
         inner : assert always hidden;
       end block;`,
      'constant limit : natural := 3; property below is always n < limit; property hidden is never true;',
    );
    expect(await verdicts(design)).toEqual({ 'b0.outer': 'failed@3', 'b0.inner': 'proved' });
  });

  it('may be endpoints, which are signals that processes can read', async () => {
    const design = counter(
      'late <= reached when rising_edge(clk); p : assert always late <-> n = 4;',
      'signal late : boolean; endpoint reached is {n = 1; n = 2};',
    );
    expect(await verdicts(design)).toEqual({ p: 'proved' });
  });
});

describe('replicators', () => {
  it('make a copy for each value', () =>
    expectOnCounter([
      ['assert forall i in {0 to 6} : always n = i -> next n = i + 1', 'proved'],
      ['assert forall i in {0 to 2, 7} : always n = i -> next n = i + 1', 'failed@8'],
      ['assert forall i in {0 to 2} : always i > 0 -> n(i - 1) or not n(i - 1)', 'proved'],
      ["assert forall x in boolean : always (a = '1') = x -> next (prev(a) <-> x)", 'proved'],
      ['assert forall x(0 to 1) in {1, 2} : never n = x(0) + x(1)', 'failed@2'],
      ['assert always for i in {0 to 5} : or (n = i)', 'failed@6'],
      ['cover {for i in {4, 2} : | {n = i; a}}', 'covered@3'],
    ]));
});

describe('directives', () => {
  it('constrain the inputs', async () => {
    const design = counter(`
      assume always a -> next b;
      restrict {c; not c[+]};
      fairness v(0);
      strong fairness a, v(1);
      assumed : assert never {a; not b};
      restricted : assert next never c;
      fair : assert always eventually! v(0);
      strongly : assert (always eventually! a) -> always eventually! v(1);
      unfair : assert always eventually! v(1);`);
    expect(await verdicts(design)).toEqual({
      assumed: 'proved',
      restricted: 'proved',
      fair: 'proved',
      strongly: 'proved',
      unfair: 'failed@loop',
    });
  });

  it('come from flags', async () => {
    const options = {
      assert: ['next_b: G (a -> X b)', 'home: AG EF n = 0', 'live: G F c'],
      assume: ['always b'],
      fair: ['c'],
      cover: ['five: {n = 5}'],
    };
    expect(await verdicts(counter(''), options)).toMatchObject({
      next_b: 'proved',
      home: 'proved',
      live: 'proved',
      five: 'covered@5',
    });
  });

  it('follow their own clocks', async () => {
    const design = {
      'top.vhd': `${IEEE}
        entity top is port (fast, slow : in std_logic); end;
        architecture rtl of top is signal x, y : std_logic := '0'; begin
          x <= not x when rising_edge(fast);
          y <= not y when falling_edge(slow);
          default clock is fast'event and fast = '1';
          own : assert always x -> next not x;
          other : assert always y -> next not y;
          named : assert always (y -> next not y) @ falling_edge(slow);
        end;`,
    };
    expect(await verdicts(design)).toMatchObject({
      own: 'proved',
      other: expect.stringMatching(/^failed/),
      named: 'proved',
    });
  });
});

describe('a waveform of several values', () => {
  it('may have any of them in any cycle', async () => {
    const design = counter(
      'd <= 1, 2 after 1 ns; one : assert always d = 1; either : assert always d = 1 or d = 2;',
      'signal d : natural;',
    );
    expect(await verdicts(design)).toEqual({ one: 'failed@0', either: 'proved' });
  });
});

describe('vunits', () => {
  it('inherit declarations and assumptions, and hold HDL', async () => {
    const checks = `
      vmode quiet { assume always not a; sequence wraps is {n = 7; n = 0}; }
      vunit checks (top(rtl)) {
        inherit quiet;
        signal last : unsigned(2 downto 0);
        last <= prev(n);
        assumed : assert never a;
        copied : assert always wraps |-> last = 7;
        once : assert n = 0;
      }`;
    expect(await verdicts({ ...counter(''), 'checks.psl': checks })).toEqual({
      assumed: 'proved',
      copied: 'proved',
      once: 'proved',
    });
  });

  it('bind to every instance of a unit, or to one', async () => {
    const design = {
      'top.vhd': `
        entity leaf is generic (k : natural); end; architecture a of leaf is begin end;
        entity top is end; architecture a of top is begin
          u1 : entity work.leaf generic map (1);
          u2 : entity work.leaf generic map (2);
        end;`,
      'checks.psl': 'vunit every (leaf) { small : assert k < 2; } vunit one (top.u2) { two : assert k = 2; }',
    };
    expect(await verdicts(design)).toEqual({ 'u1.small': 'proved', 'u2.small': 'failed@0', 'u2.two': 'proved' });
  });

  it("in VHDL's flavour are refused for a module", async () => {
    const design = { 'm.v': 'module m(input a); endmodule', 'v.psl': "vunit v (m) { assert always a /= '1'; }" };
    expect(await refusal(design)).toContain('write the vunit in the Verilog flavour');
  });

  it.each([
    ['vunit v (tpo) { assert a; }', 'bound to `tpo`'],
    ['vmode base {} vunit v (top) { inherit bsae; }', 'did you mean `base`'],
    ['vmode w { inherit v; } vunit v (top) { inherit w; }', 'inherits from itself'],
  ])('refuse %s', async (text, problem) => {
    expect(await refusal({ ...counter(''), 'v.psl': text })).toContain(problem);
  });
});

describe('bad PSL', () => {
  it.each([
    ['assert always next grnat;', '`grnat` is not declared'],
    ['assert {a; next b};', 'expected a sequence, but this is a property'],
    ['assert a abort {b; c};', 'expected a Boolean, but this is a sequence'],
    ['assert {a[*3 to 2]};', 'at least 3, but is 2'],
    ['assert {a[->0]};', 'at least 1'],
    ['assert {a[*to_integer(n)]};', 'constant'],
    ['assert next_a[1 to inf] (a);', 'must be finite'],
    ['property p is next p; assert p;', 'recursive'],
    ['sequence s (boolean x) is {x}; cover s;', 'takes 1 argument, but has 0'],
    ['assert always rose(a, b, c);', 'takes 1 to 2 arguments'],
    ['default clock is falling_edge(clk);', 'declared twice'],
    ['assert forall i in {0 to 1e9} : a;', 'past the limit'],
    ['assert G (a) -> b;', 'not clear how much'],
    ['assert mu Z . a or not (EX Z);', 'not monotone'],
  ])('is refused: %s', async (statement, problem) => {
    expect(await refusal(counter(statement))).toContain(problem);
  });
});
