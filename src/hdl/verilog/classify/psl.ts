// Finds the PSL in a list of tokens, and gives each temporal word, operator and bracket a token type of its own.
// What is left between them is plain Verilog, which the grammar reads as expressions.
import { joinSpans } from '../../../diagnostics/source.js';
import { CLOSERS, isKeyword, Lexeme, matchBrackets, OPENERS, T, typeOf, TypeSet } from '../tokens.js';

const PREFIX = /^(always|never|eventually!|not)$/;
const NEXT = /^next(_[ae])?!?$/;
const NEXT_EVENT = /^next_event(_[ae])?!?$/;
const INFIX = /^((until|before)!?_?|(a?sync_)?abort|within|union|and|or|\|->|\|=>|->|<->)$/;
const TAKES_BANG = /^(eventually|next(_event)?(_[ae])?|until|before|X)$/;
const VERB = /^(assert|assume|cover|restrict|(assume|restrict)_guarantee|fairness)$/;
const REPETITIONS = new TypeSet('[* [= [-> [+]');
const OPERAND_STARTS = new TypeSet('( { ! ~');
const BRACE = typeOf('{');

function isValue({ type }: Lexeme): boolean {
  return [T.NAME, T.SYSTEM_NAME, T.INTEGER, T.BASED_NUMBER, T.FILL, T.STRING].includes(type);
}

/** Joins `until`, `!` and `_` into the one word that they are to PSL, and frees the words that only SystemVerilog reserves. */
function pslWords(input: readonly Lexeme[]): Lexeme[] {
  const tokens: Lexeme[] = [];
  for (const token of input) {
    const last = tokens.at(-1);
    const bang = token.text === '!' && TAKES_BANG.test(last?.text ?? '');
    if (last && token.gap === 'none' && (bang || (token.text === '_' && /^(until|before)!$/.test(last.text)))) {
      const span = joinSpans(last.span, token.span);
      tokens[tokens.length - 1] = new Lexeme(T.NAME, last.text + token.text, span, last.gap, true);
    } else {
      const copy = token.moved(token.gap, token.span, true);
      if (isKeyword(token) && !/^(posedge|negedge|edge|iff|or|inside|signed|unsigned|int)$/.test(token.text))
        copy.type = T.NAME;
      tokens.push(copy);
    }
  }
  return tokens;
}

class PropertyMarker {
  private readonly partners: Int32Array;

  constructor(private readonly tokens: readonly Lexeme[]) {
    this.partners = matchBrackets(tokens);
  }

  /** Marks the tokens from `start` up to `end`, which lie inside the same brackets, and says if any is temporal. */
  level(start: number, end: number, inBraces: boolean): boolean {
    const { tokens, partners } = this;
    const level: number[] = [];
    let questions = 0;
    for (let at = start; at < end; at = Math.max(at, partners[at]) + 1) {
      const token = tokens[at];
      level.push(at);
      if (token.text === '?') questions++;
      else if (token.text === ':' && questions > 0) questions--;
      else if (inBraces && (token.text === ';' || token.text === ':')) token.type = T.PSL_INFIX;
      else if (OPENERS.has(token.type)) this.bracket(at);
      else if (token.type !== T.STRING && token.type !== T.PSL_INFIX) token.type = this.wordType(at);
      if (token.type === T.PSL_FOR) at = this.endOfParameters(at, end);
      if (token.type === T.PSL_FIXPOINT) at += 2;
    }
    this.logicalOperators(level, inBraces);
    return level.some((at) => this.startsTemporal(at) || tokens[at].type === T.PSL_INFIX || tokens[at].text === '@');
  }

  private afterOperand(at: number): boolean {
    const before = this.tokens[at - 1] as Lexeme | undefined;
    if (before?.text === ']' && this.tokens[this.partners[at - 1] - 1]?.type === T.PSL_NEXT) return false;
    if (!before) return false;
    return isValue(before) || CLOSERS.has(before.type) || before.type === T.PSL_STRONG || before.text === '[+]';
  }

