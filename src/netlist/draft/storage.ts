// Sorts the bits of each driver into logic, registers and latches, by whether and when they hold.
import { edgeWithoutRegister } from '../../diagnostics/catalogue/netlist.js';
import { error } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../diagnostics/source.js';
import { allOnes } from '../evaluate.js';
import type { NodeId } from '../node.js';
import { cone } from '../walk.js';
import type { Circuit, Driver, Wire } from './circuit.js';
import { Holds } from './holds.js';
import { runsOf, valueOver, type Run } from './segments.js';
import { mergeSharedDrivers } from './shared-memory.js';
import type { Ticks } from './ticks.js';

/** Some bits of a wire that remember. A `frozen` one keeps its start value for ever. */
export interface Storage extends Run {
  readonly kind: 'register' | 'latch' | 'frozen';
  readonly wire: Wire;
  readonly holds: Holds;
  /** What its driver gives these bits, ticks and all. */
  readonly value: NodeId;
  /** A leaf that stands for these bits until the model of time is known. */
  readonly output: NodeId;
  readonly span?: Span;
}

export interface SortedDrivers {
  /** Free of ticks and holds: each value is logic, or the output of a storage. */
  readonly drivers: Driver[];
  /** Bits that a driver covers and always holds, as in `q <= q`. */
  readonly idle: Driver[];
}

export class Storages {
  readonly byOutput = new Map<NodeId, Storage>();

  constructor(
    private readonly circuit: Circuit,
    private readonly ticks: Ticks,
  ) {}

  sort(wire: Wire): SortedDrivers {
    const { words } = this.circuit;
    const holds = new Holds(words, this.ticks, wire);
    const sorted: SortedDrivers = { drivers: [], idle: [] };
    for (const driver of mergeSharedDrivers(this.circuit, this.ticks, holds, wire)) {
      const { offset, value, span } = driver;
      const quiet = this.ticks.between(value);
      const { may, always, ticked } = holds.masks(value, offset);
      if (may === 0n && quiet === value) {
        sorted.drivers.push(driver);
        continue;
      }
      const width = words.width(value);
      const remembering = holds.masks(quiet, offset).may & ~always;
      const logic = allOnes(width) & ~remembering & ~always;
      const add = (list: Driver[], mask: bigint, valueOf: (run: Run) => NodeId): void => {
        for (const run of runsOf(mask, width, offset)) list.push({ offset: run.offset, value: valueOf(run), span });
      };
      const stored = (kind: Storage['kind']) => (run: Run) =>
        this.add({ kind, wire, holds, ...run, value: valueOver(words, driver, run), span });
      add(sorted.drivers, remembering & ticked, stored('register'));
      add(sorted.drivers, remembering & ~ticked, stored('latch'));
      add(sorted.drivers, logic, (run) => this.logicOver(wire, holds, driver, run, (ticked & logic) !== 0n));
      add(sorted.idle, always, (run) => valueOver(words, driver, run));
    }
    return sorted;
  }

  /** The output of bits that keep their start value. */
  freeze(wire: Wire, { offset, width }: Run): NodeId {
    const { words } = this.circuit;
    const holds = new Holds(words, this.ticks, wire);
    return this.add({
      kind: 'frozen',
      wire,
      holds,
      offset,
      width,
      value: words.slice(wire.node, offset, width),
      span: wire.span,
    });
  }

  private add(storage: Omit<Storage, 'output'>): NodeId {
    const output = this.circuit.words.variable(storage.width);
    this.byOutput.set(output, { ...storage, output });
    return output;
  }

  /**
   * Logic may follow a clocked `if` and read the variables that it sets: what it gives at the edge is then what it gives
   * between edges, from their new values. Any other signal that differs at an edge is no hardware.
   */
  private logicOver(wire: Wire, holds: Holds, driver: Driver, run: Run, choosesByTick: boolean): NodeId {
    const { words, leaves } = this.circuit;
    const own = valueOver(words, driver, run);
    const quiet = holds.rewrite(this.ticks.between(own), run.offset, { held: words.zeros(wire.type.width) });
    const isClockedVariable = (id: NodeId): boolean => {
      const leaf = leaves.get(id);
      return (
        leaf?.kind === 'wire' &&
        leaf.wire.role === 'variable' &&
        leaf.wire.drivers.some(({ value }) => this.ticks.in(value).length > 0)
      );
    };
    const differsAtEdge =
      choosesByTick || (words.width(own) === words.width(driver.value) && this.ticks.in(own).length > 0);
    if (wire.role === 'signal' && differsAtEdge && ![...cone(words, [quiet])].some(isClockedVariable)) {
      throw error(edgeWithoutRegister(wire.name), driver.span ?? wire.span, {
        help: 'assign it only under the clock edge, or under an asynchronous reset',
      });
    }
    return quiet;
  }
}
