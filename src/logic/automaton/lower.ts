// From formulas to terms: derived operators by their definitions [1800 F.3.4.3, 1850 B.4], and negations pushed in.
import { mixedLogics, unboundedRange } from '../../diagnostics/catalogue/logic.js';
import { error } from '../../diagnostics/diagnostic.js';
import { LIMITS } from '../../diagnostics/limits.js';
import type { NodeId } from '../../netlist/node.js';
import { operandsOfChain, type Formula, type FormulaOf, type Strength } from '../formula.js';
import type { Sequence } from '../sequence.js';
import { awaited, lowerSequence } from './lower-sequence.js';
import type { Pattern } from './pattern.js';
import type { Term, Waiting } from './term.js';
import type { Workspace } from './workspace.js';

/** A formula and its negation. */
export interface Polarities {
  readonly holds: Term;
  readonly fails: Term;
}

const not = ({ holds, fails }: Polarities): Polarities => ({ holds: fails, fails: holds });
const dual = ({ strong, clock }: Waiting): Waiting => ({ strong: !strong, clock });

export class Lowering {
  private readonly known = new Map<Formula, { tick: NodeId; lowered: Polarities }>();
  private readonly true: Polarities;

  /** `unmarked` is the strength of a sequence that has none of its own. */
  constructor(
    private readonly space: Workspace,
    private readonly unmarked: Strength,
  ) {
    this.true = { holds: space.terms.true, fails: space.terms.false };
  }

  lower(formula: Formula, tick: NodeId): Polarities {
    const known = this.known.get(formula);
    if (known?.tick === tick) return known.lowered;
    const lowered = this.define(formula, tick);
    this.known.set(formula, { tick, lowered });
    return lowered;
  }

  private define(formula: Formula, tick: NodeId): Polarities {
    const { patterns, site, words } = this.space;
    const lower = (operand: Formula): Polarities => this.lower(operand, tick);
    const clock = awaited(this.space, tick);
    switch (formula.kind) {
      case 'sequence': {
        const strength = formula.strength === 'default' ? this.unmarked : formula.strength;
        return this.matches(formula.sequence, tick, strength === 'strong');
      }
      case 'not':
        return not(lower(formula.operand));
      case 'and':
      case 'or':
        return this[formula.kind](operandsOfChain(formula.kind, formula).map(lower));
      case 'implies':
        return this.or([not(lower(formula.left)), lower(formula.right)]);
      case 'iff': {
        const [left, right] = [lower(formula.left), lower(formula.right)];
        return this.and([this.or([not(left), right]), this.or([left, not(right)])]);
      }
      case 'if': {
        const { condition, then, otherwise } = formula;
        return this.and([
          this.every(patterns.letter(clock, condition), lower(then)),
          this.every(patterns.letter(clock, words.not(condition)), otherwise ? lower(otherwise) : this.true),
        ]);
      }
      case 'implication':
        return this.implication(formula, lower(formula.consequent), tick);
      case 'followed-by':
        return not(this.implication(formula, not(lower(formula.consequent)), tick));
      case 'always':
        return this.always(formula, { strong: formula.strength === 'strong', clock }, lower(formula.operand));
      case 'eventually':
        return not(this.always(formula, { strong: formula.strength === 'weak', clock }, not(lower(formula.operand))));
      case 'until': {
        const [left, right] = [lower(formula.left), lower(formula.right)];
        const waiting = { strong: formula.strength === 'strong', clock };
        return this.until(waiting, left, formula.inclusive ? this.and([left, right]) : right);
      }
      case 'abort':
        return this.abort(formula, clock, lower(formula.operand));
      case 'initialize': {
        const operand = lower(formula.operand);
        if (formula.assignments.length === 0) return operand;
        return this.every(patterns.letter(clock, words.bool(true), formula.assignments), operand);
      }
      case 'clocked':
        return this.lower(formula.operand, formula.tick);
      default:
        throw error(mixedLogics(), site.span);
    }
  }

