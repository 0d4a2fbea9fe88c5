import { fullName, type Ternary } from '../design.js';
import type { NodeId } from '../node.js';
import { allUnknown, known } from '../ternary.js';
import type { Circuit } from './circuit.js';
import { partName } from './nets.js';
import type { StartValues } from './start-values.js';
import type { Storage } from './storage.js';

export interface PlannedRegister {
  readonly name: string;
  readonly start: Ternary;
  /** Asked for only if something reads the register. */
  readonly next: (own: NodeId) => NodeId;
  readonly storage?: Storage;
}

/** The registers that a model of time asks for, as leaves of the circuit. Each takes its next value at every step. */
export class Registers {
  readonly planned = new Map<NodeId, PlannedRegister>();
  /** True in cycle 0 alone. */
  readonly first: NodeId;

  constructor(
    private readonly circuit: Circuit,
    private readonly starts: StartValues,
  ) {
    const { words } = circuit;
    this.first = words.not(this.add(1, { name: '$started', start: known(0n), next: () => words.bool(true) }));
  }

  add(width: number, register: PlannedRegister): NodeId {
    const leaf = this.circuit.words.variable(width);
    this.planned.set(leaf, register);
    return leaf;
  }

  /** What a storage remembers: its initial value in cycle 0, and from then on `next` of the step before. */
  remember(storage: Storage, next: () => NodeId): NodeId {
    const { wire, width } = storage;
    const initial = this.starts.over(wire, storage);
    const start = this.starts.fixed(initial);
    const name = fullName({ ...wire, name: partName(wire, storage) });
    const register = this.add(width, { name, start: start ?? allUnknown(width), next, storage });
    return start ? register : this.circuit.words.ite(this.first, initial, register);
  }
}
