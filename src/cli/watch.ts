import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../diagnostics/diagnostic.js';
import { recordReads } from '../hdl/read.js';
import { printDiagnostic } from './console.js';

const POLL_MS = 200;

/** Polling sees what `fs.watch` misses: editors that save by renaming, network drives, and files that are not there yet. */
function stampOf(file: string): string {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return `${stats?.mtimeMs} ${stats?.size}`;
  return fs
    .readdirSync(file)
    .filter((name) => /\.(vhdl?|s?vh?|psl)$/i.test(name))
    .join('/');
}

/** Runs, and runs again whenever a file that the last run read changes, or its folder gains or loses a source. */
export async function watch(
  run: (signal: AbortSignal) => Promise<unknown>,
  folders: readonly string[],
): Promise<never> {
  const stamps = new Map<string, string>();
  const note = (file: string): void => void (stamps.has(file) || stamps.set(file, stampOf(file)));
  recordReads((file) => [file, path.dirname(file)].forEach(note));
  for (;;) {
    stamps.clear();
    folders.forEach(note);
    const stale = new AbortController();
    const running = run(stale.signal).then(
      () => undefined,
      (thrown: unknown) => {
        if (!(thrown instanceof InputError)) throw thrown;
        thrown.diagnostics.forEach(printDiagnostic);
      },
    );
    const changed = (async (): Promise<void> => {
      while ([...stamps].every(([file, stamp]) => stampOf(file) === stamp)) await setTimeout(POLL_MS);
      stale.abort();
    })();
    await running;
    if (!stale.signal.aborted) process.stderr.write('\nWatching for changes; Ctrl-C ends it.\n\n');
    await changed;
  }
}
