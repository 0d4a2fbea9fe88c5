// The input language of NuSMV. Every signal is an unsigned word.
import { propertyLeftOut } from '../../diagnostics/catalogue/run.js';
import type { BinaryOperator, UnaryOperator } from '../../types-to-bdd/words.js';
import { atomsOf, type Branching } from '../branching.js';
import type { Input } from '../design.js';
import type { NodeId } from '../node.js';
import { coneOfInfluence, readsOnly } from '../influence.js';
import { UniqueNames } from '../unique-names.js';
import { cone } from '../walk.js';
import { goalsFor, outputsOf, rootsOf, type DumpRequest, type NamedGoal } from './contents.js';
import { binaryDigits, Terms, type Dialect, type Operator, type Sort, type Term } from './terms.js';

/** Words in capitals alone are all taken for keywords, as so many of them are. */
const RESERVED = new RegExp(
  '^([A-Z]+|process|array|of|boolean|integer|real|word|word1|bool|signed|unsigned|extend|resize|sizeof|uwconst|swconst|' +
    'case|esac|mod|next|init|union|in|xor|xnor|self|count|abs|max|min|toint|floor|typeof|main|' +
    'ln|exp|pow|sqrt|pi|a?(sin|cos|tan)|time|clock|continuous|noncontinuous|Integer|Real|Word)$',
);

const SIGNS: Record<BinaryOperator, string> = {
  and: '&',
  or: '|',
  xor: 'xor',
  add: '+',
  sub: '-',
  mul: '*',
  udiv: '/',
  urem: 'mod',
  sdiv: '/',
  srem: 'mod',
  shl: '<<',
  lshr: '>>',
  ashr: '>>',
  eq: '=',
  ult: '<',
  slt: '<',
};

function unary(operator: UnaryOperator, { text, width }: Term<string>): string {
  if (operator === 'not') return `!${text}`;
  if (operator === 'reduceXor')
    return Array.from({ length: width }, (_, bit) => `${text}[${bit}:${bit}]`).join(' xor ');
  return operator === 'reduceOr' ? `word1(${text} != 0ub${width}_0)` : `word1(!${text} = 0ub${width}_0)`;
}

function binary(operator: BinaryOperator, a: string, b: string): string {
  const sign = SIGNS[operator];
  if (operator === 'ashr') return `unsigned(signed(${a}) >> ${b})`;
  if (operator === 'slt') return `word1(signed(${a}) < signed(${b}))`;
  if (operator === 'sdiv' || operator === 'srem') return `unsigned(signed(${a}) ${sign} signed(${b}))`;
  return operator === 'eq' || operator === 'ult' ? `word1(${a} ${sign} ${b})` : `${a} ${sign} ${b}`;
}

class Smv implements Dialect<string> {
  readonly sections = {
    IVAR: new Array<string>(),
    VAR: new Array<string>(),
    DEFINE: new Array<string>(),
    ASSIGN: new Array<string>(),
  };
  private readonly names = new UniqueNames();

  /** `state` has the inputs that are part of a CTL state. */
  constructor(private readonly state: ReadonlySet<NodeId>) {}

  identifier(name: string): string {
    const plain = name.replaceAll('.', '$').replace(/[^\w$]+/g, '_');
    return this.names.take(RESERVED.test(plain) || !/^[A-Za-z_]/.test(plain) ? `_${plain}` : plain);
  }

  input(name: string, sort: Sort, { node }: Input): string {
    return this.declare(this.state.has(node) ? 'VAR' : 'IVAR', name, sort);
  }

  register(name: string, sort: Sort, _register: unknown, start: Term<string> | undefined): string {
    const identifier = this.declare('VAR', name, sort);
    if (start) this.sections.ASSIGN.push(`init(${identifier}) := ${start.text};`);
    return identifier;
  }

  apply(operator: Operator, sort: Sort, operands: readonly Term<string>[], name?: string): string {
    const texts = operands.map(({ text }) => text);
    const [a, b, c] = texts;
    switch (operator.op) {
      case 'constant':
        return `0ub${sort.width}_${binaryDigits(operator.value, sort.width)}`;
      case 'slice':
        return this.define(`${a}[${operator.low + sort.width - 1}:${operator.low}]`, name);
      case 'join':
        return this.define(texts.reverse().join(' :: '), name);
      case 'signExtend':
        return this.define(`unsigned(extend(signed(${a}), ${sort.width - operands[0].width}))`, name);
      case 'unary':
        return this.define(unary(operator.operator, operands[0]), name);
      case 'binary':
        return this.define(binary(operator.operator, a, b), name);
      case 'ite':
        return this.define(`bool(${a}) ? ${b} : ${c}`, name);
    }
  }

