import { describe, expect, it } from 'vitest';
import { ended } from '../../src/logic/directive.js';
import { Runs } from './bench.js';
import { compare, forSeeds } from './oracle/compare.js';
import { Dice, type Features } from './oracle/dice.js';
import { and, Word } from './oracle/kernel.js';
import { randomProperty, randomSequence } from './oracle/sva.js';

const VERBS = ['assert', 'assume', 'cover'] as const;

describe.each<Features & { seeds: number }>([
  { clocks: 'one', seeds: 60 },
  { clocks: 'gated', seeds: 20 },
  { clocks: 'several', seeds: 20 },
  { clocks: 'one', locals: true, seeds: 30 },
])('SVA monitors agree with annex F (clocks: $clocks, locals: $locals)', (features) => {
  it.each(VERBS)('in %s', (verb) => {
    forSeeds(features.seeds, features.locals && verb === 'assume' ? 0.2 : 0.6, (seed) => {
      const dice = new Dice(3 * seed + VERBS.indexOf(verb), features);
      const property = randomProperty(dice, 1 + (seed % 3), verb === 'cover' ? 'strong' : 'weak');
      const meaning = verb === 'cover' ? and(property.meaning, property.counts) : property.meaning;
      return compare(dice, verb, { ...property, meaning });
    });
  });
});

it.each(['one', 'several'] as const)('`triggered` is true at the end of every match (clocks: %s)', (clocks) => {
  forSeeds(60, 1, (seed) => {
    const dice = new Dice(seed, { clocks });
    const { circuit, site } = dice.bench;
    const clock = dice.clock();
    const { text, built, meaning } = randomSequence(dice, 2, { mayAssign: false, firstMatch: 'anywhere' });
    const cycles = Array.from({ length: 8 }, (_, at) => at);
    const bad = ended({ ...site, tick: clock.built }, built);
    circuit.property({ kind: 'cover', ...site, goals: [{ kind: 'liveness', justice: [bad] }] });
    const design = dice.bench.link();
    const [node] = design.properties[0].goals.flatMap((goal) => (goal.kind === 'liveness' ? goal.justice : []));
    const stimulus = dice.letters();
    const word = new Word(stimulus.letters, stimulus.loopStart);
    const ends = new Set(
      cycles.flatMap((at) =>
        word.lengths(meaning, at, clock.meaning).flatMap((length) => (length > 0 ? [at + length - 1] : [])),
      ),
    );
    const found = node === undefined ? [] : new Runs(design, stimulus, [node]).cyclesWith(node, cycles.length);
    expect(found, text).toEqual(cycles.filter((at) => ends.has(at)));
    return true;
  });
});
