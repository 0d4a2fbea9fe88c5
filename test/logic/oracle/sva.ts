// Random SVA, with each derived operator defined as in [1800 F.3.4], and vacuity as in [1800 16.14.8].
import * as formula from '../../../src/logic/formula.js';
import type { Formula, Strength } from '../../../src/logic/formula.js';
import * as sequence from '../../../src/logic/sequence.js';
import { countsIn, rangeText, repeated, type Dice, type Prop, type Seq } from './dice.js';
import * as k from './kernel.js';
import { and, concat, not, or, star, suffix, test, type Regular, type Temporal } from './kernel.js';

export interface Property extends Prop {
  /** Holds where an attempt is not vacuous. */
  readonly counts: Temporal;
}

/** Which operators a sequence may have, where it stands. */
export interface Place {
  readonly mayAssign: boolean;
  /** By annex F, a weak `first_match` under `intersect` fails on runs on which the strong one holds. */
  readonly firstMatch: 'anywhere' | 'outside-intersect' | 'nowhere';
}

const one = test(k.TRUE);
const atOnce: Regular = { op: 'at', clock: k.TRUE, operand: one };
const YES = k.weak(atOnce);

const followedBy = (r: Regular, p: Temporal): Temporal => not(suffix(r, not(p)));
const sEventually = (p: Temporal): Temporal => k.until(k.weak(one), p);
const always = (p: Temporal): Temporal => not(sEventually(not(p)));
const nexttime = (count: number, p: Temporal): Temporal =>
  count === 0 ? suffix(one, p) : not(k.next(not(nexttime(count - 1, p))));
const sNexttime = (count: number, p: Temporal): Temporal => not(nexttime(count, not(p)));
const acceptOn = k.abort;
const rejectOn: typeof k.abort = (b, sync, p) => not(acceptOn(b, sync, not(p)));

function delayed(r: Regular, { min, max }: sequence.Range, s: Regular): Regular {
  if (max === 0) return k.fuse(r, s);
  if (min === 0) return k.union(k.fuse(r, s), delayed(r, { min: 1, max }, s));
  return concat(r, repeated(one, { min: min - 1, max: max - 1 }), s);
}

