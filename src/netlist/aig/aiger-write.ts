import { AIGER_SECTIONS, SYMBOL_LETTERS, type AigerFile } from './aiger-file.js';
import { firstGate, firstLatch, FREE_START, literalOf, variableCount, type TransitionSystem } from './system.js';

export type AigerFormat = 'binary' | 'ascii';

/** AIGER 1.9; a circuit that needs none of its additions comes out as AIGER 1.0. */
export function writeAiger(file: AigerFile, format: AigerFormat): Uint8Array {
  const { system } = file;
  const ascii = format === 'ascii';
  const beforeGates = [
    header(file, format),
    ...Array.from({ length: ascii ? system.inputCount : 0 }, (_, input) => literalOf(1 + input)),
    ...Array.from(system.next, (_, latch) => latchLine(system, latch, format)),
    ...file.outputs,
    ...file.bad,
    ...system.constraints,
    ...file.justice.map((literals) => literals.length),
    ...file.justice.flat(),
    ...system.fairness,
  ];
  const afterGates = [...symbolLines(file), ...(file.comment === undefined ? [] : ['c', file.comment])];
  return Buffer.concat([text(beforeGates), ascii ? asciiGates(system) : binaryGates(system), text(afterGates)]);
}

function text(lines: readonly (string | number)[]): Buffer {
  return Buffer.from(lines.length > 0 ? `${lines.join('\n')}\n` : '');
}

function header({ system, outputs, bad, justice }: AigerFile, format: AigerFormat): string {
  const { inputCount, latchCount, gates, constraints, fairness } = system;
  const required = [variableCount(system) - 1, inputCount, latchCount, outputs.length, gates.length / 2];
  const optional = [bad.length, constraints.length, justice.length, fairness.length];
  while (optional.at(-1) === 0) optional.pop();
  return [format === 'ascii' ? 'aag' : 'aig', ...required, ...optional].join(' ');
}

function latchLine(system: TransitionSystem, latch: number, format: AigerFormat): string {
  const own = literalOf(firstLatch(system) + latch);
  const start = system.start[latch] === FREE_START ? own : system.start[latch];
  return `${format === 'ascii' ? `${own} ` : ''}${system.next[latch]}${start === 0 ? '' : ` ${start}`}`;
}

function asciiGates(system: TransitionSystem): Buffer {
  const { gates } = system;
  const line = (gate: number): string =>
    `${literalOf(firstGate(system) + gate)} ${gates[2 * gate]} ${gates[2 * gate + 1]}`;
  return text(Array.from({ length: gates.length / 2 }, (_, gate) => line(gate)));
}

const MOST_BYTES_OF_A_DELTA = 5;

function binaryGates(system: TransitionSystem): Uint8Array {
  const { gates } = system;
  const bytes = new Uint8Array(MOST_BYTES_OF_A_DELTA * gates.length);
  let size = 0;
  const pack = (delta: number): void => {
    for (; delta >= 128; delta >>>= 7) bytes[size++] = (delta & 127) | 128;
    bytes[size++] = delta;
  };
  for (let at = 0, own: number = literalOf(firstGate(system)); at < gates.length; at += 2, own += 2) {
    pack(own - Math.max(gates[at], gates[at + 1]));
    pack(Math.abs(gates[at] - gates[at + 1]));
  }
  return bytes.subarray(0, size);
}

function symbolLines({ names }: AigerFile): string[] {
  return AIGER_SECTIONS.flatMap((section) =>
    (names[section] ?? []).flatMap((name, position) =>
      name ? `${SYMBOL_LETTERS[section]}${position} ${name.replace(/[\r\n]+/g, ' ')}` : [],
    ),
  );
}
