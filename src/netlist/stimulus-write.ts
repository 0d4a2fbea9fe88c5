import type { Design, Input, Ternary } from './design.js';
import type { NodeId } from './node.js';
import type { Run } from './simulate.js';
import { formatTernary } from './ternary.js';

/** A column of a stimulus file. */
export interface Column {
  readonly heading: string;
  readonly node: NodeId;
  readonly width: number;
  /** Its first row gives a register's free start value; its other rows are empty. */
  readonly isStart: boolean;
}

const PREFIXES: Record<Input['role'], string> = {
  port: 'in',
  unknown: 'free',
  free: 'free',
  choice: 'free',
  universal: 'free',
};

/** A column for everything that the design leaves free. */
export function columnsOf({ netlist, inputs, registers }: Design): Column[] {
  const column = (heading: string, node: NodeId, isStart: boolean): Column => ({
    heading,
    node,
    width: netlist.width(node),
    isStart,
  });
  return [
    ...inputs.map(({ role, name, node }) => column(`${PREFIXES[role]}:${name}`, node, false)),
    ...registers
      .filter(({ start }) => start.unknown !== 0n)
      .map(({ name, node }) => column(`start:${name}`, node, true)),
  ];
}

/** Rows of binary values under their headings, after a column that counts the cycles. */
export function csvOf(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const quoted = headings.map((text) => (/[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text));
  return [['cycle', ...quoted], ...rows.map((row, cycle) => [cycle, ...row])]
    .map((row) => `${row.join(',')}\n`)
    .join('');
}

export function writeStimulus(design: Design, run: Run): string {
  const columns = columnsOf(design);
  const cell = (value: Ternary | undefined, width: number): string => (value ? formatTernary(value, width) : '');
  const rows = run.inputs.map((given, cycle) =>
    columns.map(({ node, width, isStart }) =>
      isStart && cycle > 0 ? '' : cell((isStart ? run.start : given).get(node), width),
    ),
  );
  return csvOf(
    columns.map(({ heading }) => heading),
    rows,
  );
}
