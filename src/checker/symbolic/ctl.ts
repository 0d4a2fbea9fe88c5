// CTL and the μ-calculus over fair paths. A state with no fair path, such as one from which the constraints cannot be
// kept for ever, is on no path at all: it is neither a witness nor a counterexample, nor counts as an initial state.
import { not, ZERO, type Bdd } from '../../bdd/manager.js';
import type { BitTrace, Literal } from '../../netlist/aig/system.js';
import type { Branching } from '../../netlist/branching.js';
import type { Verdict } from '../engine.js';
import type { Encoding } from './encoding.js';
import { signal, type FairPaths } from './fair-paths.js';
import type { Path } from './path.js';
import { step, type Work } from './work.js';

/** The operators that all others come down to. */
type Formula =
  | { readonly op: 'atom'; readonly atom: Literal }
  | { readonly op: 'variable'; readonly variable: number }
  | { readonly op: 'mu' | 'nu'; readonly variable: number; readonly operand: Formula }
  | { readonly op: 'not' | 'EX' | 'EF' | 'EG'; readonly operand: Formula }
  | { readonly op: 'and' | 'EU'; readonly left: Formula; readonly right: Formula };

const negation = (operand: Formula): Formula => (operand.op === 'not' ? operand.operand : { op: 'not', operand });
const DUALS = { AX: 'EX', AF: 'EG', AG: 'EF' } as const;

function existential(formula: Branching<Literal>): Formula {
  switch (formula.op) {
    case 'atom':
    case 'variable':
      return formula;
    case 'mu':
    case 'nu':
      return { ...formula, operand: existential(formula.operand) };
    case 'not':
      return negation(existential(formula.operand));
    case 'EX':
    case 'EF':
    case 'EG':
      return { op: formula.op, operand: existential(formula.operand) };
    case 'AX':
    case 'AF':
    case 'AG':
      return negation({ op: DUALS[formula.op], operand: negation(existential(formula.operand)) });
    case 'and':
    case 'EU':
      return { op: formula.op, left: existential(formula.left), right: existential(formula.right) };
    case 'or':
      return negation({
        op: 'and',
        left: negation(existential(formula.left)),
        right: negation(existential(formula.right)),
      });
    case 'AU': {
      const waiting = negation(existential(formula.right));
      const broken: Formula = { op: 'and', left: negation(existential(formula.left)), right: waiting };
      return {
        op: 'and',
        left: negation({ op: 'EU', left: waiting, right: broken }),
        right: negation({ op: 'EG', operand: waiting }),
      };
    }
  }
}

function isPropositional(formula: Formula): boolean {
  if (formula.op === 'not') return isPropositional(formula.operand);
  if (formula.op === 'and') return isPropositional(formula.left) && isPropositional(formula.right);
  return formula.op === 'atom';
}

/** Whether a path can show some of why the formula holds. */
function hasWitness(formula: Formula): boolean {
  const reasons = reasonsFor(formula);
  return reasons ? reasons.some(hasWitness) : ['EX', 'EF', 'EG', 'EU'].includes(formula.op);
}

/** The operands of a conjunction or a disjunction. */
function reasonsFor(formula: Formula): Formula[] | undefined {
  if (formula.op === 'and') return [formula.left, formula.right];
  if (formula.op !== 'not' || formula.operand.op !== 'and') return undefined;
  return [negation(formula.operand.left), negation(formula.operand.right)];
}

function operandsOf(formula: Formula): Formula[] {
  if ('operand' in formula) return [formula.operand];
  return 'left' in formula ? [formula.left, formula.right] : [];
}

class Labelling {
  /** Only for formulas without free variables. */
  private readonly known = new Map<Formula, Bdd>();
  private readonly free = new Map<Formula, readonly number[]>();
  /** By the variable of each fixpoint that is being computed. */
  private readonly approximants: Bdd[] = [];

  constructor(
    private readonly encoding: Encoding,
    private readonly paths: FairPaths,
    private readonly fair: Bdd,
  ) {}

  /** The fair states in which a formula holds. */
  *statesOf(formula: Formula): Work<Bdd> {
    const states = this.known.get(formula) ?? (yield* this.compute(formula));
    if (this.freeVariables(formula).length === 0) this.known.set(formula, states);
    return states;
  }

