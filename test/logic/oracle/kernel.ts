// The primitive operators that PSL and SVA have in common, evaluated on words straight from the definitions
// [1800 F.5, 1850 B.3]. Nothing here knows of automata.

/** A bit for each signal. `top` satisfies every Boolean, and `bottom` none. */
export type Letter = number | 'top' | 'bottom';
/** `local` is the value of the one local variable. */
export type Test = (signals: number, local: boolean) => boolean;

export type Regular =
  | { readonly op: 'test'; readonly test: Test }
  /** `(1, local = value)` */
  | { readonly op: 'set'; readonly value: Test }
  | { readonly op: 'empty' }
  | { readonly op: 'concat' | 'fuse' | 'or' | 'intersect'; readonly left: Regular; readonly right: Regular }
  | { readonly op: 'star' | 'first'; readonly operand: Regular }
  | { readonly op: 'at'; readonly clock: Test; readonly operand: Regular };

export type Temporal =
  | { readonly op: 'strong' | 'weak'; readonly regular: Regular }
  | { readonly op: 'not' | 'next'; readonly operand: Temporal }
  | { readonly op: 'and' | 'until'; readonly left: Temporal; readonly right: Temporal }
  | { readonly op: 'suffix'; readonly regular: Regular; readonly operand: Temporal }
  | { readonly op: 'abort'; readonly test: Test; readonly sync: boolean; readonly operand: Temporal }
  | { readonly op: 'at'; readonly clock: Test; readonly operand: Temporal };

export const TRUE: Test = () => true;
export const negation =
  (of: Test): Test =>
  (signals, local) =>
    !of(signals, local);
const conjunction =
  (a: Test, b: Test): Test =>
  (signals, local) =>
    a(signals, local) && b(signals, local);

export const EMPTY: Regular = { op: 'empty' };
export const test = (of: Test): Regular => ({ op: 'test', test: of });
export const star = (operand: Regular): Regular => ({ op: 'star', operand });
export const concat = (...parts: Regular[]): Regular =>
  parts.reduce((left, right) => ({ op: 'concat', left, right }), EMPTY);
export const union = (...parts: Regular[]): Regular => parts.reduce((left, right) => ({ op: 'or', left, right }));
export const fuse = (left: Regular, right: Regular): Regular => ({ op: 'fuse', left, right });
export const intersect = (left: Regular, right: Regular): Regular => ({ op: 'intersect', left, right });

export const strong = (regular: Regular): Temporal => ({ op: 'strong', regular });
export const weak = (regular: Regular): Temporal => ({ op: 'weak', regular });
export const not = (operand: Temporal): Temporal => ({ op: 'not', operand });
export const and = (...parts: Temporal[]): Temporal => parts.reduce((left, right) => ({ op: 'and', left, right }));
export const or = (...parts: Temporal[]): Temporal => not(and(...parts.map(not)));
/** These two are the strong ones. */
export const next = (operand: Temporal): Temporal => ({ op: 'next', operand });
export const until = (left: Temporal, right: Temporal): Temporal => ({ op: 'until', left, right });
export const suffix = (regular: Regular, operand: Temporal): Temporal => ({ op: 'suffix', regular, operand });
export const abort = (of: Test, sync: boolean, operand: Temporal): Temporal => ({
  op: 'abort',
  test: of,
  sync,
  operand,
});

/** The rewrite rules for clocks [1800 F.5.1, 1850 B.5]. What they give has no `at`. */
function rewriteRegular(regular: Regular, clock: Test): Regular {
  const waiting = star(test(negation(clock)));
  switch (regular.op) {
    case 'test':
      return concat(waiting, test(conjunction(clock, regular.test)));
    case 'set':
      return fuse(concat(waiting, test(clock)), regular);
    case 'empty':
      return regular;
    case 'star':
    case 'first':
      return { op: regular.op, operand: rewriteRegular(regular.operand, clock) };
    case 'at':
      return rewriteRegular(regular.operand, regular.clock);
    default:
      return { op: regular.op, left: rewriteRegular(regular.left, clock), right: rewriteRegular(regular.right, clock) };
  }
}

