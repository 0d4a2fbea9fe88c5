// Operator precedence, for grammars that parse an expression as a flat list, and PSL's operators for every flavour.
import { syntaxError } from '../../diagnostics/catalogue/common.js';
import { error } from '../../diagnostics/diagnostic.js';
import { joinSpans, type Span } from '../../diagnostics/source.js';
import type { Count, InfixOperator, PrefixOperator, Psl } from './syntax.js';

/** [4.2.3.2], loosest first. The host's own operators take the levels from `host` up. */
export const LEVEL = {
  replicator: 1,
  invariance: 2,
  implication: 3,
  suffixImplication: 4,
  bounding: 5,
  occurrence: 6,
  termination: 7,
  concatenation: 8,
  fusion: 9,
  sereOr: 10,
  sereAnd: 11,
  within: 12,
  repetition: 13,
  clocking: 14,
  union: 15,
  host: 16,
  /** Takes the next operand and no more. */
  tightest: 100,
} as const;

export interface Unary<T> {
  readonly kind: 'prefix' | 'postfix';
  readonly level: number;
  readonly apply: (operand: T) => T;
}

export interface Infix<T> {
  readonly kind: 'infix';
  readonly level: number;
  readonly leansRight?: boolean;
  readonly apply: (left: T, right: T) => T;
}

export type Term<T> = { readonly kind: 'operand'; readonly value: T } | Unary<T> | Infix<T>;

/** The tree of `prefix* operand postfix* (infix prefix* operand postfix*)*`. It does not recurse, however long the list. */
export function resolvePrecedence<T>(terms: readonly Term<T>[]): T {
  const operands: T[] = [];
  const waiting: (Unary<T> | Infix<T>)[] = [];
  const applyDownTo = (level: number): void => {
    for (let top = waiting.at(-1); top && top.level >= level; waiting.pop(), top = waiting.at(-1)) {
      const last = operands.length - 1;
      if (top.kind === 'infix') operands.splice(last - 1, 2, top.apply(operands[last - 1], operands[last]));
      else operands[last] = top.apply(operands[last]);
    }
  };
  for (const term of terms) {
    if (term.kind === 'operand') {
      operands.push(term.value);
    } else if (term.kind === 'postfix') {
      applyDownTo(term.level);
      operands[operands.length - 1] = term.apply(operands[operands.length - 1]);
    } else {
      if (term.kind === 'infix') applyDownTo(term.leansRight ? term.level + 1 : term.level);
      waiting.push(term);
    }
  }
  applyDownTo(0);
  return operands[0];
}

const LTL_LETTERS: Readonly<Record<string, string>> = {
  G: 'always',
  F: 'eventually!',
  X: 'next',
  'X!': 'next!',
  U: 'until!',
  W: 'until',
};

const PREFIXES: readonly PrefixOperator[] = ['always', 'never', 'eventually!', 'AX', 'AG', 'AF', 'EX', 'EG', 'EF'];

const INFIXES: readonly (readonly [InfixOperator, number])[] = [
  ['->', LEVEL.implication],
  ['<->', LEVEL.implication],
  ['|->', LEVEL.suffixImplication],
  ['|=>', LEVEL.suffixImplication],
  ['abort', LEVEL.termination],
  ['async_abort', LEVEL.termination],
  ['sync_abort', LEVEL.termination],
  [';', LEVEL.concatenation],
  [':', LEVEL.fusion],
  ['|', LEVEL.sereOr],
  ['&', LEVEL.sereAnd],
  ['&&', LEVEL.sereAnd],
  ['within', LEVEL.within],
  ['union', LEVEL.union],
];

/** What follows a word of the `next` family: `next_event_a (event) [count]`. */
export interface NextArguments<E> {
  readonly event?: Psl<E>;
  readonly count?: Count<E>;
  /** The operand starts with a parenthesis. After a count or an event, the standard's syntax ends where that closes. */
  readonly parenthesized?: boolean;
}

function nextOperator<E>(word: string, at: Span, { event, count, parenthesized }: NextArguments<E>): Unary<Psl<E>> {
  const ranged = /_[ae]!?$/.test(word);
  if (ranged && count?.high === undefined) throw error(syntaxError(`\`${word}\` needs a range in brackets`), at);
  if (!ranged && count?.high !== undefined) throw error(syntaxError(`\`${word}\` takes one number, not a range`), at);
  const [strong, all] = [word.endsWith('!'), !/_e!?$/.test(word)];
  return {
    kind: 'prefix',
    level: parenthesized && (event ?? count) ? LEVEL.tightest : LEVEL.occurrence,
    apply: (operand) => ({ kind: 'next', strong, all, event, count, operand, span: joinSpans(at, operand.span) }),
  };
}

/** `always`, `never`, `eventually!`, the `next` family, and the letters of LTL and CTL. */
export function pslPrefix<E>(spelling: string, at: Span, next: NextArguments<E> = {}): Unary<Psl<E>> {
  const word = LTL_LETTERS[spelling] ?? spelling;
  const operator = PREFIXES.find((each) => each === word);
  if (!operator) return nextOperator(word, at, next);
  return {
    kind: 'prefix',
    level: operator === 'always' || operator === 'never' ? LEVEL.invariance : LEVEL.occurrence,
    apply: (operand) => ({ kind: 'prefix', operator, operand, span: joinSpans(at, operand.span) }),
  };
}

/** Every infix operator but `@` and the host's logical ones. */
export function pslInfix<E>(spelling: string): Infix<Psl<E>> {
  const word = LTL_LETTERS[spelling] ?? spelling;
  const row = INFIXES.find(([operator]) => operator === word);
  if (row) {
    const [operator, level] = row;
    return {
      kind: 'infix',
      level,
      leansRight: level <= LEVEL.suffixImplication,
      apply: (left, right) => ({ kind: 'infix', operator, left, right, span: joinSpans(left.span, right.span) }),
    };
  }
  const kind = word.startsWith('until') ? 'until' : 'before';
  const [strong, inclusive] = [word.includes('!'), word.endsWith('_')];
  return {
    kind: 'infix',
    level: LEVEL.bounding,
    leansRight: true,
    apply: (left, right) => ({ kind, strong, inclusive, left, right, span: joinSpans(left.span, right.span) }),
  };
}
