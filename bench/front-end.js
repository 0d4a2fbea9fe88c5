// A design from source to AIGER, or with --prove to its verdicts, beside GHDL, Yosys and ABC.
//
//   npm run bench -- front-end [--top NAME] [--work NAME] [--prove] FILES…
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { bestOf, cofactor, printRatios } from './measure.js';

const RUNS = 3;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    top: { type: 'string', default: 'handshake' },
    work: { type: 'string', default: 'work' },
    prove: { type: 'boolean' },
  },
});
const { top, work, prove } = values;
const files = (
  positionals.length > 0 ? positionals : [path.join(import.meta.dirname, '../examples/handshake/handshake.sv')]
).map((file) => path.resolve(file));
const isVhdl = files.every((file) => /\.vhdl?$/i.test(file));
const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'cofactor-bench-'));

/** The steps one after the other, as one measurement. */
async function pipeline(commands) {
  const total = { wallSeconds: 0, cpuSeconds: 0, peakBytes: 0 };
  for (const { command, saveAs } of commands) {
    const run = await bestOf(RUNS, command, { cwd });
    if (run.exitCode !== 0)
      throw new Error(`${command.join(' ')}\n${run.stdout.slice(-2000)}${run.stderr.slice(-2000)}`);
    if (saveAs) fs.writeFileSync(path.join(cwd, saveAs), run.stdout);
    total.wallSeconds += run.wallSeconds;
    total.cpuSeconds += run.cpuSeconds;
    total.peakBytes = Math.max(total.peakBytes, run.peakBytes);
  }
  return total;
}

const script = [
  isVhdl ? 'read_verilog netlist.v' : `read_verilog -sv -formal ${files.map((file) => `"${file}"`).join(' ')}`,
  `prep -flatten -top ${top}`,
  ...[
    'memory_map',
    'async2sync',
    'setundef -undriven -anyseq',
    'opt -fast',
    'techmap',
    'opt -fast',
    'dffunmap',
    'setundef -anyseq',
    'aigmap',
    'opt_clean',
  ],
  ...(prove ? ['delete -output'] : []),
  'write_aiger -zinit theirs.aig',
];
const ghdl = ['ghdl', '--synth', '--std=08', `--work=${work}`, '--out=verilog', ...files, '-e', top];
const theirs = [
  ...(isVhdl ? [{ command: ghdl, saveAs: 'netlist.v' }] : []),
  { command: ['yosys', '-q', '-p', script.join('; ')] },
  ...(prove ? [{ command: ['berkeley-abc', '-c', 'read theirs.aig; fold; strash; pdr'] }] : []),
];
const job = prove ? ['check'] : ['dump', '--format', 'aiger', '-o', 'ours.aig'];
try {
  const ours = await pipeline([{ command: [...cofactor, ...job, ...files, '--top', top, '--work', work] }]);
  printRatios(theirs.map(({ command }) => command[0]).join(' + '), [
    { name: top, ours, theirs: await pipeline(theirs) },
  ]);
} finally {
  fs.rmSync(cwd, { recursive: true });
}