export function randomSequence(dice: Dice, depth: number, place: Place): Seq {
  const b = dice.boolean();
  const plain = { text: b.text, built: sequence.boolean(b.built), meaning: test(b.meaning) };
  if (place.mayAssign && dice.below(4) === 0) {
    const r = depth === 0 ? plain : dice.satisfiable(() => randomSequence(dice, depth - 1, place), 'not empty');
    const { text, built, meaning } = dice.boolean();
    return {
      text: `(${r.text}, x = ${text})`,
      built: sequence.assign(r.built, [{ variable: dice.local, value: built }]),
      meaning: k.fuse(r.meaning, { op: 'at', clock: k.TRUE, operand: { op: 'set', value: meaning } }),
    };
  }
  if (depth === 0 || dice.below(5) === 0) return plain;

  const range = dice.range(0, true);
  const sub = (changes: Partial<Place> = {}): Seq => randomSequence(dice, depth - 1, { ...place, ...changes });
  const firstMatch = place.firstMatch === 'anywhere' ? 'anywhere' : 'nowhere';
  const combined = (r: Seq, operator: string, s: Seq, built: sequence.Sequence, meaning: Regular): Seq => ({
    text: `(${r.text} ${operator} ${s.text})`,
    built,
    meaning,
  });
  const sideBySide =
    (operator: 'and' | 'intersect' | 'within', define: (r: Regular, s: Regular) => Regular) => (): Seq => {
      const [r, s] = [sub({ firstMatch }), sub({ firstMatch, mayAssign: false })];
      return combined(r, operator, s, sequence[operator](r.built, s.built), define(r.meaning, s.meaning));
    };
  const delay = (): Seq => {
    const [r, s] = [sub(), sub()];
    return combined(
      r,
      `##[${rangeText(range)}]`,
      s,
      sequence.delay(r.built, range, s.built),
      delayed(r.meaning, range, s.meaning),
    );
  };
  const gap = star(test(k.negation(b.meaning)));
  const hits = repeated(concat(gap, test(b.meaning)), range);
  return dice.pick([
    delay,
    delay,
    () => {
      const s = sub();
      const meaning = concat(repeated(one, range), s.meaning);
      return { text: `(##[${rangeText(range)}] ${s.text})`, built: sequence.delay(undefined, range, s.built), meaning };
    },
    () => {
      const [r, s] = [sub(), sub()];
      return combined(r, 'or', s, sequence.or(r.built, s.built), k.union(r.meaning, s.meaning));
    },
    sideBySide('intersect', k.intersect),
    sideBySide('and', (r, s) => k.union(k.intersect(concat(r, star(one)), s), k.intersect(r, concat(s, star(one))))),
    sideBySide('within', (r, s) => k.intersect(concat(star(one), r, star(one)), s)),
    () => {
      const s = sub({ firstMatch });
      return combined(
        plain,
        'throughout',
        s,
        sequence.throughout(b.built, s.built),
        k.intersect(s.meaning, star(plain.meaning)),
      );
    },
    () => {
      const r = sub();
      return {
        text: `${r.text}[*${rangeText(range)}]`,
        built: sequence.repeat(r.built, range),
        meaning: repeated(r.meaning, range),
      };
    },
    () => ({ text: `${b.text}[->${rangeText(range)}]`, built: sequence.goto(b.built, range), meaning: hits }),
    () => ({
      text: `${b.text}[=${rangeText(range)}]`,
      built: sequence.nonConsecutive(b.built, range),
      meaning: concat(hits, gap),
    }),
    () => {
      const r = sub();
      if (place.firstMatch === 'nowhere') return r;
      return {
        text: `first_match(${r.text})`,
        built: sequence.firstMatch(r.built),
        meaning: { op: 'first', operand: r.meaning },
      };
    },
    () => {
      const [r, clock] = [sub(), dice.clock(dice.flip())];
      const meaning = { op: 'at', clock: clock.meaning, operand: r.meaning } as const;
      return { text: `(@${clock.text} ${r.text})`, built: sequence.clocked(clock.built, r.built), meaning };
    },
  ]);
}

