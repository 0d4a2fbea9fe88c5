import { firstGate, variableCount } from '../../../netlist/aig/system.js';
import type { Obligations } from '../verify/induction.js';

/** One formula, which is unsatisfiable exactly if every obligation is met. */
export function writeDimacs(all: readonly Obligations[]): string {
  const clauses: number[][] = [];
  const failures: number[] = [];
  let count = 0;
  for (const { circuit, list } of all) {
    const offset = count + 1;
    const name = (literal: number): number => (literal & 1 ? -1 : 1) * (offset + (literal >> 1));
    count += variableCount(circuit);
    clauses.push([-name(0)]);
    for (let at = 0; at < circuit.gates.length; at += 2) {
      const [gate, left, right] = [2 * firstGate(circuit) + at, circuit.gates[at], circuit.gates[at + 1]].map(name);
      clauses.push([-gate, left], [-gate, right], [gate, -left, -right]);
    }
    for (const { given, shown } of list) {
      failures.push(++count);
      clauses.push([-count, name(given)], [-count, -name(shown)]);
    }
  }
  clauses.push(failures);
  return `p cnf ${count} ${clauses.length}\n${clauses.map((clause) => `${[...clause, 0].join(' ')}\n`).join('')}`;
}
