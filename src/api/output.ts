import fs from 'node:fs';
import path from 'node:path';
import { unwritableFile } from '../diagnostics/catalogue/run.js';
import { error } from '../diagnostics/diagnostic.js';
import { fileFailure } from '../hdl/read.js';

/** Writes a file whole or not at all. A device or a pipe, such as `/dev/stdout`, is written in place. */
export function writeWhole(file: string, content: string | Uint8Array): void {
  const draft = `${file}.${Math.random().toString(36).slice(2, 10)}.part`;
  try {
    if (fs.existsSync(file) && !fs.statSync(file).isFile()) return fs.writeFileSync(file, content);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(draft, content);
    fs.renameSync(draft, file);
  } catch (thrown) {
    if (fs.existsSync(draft)) fs.rmSync(draft);
    throw error(unwritableFile(file, fileFailure(thrown)));
  }
}

const LONGEST_STEM = 180;

/** Hands out paths in a folder, for names that may hold anything. */
export class OutputFolder {
  /** In lower case, as some file systems ignore the difference. */
  private readonly taken = new Set<string>();

  constructor(private readonly folder: string) {}

  /** A path without its extension that no other name gets, and that cannot leave the folder. */
  stem(name: string): string {
    const safe = name
      .replace(/[^\w.-]+/g, '_')
      .slice(-LONGEST_STEM)
      .replace(/^[.-]/, '_');
    let stem = safe;
    for (let count = 2; this.taken.has(stem.toLowerCase()); count++) stem = `${safe}_${count}`;
    this.taken.add(stem.toLowerCase());
    return path.join(this.folder, stem);
  }
}
