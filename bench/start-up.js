// A small design from source to verdict, beside a Node that does nothing.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { bestOf, cofactor, printRatios } from './measure.js';

const RUNS = 15;
// With this set, Node reads certificates as it starts, which would flatter the ratio.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

const examples = path.join(import.meta.dirname, '..', 'examples');
const designs =
  process.argv.length > 2
    ? process.argv.slice(2)
    : ['traffic-light', 'handshake'].map((name) => path.join(examples, name));
const out = fs.mkdtempSync(path.join(os.tmpdir(), 'cofactor-bench-'));
const rows = [];
for (const design of designs) {
  const ours = await bestOf(RUNS, [...cofactor, 'check', design, '--out', out], { env });
  if (ours.exitCode > 1) throw new Error(ours.stderr);
  rows.push({ name: path.basename(design), ours, theirs: await bestOf(RUNS, [process.execPath, '-e', '0'], { env }) });
}
fs.rmSync(out, { recursive: true });
printRatios('node -e 0', rows);
