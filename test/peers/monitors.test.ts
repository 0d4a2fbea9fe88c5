// A generated monitor fails, in real simulators, in the cycle in which our own checker does.
import { expect, it } from 'vitest';
import { monitor } from '../../src/api/monitor.js';
import { simulate } from '../../src/api/simulate.js';
import { workspace } from '../cli/run-cli.js';
import { seeded } from '../logic/seeded.js';

const PROPERTIES = [
  'never (a && b && c)',
  'always (a -> next b)',
  'always (a && !b -> next[3] (c))',
  'always (a -> next_e[1:4] (b))',
  'always (a -> next_e[1:40] (b && c))',
  'always {a; b[*2]} |=> {c[*1:3]; a}',
  'always {a[*12]} |-> b',
  'always {rose(a)} |=> {b[*20]}',
  'always (a -> (b until c))',
  'always ((a -> next (b before a)) abort c)',
  'always {a} |=> {{b[->2]} && {!c[*]}}',
  'always (c -> since(!b, a))',
  'always (stable(a) || prev(!b, 2) != c)',
];
const [RUNS, CYCLES] = [8, 60];
const { below, pick } = seeded(13);

/** Each signal has its own odds, so that long waits occur. */
const traces = Array.from({ length: RUNS * PROPERTIES.length }, () => {
  const odds = [0, 1, 2].map(() => pick([1, 5, 10, 15, 19]));
  return odds.map((chance) => Array.from({ length: CYCLES }, () => Number(below(20) < chance)).join(''));
});
const unitOf = (run: number): number => run % PROPERTIES.length;
const signalsOf = (run: number): string[] =>
  [...'abc'].filter((name) => new RegExp(`\\b${name}\\b`).test(PROPERTIES[unitOf(run)]));
const bitsOf = (run: number, name: string): string => traces[run]['abc'.indexOf(name)];

async function ownFailures(): Promise<number[]> {
  const texts = {
    'top.sv':
      'module top (input clk, ia, ib, ic); reg a = 0, b = 0, c = 0; always @* {a, b, c} = {ia, ib, ic}; endmodule',
  };
  const cycles: number[] = [];
  for (const [run, [a, b, c]] of traces.entries()) {
    const text = ['in:ia,in:ib,in:ic', ...[...a].map((_, at) => [a[at], b[at], c[at]].join())].join('\n');
    const { failures } = await simulate({
      texts,
      assert: [`(${PROPERTIES[unitOf(run)]}) @ (posedge clk)`],
      stimulus: { text },
    });
    cycles.push(failures[0]?.cycle ?? -1);
  }
  expect(cycles.filter((cycle) => cycle < 0).length).toBeGreaterThan(10);
  expect(cycles.filter((cycle) => cycle > 10).length).toBeGreaterThan(5);
  return cycles;
}

const firstFailures = (output: string): number[] =>
  traces.map((_, run) => [...output.matchAll(/fails ([01]+)$/gm)].findIndex(([, bits]) => bits[run] === '1'));
const units = (language: 'vhdl' | 'verilog'): string =>
  PROPERTIES.map((text, at) => monitor(text, { language, name: `m${at}` })).join('\n');

it('Icarus agrees, and Yosys synthesizes it', async () => {
  const { write, run } = workspace({ 'monitors.v': units('verilog') });
  const instances = traces.map((_, at) => {
    const inputs = signalsOf(at).map(
      (name) => `.${name}(|(${CYCLES}'b${bitsOf(at, name)} >> (${CYCLES - 1} - t) & 1))`,
    );
    return `m${unitOf(at)} u${at} (.clk(clk), ${inputs.join()}, .fail(fails[${at}]));`;
  });
  write(
    'bench.v',
    `module bench; reg clk = 0; integer t; wire [0:${traces.length - 1}] fails; ${instances.join('\n')}
     initial for (t = 0; t < ${CYCLES}; t = t + 1) begin #1 $display("fails %b", fails); clk = 1; #1 clk = 0; end endmodule`,
  );
  expect(run('iverilog', '-g2001', 'monitors.v', 'bench.v')).toMatchObject({ code: 0, stderr: '' });
  expect(firstFailures(run('vvp', 'a.out').stdout)).toEqual(await ownFailures());
  expect(run('yosys', '-q', '-p', 'read_verilog monitors.v; proc; check -assert')).toMatchObject({ code: 0 });
});

it('GHDL agrees, and synthesizes it', async () => {
  const awkward = monitor('always (in -> next (In or state_0))', { language: 'vhdl', name: 'entity' });
  const { write, run } = workspace({ 'monitors.vhd': units('vhdl') + awkward });
  const inputs = traces.flatMap((_, at) =>
    signalsOf(at).map(
      (name) => `constant ${name}${at} : std_logic_vector(0 to ${CYCLES - 1}) := "${bitsOf(at, name)}";`,
    ),
  );
  const instances = traces.map(
    (_, at) =>
      `u${at} : entity work.m${unitOf(at)} port map (clk => clk, ${signalsOf(at).map((name) => `${name} => ${name}${at}(t)`)}, fail => fails(${at}));`,
  );
  write(
    'bench.vhd',
    `library ieee; use ieee.std_logic_1164.all; entity bench is end;
     architecture a of bench is signal clk : std_logic := '0'; signal t : natural := 0;
       signal fails : std_logic_vector(0 to ${traces.length - 1}); ${inputs.join('\n')}
     begin ${instances.join('\n')}
       process begin
         for cycle in 0 to ${CYCLES - 1} loop
           t <= cycle; wait for 1 ns; report "fails " & to_string(fails); clk <= '1'; wait for 1 ns; clk <= '0';
         end loop; wait;
       end process;
     end;`,
  );
  expect(run('ghdl', '-s', '--std=93', 'monitors.vhd')).toMatchObject({ code: 0 });
  expect(run('ghdl', '-a', '--std=08', 'monitors.vhd', 'bench.vhd')).toMatchObject({ code: 0 });
  expect(firstFailures(run('ghdl', '--elab-run', '--std=08', 'bench').stdout)).toEqual(await ownFailures());
  expect(run('ghdl', '--synth', '--std=08', 'm4')).toMatchObject({ code: 0 });
});
