// PSL over one-bit signals that need no declaration, with the Boolean operators of both VHDL and Verilog.
import { syntaxError, unsupported } from '../../diagnostics/catalogue/common.js';
import { error } from '../../diagnostics/diagnostic.js';
import { joinSpans, type SourceFile, type Span } from '../../diagnostics/source.js';
import { LEVEL, pslInfix, pslPrefix, resolvePrecedence, type Infix, type Term, type Unary } from '../psl/operators.js';
import type { Count, Identifier, LogicalOperator, Psl } from '../psl/syntax.js';
import { constantOf, Tokens, type Token } from './tokens.js';

export type Plain = { readonly span: Span } & (
  | { readonly kind: 'name'; readonly name: Identifier; readonly args?: readonly Plain[] }
  | { readonly kind: 'number'; readonly value: bigint }
  | { readonly kind: 'psl'; readonly property: Psl<Plain> }
);

/** In LTL's textbooks the letters bind more tightly than `and`. In PSL they bind less tightly. */
export type Grouping = 'textbook' | 'psl';

export interface PlainFormula {
  readonly property: Psl<Plain>;
  /** In the order of their first use. */
  readonly signals: readonly Identifier[];
}

type Node = Psl<Plain>;

const leaf = (expression: Plain): Node => ({ kind: 'boolean', expression, span: expression.span });
const not = (operand: Node, span = operand.span): Node => ({ kind: 'prefix', operator: 'not', operand, span });

function call(key: string, operands: readonly Node[], span: Span): Node {
  const args = operands.map((property): Plain =>
    property.kind === 'boolean' ? property.expression : { kind: 'psl', property, span: property.span },
  );
  return leaf({ kind: 'name', name: { key, text: key, span }, args, span });
}

const TEXTBOOK_INFIX = LEVEL.host + 5;
const TEXTBOOK_PREFIX = LEVEL.host + 6;
const NEGATION = LEVEL.host + 8;

/** In Verilog's order. */
const CONNECTIVES: readonly (readonly [spellings: string[], level: number, LogicalOperator | 'differs'])[] = [
  [['or', '||'], LEVEL.host, 'or'],
  [['and', '&&'], LEVEL.host + 1, 'and'],
  [['|'], LEVEL.host + 2, 'or'],
  [['xor', '^'], LEVEL.host + 3, 'differs'],
  [['&'], LEVEL.host + 4, 'and'],
  [['=', '=='], LEVEL.host + 7, '<->'],
  [['/=', '!='], LEVEL.host + 7, 'differs'],
];

const PAST = new Map(Object.entries({ Y: 'yesterday', O: 'once', H: 'historically' }));
const PREFIX_WORDS = /^(always|never|eventually!|next(_event)?(_[ae])?!?)$/;
const INFIX_WORDS = /^((until|before)!?_?|(a?sync_)?abort|\|[-=]>|<?->)$/;
const REPETITIONS = new Map<string, '*' | '+' | '=' | '->'>([
  ['[*', '*'],
  ['[+]', '+'],
  ['[=', '='],
  ['[->', '->'],
]);

function connective(spelling: string): Infix<Node> | undefined {
  const row = CONNECTIVES.find(([spellings]) => spellings.includes(spelling));
  if (!row) return undefined;
  const [, level, operator] = row;
  const apply = (left: Node, right: Node): Node => {
    const sides = { kind: 'infix', left, right, span: joinSpans(left.span, right.span) } as const;
    return operator === 'differs' ? not({ ...sides, operator: '<->' }) : { ...sides, operator };
  };
  return { kind: 'infix', level, apply };
}

function infixLetter(letter: string): Infix<Node> {
  const until = pslInfix<Plain>(letter === 'W' ? 'W' : 'U');
  if (letter === 'R') return { ...until, apply: (left, right) => not(until.apply(not(left), not(right))) };
  if (letter !== 'S') return until;
  return { ...until, apply: (left, right) => call('since', [left, right], joinSpans(left.span, right.span)) };
}

function isOperatorWord({ text }: Token): boolean {
  const word = text.toLowerCase();
  return INFIX_WORDS.test(word) || word === 'within' || connective(word) !== undefined;
}

class Parser {
  readonly signals = new Map<string, Identifier>();

  constructor(
    private readonly tokens: Tokens,
    private readonly grouping: Grouping,
  ) {}

  /** What stands between `opener` and `closer`. */
  enclosed(opener: string, closer: string): Node {
    const property = this.property(opener);
    this.tokens.expect(closer);
    return property;
  }

  private property(opener: string): Node {
    const terms: Term<Node>[] = [];
    for (;;) {
      for (let prefixes = this.prefixes(); prefixes.length > 0; prefixes = this.prefixes()) terms.push(...prefixes);
      terms.push({ kind: 'operand', value: this.operand() });
      for (let postfix = this.postfix(); postfix; postfix = this.postfix()) terms.push(postfix);
      const infix = this.infix(opener);
      if (!infix) return resolvePrecedence(terms);
      this.tokens.take();
      terms.push(infix);
    }
  }

