// SMT-LIB 2.6. Every signal is a function of an uninterpreted state, with the names that Yosys gives the predicates.
import type { BinaryOperator, UnaryOperator } from '../../types-to-bdd/words.js';
import type { NodeId } from '../node.js';
import { UniqueNames } from '../unique-names.js';
import { goalsFor, outputsOf, plainWord, rootsOf, safetyNodes, type DumpRequest } from './contents.js';
import { binaryDigits, Terms, type Dialect, type Operator, type Sort, type Term } from './terms.js';

export const sortText = ({ width, indexWidth }: Sort): string =>
  indexWidth === undefined ? `(_ BitVec ${width})` : `(Array (_ BitVec ${indexWidth}) (_ BitVec ${width}))`;
const asBit = (formula: string): string => `(ite ${formula} #b1 #b0)`;
export const isSet = (bit: string): string => `(= ${bit} #b1)`;
export const connect = (connective: 'and' | 'or', formulas: readonly string[]): string =>
  formulas.length > 1 ? `(${connective}\n  ${formulas.join('\n  ')})` : (formulas[0] ?? String(connective === 'and'));

function unary(operator: UnaryOperator, { text, width }: Term<string>): string {
  if (operator === 'not') return `(bvnot ${text})`;
  if (operator === 'reduceOr') return asBit(`(distinct ${text} (_ bv0 ${width}))`);
  if (operator === 'reduceAnd') return asBit(`(= (bvnot ${text}) (_ bv0 ${width}))`);
  return `(bvxor ${Array.from({ length: width }, (_, bit) => `((_ extract ${bit} ${bit}) ${text})`).join(' ')})`;
}

function binary(operator: BinaryOperator, a: string, b: string): string {
  if (operator === 'eq') return asBit(`(= ${a} ${b})`);
  const application = `(bv${operator} ${a} ${b})`;
  return operator === 'ult' || operator === 'slt' ? asBit(application) : application;
}

/** `concat` takes two operands, and halving keeps a long join shallow. */
function concat(lowToHigh: readonly string[]): string {
  const middle = lowToHigh.length >> 1;
  return middle === 0
    ? lowToHigh[0]
    : `(concat ${concat(lowToHigh.slice(middle))} ${concat(lowToHigh.slice(0, middle))})`;
}

export function operatorText(operator: Operator, sort: Sort, operands: readonly Term<string>[]): string {
  const texts = operands.map(({ text }) => text);
  const [a, b, c] = texts;
  switch (operator.op) {
    case 'constant':
      return `#b${binaryDigits(operator.value, sort.width)}`;
    case 'slice':
      return `((_ extract ${operator.low + sort.width - 1} ${operator.low}) ${a})`;
    case 'join':
      return concat(texts);
    case 'signExtend':
      return `((_ sign_extend ${sort.width - operands[0].width}) ${a})`;
    case 'unary':
      return unary(operator.operator, operands[0]);
    case 'binary':
      return binary(operator.operator, a, b);
    case 'ite':
      return `(ite ${isSet(a)} ${b} ${c})`;
  }
}

class Smt2 implements Dialect<string> {
  readonly lines: string[] = [];
  readonly starts: string[] = [];
  readonly state: string;
  private readonly names = new UniqueNames();

  readonly arrays = {
    select: (array: Term<string>, index: Term<string>, name?: string): string =>
      this.define({ width: array.width }, `(select ${array.text} ${index.text})`, name),
    store: (array: Term<string>, index: Term<string>, value: Term<string>): string =>
      this.define(array, `(store ${array.text} ${index.text} ${value.text})`),
    spare: (sort: Sort): string => this.input('$spare', sort),
  };

  constructor(private readonly top: string) {
    this.state = `|${top}_s|`;
    this.lines.push('(set-logic ALL)', `(declare-sort ${this.state} 0)`);
  }

  input(name: string, sort: Sort): string {
    const symbol = this.symbol(name);
    this.lines.push(`(declare-fun ${symbol} (${this.state}) ${sortText(sort)})`);
    return `(${symbol} state)`;
  }

