// When an attempt succeeds for a reason, and not because its antecedent failed [1800 16.14.8].
import type { Netlist } from '../netlist/netlist.js';
import type { NodeId } from '../netlist/node.js';
import * as formula from './formula.js';
import { isBoolean, operandsOfChain, type Formula, type FormulaOf } from './formula.js';
import * as sequence from './sequence.js';

/** A formula that says when attempts of another are not vacuous; `undefined` if none ever is. */
type Evidence = Formula | undefined;

/**
 * `exact` is the standard's definition, which a cover must meet. `finite` leaves out whatever only an endless run
 * could show, and so holds at least as often: where no run meets it, a proof is vacuous for certain.
 */
export function nonVacuity(words: Netlist, root: Formula, precision: 'exact' | 'finite'): Evidence {
  const exact = precision === 'exact';
  // On a clock that always ticks, so that it adds no clock to the property's.
  const now = formula.clocked(words.bool(true), formula.matches(sequence.boolean(words.bool(true)), 'weak'));
  const known = new Map<Formula, Evidence>();

  function of(operand: Formula): Evidence {
    if (!known.has(operand)) known.set(operand, define(operand));
    return known.get(operand);
  }

  function either(operands: readonly Formula[]): Evidence {
    const each = operands.map(of);
    return each.every((evidence) => evidence !== undefined) ? each.reduce(formula.or) : undefined;
  }

  /** The operand is never vacuous, so all that is needed is that the tick comes. */
  function atTick(count: number): Evidence {
    return exact ? formula.next(now, count, 'strong') : undefined;
  }

  /** The evidence comes at some tick, and the attempt was not decided before it. */
  function reaches(undecided: Formula, evidence: Formula): Formula {
    return exact ? formula.until(undecided, evidence, 'strong', false) : formula.eventually(evidence);
  }

  function inRange({ kind, range, operand }: FormulaOf<'always' | 'eventually'>): Evidence {
    const evidence = of(operand);
    const { min, max } = range;
    if (!evidence) return atTick(min);
    const somewhere = formula.eventually(evidence, range);
    if (!exact || min === max) return somewhere;
    const inTime = formula.next(reaches(kind === 'always' ? operand : formula.not(operand), evidence), min, 'strong');
    return max === Infinity ? inTime : formula.and(somewhere, inTime);
  }

  function define(property: Formula): Evidence {
    switch (property.kind) {
      case 'not':
        return of(property.operand);
      case 'and':
      case 'or':
        return either(operandsOfChain(property.kind, property));
      case 'iff':
        return either([property.left, property.right]);
      case 'implies': {
        const { left, right } = property;
        return both(exact || isBoolean(left) ? both(left, of(left)) : undefined, of(right));
      }
      case 'if': {
        const { condition, then, otherwise } = property;
        const branch = (taken: NodeId, body: Formula): Formula =>
          formula.followedBy(sequence.boolean(taken), true, of(body) ?? now);
        const first = branch(condition, then);
        return otherwise ? formula.or(first, branch(words.not(condition), otherwise)) : first;
      }
      case 'implication':
      case 'followed-by':
        return formula.followedBy(property.antecedent, property.overlapping, of(property.consequent) ?? now);
      case 'always':
      case 'eventually':
        return inRange(property);
      case 'until': {
        const { left, right, inclusive } = property;
        const evidence = inclusive ? of(left) : either([left, right]);
        return evidence ? reaches(formula.and(left, formula.not(right)), evidence) : atTick(0);
      }
      case 'abort': {
        const { condition, operand, timing } = property;
        if (!exact)
          return property.outcome === 'accept' ? formula.rejectOn(condition, of(operand) ?? now, timing) : undefined;
        return both(formula.rejectOn(condition, formula.or(operand, formula.not(operand)), timing), of(operand));
      }
      case 'initialize':
      case 'clocked': {
        const evidence = of(property.operand);
        return evidence && { ...property, operand: evidence };
      }
      default:
        return undefined;
    }
  }

  return of(root);
}

function both(left: Evidence, right: Evidence): Evidence {
  return left && right ? formula.and(left, right) : (left ?? right);
}
