import { describe, expect, it } from 'vitest';
import { stats } from '../../src/api/stats.js';
import { outputs, refusal, report, verdicts } from '../harness.js';

const sv = (ports, body) => ({ 'top.sv': `module top(${ports});\n${body}\nendmodule` });

describe('loops are judged bit by bit', () => {
  it('takes a carry chain written on whole words', async () => {
    const design = sv(
      'input [5:0] a, b',
      `
      wire [6:0] c = {a & b | (a ^ b) & c[5:0], 1'b0};
      adds: assert property ({c[6], a ^ b ^ c[5:0]} == 7'(a) + b);`,
    );
    expect(await verdicts(design)).toEqual({ adds: 'proved' });
  });

  it('takes a multiplexer of structs in which one field feeds the other', async () => {
    const design = sv(
      'input s, input [1:0] a',
      `
      struct packed { logic [1:0] ask, answer; } one, other, bus;
      assign bus = s ? one : other;
      assign one = {a, ~bus.ask};
      assign other = {~a, bus.ask};
      answers: assert property (bus.answer == ~a);`,
    );
    expect(await verdicts(design)).toEqual({ answers: 'proved' });
  });

  it('refuses a true loop, and shows both ends', async () => {
    const text = await refusal(sv('input i, output a, b', 'assign a = b & i;\nassign b = ~a;'));
    expect(text).toMatch(/error\[combinational-loop\][^]*top\.sv:2:[^]*top\.sv:3:/);
  });

  it('refuses a loop through the carries of an adder', async () => {
    expect(await refusal(sv('input [3:0] i, output [3:0] a', 'assign a = (a >> 1) + i;'))).toContain(
      'combinational-loop',
    );
  });

  it('refuses a net that is only itself', async () => {
    expect(await refusal(sv('output a', 'wire b; assign a = b; assign b = a;'))).toContain('combinational-loop');
  });
});

describe('drivers', () => {
  it('may share a signal, but not a bit', async () => {
    const design = (bits) =>
      sv(
        'input clk, input [1:0] d, output reg [3:0] q',
        `always @(posedge clk) q[1:0] <= d;\nalways @* q[${bits}] = d;`,
      );
    expect(await outputs(design('3:2'), { d: ['01', '10'] })).toEqual({ q: ['01xx', '1001'] });
    expect(await refusal(design('2:1'))).toMatch(/`q\[1\]` has two drivers[^]*top\.sv:3:[^]*top\.sv:2:/);
  });

  it('resolve as a multiplexer when they can let go, also through ports', async () => {
    const design = sv('input a, b, x, y, output bus', "buffer u(a, x, bus); assign bus = b ? y : 1'bz;");
    design['buffer.sv'] = "module buffer(input on, d, output q); assign q = on ? d : 1'bz; endmodule";
    const inputs = { a: [1, 0, 0, 1, 1], b: [0, 1, 0, 1, 1], x: [1, 1, 1, 1, 0], y: [0, 0, 0, 0, 0] };
    expect(await outputs(design, inputs)).toEqual({ bus: ['1', '0', 'x', 'x', '0'] });
  });

  it('override the outside on an inout of the top', async () => {
    const design = sv('input on, inout pad', "assign pad = on ? 1'b0 : 1'bz;");
    expect(await outputs(design, { on: [0, 0, 1], pad: [0, 1, 1] })).toEqual({ pad: ['0', '1', '0'] });
  });

  it('may both write a memory, where either wins a collision', async () => {
    const design = sv(
      'input clk, a, b',
      `
      reg [1:0] m[2]; reg began = 0;
      always @(posedge clk) begin m[a] <= 1; began <= 1; end
      always @(posedge clk) m[b] <= 3;
      apart: assert property (@(posedge clk) a != b |=> m[$past(a)] == 1 && m[$past(b)] == 3);
      first_wins: cover property (@(posedge clk) a == b ##1 m[$past(a)] == 1);
      second_wins: cover property (@(posedge clk) a == b ##1 m[$past(a)] == 3);
      agreed_bit: assert property (@(posedge clk) began |-> m[$past(a)][0]);`,
    );
    expect(await verdicts(design)).toEqual({
      apart: 'proved',
      first_wins: 'covered@1',
      second_wins: 'covered@1',
      agreed_bit: 'proved',
    });
  });
});

