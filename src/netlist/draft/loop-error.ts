import { combinationalLoop } from '../../diagnostics/catalogue/netlist.js';
import { error, type InputError } from '../../diagnostics/diagnostic.js';
import { fullName } from '../design.js';
import type { NodeId } from '../node.js';
import type { Circuit } from './circuit.js';
import { partName, type Nets } from './nets.js';

const MOST_STEPS_SHOWN = 6;

/** The error for nodes that each read the next, which shows the assignments that the loop runs through. */
export function loopError({ words, leaves }: Circuit, nets: Nets, ring: readonly NodeId[]): InputError {
  const steps = ring.flatMap((id) => {
    const node = words.node(id);
    const leaf = leaves.get(node.op === 'slice' ? node.operands[0] : id);
    if (leaf?.kind !== 'wire') return [];
    const { wire } = leaf;
    const run = { offset: node.op === 'slice' ? node.low : 0, width: node.width };
    const driver = nets
      .driversOf(wire)
      .find(({ offset, value }) => offset < run.offset + run.width && run.offset < offset + words.width(value));
    const name = partName(wire, run);
    return [{ name, path: fullName({ ...wire, name }), span: driver?.span ?? wire.span }];
  });
  const [first, ...others] = steps;
  const shown =
    others.length > MOST_STEPS_SHOWN ? [...others.slice(0, MOST_STEPS_SHOWN - 1), ...others.slice(-1)] : others;
  return error(combinationalLoop(first.name), first.span, {
    notes: [
      ...shown.map(({ name, span }) => ({ text: `the loop goes on through \`${name}\``, span })),
      { text: `each reads the next: ${[first, ...shown, first].map(({ path }) => path).join(', ')}` },
    ],
  });
}