  private startsOperand(ahead: number): boolean {
    const token = this.tokens.peek(ahead);
    if (token.kind !== 'word') return token.kind === 'number' || /^[({[!~]$/.test(token.text);
    return /^[UWRS]$/.test(token.text) ? !this.startsOperand(ahead + 1) : !isOperatorWord(token);
  }

  /** Several for `GF`. A letter with no operand after it is a signal. */
  private prefixes(): Unary<Node>[] {
    const { tokens } = this;
    const { text, span } = tokens.peek();
    if (/^(not|!|~)$/i.test(text)) {
      tokens.take();
      return [{ kind: 'prefix', level: NEGATION, apply: (operand) => not(operand, joinSpans(span, operand.span)) }];
    }
    if (PREFIX_WORDS.test(text.toLowerCase())) return [this.pslOperator(tokens.take().text.toLowerCase(), span)];
    if (!this.startsOperand(1)) return [];
    if (/^([AE][XFG]?|mu|nu|forall)$/.test(text)) throw error(unsupported(`without a design, \`${text}\``), span);
    if (text === 'X!' && tokens.peek(1).span.start === span.end)
      throw error(syntaxError('`X!` is the strong next: write `X! p` for that, or `X !p` to negate'), span);
    if (!/^([XFG]+|X!|[YOH])$/.test(text)) return [];
    tokens.take();
    return (text === 'X!' ? [text] : [...text]).map((letter) => {
      const past = PAST.get(letter);
      const operator: Unary<Node> = past
        ? { kind: 'prefix', level: LEVEL.occurrence, apply: (p) => call(past, [p], joinSpans(span, p.span)) }
        : this.pslOperator(letter, span);
      return this.grouping === 'psl' ? operator : { ...operator, level: Math.max(operator.level, TEXTBOOK_PREFIX) };
    });
  }

  private pslOperator(word: string, at: Span): Unary<Node> {
    const { tokens } = this;
    const event = word.startsWith('next_event') ? this.enclosed(tokens.expect('(').text, ')') : undefined;
    const isCounted = /^(next|X)/.test(word) && tokens.peek(1).kind === 'number' && tokens.accept('[');
    const count = isCounted ? this.count() : undefined;
    return pslPrefix(word, at, { event, count, parenthesized: tokens.peek().text === '(' });
  }

  /** With its closing bracket. */
  private count(): Count<Plain> {
    const { tokens } = this;
    const number = (): Plain => ({ kind: 'number', span: tokens.peek().span, value: tokens.number() });
    const low = number();
    const high = tokens.accept(':', 'to') && (tokens.accept('inf', '$') ? 'inf' : number());
    tokens.expect(']');
    return { low, high };
  }

  private operand(): Node {
    const { tokens } = this;
    const token = tokens.peek();
    const { kind, text, span } = token;
    const whole = (): Span => joinSpans(span, tokens.peek(-1).span);
    if (tokens.accept('(', '[')) return { ...this.enclosed(text, text === '(' ? ')' : ']'), span: whole() };
    if (tokens.accept('{')) return { kind: 'braces', operand: this.enclosed(text, '}'), span: whole() };
    if (text === '[*' || text === '[+]') return { kind: 'repeat', ...this.repetition(), span: whole() };
    if (kind === 'symbol' || kind === 'end' || isOperatorWord(token)) throw tokens.unexpected('a signal or a formula');
    const value = constantOf(tokens.take());
    if (value !== undefined) return leaf({ kind: 'number', value, span });
    if (tokens.accept('(')) {
      const args = [this.property('(')];
      while (tokens.accept(',')) args.push(this.property('('));
      tokens.expect(')');
      return call(text, args, whole());
    }
    const name = { key: text, text, span };
    if (!this.signals.has(text)) this.signals.set(text, name);
    return leaf({ kind: 'name', name, span });
  }

  private repetition(): Pick<Node & { kind: 'repeat' }, 'operator' | 'count'> {
    const operator = REPETITIONS.get(this.tokens.take().text) ?? '*';
    const isBare = operator === '+' || (operator !== '=' && this.tokens.accept(']'));
    return { operator, count: isBare ? undefined : this.count() };
  }

  private postfix(): Unary<Node> | undefined {
    const { tokens } = this;
    const isStrong = /^[}\]]$/.test(tokens.peek(-1).text) && tokens.accept('!');
    if (!isStrong && !REPETITIONS.has(tokens.peek().text)) return undefined;
    const node = isStrong ? ({ kind: 'strong' } as const) : ({ kind: 'repeat', ...this.repetition() } as const);
    const end = tokens.peek(-1).span;
    const apply = (operand: Node): Node => ({ ...node, operand, span: joinSpans(operand.span, end) });
    return { kind: 'postfix', level: LEVEL.repetition, apply };
  }

  private infix(opener: string): Infix<Node> | undefined {
    const { tokens } = this;
    const { text } = tokens.peek();
    const word = text.toLowerCase();
    if (/^[UWRS]$/.test(text)) {
      const operator = infixLetter(text);
      return this.grouping === 'psl' || opener === '[' ? operator : { ...operator, level: TEXTBOOK_INFIX };
    }
    const joinsSequences =
      /^(&&?|\|)$/.test(word) && (/[}\]]$/.test(tokens.peek(-1).text) || /^[{[]/.test(tokens.peek(1).text));
    const isSere = opener === '{' && (joinsSequences || /^([;:]|within)$/.test(word));
    return isSere || INFIX_WORDS.test(word) ? pslInfix(word) : connective(word);
  }
}

export function parsePlainPsl(source: SourceFile, grouping: Grouping): PlainFormula {
  const parser = new Parser(new Tokens(source), grouping);
  return { property: parser.enclosed('', ''), signals: [...parser.signals.values()] };
}

/** Whether two formulas have the same operators in the same tree. */
export function groupsAlike(...formulas: readonly [PlainFormula, PlainFormula]): boolean {
  const [first, second] = formulas.map(({ property }) =>
    JSON.stringify(property, (key, value: unknown) =>
      key === 'span' ? undefined : typeof value === 'bigint' ? String(value) : value,
    ),
  );
  return first === second;
}
