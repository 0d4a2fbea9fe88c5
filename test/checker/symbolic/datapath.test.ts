import { expect, test } from 'vitest';
import { ONE } from '../../../src/bdd/manager.js';
import { reachableControl } from '../../../src/checker/symbolic/control.js';
import { DEFAULT_TUNING, Encoding } from '../../../src/checker/symbolic/encoding.js';
import { createBddEngine } from '../../../src/checker/symbolic/engine.js';
import { finish } from '../../../src/checker/symbolic/work.js';
import { goalAtoms, type Literal } from '../../../src/netlist/aig/system.js';
import { checkEngine, seededRandom, type Problem } from '../random-systems.js';
import { Machine } from './machines.js';

const SEEDS = 40;

/** Random control logic loads one word and its shadow. The goal is that they agree in some of the control states. */
function shadowedWord(seed: number): Problem {
  const random = seededRandom(seed);
  const machine = new Machine();
  const [go, data] = [machine.input(), machine.input()];
  const [control, word, shadow] = [machine.register(3), machine.register(3), machine.register(3)];
  const pick = (from: readonly Literal[] = control): Literal => (from[random(from.length)] ^ random(2)) as Literal;
  for (const latch of control) machine.setNext(latch, machine.and(pick([go, ...control]), pick()));
  const load = machine.or(pick(), pick());
  for (const [bits, enable] of [
    [word, load],
    [shadow, machine.xor(load, machine.and(pick(), pick()))],
  ] as const) {
    bits.forEach((bit, at) => machine.setNext(bit, machine.ite(enable, at > 0 ? bits[at - 1] : data, bit)));
  }
  const differ = word.map((bit, at) => machine.xor(bit, shadow[at])).reduce((a, b) => machine.or(a, b));
  const { system, goals } = machine.problem([
    { kind: 'safety', bad: machine.and(pick(), machine.or(differ, machine.and(pick(), pick()))) },
  ]);
  return { system: { ...system, order: new Int32Array(0) }, goals };
}

test.each(['guided', 'cases'] as const)('the %s search agrees with explicit search, and has its evidence', (kind) => {
  const engine = createBddEngine(DEFAULT_TUNING, [kind]);
  const statuses = Array.from({ length: SEEDS }, (_, seed) => {
    const [verdict] = checkEngine(engine, shadowedWord(seed), `seed ${seed}`);
    if (verdict?.status === 'holds') expect(verdict.invariant).toBeDefined();
    return verdict?.status;
  });
  for (const status of ['holds', 'fails']) expect(statuses.filter((each) => each === status).length).toBeGreaterThan(3);
});

test('the control logic of such a design rules states out', () => {
  const narrowed = Array.from({ length: SEEDS }, (_, seed) => shadowedWord(seed)).filter(({ system, goals }) => {
    const encoding = new Encoding(system, goals.flatMap(goalAtoms), DEFAULT_TUNING, () => {});
    return finish(reachableControl(encoding)) !== ONE;
  });
  expect(narrowed.length).toBeGreaterThan(SEEDS / 2);
});
