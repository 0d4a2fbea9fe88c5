// SVA's three layers. A Boolean can stand for a sequence, and either for a property.
import { nestedDisable, wrongLayer } from '../../../diagnostics/catalogue/sva.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import * as formula from '../../../logic/formula.js';
import * as sequence from '../../../logic/sequence.js';
import type { NodeId } from '../../../netlist/node.js';

/** A `disable iff` on its way out to the assertion, through the named properties and clocks around it. */
export interface Disable {
  readonly condition: NodeId;
  readonly span: Span;
}

export type Meaning = { readonly span: Span; readonly disable?: Disable } & (
  | { readonly layer: 'Boolean'; readonly condition: NodeId }
  | { readonly layer: 'sequence'; readonly sequence: sequence.Sequence }
  | { readonly layer: 'property'; readonly formula: formula.Formula }
);

/** The operand of an operator may not have a `disable iff` [16.12]. */
export function refuseDisable(meaning: Meaning): Meaning {
  if (meaning.disable) throw error(nestedDisable(), meaning.disable.span);
  return meaning;
}

export function asBoolean(meaning: Meaning): NodeId {
  refuseDisable(meaning);
  if (meaning.layer === 'Boolean') return meaning.condition;
  const help =
    meaning.layer === 'sequence' ? '`.triggered` is true where a named sequence has just matched' : undefined;
  throw error(wrongLayer('a Boolean', `a ${meaning.layer}`), meaning.span, { help });
}

export function asSequence(meaning: Meaning): sequence.Sequence {
  refuseDisable(meaning);
  if (meaning.layer === 'property') throw error(wrongLayer('a sequence', 'a property'), meaning.span);
  return meaning.layer === 'sequence' ? meaning.sequence : sequence.boolean(meaning.condition);
}

export function asFormula(meaning: Meaning): formula.Formula {
  refuseDisable(meaning);
  return meaning.layer === 'property' ? meaning.formula : formula.matches(asSequence(meaning), 'default');
}

/** Less any `disable iff`. */
export const enabledPart = (meaning: Meaning): Meaning => ({ ...meaning, disable: undefined });

export function clocked(tick: NodeId, operand: Meaning): Meaning {
  if (operand.layer === 'property') return { ...operand, formula: formula.clocked(tick, operand.formula) };
  const { span, disable } = operand;
  return { layer: 'sequence', sequence: sequence.clocked(tick, asSequence(enabledPart(operand))), span, disable };
}