  /** The letters of LTL and CTL are common names of signals, so they are operators only where a name cannot stand. */
  private wordType(at: number): number {
    const { text, type } = this.tokens[at];
    const [before, next, third] = [this.tokens[at - 1], this.tokens[at + 1], this.tokens[at + 2]] as (
      Lexeme | undefined
    )[];
    if (before?.text === '.' && this.tokens[at - 3]?.type !== T.PSL_FIXPOINT) return type;
    if (PREFIX.test(text)) return T.PSL_PREFIX;
    if (NEXT_EVENT.test(text)) return T.PSL_NEXT_EVENT;
    if (INFIX.test(text)) return T.PSL_INFIX;
    if (text === 'forall' || text === 'for') return T.PSL_FOR;
    if (text === '!' && this.afterOperand(at)) return T.PSL_STRONG;
    if (this.afterOperand(at) && (text === 'U' || text === 'W')) return T.PSL_INFIX;
    if (this.afterOperand(at) && (text === 'report' || text === 'severity')) return T.PSL_REPORT;
    if (!next) return type;
    if ((text === 'mu' || text === 'nu') && next.type === T.NAME && third?.text === '.') return T.PSL_FIXPOINT;
    const counted = next.text === '[' && this.startsOperand(this.partners[at + 1] + 1);
    if (NEXT.test(text) || /^X!?$/.test(text)) return this.startsOperand(at + 1) || counted ? T.PSL_NEXT : type;
    if (/^([AE][XFG]|[FG])$/.test(text) && this.startsOperand(at + 1)) return T.PSL_PREFIX;
    return (text === 'A' || text === 'E') && this.holdsUntil(at + 1) ? T.PSL_PREFIX : type;
  }

  private startsOperand(at: number): boolean {
    const token = this.tokens.at(at);
    if (!token || INFIX.test(token.text) || token.text === 'report') return false;
    if (token.text === 'U' || token.text === 'W') return !this.startsOperand(at + 1);
    return isValue(token) || OPERAND_STARTS.has(token.type) || (token.text === '[' && this.holdsUntil(at));
  }

  /** `[p U q]`, and not an index. */
  private holdsUntil(open: number): boolean {
    if (this.tokens[open].text !== '[') return false;
    for (let at = open + 2; at < this.partners[open] - 1; at++) {
      if (/^[UW]$/.test(this.tokens[at].text) && this.afterOperand(at)) return true;
    }
    return false;
  }

  /** The colon of `for i in {0:3} :`, or the operator after it. */
  private endOfParameters(start: number, end: number): number {
    let at = start;
    while (at < end - 1 && this.tokens[at].text !== ':') at = Math.max(at, this.partners[at]) + 1;
    if (this.tokens[start].text === 'forall' || at + 1 >= end) return at;
    this.tokens[at + 1].type = T.PSL_INFIX;
    if (at + 2 < end && this.partners[at + 2] > 0) this.bracket(at + 2, true);
    return at + 1;
  }

  private bracket(open: number, temporal = false): void {
    const { tokens, partners } = this;
    const [token, close] = [tokens[open], partners[open]];
    const before = tokens[open - 1] as Lexeme | undefined;
    if (close === 0 || before?.text === '@' || before?.text === 'inside' || REPETITIONS.has(token.type)) return;
    if (token.text === '[' && !this.holdsUntil(open)) return;
    if (token.type === BRACE && /^nondet(_vector)?$/.test(tokens[partners[close + 1] - 1]?.text ?? '')) {
      token.type = T.PSL_SET;
      return;
    }
    const isSere = token.type === BRACE && !this.isConcatenation(open);
    const inner = this.level(open + 1, close, isSere);
    if (token.text === '(' && before && (before.type === T.NAME || before.type === T.SYSTEM_NAME)) {
      if (inner) token.type = T.PSL_CALL;
      return;
    }
    // No Verilog operand follows another, so this one belongs to `next[2] (p)`, `next_event (b) (p)` or `{r} (p)`.
    const isPart = before !== undefined && (CLOSERS.has(before.type) || before.type === T.PSL_NEXT_EVENT);
    if (inner || isSere || isPart || temporal) token.type = T.PSL_OPEN;
  }

  /** `{a, b}` or `{2{a}}`; any other braces hold a SERE. */
  private isConcatenation(open: number): boolean {
    for (let at = open + 1; at < this.partners[open]; at = Math.max(at, this.partners[at]) + 1) {
      const { text } = this.tokens[at];
      if (text === ';' || text === 'for' || text === 'within') return false;
      if (text === ',' || (text === '{' && this.afterOperand(at))) return true;
    }
    return false;
  }

  private startsTemporal(at: number): boolean {
    const { type } = this.tokens[at];
    const starts = [T.PSL_PREFIX, T.PSL_NEXT, T.PSL_NEXT_EVENT, T.PSL_FIXPOINT, T.PSL_FOR, T.PSL_OPEN, T.PSL_SET];
    return starts.includes(type) || REPETITIONS.has(type);
  }