export function rewrite(formula: Temporal, clock: Test): Temporal {
  const [ticks, waits] = [strong(test(clock)), strong(test(negation(clock)))];
  const atTick = (operand: Temporal): Temporal => until(waits, and(ticks, operand));
  switch (formula.op) {
    case 'strong':
    case 'weak':
      return { op: formula.op, regular: rewriteRegular(formula.regular, clock) };
    case 'not':
      return not(rewrite(formula.operand, clock));
    case 'next':
      return atTick(next(atTick(rewrite(formula.operand, clock))));
    case 'and':
      return and(rewrite(formula.left, clock), rewrite(formula.right, clock));
    case 'until':
      return until(or(not(ticks), rewrite(formula.left, clock)), and(ticks, rewrite(formula.right, clock)));
    case 'suffix':
      return suffix(rewriteRegular(formula.regular, clock), rewrite(formula.operand, clock));
    case 'abort':
      return abort(
        formula.sync ? conjunction(clock, formula.test) : formula.test,
        false,
        rewrite(formula.operand, clock),
      );
    case 'at':
      return rewrite(formula.operand, formula.clock);
  }
}

/** Matches are followed this far, and a weak sequence or an abort is tried on prefixes up to that length. */
const LONGEST_MATCH = 62;
const LONGEST_PREFIX = 28;
const WITHIN_REACH = (2n << BigInt(LONGEST_MATCH)) - 1n;

/** For each value of the local variable at the end, a bit for each length of a match. */
type Matches = readonly [bigint, bigint];
const NO_MATCH: Matches = [0n, 0n];

const merged = (a: Matches, b: Matches): Matches => [a[0] | b[0], a[1] | b[1]];
const only = (lengths: bigint, local: boolean): Matches => (local ? [0n, lengths] : [lengths, 0n]);

function ends(matches: Matches): [length: number, local: boolean][] {
  const found: [number, boolean][] = [];
  matches.forEach((lengths, local) => {
    const digits = lengths.toString(2);
    for (let at = 0; at < digits.length; at++)
      if (digits[at] === '1') found.push([digits.length - 1 - at, local === 1]);
  });
  return found;
}

/** An infinite word: after its last letter it goes on at `loopStart`. */
export class Word {
  private readonly matched = new Map<Regular, Matches[]>();
  private readonly satisfied = new Map<Temporal, boolean[]>();
  private readonly cuts = new Map<string, Word>();
  private complemented: Word | undefined;

  constructor(
    readonly letters: readonly Letter[],
    readonly loopStart: number,
  ) {}

  letter(at: number): Letter {
    return this.letters[this.place(at)];
  }

  satisfies(of: Test, at: number, local = false): boolean {
    const letter = this.letter(at);
    return typeof letter === 'number' ? of(letter, local) : letter === 'top';
  }

  /** `length` letters from `from` on, and then `tail` for ever. */
  cut(from: number, length: number, tail: 'top' | 'bottom'): Word {
    const letters = Array.from({ length }, (_, at) => this.letter(from + at));
    while (letters.at(-1) === tail) letters.pop();
    const key = `${letters.join()} ${tail}`;
    if (!this.cuts.has(key)) this.cuts.set(key, new Word([...letters, tail], letters.length));
    return this.cuts.get(key)!;
  }

  holds(formula: Temporal, from: number, local = false): boolean {
    const at = this.place(from);
    if (!this.satisfied.has(formula)) this.satisfied.set(formula, []);
    return (this.satisfied.get(formula)![2 * at + Number(local)] ??= this.evaluate(formula, at, local));
  }

  /** The lengths of the matches that start at `from`. */
  lengths(regular: Regular, from: number, clock: Test): number[] {
    return ends(this.matches(rewriteRegular(regular, clock), from, false)).map(([length]) => length);
  }

  private place(at: number): number {
    const { letters, loopStart } = this;
    return at < letters.length ? at : loopStart + ((at - loopStart) % (letters.length - loopStart));
  }

  private complement(): Word {
    const swapped = (letter: Letter): Letter => (letter === 'top' ? 'bottom' : letter === 'bottom' ? 'top' : letter);
    if (this.letters.every((letter) => typeof letter === 'number')) return this;
    this.complemented ??= Object.assign(new Word(this.letters.map(swapped), this.loopStart), { complemented: this });
    return this.complemented;
  }

