// PSL's three layers. A Boolean can stand for a sequence, and either for a property.
import { wrongLayer } from '../../diagnostics/catalogue/psl.js';
import { error } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../diagnostics/source.js';
import type { LogicalOperator } from '../../hdl/psl/syntax.js';
import * as formula from '../../logic/formula.js';
import * as sequence from '../../logic/sequence.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { NodeId } from '../../netlist/node.js';

export type Meaning = { readonly span: Span } &
  /** `formula` keeps the form of `a -> b`, so that a proof in which `a` never holds is seen to be vacuous. */
  (
    | { readonly layer: 'Boolean'; readonly condition: NodeId; readonly formula?: formula.Formula }
    | { readonly layer: 'sequence'; readonly sequence: sequence.Sequence }
    | { readonly layer: 'property'; readonly formula: formula.Formula }
  );

export const ofCondition = (condition: NodeId, span: Span): Meaning => ({ layer: 'Boolean', condition, span });
export const ofSequence = (sequence: sequence.Sequence, span: Span): Meaning => ({ layer: 'sequence', sequence, span });
export const ofFormula = (formula: formula.Formula, span: Span): Meaning => ({ layer: 'property', formula, span });

export function asCondition(meaning: Meaning): NodeId {
  if (meaning.layer === 'Boolean') return meaning.condition;
  const help = meaning.layer === 'sequence' ? '`ended(…)` is true where a sequence has just matched' : undefined;
  throw error(wrongLayer('a Boolean', `a ${meaning.layer}`), meaning.span, { help });
}

export function asSequence(meaning: Meaning): sequence.Sequence {
  if (meaning.layer === 'sequence') return meaning.sequence;
  if (meaning.layer === 'Boolean') return sequence.boolean(meaning.condition);
  throw error(wrongLayer('a sequence', 'a property'), meaning.span, {
    help: 'sequences are joined with `;`, `:`, `|`, `&`, `&&` and `within`',
  });
}

export function asFormula(meaning: Meaning): formula.Formula {
  if (meaning.layer === 'sequence') return formula.matches(meaning.sequence, 'weak');
  return meaning.layer === 'property' ? meaning.formula : (meaning.formula ?? formula.boolean(meaning.condition));
}

export function negation(words: Netlist, operand: Meaning, span: Span): Meaning {
  return operand.layer === 'Boolean'
    ? ofCondition(words.not(operand.condition), span)
    : ofFormula(formula.not(asFormula(operand)), span);
}

const CONNECTIVES = { and: formula.and, or: formula.or, '->': formula.implies, '<->': formula.iff } as const;

export function connect(words: Netlist, operator: LogicalOperator, left: Meaning, right: Meaning, span: Span): Meaning {
  const joined = CONNECTIVES[operator](asFormula(left), asFormula(right));
  if (left.layer !== 'Boolean' || right.layer !== 'Boolean') return ofFormula(joined, span);
  const [a, b] = [left.condition, right.condition];
  if (operator === '->') return { layer: 'Boolean', condition: words.or(words.not(a), b), formula: joined, span };
  return ofCondition(operator === '<->' ? words.eq(a, b) : words[operator](a, b), span);
}

const SERE_OPERATORS = {
  ';': sequence.concat,
  ':': sequence.fuse,
  '|': sequence.or,
  '&': sequence.and,
  '&&': sequence.intersect,
  within: sequence.within,
} as const;

export function compose(operator: keyof typeof SERE_OPERATORS, left: Meaning, right: Meaning, span: Span): Meaning {
  return ofSequence(SERE_OPERATORS[operator](asSequence(left), asSequence(right)), span);
}
