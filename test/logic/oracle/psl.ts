// Random PSL, with each derived operator defined as in [1850 B.4].
import * as formula from '../../../src/logic/formula.js';
import * as sequence from '../../../src/logic/sequence.js';
import { countsIn, rangeText, repeated, type Dice, type Prop, type Seq } from './dice.js';
import * as k from './kernel.js';
import { and, concat, not, or, star, strong, test, weak, type Regular, type Temporal, type Test } from './kernel.js';

const anything = star(test(k.TRUE));
const holds = (condition: Test): Temporal => weak(test(condition));
const F = (f: Temporal): Temporal => k.until(holds(k.TRUE), f);
const G = (f: Temporal): Temporal => not(F(not(f)));
const U = (isStrong: boolean, f: Temporal, g: Temporal): Temporal =>
  isStrong ? k.until(f, g) : or(k.until(f, g), G(f));
const X = (isStrong: boolean, f: Temporal): Temporal => (isStrong ? k.next(f) : not(k.next(not(f))));
/** `X![0] f` is `f` at the first tick of the clock. */
const now = (isStrong: boolean, f: Temporal): Temporal =>
  isStrong ? not(k.suffix(test(k.TRUE), not(f))) : k.suffix(test(k.TRUE), f);
const Xs = (isStrong: boolean, count: number, f: Temporal): Temporal =>
  count === 0 ? now(isStrong, f) : X(isStrong, Xs(isStrong, count - 1, f));

function nextEvent(isStrong: boolean, event: Test, count: number, f: Temporal): Temporal {
  const then = count === 1 ? f : X(isStrong, nextEvent(isStrong, event, count - 1, f));
  return U(isStrong, holds(k.negation(event)), and(holds(event), then));
}

export function randomSere(dice: Dice, depth: number): Seq {
  const b = dice.boolean();
  if (depth === 0 || dice.below(5) === 0)
    return { text: b.text, built: sequence.boolean(b.built), meaning: test(b.meaning) };
  const sub = (): Seq => randomSere(dice, depth - 1);
  const infix =
    (operator: string, build: typeof sequence.or, define: (r: Regular, s: Regular) => Regular) => (): Seq => {
      const [r, s] = [sub(), sub()];
      return {
        text: `{${r.text} ${operator} ${s.text}}`,
        built: build(r.built, s.built),
        meaning: define(r.meaning, s.meaning),
      };
    };
  const gap = star(test(k.negation(b.meaning)));
  const hit = concat(gap, test(b.meaning));
  return dice.pick([
    infix(';', sequence.concat, concat),
    infix(';', sequence.concat, concat),
    infix(':', sequence.fuse, k.fuse),
    infix('|', sequence.or, k.union),
    infix('&&', sequence.intersect, k.intersect),
    infix('&', sequence.and, (r, s) =>
      k.union(k.intersect(r, concat(s, anything)), k.intersect(concat(r, anything), s)),
    ),
    infix('within', sequence.within, (r, s) => k.intersect(concat(anything, r, anything), s)),
    () => {
      const [r, range] = [sub(), dice.range(0, true)];
      return {
        text: `${r.text}[*${rangeText(range)}]`,
        built: sequence.repeat(r.built, range),
        meaning: repeated(r.meaning, range),
      };
    },
    () => {
      const range = dice.range(1, true);
      return {
        text: `${b.text}[->${rangeText(range)}]`,
        built: sequence.goto(b.built, range),
        meaning: repeated(hit, range),
      };
    },
    () => {
      const range = dice.range(0, true);
      const built = sequence.nonConsecutive(b.built, range);
      return { text: `${b.text}[=${rangeText(range)}]`, built, meaning: concat(repeated(hit, range), gap) };
    },
    () => {
      const [r, clock] = [sub(), dice.clock(dice.flip())];
      const meaning = { op: 'at', clock: clock.meaning, operand: r.meaning } as const;
      return { text: `{${r.text}}@${clock.text}`, built: sequence.clocked(clock.built, r.built), meaning };
    },
  ]);
}

