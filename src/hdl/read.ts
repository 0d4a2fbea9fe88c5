import fs from 'node:fs';
import { limitExceeded, unreadableFile } from '../diagnostics/catalogue/common.js';
import { error } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../diagnostics/limits.js';
import { SourceFile, type Span } from '../diagnostics/source.js';

/** Source text starts with ASCII, so UTF-16 without a mark shows itself by a zero in its first two bytes. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return undefined;
}

/** UTF-8 or UTF-16, else Latin-1 (VHDL's own character set), with `\n` for every kind of line end. */
export function decode(bytes: Buffer): string {
  let text: string;
  try {
    text = new TextDecoder(utf16Encoding(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    text = bytes.toString('latin1');
  }
  const withoutCtrlZ = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return withoutCtrlZ.replace(/\r\n?/g, '\n');
}

/** Why a file operation failed, in words for the user. */
export function fileFailure(thrown: unknown): string {
  const text = thrown instanceof Error ? thrown.message : String(thrown);
  return /^E[A-Z]+: ([^,]+)/.exec(text)?.[1] ?? text;
}

let onRead: ((path: string) => void) | undefined;

/** Tells a watcher of every file that is asked for from now on, whichever stage asks. */
export function recordReads(listener: (path: string) => void): void {
  onRead = listener;
}

/** `wantedAt` is the `include` or call that asks for the file. */
export function readBytes(path: string, wantedAt?: Span): Buffer {
  onRead?.(path);
  try {
    if (fs.statSync(path).size <= LIMITS.fileBytes) return fs.readFileSync(path);
  } catch (thrown) {
    throw error(unreadableFile(path, fileFailure(thrown)), wantedAt);
  }
  throw error(limitExceeded(`the size of \`${path}\` in bytes`, LIMITS.fileBytes), wantedAt);
}

export function readSource(path: string, wantedAt?: Span): SourceFile {
  return new SourceFile(path, decode(readBytes(path, wantedAt)));
}
