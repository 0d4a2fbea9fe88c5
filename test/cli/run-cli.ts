import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const BIN = path.join(ROOT, 'bin/cofactor.js');

/** A folder with the given files in it, which goes away with the test; and the means to work there. */
export function workspace(files = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'cofactor-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  const write = (name, content) => {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const run = (program, ...args) => {
    const env = { ...process.env, NO_COLOR: '1' };
    const { status, stdout, stderr, error } = spawnSync(program, args, {
      cwd: folder,
      encoding: 'utf8',
      env,
      timeout: 300_000,
      maxBuffer: 1 << 28,
    });
    if (error) throw error;
    return { code: status, stdout, stderr };
  };
  return {
    folder,
    write,
    run,
    read: (name) => fs.readFileSync(path.join(folder, name), 'utf8'),
    cofactor: (...args) => run(process.execPath, BIN, ...args),
  };
}

export const example = (name) => path.join(ROOT, 'examples', name);
export const fixture = (name) => path.join(ROOT, 'fixtures', name);
