// Symbolic trajectory evaluation (Seger and Bryant): an assertion holds if the weakest run that meets its antecedent
// already knows all that its consequent asks.
import { BddManager, BYTES_PER_NODE, LimitReached, not, ONE, ZERO, type Bdd } from '../bdd/manager.js';
import { expectsNothing, impossibleExpectation, undefinedTerm } from '../diagnostics/catalogue/ste.js';
import { error, type Message } from '../diagnostics/diagnostic.js';
import type { Span } from '../diagnostics/source.js';
import type { Design } from '../netlist/design.js';
import type { Entry, Term, TrajectoryAssertion } from '../netlist/trajectory.js';
import { planOf, type Plan } from './drives.js';
import { DualRail } from './rails.js';
import { plainRun, searchRun } from './runs.js';
import { namedValuation, Symbols, type Valuation } from './symbols.js';
import { TermValues } from './terms.js';
import { Trajectory, type Incident } from './trajectory.js';
import { trajectoryOf, witnessOf, type Witness } from './witness.js';

/** The valuations for which no run meets the antecedent. They prove nothing. */
export interface Clash {
  readonly count: bigint;
  readonly total: bigint;
  readonly example: Valuation;
  /** None if no one statement is at fault. */
  readonly at?: { readonly entry: Entry; readonly cycle: number };
}

export type Verdict =
  | { readonly outcome: 'pass' }
  /** It is `vacuous` if no valuation is left for which something is expected. */
  | { readonly outcome: 'antecedent-failure'; readonly clash: Clash; readonly vacuous: boolean }
  | { readonly outcome: 'fail' | 'undetermined'; readonly clash?: Clash; readonly witness: Witness }
  | { readonly outcome: 'stopped'; readonly limit: 'time' | 'memory' };

export interface Budget {
  readonly memoryBytes?: number;
  timeLeft(): number;
}

const DEFAULT_MEMORY = 2 ** 31;
const REORDER_AT = 50_000;
const VACUITY_CONFLICTS = 20_000;

class OutOfTime extends Error {}

class Evaluation {
  private readonly assertion: TrajectoryAssertion;
  private readonly symbols: Symbols;
  private readonly trajectory: Trajectory;

  constructor(
    private readonly plan: Plan,
    private readonly bdd: BddManager,
    private readonly poll: () => void,
  ) {
    this.assertion = plan.assertion;
    this.symbols = new Symbols(bdd, plan.assertion);
    this.assumePreconditions();
    this.trajectory = new Trajectory(plan, bdd, this.symbols.values, plan.assertion.sizeLimit);
  }

  verdict(): Verdict {
    const { bdd, symbols, trajectory } = this;
    const { antecedent, consequent, weakenings, name, span } = this.assertion;
    for (const entry of [...antecedent, ...consequent, ...weakenings]) this.requireDefined(entry);
    const expected = consequent.reduce((sofar, { guard }) => bdd.or(sofar, this.holds(guard)), ZERO);
    if (expected === ZERO)
      throw error(expectsNothing(name), span, { help: 'the guard of each `expect` is always false' });

    trajectory.applyAntecedent();
    const clashes = [...antecedent.map((entry) => this.invalid(entry)), ...trajectory.clashes];
    let clash = this.anyOf(clashes);
    for (const entry of consequent)
      this.refuse(bdd.and(this.invalid(entry).condition, not(clash)), impossibleExpectation, entry.span);

    const { wrong, unknown } = this.compare();
    const failing = bdd.and(this.anyOf(wrong), not(clash));
    const failure = failing === ZERO ? undefined : this.realFailure(failing, wrong);
    if (failure) return { outcome: 'fail', witness: failure, clash: this.describe(clash, clashes) };
    clash = bdd.or(clash, failing);

    const live = bdd.and(expected, not(clash));
    if (live !== ZERO && this.hasNoRun(live)) clash = bdd.or(clash, live);
    const described = this.describe(clash, clashes);
    const open = unknown.find(({ condition }) => bdd.intersects(condition, not(clash)));
    if (open) {
      const valuation = symbols.example(bdd.and(open.condition, not(clash)));
      return {
        outcome: 'undetermined',
        witness: witnessOf(this.plan, valuation, open.entry, open.cycle),
        clash: described,
      };
    }
    if (!described) return { outcome: 'pass' };
    return { outcome: 'antecedent-failure', clash: described, vacuous: !bdd.intersects(expected, not(clash)) };
  }

  /** Each may rule out the valuations for which a later one is x. */
  private assumePreconditions(): void {
    const { bdd, assertion } = this;
    if (assertion.preconditions.length === 0) return;
    const gates = new DualRail(bdd, bdd.keep([]));
    const terms = new TermValues(assertion, this.symbols.values, gates);
    const care = assertion.preconditions.reduce((sofar, { term, span }) => {
      const [bit] = terms.of(term);
      this.refuse(bdd.and(sofar, not(gates.known(bit))), undefinedTerm, span);
      return bdd.and(sofar, bit.one);
    }, ONE);
    this.symbols.assume(care);
  }

