import type { Design, Register, Ternary } from './design.js';
import { coneOfInfluence } from './influence.js';
import type { NodeId } from './node.js';
import { allUnknown, evaluateTernary } from './ternary.js';

/** Values for what a design leaves free, by the nodes of its registers and inputs. What is missing is unknown. */
export interface Run {
  /** Counts only for the bits that have no start value of their own. */
  readonly start: ReadonlyMap<NodeId, Ternary>;
  readonly inputs: readonly ReadonlyMap<NodeId, Ternary>[];
}

/** The values of one cycle; good until the next cycle is asked for. */
export type Cycle = (node: NodeId) => Ternary;

function startOf({ start }: Register, given: Ternary | undefined): Ternary {
  return given ? { value: start.value | (given.value & start.unknown), unknown: given.unknown & start.unknown } : start;
}

/** Each cycle of a run, for the `watched` nodes and all that they depend on. */
export function* simulate(design: Design, run: Run, watched: Iterable<NodeId>): Generator<Cycle> {
  const { netlist } = design;
  const needed = coneOfInfluence(design, watched);
  const registers = design.registers.filter(({ node }) => needed.has(node));
  const inputs = design.inputs.filter(({ node }) => needed.has(node));
  const operators = [...needed].filter((id) => netlist.node(id).op !== 'variable').sort((a, b) => a - b);
  const values = new Array<Ternary>(netlist.size);
  /** The last cycle in which each node changed: most do not, and are not computed again. */
  const changedIn = new Int32Array(netlist.size);
  let state = registers.map((register) => startOf(register, run.start.get(register.node)));
  for (const [cycle, given] of run.inputs.entries()) {
    const set = (id: NodeId, now: Ternary): void => {
      if (cycle > 0 && now.value === values[id].value && now.unknown === values[id].unknown) return;
      values[id] = now;
      changedIn[id] = cycle;
    };
    registers.forEach(({ node }, at) => set(node, state[at]));
    for (const { node } of inputs) set(node, given.get(node) ?? allUnknown(netlist.width(node)));
    for (const id of operators) {
      const node = netlist.node(id);
      if (cycle > 0 && !node.operands.some((operand) => changedIn[operand] === cycle)) continue;
      set(
        id,
        evaluateTernary(
          netlist,
          node,
          node.operands.map((operand) => values[operand]),
        ),
      );
    }
    yield (node) => values[node];
    state = registers.map(({ next }) => values[next]);
  }
}
