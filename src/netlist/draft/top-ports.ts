import { fromPort, portType, toPort } from '../../types-to-bdd/encoding.js';
import type { Port } from '../design.js';
import type { NodeId } from '../node.js';
import type { Circuit, Wire, WirePort } from './circuit.js';

export interface TopPorts {
  /** With nodes of the circuit. */
  readonly ports: readonly Port[];
  /** What the world drives into each `inout`. */
  readonly outside: ReadonlyMap<Wire, NodeId>;
}

/** Drives each input of the top with a free member of its type. */
export function connectTop(circuit: Circuit, wirePorts: readonly WirePort[]): TopPorts {
  const { words } = circuit;
  const outside = new Map<Wire, NodeId>();
  const ports = wirePorts.map(({ direction, wire }): Port => {
    const type = portType(wire.type);
    const output = direction === 'in' ? undefined : toPort(words, wire.type, wire.node);
    if (direction === 'out') return { name: wire.name, direction, type, output };
    const input = circuit.port(wire.name, type.width);
    const { bits, valid } = fromPort(words, wire.type, input);
    circuit.assume(words.not(valid));
    if (direction === 'in') circuit.drive(wire, 0, bits, wire.span);
    else outside.set(wire, bits);
    return { name: wire.name, direction, type, input, output };
  });
  return { ports, outside };
}
