// A backward search spends most of its time on states that no run reaches, such as a FIFO whose count disagrees with
// its pointers. The control logic alone is cheap to search forward, and rules most of them out.
import { ONE, type Bdd } from '../../bdd/manager.js';
import { coneOf } from '../../netlist/aig/structure.js';
import { firstLatch, literalOf } from '../../netlist/aig/system.js';
import type { Encoding } from './encoding.js';
import { forwardRings } from './safety.js';
import { within, type Work } from './work.js';

/** A latch that this many latches read steers them. A bit of data has few readers. */
const LEAST_READERS = 4;
/** The largest part of a cone's latches that is still taken for its control. */
const LARGEST_SHARE = 1 / 2;
const MOST_LATCHES = 4096;
const MOST_STEPS = 500_000;

/** The latches that steer others, with all that they and the constraints depend on. */
function controlLatches({ bdd, system, cone }: Encoding): readonly number[] {
  const readers = new Int32Array(system.latchCount);
  for (const reader of cone.latches) {
    const { latches, gates } = coneOf(system, [system.next[reader]], false);
    for (const latch of latches) readers[latch]++;
    bdd.spend(1 + (gates.length >> 2));
  }
  const steering = cone.latches.filter((latch) => readers[latch] >= LEAST_READERS);
  return coneOf(system, [...steering.map((latch) => literalOf(firstLatch(system) + latch)), ...system.constraints])
    .latches;
}

function* search(encoding: Encoding): Work<Bdd> {
  const { bdd, cone } = encoding;
  const latches = cone.latches.length <= MOST_LATCHES ? controlLatches(encoding) : [];
  if (latches.length === 0 || latches.length > LARGEST_SHARE * cone.latches.length) return ONE;
  const mark = bdd.mark();
  const rings = yield* forwardRings(encoding, latches);
  while (yield* rings.advance());
  return bdd.release(mark, rings.reached);
}

/** A set that holds the initial states and that no step leaves: at worst, all states. */
export function* reachableControl(encoding: Encoding): Work<Bdd> {
  return (yield* within(encoding.bdd, MOST_STEPS, search(encoding))) ?? ONE;
}
