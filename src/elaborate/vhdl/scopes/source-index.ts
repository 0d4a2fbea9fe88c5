// Which file holds which design unit. A quick scan tells, so a file is parsed only if the top needs something in it:
// test benches cost next to nothing, and their errors, even of syntax, never stop a run.
import type { SourceFile } from '../../../diagnostics/source.js';
import { parseVhdl } from '../../../hdl/vhdl/parse.js';
import type { DesignFile } from '../../../hdl/vhdl/syntax.js';
import { once } from '../execution/frame.js';

const COMMENT_OR_LITERAL = /--.*|\/\*[^]*?\*\/|"[^"\n]*"|'"'/g;
const NAME = String.raw`(\\[^\n]*?\\(?!\\)|[^\s;:(.]+)`;
const UNIT_HEAD = new RegExp(
  String.raw`\b(?:(?:entity|context|package(?:\s+body)?)\s+${NAME}\s+is|architecture\s+${NAME}\s+of\s+(?:\w+\.)?${NAME}|configuration\s+${NAME}\s+of)`,
  'gi',
);

export interface IndexedFile {
  readonly source: SourceFile;
  /** The keys of the primary units that it may declare, or give a body or an architecture. Never too few. */
  readonly keys: ReadonlySet<string>;
  /** A vunit can bind to anything, so such a file is always read. */
  readonly mayHoldVunit: boolean;
  /** Throws its syntax errors. */
  readonly parsed: () => DesignFile;
}

export function indexFile(source: SourceFile): IndexedFile {
  const code = source.text.replace(COMMENT_OR_LITERAL, ' ');
  const keys = new Set<string>();
  for (const [, primary, , entity, configuration] of code.matchAll(UNIT_HEAD)) {
    const name = primary ?? entity ?? configuration;
    keys.add(name.startsWith('\\') ? name : name.toLowerCase());
  }
  const mayHoldVunit = /\bv(?:unit|prop|mode|pkg)\s+[\w\\]+\s*[({]/i.test(source.text);
  return { source, keys, mayHoldVunit, parsed: once(() => parseVhdl(source)) };
}
