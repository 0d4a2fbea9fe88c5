// The obligations of a proof as an SMT-LIB script, with a query for each. All are met if every answer is `unsat`.
import { readBy } from '../../../netlist/aig/read-by.js';
import { firstGate, firstLatch, FREE_START, type TransitionSystem } from '../../../netlist/aig/system.js';
import { setsOf } from '../verify/approximants.js';
import { raiseObligations, type Judge } from '../verify/bounds.js';
import { inductionObligations, type Obligations } from '../verify/induction.js';
import { observedInputs, termOfGoal } from '../verify/terms.js';
import type { Claim } from '../verify/verify.js';

const variableText = (variable: number): string => (variable === 0 ? 'false' : `v${variable}`);
const literalText = (literal: number): string =>
  literal & 1 ? `(not ${variableText(literal >> 1)})` : variableText(literal >> 1);
const declaration = (variable: number): string => `(declare-const v${variable} Bool)`;
const parameters = (variables: readonly number[]): string =>
  `(${variables.map((each) => `(v${each} Bool)`).join(' ')})`;

function gateText(system: TransitionSystem, variable: number): string {
  const at = 2 * (variable - firstGate(system));
  return `(and ${literalText(system.gates[at])} ${literalText(system.gates[at + 1])})`;
}

function query(name: string, given: string, shown: string): string {
  return `(echo "${name}")\n(push 1)\n(assert (and ${given} (not ${shown})))\n(check-sat)\n(pop 1)`;
}

function circuitLines({ circuit, list }: Obligations): string[] {
  const variables = readBy(
    circuit,
    list.flatMap(({ given, shown }) => [given, shown]),
  );
  return [
    ...variables.map(declaration),
    ...variables
      .filter((each) => each >= firstGate(circuit))
      .map((gate) => `(assert (= v${gate} ${gateText(circuit, gate)}))`),
    ...list.map(({ name, given, shown }) => query(name, literalText(given), literalText(shown))),
  ];
}

/** A set is a formula over the variables of a state, which are declared once and bound again for each step. */
class ScriptJudge implements Judge<string> {
  readonly lines: string[];
  readonly none = 'false';
  readonly initial: string;
  private invariant = 'true';
  private readonly latches: readonly number[];
  private readonly state: readonly number[];
  private readonly hidden: readonly number[];

  constructor(
    private readonly system: TransitionSystem,
    private readonly observed: readonly number[],
  ) {
    this.latches = Array.from(system.start, (_, latch) => firstLatch(system) + latch);
    this.state = [...observed, ...this.latches];
    this.hidden = Array.from({ length: system.inputCount }, (_, at) => at + 1).filter(
      (each) => !observed.includes(each),
    );
    this.lines = this.state.map(declaration);
    const starts = this.latches.map((latch, at) =>
      system.start[at] === FREE_START ? 'true' : literalText(2 * latch + 1 - system.start[at]),
    );
    this.initial = `(and true true ${starts.join(' ')})`;
  }

  atom(literal: number): string {
    return this.define(this.withGates([literal], literalText(literal)));
  }

  not(states: string): string {
    return `(not ${states})`;
  }

  and(left: string, right: string): string {
    return this.define(`(and ${left} ${right})`);
  }

  before(states: string): string {
    const { constraints, next } = this.system;
    const exists = (variables: readonly number[], body: string): string =>
      variables.length > 0 ? `(exists ${parameters(variables)} ${body})` : body;
    const updates = this.latches.map((latch, at) => `(v${latch} ${literalText(next[at])})`);
    const entered = exists(this.observed, states);
    const after = updates.length > 0 ? `(let (${updates.join(' ')}) ${entered})` : entered;
    const step = `(and true ${[...constraints.map(literalText), after].join(' ')})`;
    return this.define(exists(this.hidden, this.withGates([...constraints, ...next], step)));
  }

  assumeInvariant(states: string): void {
    this.invariant = states;
  }

  demandWithin(inner: string, outer: string, obligation: string): void {
    this.lines.push(query(obligation, `${this.invariant} ${inner}`, outer));
  }

  define(body: string): string {
    const name = `set${this.lines.length}`;
    this.lines.push(`(define-fun ${name} ${parameters(this.state)} Bool ${body})`);
    return this.state.length > 0 ? `(${name} ${this.state.map(variableText).join(' ')})` : name;
  }

  private withGates(literals: readonly number[], body: string): string {
    const { system } = this;
    const gates = readBy(system, literals).filter((variable) => variable >= firstGate(system));
    return (
      gates.map((gate) => `(let ((v${gate} ${gateText(system, gate)})) `).join('') + body + ')'.repeat(gates.length)
    );
  }
}

function claimLines(system: TransitionSystem, claim: Claim): string[] {
  if ('bad' in claim) return circuitLines(inductionObligations(system, claim.bad, claim.induction));
  const { goal, approximants } = claim;
  const judge = new ScriptJudge(system, observedInputs(system, goal));
  const sets = setsOf(system, goal, approximants, judge, (variable, low, high) =>
    judge.define(`(ite v${variable} ${high} ${low})`),
  );
  raiseObligations(judge, termOfGoal(system, goal), ...sets);
  return judge.lines;
}

export function writeObligationScript(system: TransitionSystem, claims: readonly Claim[]): string {
  const scripts = claims.map((claim) => ['(set-logic ALL)', ...claimLines(system, claim)].join('\n'));
  return `${scripts.join('\n(reset)\n')}\n`;
}
