// Write-then-read on RAMs of growing size: `cofactor ste`, beside `check --engine pdr` and ABC's `pdr` on one assertion
// that says the same. "X address" reads with the lowest address bit left X, which makes STE simulate every cell.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { cofactor, isInstalled, measure, megabytes, printTable, seconds } from './measure.js';

const ABC = 'berkeley-abc';
const RAM = path.join(import.meta.dirname, '..', 'examples', 'ste', 'ram.sv');

const specification = (address, data) => `
  ste read_after_write {
    var a[${address}], d[${data}];
    given we is 1 at 0;  given addr is a from 0 to 1;  given din is d at 0;
    expect dout is d at 2;
  }
  ste x_address {
    var a[${address - 1}], d[${data}];
    given we is 1 from 0 to 1;  given din is d from 0 to 1;
    given addr is {a, 1'b0} at 0;  given addr is {a, 1'b1} at 1;  given addr[${address - 1}:1] is a at 2;
    expect dout is d at 3;
  }`;

const PROPERTY = ['--assert', 'always {we; addr == prev(addr)} |=> dout == prev(din, 2)'];

const { values } = parseArgs({
  options: {
    limit: { type: 'string', default: '20' },
    sizes: { type: 'string', default: '16x8,64x8,256x8,1024x16,4096x32' },
  },
});
const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'cofactor-bench-'));
const run = (command) => measure(command, { limitSeconds: Number(values.limit), cwd });

function cell(result, isProved = result.exitCode === 0) {
  if (result.timedOut) return `over ${values.limit} s`;
  if (isProved) return `${seconds(result.wallSeconds)}, ${megabytes(result.peakBytes)}`;
  process.exitCode = 1;
  return 'not proved';
}

/** ABC's time is without that of making its input. */
async function abc(design) {
  if (!isInstalled(ABC)) return '-';
  const dump = await measure([...cofactor, 'dump', ...design, ...PROPERTY, '--format', 'aiger', '-o', 'ram.aig'], {
    cwd,
  });
  if (dump.exitCode !== 0) throw new Error(dump.stderr);
  const result = await run([ABC, '-c', 'read ram.aig; fold; pdr']);
  return cell(result, result.stdout.includes('Property proved'));
}

const rows = [];
for (const size of values.sizes.split(',')) {
  const [words, data] = size.split('x').map(Number);
  const address = Math.log2(words);
  const design = [RAM, '-G', `ADDRESS=${address}`, '-G', `DATA=${data}`];
  fs.writeFileSync(path.join(cwd, 'ram.ste'), specification(address, data));
  const ste = (name) => run([...cofactor, 'ste', ...design, '--spec', 'ram.ste', '--only', name]);
  rows.push([
    size,
    address + data,
    cell(await ste('read_after_write')),
    cell(await ste('x_address')),
    cell(await run([...cofactor, 'check', ...design, ...PROPERTY, '--engine', 'pdr'])),
    await abc(design),
  ]);
}
fs.rmSync(cwd, { recursive: true });
printTable(['RAM', 'variables', 'ste', 'ste, X address', '--engine pdr', 'ABC pdr'], rows);
