// How fast each language is parsed: lines a second, scaling, and the cost of a first small file, loading included.
// Each figure is CPU time in a fresh process, so it takes in the compiler's warm-up and the garbage collector.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';
import { lightRuntime } from '../scripts/lighten-antlr.js';
import { bestOf, megabytes, printTable, ratio } from './measure.js';

const ENTRY = `
  import { readSource } from './read.js';
  const source = readSource(process.argv[2]);
  const before = process.cpuUsage();
  if (source.path.endsWith('.vhd')) (await import('./vhdl/parse.js')).parseVhdl(source);
  else new (await import('./verilog/parse.js')).VerilogReader().read([source]);
  const { user, system } = process.cpuUsage(before);
  console.log((user + system) / 1e6);
`;

const entity = (n) => `library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all;
entity counter_${n} is
  generic (WIDTH : positive := ${8 + (n % 24)});
  port (clk, reset, load : in std_logic; data : in unsigned(WIDTH - 1 downto 0);
        count : out unsigned(WIDTH - 1 downto 0); wrapped : out std_logic);
end entity;
architecture rtl of counter_${n} is
  type mode_t is (idle, running, halted);
  signal mode : mode_t := idle;
  signal value_${n} : unsigned(data'range) := (others => '0');
begin
  step : process (clk) begin
    if rising_edge(clk) then
      if reset = '1' then
        mode <= idle; -- The value is kept.
      elsif load = '1' and data(3 downto 0) /= x"F" then
        value_${n} <= resize(data(WIDTH - 2 downto 0) & '0', WIDTH) + ${n};
      end if;
      case mode is
        when idle | halted => mode <= running;
        when others => value_${n} <= value_${n} + 1;
      end case;
    end if;
  end process;
  count <= value_${n} when mode = running else (others => '0');
  wrap : entity work.detector generic map (WIDTH => WIDTH) port map (clk, value_${n}, found => wrapped);
  default clock is rising_edge(clk);
  rests : assert always {reset; not load[*2]} |=> next (mode /= idle);
end architecture;
`;

const module = (n) => `\`define LOW(word) word[3:0]
module counter_${n} #(parameter int WIDTH = ${8 + (n % 24)}) (
  input logic clk, reset, load,
  input logic [WIDTH-1:0] data,
  output logic [WIDTH-1:0] count,
  output logic wrapped
);
  typedef enum logic [1:0] {IDLE, RUNNING, HALTED} mode_t;
  mode_t mode = IDLE;
  logic [WIDTH-1:0] value_${n} = '0;

  always_ff @(posedge clk) begin : step
    if (reset)
      mode <= IDLE; // The value is kept.
    else if (load && \`LOW(data) != 4'hF)
      value_${n} <= {data[WIDTH-2:0], 1'b0} + ${n};
    case (mode)
      IDLE, HALTED: mode <= RUNNING;
      default: value_${n} <= value_${n} + 1;
    endcase
  end

  assign count = mode == RUNNING ? value_${n} : '0;
  detector #(.WIDTH(WIDTH)) wrap (
    .clk,
    .value(value_${n}),
    .found(wrapped)
  );
  rests: assert property (@(posedge clk) reset ##1 !load[*2] |=> mode != IDLE);
endmodule
`;

const LANGUAGES = [
  { name: 'VHDL', extension: 'vhd', unit: entity },
  { name: 'SystemVerilog', extension: 'sv', unit: module },
];
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'cofactor-parse-'));

async function parseLines({ extension, unit }, wanted) {
  const unitLines = unit(0).split('\n').length - 1;
  const lines = Math.ceil(wanted / unitLines) * unitLines;
  const file = path.join(folder, `${lines}.${extension}`);
  fs.writeFileSync(file, Array.from({ length: lines / unitLines }, (_, n) => unit(n)).join(''));
  const run = await bestOf(3, [process.execPath, path.join(folder, 'stdin.mjs'), file]);
  if (run.exitCode !== 0) throw new Error(run.stderr);
  return { lines, cpuSeconds: Number(run.stdout), peakBytes: run.peakBytes };
}

async function report(language) {
  const runs = [];
  for (const lines of [1, 10_000, 100_000]) runs.push(await parseLines(language, lines));
  printTable(
    [`lines of ${language.name}`, 'CPU time', 'lines a second', 'peak'],
    runs.map(({ lines, cpuSeconds, peakBytes }) => [
      lines,
      `${Math.round(cpuSeconds * 1000)} ms`,
      Math.round(lines / cpuSeconds),
      megabytes(peakBytes),
    ]),
  );
  console.log(`Ten times the input costs ${ratio(runs[2].cpuSeconds / runs[1].cpuSeconds)} times the time.\n`);
}

try {
  await build({
    stdin: { contents: ENTRY, resolveDir: path.join(import.meta.dirname, '..', 'src', 'hdl') },
    outdir: folder,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    minifyWhitespace: true,
    minifySyntax: true,
    plugins: [lightRuntime],
  });
  for (const language of LANGUAGES) await report(language);
} finally {
  fs.rmSync(folder, { recursive: true });
}
