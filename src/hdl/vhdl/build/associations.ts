// The grammar has one rule for all that stands in parentheses. This gives each place the form that it allows.
import { syntaxError } from '../../../diagnostics/catalogue/common.js';
import { error, type InputError } from '../../../diagnostics/diagnostic.js';
import { type Span, spanText } from '../../../diagnostics/source.js';
import type {
  ChoicesContext,
  ElementContext,
  ItemContext,
  ParenthesesContext,
  RangeContext,
  RangeEndContext,
  SubtypeIndicationContext,
} from '../../generated/vhdl/VhdlParser.js';
import type {
  Actual,
  Association,
  Choice,
  ConstraintList,
  DiscreteRange,
  ExplicitRange,
  Expression,
  Range,
  SubtypeIndication,
  UnboundedIndex,
} from '../syntax.js';
import { expression } from './expressions.js';
import { name } from './names.js';
import { keyword, optional, spanOf, spanTo } from './nodes.js';
import { fromPsl } from './operators.js';

type Item = Actual | Choice | UnboundedIndex;

function misplaced({ span }: { span: Span }, wanted: string): InputError {
  return error(syntaxError(`expected ${wanted}, but found \`${spanText(span)}\``), span);
}

export function explicitRange(left: Expression, node: RangeEndContext): ExplicitRange {
  return {
    kind: 'range',
    left,
    direction: keyword(node),
    right: expression(node.expression()),
    span: spanTo(left.span, node),
  };
}

export function range(node: RangeContext): Range {
  const [left, end] = [expression(node.expression()), node.rangeEnd()];
  return end ? explicitRange(left, end) : left;
}

function item(node: ItemContext): Item {
  const first = node.expression();
  if (!first) {
    const word = keyword<'others' | 'open' | '<>'>(node);
    return { kind: word === '<>' ? 'box' : word, span: spanOf(node) };
  }
  const value = expression(first);
  if (node.stop === first.stop) return value;
  const [end, constraint, span] = [node.rangeEnd(), node.range(), spanOf(node)];
  if (end) return explicitRange(value, end);
  if (constraint) return { kind: 'subtype', mark: value, range: range(constraint), constraints: [], span };
  return { kind: 'unbounded', mark: value, span };
}

function isDiscreteRange(built: Item): built is DiscreteRange {
  return built.kind !== 'others' && built.kind !== 'open' && built.kind !== 'box' && built.kind !== 'unbounded';
}

export function discreteRange(node: ItemContext): DiscreteRange {
  const built = item(node);
  if (!isDiscreteRange(built)) throw misplaced(built, 'a range');
  return built;
}

export function arrayIndex(node: ItemContext): DiscreteRange | UnboundedIndex {
  const built = item(node);
  if (built.kind !== 'unbounded' && !isDiscreteRange(built)) throw misplaced(built, 'a range');
  return built;
}

function value(node: ItemContext): Expression {
  const built = item(node);
  if (!isDiscreteRange(built) || built.kind === 'range' || built.kind === 'subtype')
    throw misplaced(built, 'an expression');
  return built;
}

export function choices(node: ChoicesContext): Choice[] {
  return node
    .item()
    .map((each) => (keyword(each) === 'others' ? { kind: 'others', span: spanOf(each) } : discreteRange(each)));
}

function onlyItem(node: ChoicesContext): ItemContext {
  const [first, second] = node.item();
  if (second)
    throw error(syntaxError('`|` separates choices, and cannot stand here'), spanOf(node), {
      help: 'the operator is `or`',
    });
  return first;
}

function association(node: ElementContext): Association {
  const [left, right] = [onlyItem(node.choices()), node.item()];
  const actual = item(right ?? left);
  if (actual.kind === 'others' || actual.kind === 'unbounded') throw misplaced(actual, 'an expression');
  return { formal: right ? value(left) : undefined, actual, span: spanOf(node) };
}

export function associations(node: ParenthesesContext): Association[] {
  return node.element().map(association);
}

/** A `generic map` or `port map`, if it is there. */
export function map(node: { parentheses(): ParenthesesContext } | null): Association[] | undefined {
  return node ? associations(node.parentheses()) : undefined;
}

export function aggregateOrParenthesized(node: ParenthesesContext): Expression {
  const span = spanOf(node);
  const elements = node.element().map((element) => {
    const named = element.item();
    return { choices: named ? choices(element.choices()) : [], value: value(named ?? onlyItem(element.choices())) };
  });
  if (elements.length > 1 || elements[0].choices.length > 0) return { kind: 'aggregate', elements, span };
  const operand = elements[0].value;
  return operand.kind === 'psl' ? fromPsl({ ...operand.property, span }) : { kind: 'parenthesized', operand, span };
}

export function subtypeIndication(node: SubtypeIndicationContext): SubtypeIndication {
  const [first, second] = node.name().map(name);
  const resolution = second ? first : optional(node.parentheses(), aggregateOrParenthesized);
  const constraints: ConstraintList[] = [];
  let mark = second ?? first;
  for (; mark.kind === 'call'; mark = mark.prefix) {
    const named = mark.args.find(({ formal }) => formal);
    if (named) throw misplaced(named, 'a constraint');
    constraints.unshift(mark.args.map(({ actual }) => actual));
  }
  return { kind: 'subtype', resolution, mark, range: optional(node.range(), range), constraints, span: spanOf(node) };
}
