// CTL-Live (Vakili and Day). A state is in a least fixpoint exactly if it is in every set that is closed under the
// fixpoint's rule, and validity ranges over every meaning of a predicate. So one first-order query, with no depth and no
// invariant, proves a formula that has least fixpoints alone.
import { noBranchingProperty, outsideCtlLive } from '../../diagnostics/catalogue/certificates.js';
import { propertyLeftOut } from '../../diagnostics/catalogue/run.js';
import { error } from '../../diagnostics/diagnostic.js';
import { readBy } from '../aig/read-by.js';
import { blast } from '../blast.js';
import { atomsOf, type Branching } from '../branching.js';
import type { Design, Property } from '../design.js';
import type { NodeId } from '../node.js';
import { cone } from '../walk.js';
import { plainWord, type DumpRequest } from './contents.js';
import { connect, isSet, operatorText, sortText } from './smt2.js';
import { binaryDigits, Terms, type Dialect, type Operator, type Sort, type Term } from './terms.js';

type Formula = Branching<NodeId>;

interface Variable extends Sort {
  readonly name: string;
}

const DUALS = { and: 'or', or: 'and', EX: 'AX', AX: 'EX', AG: 'EF', EG: 'AF' } as const;

const binders = (variables: readonly Variable[]): string =>
  `(${variables.map((each) => `(${each.name} ${sortText(each)})`).join(' ')})`;
const quantified = (quantifier: 'forall' | 'exists', variables: readonly Variable[], body: string): string =>
  variables.length > 0 ? `(${quantifier} ${binders(variables)} ${body})` : body;
const applied = (name: string, operands: readonly string[]): string =>
  operands.length > 0 ? `(${name} ${operands.join(' ')})` : name;

/** For each input, the bits that the atoms read in their own cycle. These are part of a state, as they are for `check`. */
function observedMasks(design: Design, atoms: readonly NodeId[]): Map<NodeId, bigint> {
  const { system, inputs, literalsOf } = blast(design, atoms);
  const read = new Set(readBy(system, atoms.flatMap(literalsOf)));
  let variable = 1;
  return new Map(
    inputs.map(({ node }) => {
      let mask = 0n;
      for (let bit = 0n; bit < design.netlist.width(node); bit++) if (read.has(variable++)) mask |= 1n << bit;
      return [node, mask];
    }),
  );
}

/** The logic of one cycle, as `let`s over the variables of a state and those that a step chooses. */
class Cycle implements Dialect<string> {
  readonly registers: Variable[] = [];
  readonly observed: Variable[] = [];
  readonly hidden: Variable[] = [];
  readonly starts: string[] = [];
  private readonly lets: string[] = [];
  private count = 0;

  constructor(private readonly masks: ReadonlyMap<NodeId, bigint>) {}

  input(name: string, sort: Sort, { node }: { node: NodeId }): string {
    const mask = this.masks.get(node) ?? 0n;
    if (mask === 0n) return this.declare(this.hidden, name, sort);
    const seen = this.declare(this.observed, name, sort);
    if (mask === (1n << BigInt(sort.width)) - 1n) return seen;
    const [bits, rest] = [`#b${binaryDigits(mask, sort.width)}`, this.declare(this.hidden, name, sort)];
    return this.bind(`(bvor (bvand ${seen} ${bits}) (bvand ${rest} (bvnot ${bits})))`);
  }

  register(name: string, sort: Sort, _register: unknown, start: Term<string> | undefined): string {
    const text = this.declare(this.registers, name, sort);
    if (start) this.starts.push(`(= ${text} ${start.text})`);
    return text;
  }

  apply(operator: Operator, sort: Sort, operands: readonly Term<string>[]): string {
    const text = operatorText(operator, sort, operands);
    return operator.op === 'constant' ? text : this.bind(text);
  }

  around(body: string): string {
    return `${this.lets.join('')}\n  ${body}${')'.repeat(this.lets.length)}`;
  }

  private bind(text: string): string {
    const name = `t${this.lets.length}`;
    this.lets.push(`\n  (let ((${name} ${text}))`);
    return name;
  }

  private declare(into: Variable[], name: string, { width }: Sort): string {
    into.push({ name: `|${plainWord(name)} ${this.count++}|`, width });
    return into[into.length - 1].name;
  }
}

/** The definitions for one formula, and the condition that it fails. */
class Translation {
  readonly lines: string[] = [];
  private readonly cycle: Cycle;
  private readonly terms: Terms<string>;
  private readonly state: readonly Variable[];
  private readonly entered: readonly Variable[];
  private readonly allowed: string;
  /** The states that have an allowed cycle. */
  private readonly alive: string;

  constructor(
    private readonly design: Design,
    private readonly property: Property,
    private readonly whole: Formula,
    private readonly prefix: string,
  ) {
    const [atoms, assumed] = [atomsOf(whole), design.assumptions.map(({ node }) => node)];
    const cycle = (this.cycle = new Cycle(observedMasks(design, atoms)));
    this.terms = new Terms(design, [...atoms, ...assumed], cycle);
    this.state = [...cycle.registers, ...cycle.observed];
    this.entered = cycle.observed.map(({ name, width }) => ({ name: name.replace(/\|$/, ' next|'), width }));
    this.allowed = connect(
      'and',
      assumed.map((node) => this.holds(node)),
    );
    this.alive = this.define(assumed.length > 0 ? this.inCycle('exists', this.allowed) : 'true');
  }