  /** Longer prefixes tell nothing new of a word that ends in `top` or `bottom`. */
  private prefixLengths(at: number): number[] {
    const longest = typeof this.letters.at(-1) === 'number' ? LONGEST_PREFIX : this.letters.length - at;
    return Array.from({ length: longest + 1 }, (_, length) => length);
  }

  private evaluate(formula: Temporal, at: number, local: boolean): boolean {
    switch (formula.op) {
      case 'strong':
        return this.hasMatch(formula.regular, at, local);
      case 'weak':
        // A match has only so many ticks to end in, so on `bottom` it is the prefix that holds them all that counts.
        if (this.hasMatch(formula.regular, at, local)) return true;
        if (this.letters.at(-1) === 'bottom') return false;
        return this.cut(at, this.prefixLengths(at).length - 1, 'top').hasMatch(formula.regular, 0, local);
      case 'not':
        return !this.complement().holds(formula.operand, at, local);
      case 'next':
        return this.holds(formula.operand, at + 1, local);
      case 'and':
        return this.holds(formula.left, at, local) && this.holds(formula.right, at, local);
      case 'until':
        for (let later = at; later <= at + this.letters.length; later++) {
          if (this.holds(formula.right, later, local)) return true;
          if (!this.holds(formula.left, later, local)) break;
        }
        return false;
      case 'suffix':
        return ends(this.complement().matches(formula.regular, at, local)).every(
          ([length, after]) => length === 0 || this.holds(formula.operand, at + length - 1, after),
        );
      case 'abort': {
        if (this.holds(formula.operand, at, local)) return true;
        const first = this.prefixLengths(at).find((length) => this.satisfies(formula.test, at + length));
        return first !== undefined && this.cut(at, first, 'top').holds(formula.operand, 0, local);
      }
      case 'at':
        throw new Error('rewrite the clocks first');
    }
  }

  private hasMatch(regular: Regular, at: number, local: boolean): boolean {
    return this.matches(regular, at, local).some((lengths) => lengths > 1n);
  }

  private matches(regular: Regular, from: number, local: boolean): Matches {
    const at = this.place(from);
    if (!this.matched.has(regular)) this.matched.set(regular, []);
    return (this.matched.get(regular)![2 * at + Number(local)] ??= this.match(regular, at, local));
  }

  /** The matches of `right` that start `overlap` letters before the end of one in `left`. */
  private followed(left: Matches, right: Regular, at: number, overlap: 0 | 1): Matches {
    let all = NO_MATCH;
    for (const [length, local] of ends(left)) {
      if (length < overlap) continue;
      const rest = this.matches(right, at + length - overlap, local);
      const shifted = (lengths: bigint): bigint => ((lengths >> BigInt(overlap)) << BigInt(length)) & WITHIN_REACH;
      all = merged(all, [shifted(rest[0]), shifted(rest[1])]);
    }
    return all;
  }

  private match(regular: Regular, at: number, local: boolean): Matches {
    switch (regular.op) {
      case 'test':
        return this.satisfies(regular.test, at, local) ? only(2n, local) : NO_MATCH;
      case 'set':
        return this.satisfies(TRUE, at) ? only(2n, this.satisfies(regular.value, at, local)) : NO_MATCH;
      case 'empty':
        return only(1n, local);
      case 'concat':
      case 'fuse':
        return this.followed(this.matches(regular.left, at, local), regular.right, at, regular.op === 'fuse' ? 1 : 0);
      case 'or':
        return merged(this.matches(regular.left, at, local), this.matches(regular.right, at, local));
      case 'intersect': {
        // Only the left operand ever assigns.
        const [left, right] = [this.matches(regular.left, at, local), this.matches(regular.right, at, local)];
        return [left[0] & right[Number(local)], left[1] & right[Number(local)]];
      }
      case 'star': {
        let all = only(1n, local);
        for (let fresh = all; fresh[0] | fresh[1]; all = merged(all, fresh)) {
          const longer = this.followed(fresh, regular.operand, at, 0);
          fresh = [longer[0] & ~all[0], longer[1] & ~all[1]];
        }
        return all;
      }
      case 'first': {
        const [without, withLocal] = this.matches(regular.operand, at, local);
        const shortest = (without | withLocal) & -(without | withLocal);
        return [without & shortest, withLocal & shortest];
      }
      case 'at':
        throw new Error('rewrite the clocks first');
    }
  }
}