describe('state', () => {
  it('is new in each cycle for an undriven net, and frozen for a register that only holds', async () => {
    const design = sv(
      'input clk',
      `
      wire floating; reg held;
      always @(posedge clk) held <= held;
      net: assert property (@(posedge clk) ##1 $stable(floating));
      kept: assert property (@(posedge clk) ##1 $stable(held));
      any: cover property (@(posedge clk) held);`,
    );
    expect(await verdicts(design)).toEqual({ net: 'failed@1', kept: 'proved', any: 'covered@0' });
  });

  it('is no latch where the paths that hold cannot be taken', async () => {
    const design = sv('input [1:0] s, output reg y', 'always @* if (s < 2) y = 0; else if (s[1]) y = 1;');
    expect(await stats({ texts: design })).toMatchObject({ stateBits: 0, time: { step: 'tick' } });
  });

  it('is no latch where a parameter leaves a register nothing but its reset', async () => {
    const design = sv(
      'input clk, rst_n, input [1:0] d, output reg [1:0] spare, output reg used',
      `
      localparam ON = 0;
      always @(posedge clk or negedge rst_n) if (!rst_n) spare <= 2; else if (ON) spare <= d;
      always @(posedge clk or negedge rst_n) if (!rst_n) used <= 0; else used <= d[0];`,
    );
    expect(await stats({ texts: design })).toMatchObject({ stateBits: 3, time: { step: 'tick' }, warnings: [] });
    expect((await outputs(design, { rst_n: [1, 0, 1], d: [1, 1, 1] })).spare).toEqual(['xx', '10', '10']);
  });

  it('is counted without that of monitors', async () => {
    const design = sv(
      'input clk, go',
      `
      reg [2:0] n = 0;
      always @(posedge clk) if (go) n <= n == 4 ? 0 : n + 1;
      assert property (@(posedge clk) go |=> n != $past(n));`,
    );
    expect(await stats({ texts: design, reachable: true })).toMatchObject({
      stateBits: 3,
      inputBits: 1,
      reachableStates: '5',
      diameter: 4,
    });
  });
});

describe('an allconst', () => {
  const primes = (rest) =>
    sv(
      'input [5:0] n',
      `(* allconst *) reg [2:0] factor; always @* if (factor > 1 && factor < n) assume (n % factor != 0);\n${rest}`,
    );

  it('binds the assumptions for all its values', async () => {
    const design = primes(
      'odd: assert property (n < 3 || n[0]); gap: cover property (n > 47 && n < 53); prime: cover property (n > 47 && n < 54);',
    );
    expect(await verdicts(design)).toEqual({ odd: 'proved', gap: 'unreachable', prime: 'covered@0' });
  });

  it('is refused in an assertion', async () => {
    expect(await refusal(primes('assert property (factor != n);'))).toContain('stands for all values');
  });
});