/** `unmarked` is what a sequence with neither keyword is. */
export function randomProperty(dice: Dice, depth: number, unmarked: Strength): Property {
  const place = { mayAssign: dice.features.locals ?? false, firstMatch: 'outside-intersect' } as const;
  const someSequence = (): Seq => dice.satisfiable(() => randomSequence(dice, dice.below(3), place));
  if (depth === 0 || dice.below(8) === 0) {
    const r = someSequence();
    const strength = (['default', 'default', 'weak', 'strong'] as const)[dice.below(4)];
    const meaning = k[strength === 'default' ? unmarked : strength](r.meaning);
    return { text: `${strength}(${r.text})`, built: formula.matches(r.built, strength), meaning, counts: YES };
  }

  const sub = (): Property => randomProperty(dice, depth - 1, unmarked);
  const f = sub();
  const { meaning: p, counts } = f;
  const prefix = (text: string, built: Formula, meaning: Temporal, nonVacuous: Temporal): Property => ({
    text: `(${text} ${f.text})`,
    built,
    meaning,
    counts: nonVacuous,
  });
  const infix =
    (
      operator: string,
      build: typeof formula.and,
      define: (q: Temporal) => Temporal,
      count = (g: Property) => or(counts, g.counts),
    ) =>
    (): Property => {
      const g = sub();
      return {
        text: `(${f.text} ${operator} ${g.text})`,
        built: build(f.built, g.built),
        meaning: define(g.meaning),
        counts: count(g),
      };
    };

  const isStrong = dice.flip();
  const [strength, s] = isStrong ? (['strong', 's_'] as const) : (['weak', ''] as const);
  const bounded = dice.range(0, false);
  const endless = { min: dice.below(3), max: Infinity };
  const atEach = countsIn(bounded).map((count) => (isStrong ? sNexttime : nexttime)(count, p));
  const countsWhile = (undecided: Temporal): Temporal =>
    or(
      ...countsIn(bounded).map((last) =>
        and(...countsIn({ min: bounded.min, max: last }).map((at) => sNexttime(at, at < last ? undecided : counts))),
      ),
    );
  const implication = (): Property => {
    const [r, overlapping, isFollowed] = [someSequence(), dice.flip(), dice.below(3) === 0];
    const antecedent = overlapping ? r.meaning : concat(r.meaning, atOnce);
    const built = (isFollowed ? formula.followedBy : formula.implication)(r.built, overlapping, f.built);
    const operator = isFollowed ? (overlapping ? '#-#' : '#=#') : overlapping ? '|->' : '|=>';
    return prefix(
      `${r.text} ${operator}`,
      built,
      (isFollowed ? followedBy : suffix)(antecedent, p),
      followedBy(antecedent, counts),
    );
  };
  const until = (inclusive: boolean): (() => Property) =>
    infix(
      `${s}until${inclusive ? '_with' : ''}`,
      (left, right) => formula.until(left, right, strength, inclusive),
      (q) => or(k.until(p, inclusive ? and(p, q) : q), ...(isStrong ? [] : [always(p)])),
      (g) => k.until(and(p, not(g.meaning)), inclusive ? counts : or(counts, g.counts)),
    );

  return dice.pick([
    implication,
    implication,
    implication,
    () => prefix('not', formula.not(f.built), not(p), counts),
    infix('and', formula.and, (q) => and(p, q)),
    infix('or', formula.or, (q) => or(p, q)),
    infix(
      'implies',
      formula.implies,
      (q) => or(not(p), q),
      (g) => and(p, counts, g.counts),
    ),
    infix('iff', formula.iff, (q) => and(or(not(p), q), or(not(q), p))),
    () => {
      const [b, g] = [dice.boolean(), dice.flip() ? sub() : undefined];
      const [yes, no] = [test(b.meaning), test(k.negation(b.meaning))];
      return {
        text: `(if (${b.text}) ${f.text} else ${g?.text ?? '-'})`,
        built: formula.ifElse(b.built, f.built, g?.built),
        meaning: g ? and(suffix(yes, p), or(k.weak(yes), suffix(one, g.meaning))) : suffix(yes, p),
        counts: g ? or(followedBy(yes, counts), followedBy(no, g.counts)) : followedBy(yes, counts),
      };
    },
    () =>
      prefix(
        `${s}nexttime[${bounded.min}]`,
        formula.next(f.built, bounded.min, strength),
        atEach[0],
        sNexttime(bounded.min, counts),
      ),
    () =>
      prefix(
        `${s}always[${rangeText(bounded)}]`,
        formula.always(f.built, bounded, strength),
        and(...atEach),
        countsWhile(p),
      ),
    () =>
      prefix(
        `${s}eventually[${rangeText(bounded)}]`,
        formula.eventually(f.built, bounded, strength),
        or(...atEach),
        countsWhile(not(p)),
      ),
    () =>
      prefix(
        `always[${rangeText(endless)}]`,
        formula.always(f.built, endless),
        nexttime(endless.min, always(p)),
        sNexttime(endless.min, k.until(p, counts)),
      ),
    () =>
      prefix(
        `s_eventually[${rangeText(endless)}]`,
        formula.eventually(f.built, endless),
        sNexttime(endless.min, sEventually(p)),
        sNexttime(endless.min, k.until(not(p), counts)),
      ),
    until(false),
    until(true),
    () => {
      const [b, timing, accepts] = [dice.signal(), dice.timing(), dice.flip()];
      const built = (accepts ? formula.acceptOn : formula.rejectOn)(b.built, f.built, timing);
      const meaning = (accepts ? acceptOn : rejectOn)(b.meaning, timing === 'sync', p);
      const decidedFirst = rejectOn(b.meaning, timing === 'sync', or(p, not(p)));
      return prefix(
        `${timing} ${accepts ? 'accept' : 'reject'}_on(${b.text})`,
        built,
        meaning,
        and(counts, decidedFirst),
      );
    },
    () => {
      const clock = dice.clock(dice.flip());
      const at = (operand: Temporal): Temporal => ({ op: 'at', clock: clock.meaning, operand });
      return prefix(`@${clock.text}`, formula.clocked(clock.built, f.built), at(p), at(counts));
    },
  ]);
}
