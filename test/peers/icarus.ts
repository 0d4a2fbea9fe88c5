// What the tests against Icarus Verilog share.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** The lines that a simulation of the text prints. */
export function icarusLines(text: string): string[] {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'cofactor-'));
  try {
    fs.writeFileSync(path.join(cwd, 'bench.v'), text);
    execFileSync('iverilog', ['-gstrict-expr-width', '-o', 'bench', 'bench.v'], { cwd });
    return execFileSync('vvp', ['bench'], { cwd, encoding: 'utf8' }).trim().split('\n');
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

export function seeded(seed: number) {
  const below = (bound: number): number => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * bound);
  };
  return { below, pick: <T>(list: readonly T[]): T => list[below(list.length)] };
}
