import { printable } from '../diagnostics/terminal.js';

/** Lines with their columns aligned on the left. `paint` colours a cell after it is padded. */
export function alignColumns(
  rows: readonly (readonly string[])[],
  paint: (cell: string, row: number, column: number) => string = (cell) => cell,
): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  return rows.map((row, at) =>
    row
      .map((cell, column) => paint(printable(cell).padEnd(column < row.length - 1 ? widths[column] : 0), at, column))
      .join('  '),
  );
}
