import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { InputError, refine, renderDiagnostic } from '../../src/index.js';
import { example } from '../cli/run-cli.js';

const failed = ({ properties }) =>
  properties.filter(({ status }) => status !== 'proved').map(({ name, status }) => `${name} ${status}`);

describe("Gordon's computer", () => {
  const text = (name) => fs.readFileSync(example(`gordon/${name}`), 'utf8');
  const run = (map = (same) => same, impl = (same) => same) =>
    refine({
      spec: { files: [example('gordon/spec.sv')] },
      impl: { texts: { 'impl.sv': impl(text('impl.sv')) } },
      map: { text: map(text('map.yaml')) },
    });

  it('has 15 paths', async () => {
    const report = await run();
    expect(failed(report)).toEqual([]);
    expect(Object.fromEntries(report.paths.map(({ name, cycles }) => [name, cycles]))).toEqual({
      ...{ wait: 1, load_pc: 3, load_acc: 3, store: 4, run: 2, interrupt: 1 },
      ...{ HALT: 5, JMP: 5, JZR_taken: 6, JZR_not_taken: 7, ADD: 10, SUB: 10, LD: 8, ST: 8, SKIP: 6 },
    });
    expect(report.paths.find(({ name }) => name === 'ADD').control.join(' ')).toBe('5 6 8 9 13 19 20 21 17 18 5');
  });

  it('needs the switches held for the two loads alone', async () => {
    expect(failed(await run((map) => map.replace('knob, switches', 'knob')))).toEqual([
      'load_pc failed',
      'load_acc failed',
    ]);
  });

  it('a store to the wrong address is found in the memory', async () => {
    const { paths } = await run(undefined, (impl) => impl.replace("16: word = '{IR,", "16: word = '{PC,"));
    expect(paths.filter(({ differs }) => differs)).toMatchObject([{ name: 'ST', differs: ['mem'] }]);
  });

  it('an unused microword that hangs is found', async () => {
    const report = await run(undefined, (impl) =>
      impl.replace("default: word = '0;", "default: word = 22'(mpc) << 5;"),
    );
    expect(failed(report)).toEqual(['start unknown', 'progress failed']);
    expect(report.properties[1].loopStart).toBeDefined();
  });
});

