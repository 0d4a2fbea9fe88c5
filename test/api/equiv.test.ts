import { describe, expect, it } from 'vitest';
import { dump, equiv, InputError, renderDiagnostic } from '../../src/index.js';
import { workspace } from '../cli/run-cli.js';

const verilog = (ports, body) => ({ texts: { 'm.sv': `module m(${ports}); ${body} endmodule` } });
const vhdl = (ports, declarations, body) => ({
  texts: {
    'e.vhd': `library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
      entity e is port (${ports}); end; architecture a of e is ${declarations} begin ${body} end;`,
  },
});
function aiger(content) {
  const { write, folder } = workspace();
  write('gates.aig', content);
  return { files: [`${folder}/gates.aig`] };
}

const compare = (left, right, options) => equiv({ left, right, shortest: true, timeout: 60, ...options });
const summary = ({ properties }) =>
  Object.fromEntries(
    properties.map(({ name, status, cycle }) => [name, cycle === undefined ? status : `${status}@${cycle}`]),
  );
const verdicts = async (...args) => summary(await compare(...args));
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const refusal = (...args) =>
  compare(...args).then(
    () => expect.unreachable('the designs were taken'),
    (thrown) =>
      thrown instanceof InputError
        ? thrown.diagnostics.map((each) => renderDiagnostic(each)).join('\n')
        : Promise.reject(thrown),
  );

const FLOP = 'input clk, d, output reg q';
const flop = (edge = 'posedge clk', start = 'initial q = 0;') => verilog(FLOP, `${start} always @(${edge}) q <= d;`);

describe('outputs', () => {
  it('each have a verdict of their own, across languages and letter case', async () => {
    const left = vhdl(
      'A, B : in unsigned(7 downto 0); Sum, Less : out unsigned(7 downto 0)',
      '',
      'Sum <= A + B; Less <= A - B;',
    );
    const right = verilog(
      'input [7:0] a, b, output [7:0] sum, less',
      'assign sum = (a ^ b) + ((a & b) << 1), less = a + ~b;',
    );
    expect(await verdicts(left, right)).toEqual({ Sum: 'proved', Less: 'failed@0' });
    expect(await verdicts(left, right, { only: ['sum'] })).toEqual({ Sum: 'proved' });
  });

  it('agree across state encodings, and differ in the first cycle that shows it', async () => {
    const binary = verilog(
      'input clk, go, output last',
      'reg [2:0] n = 0; always @(posedge clk) if (go) n <= n == 4 ? 0 : n + 1; assign last = n == 4;',
    );
    const ring = (top) =>
      verilog(
        'input clk, go, output last',
        `reg [${top}:0] r = 1; always @(posedge clk) if (go) r <= {r, r[${top}]}; assign last = r[4];`,
      );
    expect(await verdicts(binary, ring(4))).toEqual({ last: 'proved' });
    expect(await verdicts(binary, ring(5))).toEqual({ last: 'failed@9' });
  });

  it('are proved by their inner points where no bounded search could', async () => {
    const sum = (next) =>
      verilog(
        'input clk, input [31:0] a, output [31:0] y',
        `reg [31:0] s = 0, t = 0; always @(posedge clk) begin s <= ${next}; t <= t + s; end assign y = t;`,
      );
    const report = await compare(sum('s + a'), sum('~(~s - a)'));
    expect(report.properties).toMatchObject([{ status: 'proved', engine: 'simplify' }]);
  });

  it('that differ give one waveform of both sides', async () => {
    let paths;
    await compare(flop(), flop('posedge clk', 'initial q = 1;'), {
      onResult: (_, { waveform }) => (paths = waveform.waves.map(({ path }) => path.join('.'))),
    });
    expect(paths).toEqual(expect.arrayContaining(['m.d', 'm.left.q', 'm.right.q']));
  });
});

