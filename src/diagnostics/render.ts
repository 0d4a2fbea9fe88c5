import type { Diagnostic, Note } from './diagnostic.js';
import { spanLabel, type Span } from './source.js';
import { PLAIN, printable, type Palette } from './terminal.js';

const WIDEST_EXCERPT = 160;

/** The place of a span and its first line of source, underlined. */
export function renderExcerpt(span: Span, palette: Palette = PLAIN): string[] {
  const { line, column } = span.file.position(span.start);
  const whole = span.file.lineText(line);
  const from = whole.length > WIDEST_EXCERPT ? Math.max(0, column - 1 - WIDEST_EXCERPT / 2) : 0;
  const shown = (start: number, end: number): string => printable(whole.slice(start, end).replaceAll('\t', '    '));
  const to = from + WIDEST_EXCERPT;
  const marked = shown(column - 1, Math.min(to, column - 1 + span.end - span.start));
  const underline = ' '.repeat(shown(from, column - 1).length) + palette.bad('^'.repeat(Math.max(1, marked.length)));
  const gutter = ' '.repeat(String(line).length);
  return [
    `${palette.dim(`${gutter} ┌`)} ${printable(spanLabel(span))}`,
    `${palette.dim(`${line} │`)} ${shown(from, to)}`,
    `${palette.dim(`${gutter} │`)} ${underline}`,
  ];
}

function expansionNotes(span: Span | undefined): Note[] {
  const notes: Note[] = [];
  for (let at = span?.expansion; at; at = at.use.expansion) {
    notes.push({ text: `in the macro \`${at.macro}\`, used here`, span: at.use });
  }
  return notes.length > 4 ? [...notes.slice(0, 2), ...notes.slice(-2)] : notes;
}

export function renderDiagnostic(diagnostic: Diagnostic, palette: Palette = PLAIN): string {
  const { severity, code, text, span, notes = [], help } = diagnostic;
  const paint = severity === 'error' ? palette.bad : palette.unsure;
  const lines = [`${paint(`${severity}[${code}]`)}: ${palette.bold(printable(text))}`];
  if (span) lines.push(...renderExcerpt(span, palette));
  const gutter = ' '.repeat(span ? String(span.file.position(span.start).line).length : 1);
  for (const note of [...expansionNotes(span), ...notes, ...(help ? [{ text: `help: ${help}` }] : [])]) {
    lines.push(`${gutter} = ${printable(note.text)}`);
    if ('span' in note && note.span) lines.push(...renderExcerpt(note.span, palette));
  }
  return lines.join('\n');
}