describe('an accumulator that takes two cycles', () => {
  const SPEC = `module spec(input clk, input [3:0] a, output reg [3:0] sum = 0, output zero);
    always @(posedge clk) sum <= sum + a; assign zero = sum == 0; endmodule`;
  const IMPL = `module impl(input clk, rst, ack, input [3:0] a, output zero);
    reg busy = 0; reg [3:0] total = 0, copy = 0, kept;
    assign zero = total == 0;
    always @(posedge clk)
      if (!busy) begin kept <= a; busy <= 1; end
      else begin total <= total + kept; copy <= total + kept; busy <= 0; end
    endmodule`;
  const MAP = 'version: 1\nready: "!busy"\nstate: { sum: total }\n';
  const run = (impl = IMPL, map = MAP, options = {}) =>
    refine({
      spec: { texts: { 'spec.sv': SPEC } },
      impl: { texts: { 'impl.sv': impl } },
      map: { text: map },
      ...options,
    });
  const refusal = (...args) =>
    run(...args).then(
      () => expect.unreachable('the map was taken'),
      (thrown) =>
        thrown instanceof InputError
          ? thrown.diagnostics.map((each) => renderDiagnostic(each)).join('\n')
          : Promise.reject(thrown),
    );

  it('has one path, by the register that `ready` reads', async () => {
    const report = await run();
    expect([failed(report), report.paths]).toMatchObject([[], [{ control: ['0', '1', '0'], cycles: 2 }]]);
  });

  it('must start as the specification does', async () => {
    expect(failed(await run(IMPL.replace('total = 0', 'total = 1')))).toEqual(['start failed']);
  });

  it('may get there by a reset', async () => {
    const impl = IMPL.replace('busy = 0', 'busy')
      .replace('total = 0', 'total')
      .replace('if (!busy)', 'if (rst) {busy, total} <= 0; else if (!busy)');
    expect(failed(await run(impl))).toContain('start failed');
    expect(failed(await run(impl, `${MAP}reset: rst`))).toEqual([]);
  });

  it('has its outputs compared when ready', async () => {
    expect((await run(IMPL.replace('total == 0', 'total == 1'))).paths).toMatchObject([{ differs: ['zero'] }]);
  });

  it('an input that is read late must be held, and the report says so', async () => {
    const late = IMPL.replace('total <= total + kept', 'total <= total + a');
    expect(failed(await run(late))).toEqual(['path_1 failed']);
    const report = await run(late, `${MAP}hold: a`);
    expect([failed(report), report.warnings]).toMatchObject([[], [{ code: 'assumed' }]]);
  });

  it('hidden state needs an invariant, which is proved too', async () => {
    const cached = IMPL.replace('total <= total + kept', 'total <= copy + kept');
    expect(failed(await run(cached))).toEqual(['path_1 failed']);
    expect(failed(await run(cached, `${MAP}invariant: copy == total`))).toEqual([]);
    expect((await run(IMPL, `${MAP}invariant: total == 0`)).paths).toMatchObject([{ differs: ['the invariant'] }]);
  });

  it('a wait with no end fails, and a bounded one has a path for each length', async () => {
    const waiting = IMPL.replace('else begin', 'else if (ack) begin');
    expect(failed(await run(waiting))).toEqual(['progress failed']);
    const report = await run(waiting, MAP, { assume: ['always !ack |=> ack'] });
    expect([failed(report), report.paths.map(({ cycles }) => cycles)]).toEqual([[], [2, 3]]);
  });

  it('past the bound or the time limit, progress is unknown', async () => {
    expect(failed(await run(IMPL, `${MAP}bound: 1`))).toEqual(['progress unknown']);
    expect(failed(await run(IMPL, MAP, { timeout: 0 }))).toEqual(['start unknown', 'progress unknown']);
  });

  it('may be in VHDL, with its states by name and an integer for a vector', async () => {
    const text = `library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
      entity impl is port (clk : in std_logic; a : in unsigned(3 downto 0); zero : out boolean); end;
      architecture rtl of impl is
        type phase_t is (fetch, add); signal phase : phase_t; signal total : natural range 0 to 15;
      begin
        zero <= total = 0;
        phase <= phase_t'val(1 - phase_t'pos(phase)) when rising_edge(clk);
        total <= (total + to_integer(a)) mod 16 when rising_edge(clk) and phase = add;
      end;`;
    const report = await run(IMPL, `${MAP.replace('!busy', 'phase = fetch')}hold: a`, {
      impl: { texts: { 'impl.vhd': text } },
    });
    expect([failed(report), report.paths[0].control]).toEqual([[], ['fetch', 'add', 'fetch']]);
  });

  it.each([
    [MAP.replace('total', 'totl'), /map\.yaml:3[^]*did you mean `total`/],
    [MAP.replace('!busy', '!bussy'), /map\.yaml:2[^]*did you mean `busy`/],
    [MAP.replace('total', 'busy'), /4 bits in the spec design, but 1 bit[^]*map\.yaml:3/],
    [MAP.replace('sum: total', ''), /where the implementation keeps `sum`/],
    [MAP.replace('1', '2'), /version: 1/],
    [`${MAP}hld: a`, /did you mean `hold`/],
    [`${MAP}control: zero`, /`zero` is not a register/],
  ])('refuses %j', async (map, message) => {
    expect(await refusal(IMPL, map)).toMatch(message);
  });

  it('refuses a second clock edge', async () => {
    expect(
      await refusal(
        IMPL.replace('assign zero = total == 0;', 'reg z; always @(negedge clk) z <= ack; assign zero = z;'),
      ),
    ).toContain('time-mismatch');
  });
});
