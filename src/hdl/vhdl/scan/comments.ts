// Comments that mean something: synthesis pragmas, and PSL.

const PRAGMA = String.raw`(?:--|/\*)[ \t]*(?:(?:pragma|synthesis|synopsys|exemplar|cadence|ambit|altera|xilinx)[ \t]+(?:translate|synthesis)|(?:pragma[ \t]+)?rtl_synthesis)[_ \t]+`;
const TRANSLATE_OFF = new RegExp(String.raw`${PRAGMA}off\b`, 'iy');
const TRANSLATE_ON = new RegExp(String.raw`${PRAGMA}on\b`, 'gi');

/** If the comment at `at` turns translation off, the start of the comment that turns it on, or the end of the text. */
export function untranslatedEnd(text: string, at: number): number | undefined {
  TRANSLATE_OFF.lastIndex = at;
  if (!TRANSLATE_OFF.test(text)) return undefined;
  TRANSLATE_ON.lastIndex = at;
  return TRANSLATE_ON.exec(text)?.index ?? text.length;
}

const GAP = String.raw`(?:[ \t]|\n[ \t]*--(?:[ \t]*psl\b)?)`;
const KEYWORD = String.raw`(?:assert|assume|cover|restrict|fairness|strong|default|property|sequence|endpoint)(?:_guarantee)?\b`;
/** Prose may start with the word too, so a keyword must follow, or else the line must end as a statement does. */
const PSL_START = new RegExp(
  String.raw`--[ \t]*psl(?=${GAP}+(?:\w+[ \t]*:${GAP}*)?${KEYWORD}|[ \t].*;[ \t]*$)|/\*\s*psl(?=\s+(?:\w+\s*:\s*)?${KEYWORD})`,
  'imy',
);
const PSL_CONTINUATION = /--(?:[ \t]*psl\b)?/iy;

/** If the comment at `at` holds PSL, where that starts. Any comment does that `continues` an unfinished statement. */
export function pslStart(text: string, at: number, continues: boolean): number | undefined {
  const pattern = continues ? PSL_CONTINUATION : PSL_START;
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}