describe('latency and validity', () => {
  const PORTS = 'input clk, ok, input [3:0] a, output reg [3:0] y, output reg valid';
  const plain = verilog(PORTS, 'assign y = a + 1, valid = ok;');
  const piped = verilog(
    PORTS,
    "reg [4:0] r; always @(posedge clk) begin r <= {ok, a}; {valid, y} <= {r[4], r[3:0] + 4'd1}; end",
  );

  it('a latency delays the earlier side', async () => {
    expect(await verdicts(plain, piped, { latency: 2 })).toEqual({ y: 'proved', valid: 'proved' });
    expect(await verdicts(piped, plain, { latency: -2 })).toEqual({ y: 'proved', valid: 'proved' });
    expect(await verdicts(plain, piped, { latency: 1 })).toEqual({ y: 'failed@1', valid: 'failed@1' });
  });

  it('data counts only while valid, and the flag itself always', async () => {
    const eager = verilog(PORTS, 'assign y = ok ? a + 1 : 0, valid = 1;');
    expect(await verdicts(plain, eager, { valid: ['valid'] })).toEqual({ y: 'proved', valid: 'failed@0' });
    expect(await verdicts(plain, eager, { valid: ['valid: ok'] })).toEqual({ y: 'failed@0', valid: 'proved' });
  });

  it('a condition is delayed with its side', async () => {
    const gated = verilog(PORTS, 'assign y = ok ? a + 1 : 0, valid = ok;');
    expect(await verdicts(gated, piped, { latency: 2, valid: ['valid'] })).toEqual({ y: 'proved', valid: 'proved' });
  });

  it('a condition that never holds makes a proof vacuous', async () => {
    expect((await compare(plain, piped, { valid: ['ok && !ok'] })).properties[0]).toMatchObject({ vacuous: true });
  });
});

describe('unknowns', () => {
  const unset = flop('posedge clk', '');

  it('registers of one name start alike, and the report says so', async () => {
    const report = await compare(unset, unset);
    expect([summary(report), codes(report)]).toEqual([{ q: 'proved' }, ['paired-unknowns']]);
    expect(await verdicts(unset, unset, { unknowns: 'independent' })).toEqual({ q: 'failed@0' });
  });

  it('are paired through the wires that carry them, bit by bit', async () => {
    const word = verilog('input clk, input [1:0] d, output reg [1:0] q', 'always @(posedge clk) q <= q + d;');
    const bits = verilog(
      'input clk, input [1:0] d, output [1:0] q',
      'reg a, b; assign q = {a, b}; always @(posedge clk) {a, b} <= q + d;',
    );
    expect(await verdicts(word, bits)).toEqual({ q: 'proved' });
  });

  it('no bit has two partners', async () => {
    const one = verilog('input clk, d, output p, q', 'reg r; assign p = r, q = r; always @(posedge clk) r <= d;');
    const two = verilog('input clk, d, output reg p, q', 'always @(posedge clk) {p, q} <= {d, d};');
    for (const sides of [
      [one, two],
      [two, one],
    ])
      expect(Object.values(await verdicts(...sides)).sort()).toEqual(['failed@0', 'proved']);
  });

  it('a missing start value is not 0, unless asked', async () => {
    const report = await compare(flop(), unset);
    expect([summary(report), codes(report)]).toEqual([{ q: 'failed@0' }, ['free-unknowns']]);
    expect(await verdicts(flop(), unset, { unknowns: 'zero' })).toEqual({ q: 'proved' });
  });

  it('an X equals the same X, and no value', async () => {
    const choice = (other) => verilog('input s, a, output y', `assign y = s ? a : ${other};`);
    expect(await verdicts(choice("1'bx"), choice("1'bx"))).toEqual({ y: 'proved' });
    expect(await verdicts(choice("1'bx"), choice('0'))).toEqual({ y: 'failed@0' });
  });

  it('a reset, in the language of either side, shows a register that it misses', async () => {
    const left = vhdl(
      'clk, rst : in std_logic; q : out std_logic',
      '',
      'q <= not q and not rst when rising_edge(clk);',
    );
    const right = (next) =>
      verilog('input clk, rst, output q', `reg n; assign q = !n; always @(posedge clk) n <= ${next};`);
    for (const reset of ["rst = '1'", "rst == 1'b1"])
      expect(await verdicts(left, right('rst | !n'), { reset, unknowns: 'independent' })).toEqual({ q: 'proved' });
    expect(await verdicts(left, right('!n'), { reset: "rst = '1'" })).toEqual({ q: 'failed@1' });
  });
});