export function randomPsl(dice: Dice, depth: number): Prop {
  const isStrong = dice.flip();
  const [strength, bang] = isStrong ? (['strong', '!'] as const) : (['weak', ''] as const);
  const b = dice.boolean();
  const sere = (): Seq => dice.satisfiable(() => randomSere(dice, 2));
  if (depth === 0 || dice.below(8) === 0) {
    if (dice.flip()) return { text: b.text, built: formula.boolean(b.built), meaning: holds(b.meaning) };
    const r = sere();
    return {
      text: `{${r.text}}${bang}`,
      built: formula.matches(r.built, strength),
      meaning: (isStrong ? strong : weak)(r.meaning),
    };
  }

  type Build<Args extends unknown[]> = (...operands: Args) => formula.Formula;
  const f = randomPsl(dice, depth - 1);
  const prefix = (text: string, built: formula.Formula, meaning: Temporal): Prop => ({
    text: `(${text} ${f.text})`,
    built,
    meaning,
  });
  const infix =
    (operator: string, build: Build<[formula.Formula, formula.Formula]>, define: (g: Temporal) => Temporal) =>
    (): Prop => {
      const g = randomPsl(dice, depth - 1);
      return { text: `(${f.text} ${operator} ${g.text})`, built: build(f.built, g.built), meaning: define(g.meaning) };
    };
  const { meaning: p } = f;
  const [range, events, inclusive] = [dice.range(0, false), dice.range(1, false), dice.flip()];
  const suffix = `${bang}${inclusive ? '_' : ''}`;
  const atCounts = countsIn(range).map((count) => Xs(isStrong, count, p));
  const atEvents = countsIn(events).map((count) => nextEvent(isStrong, b.meaning, count, p));
  const eventText = `${bang}(${b.text})[${rangeText(events)}]`;
  const isSere = f.built.kind === 'sequence' || f.built.kind === 'clocked';
  return dice.pick([
    () => prefix('not', formula.not(f.built), not(p)),
    infix('and', formula.and, (q) => and(p, q)),
    infix('or', formula.or, (q) => or(p, q)),
    infix('->', formula.implies, (q) => or(not(p), q)),
    infix('<->', formula.iff, (q) => and(or(not(p), q), or(not(q), p))),
    () => prefix('always', formula.always(f.built), G(p)),
    () => {
      if (!isSere) return prefix('never', formula.never(f.built), G(not(p)));
      const r = sere();
      const meaning = G(k.suffix(r.meaning, holds(k.negation(k.TRUE))));
      return { text: `(never {${r.text}})`, built: formula.never(formula.matches(r.built, 'weak')), meaning };
    },
    () => {
      if (!isSere) return prefix('eventually!', formula.inevitably(f.built), F(p));
      const r = sere();
      const meaning = F(strong(r.meaning));
      return {
        text: `(eventually! {${r.text}})`,
        built: formula.inevitably(formula.matches(r.built, 'weak')),
        meaning,
      };
    },
    () => prefix(`next${bang}[${range.min}]`, formula.next(f.built, range.min, strength), atCounts[0]),
    () => prefix(`next_a${bang}[${rangeText(range)}]`, formula.always(f.built, range, strength), and(...atCounts)),
    () => prefix(`next_e${bang}[${rangeText(range)}]`, formula.eventually(f.built, range, strength), or(...atCounts)),
    () =>
      prefix(`next_event_a${eventText}`, formula.nextEventAll(b.built, events, f.built, strength), and(...atEvents)),
    () =>
      prefix(`next_event_e${eventText}`, formula.nextEventSome(b.built, events, f.built, strength), or(...atEvents)),
    infix(
      `until${suffix}`,
      (left, right) => formula.until(left, right, strength, inclusive),
      (q) => U(isStrong, p, inclusive ? and(p, q) : q),
    ),
    infix(
      `before${suffix}`,
      (left, right) => formula.before(left, right, strength, inclusive),
      (q) => U(isStrong, not(q), inclusive ? p : and(p, not(q))),
    ),
    () => {
      const timing = dice.timing();
      const meaning = k.abort(b.meaning, timing === 'sync', p);
      return {
        text: `(${f.text} ${timing}_abort ${b.text})`,
        built: formula.acceptOn(b.built, f.built, timing),
        meaning,
      };
    },
    () => {
      const r = sere();
      return prefix(`{${r.text}} |->`, formula.implication(r.built, true, f.built), k.suffix(r.meaning, p));
    },
    () => {
      const r = sere();
      const built = formula.nextImplication(dice.bench.circuit.words, r.built, f.built);
      return prefix(`{${r.text}} |=>`, built, k.suffix(concat(r.meaning, test(k.TRUE)), p));
    },
    () => {
      const clock = dice.clock(dice.flip());
      return prefix(`@${clock.text}`, formula.clocked(clock.built, f.built), {
        op: 'at',
        clock: clock.meaning,
        operand: p,
      });
    },
  ]);
}