  /** An `AG` at the top is shown for every state, reachable or not. */
  failure(): string {
    const { whole, terms, cycle } = this;
    const top = this.predicate(whole.op === 'AG' ? whole.operand : whole, true);
    const partial = terms.registers.flatMap((each) => terms.partialStart(each) ?? []).map((node) => this.holds(node));
    const initial = this.define(
      whole.op === 'AG' ? 'true' : this.inCycle('exists', connect('and', [...cycle.starts, ...partial])),
    );
    return quantified(
      'exists',
      this.state,
      `(and ${this.here(initial)} ${this.here(this.alive)} (not ${this.here(top)}))`,
    );
  }

  private predicate(formula: Formula, holds: boolean): string {
    const operand = (part: Formula): string => this.predicate(part, holds);
    if (formula.op === 'not') return this.predicate(formula.operand, !holds);
    if (formula.op === 'atom') {
      const value = this.holds(formula.atom);
      // No atom depends on a hidden input, so any value of those will do.
      const zeros = this.cycle.hidden.map(({ name, width }) => `(${name} (_ bv0 ${width}))`);
      const body = this.cycle.around(holds ? value : `(not ${value})`);
      return this.define(zeros.length > 0 ? `(let (${zeros.join(' ')}) ${body})` : body);
    }
    if ('variable' in formula) return this.refuse('it has a fixpoint of the μ-calculus');
    const duals: Partial<Record<Formula['op'], Formula['op']>> = DUALS;
    const op = holds ? formula.op : duals[formula.op];
    if (op === undefined || op === 'AG' || op === 'EG')
      return this.refuse(`${holds ? '' : 'a negated '}\`${formula.op}\` is a greatest fixpoint`);
    const isUniversal = op.startsWith('A');
    if ('left' in formula) {
      const [left, right] = [this.here(operand(formula.left)), this.here(operand(formula.right))];
      return op === 'and' || op === 'or'
        ? this.define(`(${op} ${left} ${right})`)
        : this.until(isUniversal, left, right);
    }
    const inner = operand(formula.operand);
    return op.endsWith('X')
      ? this.define(this.next(isUniversal, inner))
      : this.until(isUniversal, 'true', this.here(inner));
  }

  private until(isUniversal: boolean, within: string, target: string): string {
    const name = `${this.prefix}_${this.lines.length}`;
    const self = this.here(name);
    this.lines.push(`(declare-fun ${name} (${this.state.map(sortText).join(' ')}) Bool)`);
    for (const premise of [target, `(and ${within} ${this.next(isUniversal, name)})`])
      this.lines.push(`(assert ${quantified('forall', this.state, `(=> ${premise} ${self})`)})`);
    return name;
  }

  private next(isUniversal: boolean, predicate: string): string {
    if (!isUniversal) this.demandTotal();
    const after = [
      ...this.terms.registers.map((each) => this.terms.next(each).text),
      ...this.entered.map(({ name }) => name),
    ];
    const body = `(${isUniversal ? '=>' : 'and'} (and ${this.allowed} ${applied(this.alive, after)}) ${applied(predicate, after)})`;
    return this.inCycle(isUniversal ? 'forall' : 'exists', body, this.entered);
  }

  /** A path into a dead end would be a witness here, and is none for `check`. */
  private demandTotal(): void {
    const { netlist, assumptions, registers } = this.design;
    const read = cone(
      netlist,
      assumptions.map(({ node }) => node),
      () => [],
    );
    if (registers.some(({ node }) => read.has(node)))
      this.refuse('it asks for some path, and an assumption that reads a register may end that path');
  }

  private inCycle(quantifier: 'forall' | 'exists', body: string, more: readonly Variable[] = []): string {
    return quantified(quantifier, [...this.cycle.hidden, ...more], this.cycle.around(body));
  }

  private define(body: string): string {
    const name = `${this.prefix}_${this.lines.length}`;
    this.lines.push(`(define-fun ${name} ${binders(this.state)} Bool ${body})`);
    return name;
  }

  private here(predicate: string): string {
    return applied(
      predicate,
      this.state.map(({ name }) => name),
    );
  }

  private holds(node: NodeId): string {
    return isSet(this.terms.word(node).text);
  }

  private refuse(reason: string): never {
    throw refusal(this.property, reason);
  }
}

function refusal({ name, span }: Property, reason: string): Error {
  return error(outsideCtlLive(name, reason), span, {
    help: 'CTL-Live has `and`, `or`, EX, AX, EF, AF, EU and AU over conditions, and one AG at the top; choose properties with --cone',
  });
}

export function writeCtlLive({ design, diagnostics }: DumpRequest): string {
  const lines: string[] = [];
  const failures: string[] = [];
  for (const property of design.properties) {
    const formulas = property.goals.flatMap((goal) => (goal.kind === 'branching' ? [goal.formula] : []));
    if (formulas.length === 0)
      diagnostics.warn(propertyLeftOut(property.name, false, 'CTL-Live', 'a linear-time property'), property.span);
    for (const formula of formulas) {
      if (design.fairness.length > 0) throw refusal(property, 'the design has fairness constraints');
      if (design.inputs.some(({ role }) => role === 'universal'))
        throw refusal(property, 'the design has `allconst` or `allseq`');
      const translation = new Translation(design, property, formula, `p${failures.length}`);
      failures.push(translation.failure());
      lines.push(`; ${plainWord(property.name)}`, ...translation.lines);
    }
  }
  if (failures.length === 0) throw error(noBranchingProperty(design.top.name));
  const query = ['; unsat proves each property above', `(assert ${connect('or', failures)})`, '(check-sat)'];
  return `${['(set-logic UFBV)', ...lines, ...query].join('\n')}\n`;
}