  define(body: string, name = `_n${this.sections.DEFINE.length}`): string {
    const identifier = this.identifier(name);
    this.sections.DEFINE.push(`${identifier} := ${body};`);
    return identifier;
  }

  private declare(section: 'VAR' | 'IVAR', name: string, { width }: Sort): string {
    const identifier = this.identifier(name);
    this.sections[section].push(`${identifier} : unsigned word[${width}];`);
    return identifier;
  }
}

function ctlText(formula: Branching<NodeId>, holds: (node: NodeId) => string): string {
  if (formula.op === 'atom') return holds(formula.atom);
  if ('variable' in formula) throw new Error('SMV has no fixpoints');
  if ('operand' in formula)
    return `${formula.op === 'not' ? '!' : `${formula.op} `}(${ctlText(formula.operand, holds)})`;
  const [left, right] = [ctlText(formula.left, holds), ctlText(formula.right, holds)];
  if (formula.op === 'and' || formula.op === 'or') return `(${left}) ${formula.op === 'and' ? '&' : '|'} (${right})`;
  return `${formula.op[0]} [ (${left}) U (${right}) ]`;
}

/**
 * A CTL state holds the inputs that the formula reads, but a file has one kind of state for all its formulas. So the
 * first formula decides, and a later one is left out if, in its own cone, it would have other inputs in its states.
 */
function chooseState(
  { design, diagnostics }: DumpRequest,
  all: readonly NamedGoal[],
): { state: Set<NodeId>; goals: NamedGoal[] } {
  const fair = design.fairness.map(({ node }) => node);
  const state = cone(design.netlist, fair);
  const settled = new Set<NodeId>();
  const goals = all.filter(({ name, goal }) => {
    if (goal.kind !== 'branching') return true;
    const roots = [...atomsOf(goal.formula), ...fair];
    const [read, influence] = [cone(design.netlist, roots), coneOfInfluence(design, roots)];
    const inputs = design.inputs.map(({ node }) => node).filter((node) => influence.has(node));
    if (inputs.some((node) => settled.has(node) && state.has(node) !== read.has(node))) {
      diagnostics.warn(propertyLeftOut(name, false, 'SMV', 'CTL formulas that read different inputs'));
      return false;
    }
    for (const node of inputs) settled.add(node);
    for (const node of read) state.add(node);
    return true;
  });
  return { state, goals };
}

export function writeSmv(request: DumpRequest): string {
  const { design } = request;
  const { state, goals } = chooseState(request, goalsFor(request, 'SMV', ['liveness', 'CTL']));
  const outputs = outputsOf(design);
  const file = new Smv(state);
  const terms = new Terms(design, rootsOf(design, outputs, goals), file);
  const holds = (node: NodeId): string => `bool(${terms.word(node).text})`;
  for (const register of terms.registers)
    file.sections.ASSIGN.push(`next(${register.term.text}) := ${terms.next(register).text};`);
  for (const { name, node } of outputs) if (terms.word(node).text !== name) file.define(terms.word(node).text, name);

  // An assumption on an input binds a transition, and so must be named again for the last cycle of a run.
  const isOfState = readsOnly(design, new Set([...state, ...design.registers.map(({ node }) => node)]));
  const onInputs = design.assumptions.filter(({ node }) => !isOfState(node)).map(({ node }) => holds(node));
  const specification = ({ name, goal }: NamedGoal): string => {
    const label = `NAME ${file.identifier(name)} :=`;
    if (goal.kind === 'safety') return `INVARSPEC ${label} !(${[holds(goal.bad), ...onInputs].join(' & ')});`;
    if (goal.kind === 'branching') return `CTLSPEC ${label} ${ctlText(goal.formula, holds)};`;
    return `LTLSPEC ${label} !(${goal.justice.map((node) => `(G F ${holds(node)})`).join(' & ') || 'TRUE'});`;
  };
  const rest = [
    ...terms.registers.flatMap((register) => terms.partialStart(register) ?? []).map((node) => `INIT ${holds(node)};`),
    ...design.assumptions.map(({ node }) => `${isOfState(node) ? 'INVAR' : 'TRANS'} ${holds(node)};`),
    ...design.fairness.map(({ node }) => `JUSTICE ${holds(node)};`),
    ...goals.map(specification),
  ];
  const sections = Object.entries(file.sections).flatMap(([heading, lines]) =>
    lines.length > 0 ? [heading, ...lines.map((line) => `  ${line}`)] : [],
  );
  return `${['MODULE main', ...sections, ...rest].join('\n')}\n`;
}
