import type { ParseTree } from 'antlr4ng';
import {
  type ExpressionContext,
  InfixContext,
  PostfixContext,
  PrefixContext,
  PrimaryContext,
  VhdlParser,
  NameContext,
  ParenthesesContext,
} from '../../generated/vhdl/VhdlParser.js';
import { resolvePrecedence, type Term } from '../../psl/operators.js';
import type { Expression } from '../syntax.js';
import { aggregateOrParenthesized } from './associations.js';
import { bitStringLiteral, numericLiteral } from './literals.js';
import { name } from './names.js';
import { firstToken, identifier, keyword, present, spanOf } from './nodes.js';
import { binaryOperator, isBinaryOperator, rankFromRelational, unaryOperator } from './operators.js';
import { temporalInfix, temporalPostfix, temporalPrefix, temporalPrimary } from './temporal.js';

function primary(node: PrimaryContext): Expression {
  const [child] = node.children;
  if (child instanceof NameContext) return name(child);
  if (child instanceof ParenthesesContext) return aggregateOrParenthesized(child);
  const token = firstToken(node);
  switch (token.type) {
    case VhdlParser.NUMBER: {
      const [amount, unit] = [numericLiteral(token), node.identifier()];
      return unit ? { kind: 'physical', amount, unit: identifier(unit), span: spanOf(node) } : amount;
    }
    case VhdlParser.CHARACTER:
      return { kind: 'character', value: token.text[1], span: token.span };
    case VhdlParser.BIT_STRING:
      return bitStringLiteral(token);
    default:
      return token.key === 'null'
        ? { kind: 'null', span: token.span }
        : temporalPrimary(present(node.temporalPrimary()));
  }
}

/** Whether the operator at `index` is part of an operand of a comparison, as `&` is in `a & b = "01"`. */
function feedsComparison(children: readonly ParseTree[], index: number): boolean {
  return [-1, 1].some((step) => {
    for (let at = index; at >= 0 && at < children.length; at += step) {
      const child = children[at];
      const rank = child instanceof InfixContext ? rankFromRelational(keyword(child)) : 1;
      if (rank <= 0) return rank === 0;
    }
    return false;
  });
}

/** Straight inside braces, `&` joins SEREs, unless it builds a vector that is compared. */
export function addTerms({ children }: ExpressionContext, inBraces: boolean, terms: Term<Expression>[]): void {
  children.forEach((child, index) => {
    if (child instanceof PrimaryContext) {
      terms.push({ kind: 'operand', value: primary(child) });
    } else if (child instanceof InfixContext) {
      const token = firstToken(child);
      const { key } = token;
      const isVhdl = isBinaryOperator(key) && !(inBraces && key === '&' && !feedsComparison(children, index));
      terms.push(isVhdl ? binaryOperator(key, token) : temporalInfix(token));
    } else if (child instanceof PrefixContext) {
      const [temporal, before, after] = [child.temporalPrefix(), terms.at(-1), children[index + 1]];
      const levelBefore = before?.kind === 'infix' ? before.level : 0;
      const parenthesized = after instanceof PrimaryContext && keyword(after) === '(';
      terms.push(
        temporal
          ? temporalPrefix(temporal, parenthesized)
          : unaryOperator(keyword(child), firstToken(child), levelBefore),
      );
    } else if (child instanceof PostfixContext) {
      terms.push(temporalPostfix(child));
    }
  });
}

export function expression(node: ExpressionContext): Expression {
  const [first] = node.children;
  if (node.children.length === 1 && first instanceof PrimaryContext) return primary(first);
  const terms: Term<Expression>[] = [];
  addTerms(node, false, terms);
  return resolvePrecedence(terms);
}

/** The expression of a clause such as `report …`, if the clause is there. */
export function clause(node: { expression(): ExpressionContext | null } | null): Expression | undefined {
  const inner = node?.expression();
  return inner ? expression(inner) : undefined;
}