  /** The operands of an outermost `and` need no product, unless one of them can be empty. */
  private matches(sequence: Sequence, tick: NodeId, strong: boolean): Polarities {
    const takesTime = (operand: Sequence): boolean => lowerSequence(this.space, operand, tick).exits.length === 0;
    if (
      sequence.kind === 'and' &&
      tick === this.space.site.tick &&
      takesTime(sequence.left) &&
      takesTime(sequence.right)
    ) {
      return this.and([this.matches(sequence.left, tick, strong), this.matches(sequence.right, tick, strong)]);
    }
    return this.some(lowerSequence(this.space, sequence, tick), this.true, strong);
  }

  private and(operands: readonly Polarities[]): Polarities {
    const { terms } = this.space;
    return {
      holds: terms.and(operands.map(({ holds }) => holds)),
      fails: terms.or(operands.map(({ fails }) => fails)),
    };
  }

  private or(operands: readonly Polarities[]): Polarities {
    return not(this.and(operands.map(not)));
  }

  private some(pattern: Pattern, { holds, fails }: Polarities, strong: boolean): Polarities {
    const { terms } = this.space;
    return {
      holds: terms.suffix('some', strong, pattern, holds),
      fails: terms.suffix('every', !strong, pattern, fails),
    };
  }

  private every(pattern: Pattern, operand: Polarities): Polarities {
    return not(this.some(pattern, not(operand), true));
  }

  private next({ holds, fails }: Polarities): Polarities {
    return { holds: this.space.terms.next(holds), fails: this.space.terms.next(fails) };
  }

  private await(waiting: Waiting, { holds, fails }: Polarities): Polarities {
    return { holds: this.space.terms.await(waiting, holds), fails: this.space.terms.await(dual(waiting), fails) };
  }

  private until(waiting: Waiting, left: Polarities, right: Polarities): Polarities {
    const { terms } = this.space;
    return {
      holds: terms.until('until', waiting, left.holds, right.holds),
      fails: terms.until('release', dual(waiting), left.fails, right.fails),
    };
  }

  /** After an empty match, the "next" tick of `|=>` is the present one. */
  private implication(formula: FormulaOf<'implication' | 'followed-by'>, then: Polarities, tick: NodeId): Polarities {
    const pattern = lowerSequence(this.space, formula.antecedent, tick);
    if (formula.overlapping) return this.every(pattern, then);
    const { terms } = this.space;
    const resumed = { holds: terms.resumed(then.holds), fails: terms.resumed(then.fails) };
    return this.and([this.every(pattern, this.next(resumed)), pattern.exits.length > 0 ? then : this.true]);
  }

  private always(formula: FormulaOf<'always' | 'eventually'>, waiting: Waiting, operand: Polarities): Polarities {
    const { min, max } = formula.range;
    const endless = max === Infinity;
    if (endless && waiting.strong) {
      throw error(unboundedRange(`a ${formula.strength} \`${formula.kind}\``), this.space.site.span);
    }
    const last = endless ? min : max;
    if (last > LIMITS.automatonStates) throw this.space.budget.tooManyStates();
    let body = endless ? not(this.until(dual(waiting), this.true, not(operand))) : this.await(waiting, operand);
    for (let at = last - 1; at >= 0; at--) {
      body = this.await(waiting, at < min ? this.next(body) : this.and([operand, this.next(body)]));
    }
    return body;
  }

  private abort(formula: FormulaOf<'abort'>, clock: NodeId, { holds, fails }: Polarities): Polarities {
    const { terms, words } = this.space;
    const accepts = formula.outcome === 'accept';
    const now = formula.timing === 'sync' ? words.and(clock, formula.condition) : formula.condition;
    const later = formula.timing === 'sync' ? now : this.sinceLastTick(now);
    return {
      holds: terms.abort({ accepts, now, later }, holds),
      fails: terms.abort({ accepts: !accepts, now, later }, fails),
    };
  }

  /** Whether the condition holds, or has held at some step since the last tick. */
  private sinceLastTick(condition: NodeId): NodeId {
    const { locals, site, words } = this.space;
    if (site.tick === site.circuit.globalTick || locals.readBy(condition).size > 0) return condition;
    const calm = site.circuit.state(site.scope, '$calm', words.bool(false));
    calm.update(site.tick, words.bool(true), words.and(condition, words.not(site.tick)));
    return words.not(calm.node);
  }
}
