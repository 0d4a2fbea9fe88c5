import type { Palette } from '../diagnostics/terminal.js';
import type { Waveform } from './result.js';
import { alignColumns } from './table.js';
import { digitsOf, elementsOf, formatValue } from './values.js';

const MOST_ROWS = 14;
const MOST_ROWS_OF_A_SIGNAL = 8;
const MOST_CYCLES = 24;
const WIDEST_CELL = 34;

/** A row for each scalar of the signals that matter, over the last cycles. Of a large signal, those that change come first. */
function rowsOf({ relevant, cycles }: Waveform): string[][] {
  const first = Math.max(0, cycles - MOST_CYCLES);
  const rows = [['cycle', ...Array.from({ length: cycles - first }, (_, at) => String(first + at))]];
  for (const { path, type, values } of relevant) {
    if (rows.length > MOST_ROWS) break;
    const shown = values.slice(first);
    const elements = [...elementsOf(type)];
    const changing = elements.filter((element) =>
      shown.some((digits) => digitsOf(digits, element) !== digitsOf(shown[0], element)),
    );
    for (const element of (elements.length <= MOST_ROWS_OF_A_SIGNAL ? elements : changing).slice(
      0,
      MOST_ROWS_OF_A_SIGNAL,
    )) {
      const cells = shown.map((digits) => formatValue(element.type, digitsOf(digits, element)));
      const name = path.slice(1).join('.') + element.steps.join('');
      rows.push([name, ...cells.map((cell) => (cell.length > WIDEST_CELL ? `…${cell.slice(1 - WIDEST_CELL)}` : cell))]);
    }
  }
  return rows;
}

/** The end of a trace, in at most about `width` columns of text. A value is dim where it did not change. */
export function traceTable(waveform: Waveform, width: number, palette: Palette): string[] {
  const all = rowsOf(waveform);
  if (all.length === 1) return [];
  const widths = all[0].map((_, column) => 2 + Math.max(...all.map((row) => row[column].length)));
  let first = widths.length - 1;
  for (let used = widths[0] + 3 + widths[first]; first > 1 && used + widths[first - 1] <= width;)
    used += widths[--first];
  const gap = all[0][first] === '0' ? [] : ['…'];
  const rows = all.map((row) => [row[0], ...gap, ...row.slice(first)]);
  return alignColumns(rows, (cell, row, column) => {
    if (row === 0) return palette.bold(cell);
    return column > 1 && rows[row][column] === rows[row][column - 1] ? palette.dim(cell) : cell;
  });
}
