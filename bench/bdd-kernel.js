// The BDD kernel beside BuDDy, as whole processes, both collecting garbage and neither reordering.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { bestOf, printRatios } from './measure.js';

const WORKLOADS = { queens: 10, multiplier: 12, milner: 130 };
const RUNS = 2;

const sources = path.join(import.meta.dirname, 'bdd-kernel');
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'cofactor-bench-'));
const [script, peer] = ['workloads.mjs', 'buddy'].map((name) => path.join(folder, name));

async function compare(name, size) {
  const ours = await bestOf(RUNS, [process.execPath, script, name, String(size)]);
  const theirs = await bestOf(RUNS, [peer, name, String(size)]);
  if (ours.exitCode !== 0 || ours.stdout !== theirs.stdout) {
    throw new Error(`${name}: we count ${ours.stdout}${ours.stderr}, BuDDy ${theirs.stdout}${theirs.stderr}`);
  }
  return { name: `${name} ${size}`, ours, theirs };
}

try {
  if (spawnSync('cc', ['-O2', '-o', peer, path.join(sources, 'buddy.c'), '-lbdd', '-lm']).status === 0) {
    buildSync({ entryPoints: [path.join(sources, 'workloads.js')], outfile: script, bundle: true, format: 'esm' });
    const rows = [];
    for (const [name, size] of Object.entries(WORKLOADS)) rows.push(await compare(name, size));
    printRatios('BuDDy', rows);
  } else console.log('Skipped: this needs a C compiler and BuDDy (libbdd-dev).\n');
} finally {
  fs.rmSync(folder, { recursive: true });
}