  private holds(condition: Term): Bdd {
    return this.trajectory.terms.of(condition)[0].one;
  }

  private anyOf(incidents: readonly Incident[]): Bdd {
    return incidents.reduce((sofar, { condition }) => this.bdd.or(sofar, condition), ZERO);
  }

  private refuse(condition: Bdd, message: (where: string) => Message, span: Span): void {
    if (condition === ZERO) return;
    const values = Object.entries(namedValuation(this.assertion, this.symbols.example(condition)));
    const where = values.length > 0 ? ` for ${values.map((pair) => pair.join(' = ')).join(', ')}` : '';
    throw error(message(where), span, { help: 'rule that out with `when` or `assume`' });
  }

  private requireDefined({ guard, index, mask, value, valid, span }: Entry): void {
    const { bdd } = this;
    const { terms, gates } = this.trajectory;
    const unknown = (term: Term): Bdd =>
      terms.of(term).reduce((sofar, bit) => bdd.or(sofar, not(gates.known(bit))), ZERO);
    const stated = [index, mask, value, valid].reduce((sofar, term) => bdd.or(sofar, unknown(term)), ZERO);
    this.refuse(bdd.or(unknown(guard), bdd.and(this.holds(guard), stated)), undefinedTerm, span);
  }

  private invalid(entry: Entry): Incident {
    return {
      entry,
      cycle: entry.first,
      condition: this.bdd.and(this.holds(entry.guard), not(this.holds(entry.valid))),
    };
  }

  /** Where each expectation meets the opposite value, and where an X; earliest first. */
  private compare(): Record<'wrong' | 'unknown', Incident[]> {
    const { trajectory } = this;
    const [wrong, unknown]: Incident[][] = [[], []];
    for (let cycle = 0; cycle < this.assertion.cycles; cycle++) {
      for (const entry of this.assertion.consequent) {
        if (cycle < entry.first || cycle > entry.last || this.holds(entry.guard) === ZERO) continue;
        const [wanted, actual] = [trajectory.terms.stated(entry), trajectory.selected(entry, cycle)];
        wrong.push({ entry, cycle, condition: trajectory.gates.conflict(wanted, actual) });
        unknown.push({ entry, cycle, condition: trajectory.gates.shortfall(wanted, actual) });
      }
    }
    return { wrong, unknown };
  }

  /** `undefined` if no run meets the antecedent for any of the failing valuations. */
  private realFailure(failing: Bdd, wrong: readonly Incident[]): Witness | undefined {
    const { bdd, symbols, plan, poll } = this;
    for (const { entry, cycle, condition } of wrong) {
      const own = bdd.and(failing, condition);
      if (own === ZERO) continue;
      const example = symbols.example(own);
      const run = plainRun(trajectoryOf(plan, example), example) ?? searchRun(plan, symbols.termOf(own), { poll });
      if (run === 'unsat') continue;
      if (run === 'unknown' || run.meetsConsequent)
        throw new Error(`the failure of ${plan.assertion.name} does not replay`);
      return witnessOf(plan, run.valuation, entry, cycle);
    }
    return undefined;
  }

  /** True only if no run meets the antecedent for any of these valuations, although none of them clashes. */
  private hasNoRun(live: Bdd): boolean {
    const { plan, symbols } = this;
    const drivesOnlyFreeNodes = [...plan.drives].every(
      ([node, drives]) =>
        plan.design.netlist.node(node).op === 'variable' &&
        (!plan.nextOf.has(node) || drives.every(({ entry }) => entry.last === 0)),
    );
    if (drivesOnlyFreeNodes) return false;
    const example = symbols.example(live);
    if (plainRun(trajectoryOf(plan, example), example)) return false;
    return searchRun(plan, symbols.termOf(live), { conflicts: VACUITY_CONFLICTS, poll: this.poll }) === 'unsat';
  }

  private describe(clash: Bdd, incidents: readonly Incident[]): Clash | undefined {
    const { symbols } = this;
    if (clash === ZERO) return undefined;
    const at = incidents.toSorted((a, b) => a.cycle - b.cycle).find(({ condition }) => condition !== ZERO);
    return {
      count: symbols.count(clash),
      total: symbols.count(ONE),
      example: symbols.example(at?.condition ?? clash),
      at,
    };
  }
}

export function decide(design: Design, assertion: TrajectoryAssertion, budget: Budget): Verdict {
  const poll = (): void => {
    if (budget.timeLeft() <= 0) throw new OutOfTime();
  };
  const bdd = new BddManager({
    maxNodes: Math.floor((budget.memoryBytes ?? DEFAULT_MEMORY) / BYTES_PER_NODE),
    reorderAt: assertion.order.length > 0 ? undefined : REORDER_AT,
    trustOrder: true,
    poll,
  });
  try {
    poll();
    return new Evaluation(planOf(design, assertion), bdd, poll).verdict();
  } catch (thrown) {
    if (thrown instanceof OutOfTime) return { outcome: 'stopped', limit: 'time' };
    if (thrown instanceof LimitReached) return { outcome: 'stopped', limit: 'memory' };
    throw thrown;
  }
}