describe('clocks', () => {
  it('another edge is a difference', async () => {
    const report = await compare(flop(), flop('negedge clk'));
    expect([report.time.step, summary(report)]).toEqual(['change', { q: 'failed@1' }]);
  });

  it('so is another clock', async () => {
    const on = (clock) => verilog('input a, b, d, output reg q = 0', `always @(posedge ${clock}) q <= d;`);
    expect(await verdicts(on('a'), on('b'))).toEqual({ q: 'failed@1' });
  });

  it('so is what an output does while the clock is high', async () => {
    const giving = (value) =>
      verilog('input clk, d, output y', `reg q = 0; always @(posedge clk) q <= d; assign y = ${value};`);
    expect(await verdicts(giving('q & clk'), giving('0'))).toEqual({ y: 'failed@1' });
    expect(await verdicts(giving('0'), verilog('input clk, d, output y', 'assign y = clk;'))).toEqual({
      y: 'failed@0',
    });
  });

  it('a gated clock equals an enable', async () => {
    const PORTS = 'input clk, en, d, output reg q = 0';
    const gated = verilog(
      PORTS,
      'reg open = 0; always @* if (!clk) open = en; wire g = clk & open; always @(posedge g) q <= d;',
    );
    expect(await verdicts(verilog(PORTS, 'always @(posedge clk) if (en) q <= d;'), gated)).toEqual({ q: 'proved' });
  });
});

describe('assumptions', () => {
  it('of either side hold, each with a warning', async () => {
    const right = verilog('input a, b, output y', 'assign y = a ^ b; always @* assume (!(a && b));');
    const report = await compare(verilog('input a, b, output y', 'assign y = a | b;'), right);
    expect([summary(report), codes(report)]).toEqual([{ y: 'proved' }, ['assumed']]);
  });

  it('that contradict each other prove nothing', async () => {
    const assuming = (what) => verilog('input a, output y', `assign y = a; always @* assume (${what});`);
    expect(await refusal(assuming('a'), assuming('!a'))).toContain('assumptions-unmet');
  });
});

describe('AIGER', () => {
  it('a design equals its dump, which has single bits, no clock and no unused input', async () => {
    const left = verilog('input clk, spare, input [2:0] a, output reg [2:0] y', 'always @(posedge clk) y <= y + a;');
    const gates = aiger(await dump({ ...left, format: 'aiger' }));
    expect(await verdicts(left, gates)).toEqual({ y: 'proved' });
    expect(await verdicts(gates, left)).toEqual({ y: 'proved' });
  });

  it('a clock input is taken, and ports with no symbol can be renamed', async () => {
    const latch = (next) => aiger(`aag 3 2 1 1 0\n2\n4\n6 ${next}\n6\n`);
    const rename = { clk: 'i0', d: 'i1', q: 'o0' };
    expect(await verdicts(flop(), latch(4), { rename })).toEqual({ q: 'proved' });
    expect(await verdicts(flop(), latch(5), { rename })).toEqual({ q: 'failed@1' });
  });

  it('an output must have all its bits', async () => {
    const gates = aiger('aag 1 1 0 1 0\n2\n2\ni0 a\no0 y[1]\n');
    expect(await refusal(verilog('input a, output [1:0] y', 'assign y = {a, a};'), gates)).toContain(
      '2 bits in the left design, but 1 bit',
    );
  });
});

describe('ports that do not match', () => {
  const left = verilog('input data, output result', 'assign result = data;');
  const right = verilog('input data, mode, output results', 'assign results = data;');

  it('are shown in place, with the nearest name', async () => {
    const text = await refusal(left, right);
    expect(text).toMatch(/port `result`[^]*m\.sv:1[^]*did you mean `results`\?/);
    expect(text).toContain('the right design has the port `mode`');
  });

  it('can be renamed or ignored', async () => {
    expect(await verdicts(left, right, { rename: { result: 'results' }, ignore: ['mode'] })).toEqual({
      result: 'proved',
    });
    expect(await refusal(left, right, { rename: { reslt: 'results' } })).toContain('did you mean `result`?');
  });

  it.each([
    ['input [1:0] data, output result', 'has 1 bit in the left design, but 2 bits in the right'],
    ['output data, output result', 'an input of the left design, but an output of the right'],
  ])('%s', async (ports, message) => {
    expect(await refusal(left, verilog(ports, ''))).toContain(message);
  });

  it('an ignored output need not fit', async () => {
    const withDebug = (top) => verilog(`input a, output y, output [${top}:0] debug`, 'assign y = a, debug = 0;');
    expect(await verdicts(withDebug(1), withDebug(2), { ignore: ['debug'] })).toEqual({ y: 'proved' });
  });

  it('no output is nothing to check', async () => {
    expect(await refusal(left, left, { ignore: ['result'] })).toContain('nothing to compare');
  });
});