  /**
   * Extends a path, which can be in a state where the formula holds, for as long as one path can show why. Returns
   * `undefined` if that is not at all.
   */
  *witness(path: Path, formula: Formula): Work<BitTrace | undefined> {
    const states = yield* this.statesOf(formula);
    path.narrow(states);
    switch (formula.op) {
      case 'EG':
        return yield* this.paths.closeLoop(path, states);
      case 'EX':
        yield* path.enter(yield* this.statesOf(formula.operand));
        return (yield* this.witness(path, formula.operand)) ?? (yield* path.end());
      case 'EF':
      case 'EU': {
        const [within, target] = yield* this.untilOperands(formula);
        yield* path.descend((yield* this.paths.leadingTo(within, yield* this.statesOf(target), path)).rings);
        return (yield* this.witness(path, target)) ?? (yield* path.end());
      }
      default:
        for (const reason of (reasonsFor(formula) ?? []).filter(hasWitness)) {
          const trace = path.mayBeIn(yield* this.statesOf(reason)) ? yield* this.witness(path, reason) : undefined;
          if (trace) return trace;
        }
        return undefined;
    }
  }

  private *compute(formula: Formula): Work<Bdd> {
    const { paths, fair } = this;
    switch (formula.op) {
      case 'atom':
        return yield* this.both(fair, yield* signal(this.encoding, formula.atom));
      case 'variable':
        return this.approximants[formula.variable];
      case 'mu':
      case 'nu':
        return yield* this.fixpoint(formula);
      case 'not':
        return yield* this.both(fair, not(yield* this.statesOf(formula.operand)));
      case 'and':
        return yield* this.both(yield* this.statesOf(formula.left), yield* this.statesOf(formula.right));
      case 'EX':
        return yield* paths.before(fair, yield* this.statesOf(formula.operand));
      case 'EG':
        return yield* paths.forever(yield* this.statesOf(formula.operand));
      case 'EF':
      case 'EU': {
        const [within, target] = yield* this.untilOperands(formula);
        return yield* paths.until(within, yield* this.statesOf(target));
      }
    }
  }

  /** An inner fixpoint starts afresh in each round of an outer one that it reads, so the two may alternate. */
  private *fixpoint({ op, variable, operand }: Formula & { op: 'mu' | 'nu' }): Work<Bdd> {
    const { bdd } = this.encoding;
    yield* this.labelClosedParts(operand);
    const mark = bdd.mark();
    for (let states = op === 'mu' ? ZERO : this.fair; ;) {
      this.approximants[variable] = states;
      const next = bdd.release(mark, yield* this.statesOf(operand));
      if (next === states) return next;
      states = next;
      yield;
    }
  }

  /** What `known` keeps must be made before the rounds of a fixpoint, as each releases all that it made. */
  private *labelClosedParts(formula: Formula): Work {
    if (this.freeVariables(formula).length === 0) yield* this.statesOf(formula);
    else for (const operand of operandsOf(formula)) yield* this.labelClosedParts(operand);
  }

  private freeVariables(formula: Formula): readonly number[] {
    if (formula.op === 'variable') return [formula.variable];
    const bound = 'variable' in formula ? formula.variable : undefined;
    const free =
      this.free.get(formula) ??
      [...new Set(operandsOf(formula).flatMap((operand) => this.freeVariables(operand)))].filter(
        (each) => each !== bound,
      );
    this.free.set(formula, free);
    return free;
  }

  private *untilOperands(formula: Exclude<Formula, { op: 'atom' | 'variable' }>): Work<[within: Bdd, target: Formula]> {
    return 'operand' in formula ? [this.fair, formula.operand] : [yield* this.statesOf(formula.left), formula.right];
  }

  private both(f: Bdd, g: Bdd): Work<Bdd> {
    const { bdd } = this.encoding;
    return step(bdd, () => bdd.and(f, g));
  }
}

export function* checkBranching(encoding: Encoding, paths: FairPaths, formula: Branching<Literal>): Work<Verdict> {
  const initial = encoding.initialStates();
  const fair = yield* paths.forever(paths.care, initial);
  if (fair === ZERO) return { status: 'unknown', reason: 'no initial state has an endless fair path' };
  const labelling = new Labelling(encoding, paths, fair);
  const violation = negation(existential(formula));
  const violating = encoding.bdd.and(initial, yield* labelling.statesOf(violation));
  if (violating === ZERO) return { status: 'holds' };
  const path = paths.pathFrom(violating);
  const trace = isPropositional(violation) ? yield* path.end() : yield* labelling.witness(path, violation);
  return { status: 'fails', trace, shortest: violation.op === 'EF' && !hasWitness(violation.operand) };
}