  /** `!`, `&&`, `||`, and in a SERE `&` and `|`, are Verilog's own unless something temporal stands beside them. */
  private logicalOperators(level: readonly number[], inBraces: boolean): void {
    const { tokens } = this;
    const binary = inBraces ? ['&&', '&', '|'] : ['&&', '||'];
    let splitsAnd = false;
    for (let index = level.length - 2; index >= 0; index--) {
      const token = tokens[level[index]];
      const temporalAfter = this.startsTemporal(level[index + 1]);
      if (token.type === typeOf('!') && temporalAfter) token.type = T.PSL_PREFIX;
      if (index === 0 || !binary.includes(token.text)) continue;
      const before = level[index - 1];
      if (!temporalAfter && !this.startsTemporal(before) && tokens[before].type !== T.PSL_STRONG) continue;
      token.type = T.PSL_INFIX;
      splitsAnd ||= token.text === '&&';
    }
    // In `a || b && next c`, Verilog must not be left to read `a || b`.
    if (splitsAnd && !inBraces) for (const at of level) if (tokens[at].text === '||') tokens[at].type = T.PSL_INFIX;
  }
}

export function markPslProperty(input: readonly Lexeme[]): Lexeme[] {
  const tokens = pslWords(input);
  new PropertyMarker(tokens).level(0, tokens.length, false);
  return tokens;
}

/** The type for the word at `at` if it starts a PSL statement, given that a statement can start there. */
function statementType(tokens: readonly Lexeme[], partners: Int32Array, at: number): number | undefined {
  const [{ text }, next] = [tokens[at], tokens[at + 1]];
  if (VERB.test(text)) return /^(property|sequence|final|#)$/.test(next.text) ? undefined : T.PSL_VERB;
  if (text === 'strong' && next.text === 'fairness') return T.PSL_VERB;
  if (text === 'default' && next.text === 'clock') return T.PSL_DEFAULT;
  if (text === 'inherit') return T.PSL_INHERIT;
  if (!/^(property|sequence|endpoint)$/.test(text) || at + 3 >= tokens.length) return undefined;
  return tokens[Math.max(at + 1, partners[at + 2]) + 1].text === '=' ? T.PSL_DECLARE : undefined;
}

/** `statement` runs from its first word to just before its semicolon. */
function markStatement(type: number, statement: readonly Lexeme[]): Lexeme[] {
  const [first, ...rest] = statement;
  const isStrong = first.text === 'strong';
  const head = new Lexeme(type, isStrong ? 'strong fairness' : first.text, first.span, first.gap, true);
  if (type === T.PSL_VERB) return [head, ...markPslProperty(isStrong ? rest.slice(1) : rest)];
  if (type !== T.PSL_DECLARE) return [head, ...rest];
  const body = rest.findIndex(({ text }) => text === '=') + 1;
  return [head, ...pslWords(rest.slice(0, body)), ...markPslProperty(rest.slice(body))];
}

/** Marks the PSL statements in comments and, if `withUnits`, in verification units. */
export function markPsl(tokens: readonly Lexeme[], withUnits: boolean): readonly Lexeme[] {
  if (!withUnits && !tokens.some((token) => token.inPslComment)) return tokens;
  const partners = matchBrackets(tokens);
  const marked: Lexeme[] = [];
  // In a verification unit, an assertion inside a block or after a condition is one of Verilog's.
  let depth = 0;
  for (let at = 0; at < tokens.length - 1; at++) {
    const token = tokens[at];
    depth += Number(/^(begin|case[xz]?|function|task)$/.test(token.text));
    depth -= Number(/^end(case|function|task)?$/.test(token.text));
    const startsItem = withUnits && depth === 0 && (at === 0 || /^([;:{}]|end\w*)$/.test(tokens[at - 1].text));
    if (startsItem && /^v(unit|prop|mode|pkg)$/.test(token.text)) token.type = T.PSL_UNIT;
    const type = startsItem || token.inPslComment ? statementType(tokens, partners, at) : undefined;
    if (type === undefined) {
      marked.push(token);
      continue;
    }
    const inside = (each: Lexeme): boolean => each.text !== ';' && (withUnits || each.inPslComment);
    let end = at + 1;
    while (end < tokens.length - 1 && inside(tokens[end])) end = Math.max(end, partners[end]) + 1;
    for (const each of markStatement(type, tokens.slice(at, end))) marked.push(each);
    at = end - 1;
  }
  marked.push(tokens[tokens.length - 1]);
  return marked;
}
