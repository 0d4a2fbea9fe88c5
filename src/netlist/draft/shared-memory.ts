// Several clocked processes that write one memory become one driver. Neither language says which of two writes to one
// place in one tick wins, so either may.
import type { WritePort } from '../../types-to-bdd/words.js';
import { portOf } from '../fold/select.js';
import type { Netlist } from '../netlist.js';
import type { NodeId } from '../node.js';
import { cone } from '../walk.js';
import type { Circuit, Driver, Wire } from './circuit.js';
import type { Holds } from './holds.js';
import type { Ticks } from './ticks.js';

type Port = WritePort<NodeId>;

/** The ports, first written first, if the value is nothing but writes to the wire. */
function portsOf(words: Netlist, wire: Wire, value: NodeId): Port[] | undefined {
  const ports: Port[] = [];
  for (let node = words.node(value); node.op === 'write'; node = words.node(value)) {
    ports.unshift(portOf(node));
    value = node.operands[0];
  }
  return value === wire.node ? ports : undefined;
}

/** `later`, but free to write the bits of `earlier` where the two meet. */
function racing(circuit: Circuit, earlier: Port, later: Port): Port {
  const { words } = circuit;
  const width = words.width(later.value);
  const indexWidth = Math.max(words.width(earlier.index), words.width(later.index));
  const sameIndex = words.eq(words.resize(earlier.index, indexWidth), words.resize(later.index, indexWidth));
  const met = words.and(words.and(earlier.mask, later.mask), words.repeat(words.and(earlier.enable, sameIndex), width));
  const lost = words.and(words.and(met, words.xor(earlier.value, later.value)), circuit.unknown(width));
  return { ...later, value: words.xor(later.value, lost) };
}

function compose(circuit: Circuit, holds: Holds, wire: Wire, first: NodeId, second: NodeId): NodeId {
  const { words } = circuit;
  const [earlier, later] = [portsOf(words, wire, first), portsOf(words, wire, second)];
  if (earlier && later && new Set([...earlier, ...later].map(({ value }) => words.width(value))).size === 1) {
    const raced = later.map((port) => earlier.reduce((sofar, other) => racing(circuit, other, sofar), port));
    return raced.reduce((array, port) => words.write(array, port), first);
  }
  const meet = words.not(words.unary('reduceAnd', words.or(holds.holding(first, 0), holds.holding(second, 0))));
  return words.ite(
    words.and(meet, circuit.unknown(1)),
    holds.rewrite(first, 0, { held: second }),
    holds.rewrite(second, 0, { held: first }),
  );
}

/** The drivers of a wire, with the clocked ones merged if it is a memory that one of them writes at a dynamic index. */
export function mergeSharedDrivers(circuit: Circuit, ticks: Ticks, holds: Holds, wire: Wire): readonly Driver[] {
  const { words } = circuit;
  const clocked = wire.shared ? wire.drivers.filter(({ value }) => ticks.in(value).length > 0) : [];
  const ordered = clocked.toSorted((a, b) => a.offset - b.offset);
  const overlap = ordered.some(
    ({ offset }, at) => at > 0 && offset < ordered[at - 1].offset + words.width(ordered[at - 1].value),
  );
  const writes = (): boolean =>
    [
      ...cone(
        words,
        clocked.map(({ value }) => value),
      ),
    ].some((id) => words.node(id).op === 'write');
  if (!overlap || !writes()) return wire.drivers;
  const value = clocked
    .map((driver) => words.splice(wire.node, driver.offset, driver.value))
    .reduce((first, second) => compose(circuit, holds, wire, first, second));
  return [{ offset: 0, value, span: clocked[0].span }, ...wire.drivers.filter((driver) => !clocked.includes(driver))];
}
