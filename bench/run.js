// `npm run bench -- NAME ARGS…` runs bench/NAME.js. With no name, it runs each benchmark on its own defaults.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const FRAMEWORK = ['run', 'measure'];

const benchmarks = fs
  .readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith('.js'))
  .map((file) => path.basename(file, '.js'))
  .filter((name) => !FRAMEWORK.includes(name));

const [wanted, ...args] = process.argv.slice(2);
if (wanted !== undefined && !benchmarks.includes(wanted)) {
  console.error(`usage: npm run bench -- [${benchmarks.join('|')}] [ARGS…]`);
  process.exit(2);
}

for (const name of wanted === undefined ? benchmarks : [wanted]) {
  console.log(`## ${name}\n`);
  const script = path.join(import.meta.dirname, `${name}.js`);
  if (spawnSync(process.execPath, [script, ...args], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
