// Parses inline Verilog, and prints trees in a form that a test can spell.
import { InputError, type Diagnostic } from '../../../src/diagnostics/diagnostic.js';
import { SourceFile, spanText } from '../../../src/diagnostics/source.js';
import { VerilogReader } from '../../../src/hdl/verilog/parse.js';
import type { Compilation, Item, Unit } from '../../../src/hdl/verilog/syntax.js';

export function read(text: string, path = 'top.sv', reader = new VerilogReader()): Compilation {
  return reader.read([new SourceFile(path, text)]);
}

export function unit(text: string, path?: string): Unit {
  const found = read(text, path).items.find((item) => item.kind === 'unit');
  if (!found) throw new Error('the text has no unit');
  return found;
}

export function items(body: string, path?: string): readonly Item[] {
  return unit(`module top;\n${body}\nendmodule`, path).items;
}

export function refusal(work: () => unknown): Diagnostic & { at: string } {
  try {
    work();
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const [first] = thrown.diagnostics;
    return { ...first, at: first.span ? spanText(first.span) : '' };
  }
  throw new Error('the text was not refused');
}

/** A node as `(operator-or-kind part…)`, with names and numbers bare; a flag that is set shows by its name. */
export function sketch(node: unknown): string {
  if (Array.isArray(node)) return node.map(sketch).join(' ');
  if (typeof node !== 'object' || node === null) return String(node);
  const { kind, operator, span: _, key: __, ...parts } = node as Record<string, unknown>;
  if (kind === 'number') return String(parts.value);
  if (kind === 'name') return [parts.package && sketch(parts.package), parts.name].filter(Boolean).join('::');
  if (kind === 'expression' || kind === 'boolean') return sketch(parts.expression);
  const shown = Object.entries(parts).flatMap(([name, part]) =>
    part === true ? name : part ? sketch(part) || [] : [],
  );
  return kind === undefined ? shown.join(' ') : `(${[operator ?? kind, ...shown].join(' ')})`;
}