  register(name: string, sort: Sort, _register: unknown, start: Term<string> | undefined): string {
    const text = this.input(name, sort);
    const isFill = start?.indexWidth !== sort.indexWidth;
    if (start) this.starts.push(`(= ${text} ${isFill ? `((as const ${sortText(sort)}) ${start.text})` : start.text})`);
    return text;
  }

  apply(operator: Operator, sort: Sort, operands: readonly Term<string>[], name?: string): string {
    const text = operatorText(operator, sort, operands);
    return operator.op === 'constant' ? text : this.define(sort, text, name);
  }

  define(sort: Sort, body: string, name?: string): string {
    const symbol = this.symbol(name ?? `#${this.lines.length}`, name === undefined);
    this.lines.push(`(define-fun ${symbol} ((state ${this.state})) ${sortText(sort)} ${body})`);
    return `(${symbol} state)`;
  }

  predicate(suffix: string, body: string, parameters = ['state']): void {
    this.lines.push(
      `(define-fun |${this.top}_${suffix}| (${parameters.map((each) => `(${each} ${this.state})`).join(' ')}) Bool ${body})`,
    );
  }

  private symbol(name: string, isNumber = false): string {
    return isNumber ? `|${this.top}${name}|` : `|${this.top}_n ${this.names.take(plainWord(name))}|`;
  }
}

/** `sat` if some assertion can fail in cycles 0 to `depth`, with the assumptions met up to that cycle. */
function boundedQuery(top: string, depth: number): string[] {
  const cycles = Array.from({ length: depth + 1 }, (_, cycle) => cycle);
  const step = (cycle: number): string =>
    cycle === 0 ? `(|${top}_i| s0)` : `allowed${cycle - 1} (|${top}_t| s${cycle - 1} s${cycle})`;
  return [
    `; sat if an assertion can fail in cycles 0 to ${depth}`,
    '(push 1)',
    ...cycles.flatMap((cycle) => [
      `(declare-const s${cycle} |${top}_s|)`,
      `(define-fun allowed${cycle} () Bool (and ${step(cycle)} (|${top}_u| s${cycle})))`,
    ]),
    `(assert ${connect(
      'or',
      cycles.map((cycle) => `(and allowed${cycle} (not (|${top}_a| s${cycle})))`),
    )})`,
    '(check-sat)',
    '(pop 1)',
  ];
}

export function writeSmt2(request: DumpRequest): string {
  const { design, depth } = request;
  const top = plainWord(design.top.name);
  const [outputs, goals] = [outputsOf(design), goalsFor(request, 'SMT-LIB', ['a cover'])];
  const file = new Smt2(top);
  const terms = new Terms(design, rootsOf(design, outputs, goals), file);
  const holds = (node: NodeId): string => isSet(terms.word(node).text);
  for (const { name, node } of outputs) {
    const term = terms.word(node);
    if (term.text !== `(|${top}_n ${plainWord(name)}| state)`) file.define(term, term.text, name);
  }
  const [assertions, covers] = [safetyNodes(goals, 'assert'), safetyNodes(goals, 'cover')];
  assertions.forEach(({ name, node }, at) => file.predicate(`a ${at}`, `(not ${holds(node)}) ; ${plainWord(name)}\n`));
  covers.forEach(({ name, node }, at) => file.predicate(`c ${at}`, `${holds(node)} ; ${plainWord(name)}\n`));
  file.predicate(
    'a',
    connect(
      'and',
      assertions.map((_, at) => `(|${top}_a ${at}| state)`),
    ),
  );
  file.predicate(
    'u',
    connect(
      'and',
      design.assumptions.map(({ node }) => holds(node)),
    ),
  );
  file.predicate(
    'i',
    connect('and', [...file.starts, ...terms.registers.flatMap((each) => terms.partialStart(each) ?? []).map(holds)]),
  );
  const updates = terms.registers.map(
    (each) => `(= ${each.term.text.replace(/state\)$/, 'next_state)')} ${terms.next(each).text})`,
  );
  file.predicate('t', connect('and', updates), ['state', 'next_state']);
  return `${[...file.lines, ...(assertions.length > 0 ? boundedQuery(top, depth) : [])].join('\n')}\n`;
}