describe('clocks', () => {
  const counters = (properties) =>
    sv(
      'input a, b',
      `
    reg [2:0] m = 0, n = 0;
    always @(posedge a) m <= m + (m != 7);
    always @(posedge b) n <= n + (n != 7);
    ${properties}`,
    );

  it('are never merged, and the report says what a cycle is', async () => {
    const { time, properties } = await report(counters('together: assert property (m == n);'));
    expect(time).toEqual({ step: 'change', clocks: ['a', 'b'], reason: 'several clocks' });
    expect(properties[0]).toMatchObject({ status: 'failed', cycle: 1 });
  });

  it('keep to their ratios and phases', async () => {
    const design = counters('ahead: assert property (m >= n); half: assert property (m < 7 -> n == (m + 1) / 2);');
    expect(await verdicts(design, { clocks: { a: 5, b: 10 } })).toEqual({ ahead: 'proved', half: 'proved' });
    expect(await verdicts(design, { clocks: { a: '2.5:1', b: 5 } })).toEqual({ ahead: 'failed@1', half: 'failed@1' });
  });

  it('may be faster than a tied one when they are left free', async () => {
    expect(await verdicts(counters('burst: cover property (m == 1 && n == 7 && a);'), { clocks: { a: 2 } })).toEqual({
      burst: 'covered@13',
    });
  });

  it('keep ticking, for liveness, unless a gate can stop them', async () => {
    const design = sv(
      'input clk, en',
      `
      wire gated = clk & en; reg m = 0, n = 0;
      always @(posedge clk) m <= 1;
      always @(posedge gated) n <= 1;
      free: assert property (@(posedge clk) s_eventually m);
      stopped: assert property (@(posedge gated) s_eventually n);`,
    );
    expect(await verdicts(design)).toEqual({ free: 'proved', stopped: 'failed@loop' });
  });

  it('pass through a latch-based gate whose enable comes from the gated side', async () => {
    const design = sv(
      'input clk',
      `
      reg open; reg [1:0] n = 0;
      always_latch if (!clk) open = n != 2;
      wire gated = clk & open;
      always @(posedge gated) n <= n + 1;
      stops: assert property (n != 3);
      gets_there: cover property (n == 2);`,
    );
    expect(await verdicts(design)).toEqual({ stops: 'proved', gets_there: 'covered@3' });
  });

  it('are one clock through an inverter, if the edges agree', async () => {
    const design = sv(
      'input clk',
      `
      wire inverted = ~clk; reg m = 0, n = 0;
      always @(posedge clk) m <= !m;
      always @(negedge inverted) n <= !n;
      same: assert property (m == n);`,
    );
    expect(await report(design)).toMatchObject({
      time: { step: 'tick', clock: 'clk' },
      properties: [{ status: 'proved' }],
    });
  });

  it('read as their new level in the process that they trigger', async () => {
    const design = sv('input clk, d', 'always @(posedge clk) if (clk) reached: assert (d);');
    expect(await verdicts(design)).toEqual({ reached: 'failed@0' });
  });

  it('must be named by a temporal property when there are several', async () => {
    expect(await refusal(counters(''), { assert: ['always m == 1 -> next m == 2'] })).toContain('no-default-clock');
    expect(await refusal(counters(''), { assume: ['always m == 1 -> next m == 2'] })).toContain('no-default-clock');
    expect(await refusal(counters(''), { clocks: { c: 1 } })).toContain('not-a-clock');
  });

  it('each tick once under --reset', async () => {
    const design = sv(
      'input a, b, rst',
      `
      reg m, n;
      always @(posedge a) if (rst) m <= 0;
      always @(posedge b) if (rst) n <= 0;
      cleared: assert property (!m && !n);`,
    );
    expect([await verdicts(design), await verdicts(design, { reset: 'rst' })]).toEqual([
      { cleared: 'failed@0' },
      { cleared: 'proved' },
    ]);
  });

  it('are ticked by a simulation that has no column for the only one', async () => {
    const design = sv(
      'input clk, d, output reg up = 0, down = 0',
      'always @(posedge clk) up <= d;\nalways @(negedge clk) down <= up;',
    );
    expect(await outputs(design, { d: [1, 0, 0] })).toEqual({ up: ['0', '1', '0'], down: ['0', '1', '0'] });
  });
});

it('refuses a VHDL signal that differs at a clock edge and keeps nothing', async () => {
  const design = `entity top is port (clk, d : in bit; q : out bit); end;
    architecture a of top is begin
      process (clk) begin q <= '0'; if clk'event and clk = '1' then q <= d; end if; end process;
    end;`;
  expect(await refusal({ 'top.vhd': design })).toContain('edge-without-register');
});

it('warns of a range error under a property that every code of the type meets', async () => {
  const design = `entity top is port (clk : in bit; i : in integer range -1 to 1); end;
    architecture a of top is signal n, other : natural range 0 to 3; begin
      process (clk) begin if rising_edge(clk) then n <= i; other <= other + 1; end if; end process;
      assert n >= 0;
    end;`;
  const { warnings } = await report({ 'top.vhd': design });
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/`n` can leave its range.*cycle 0/)]);
});
