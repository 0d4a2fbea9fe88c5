// VHDL's operators [9.2] as terms of a flat expression. Where an operand is temporal, a logical operator is PSL's.
import { syntaxError } from '../../../diagnostics/catalogue/common.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { joinSpans } from '../../../diagnostics/source.js';
import { type Infix, LEVEL, type Unary } from '../../psl/operators.js';
import type { Psl } from '../../psl/syntax.js';
import type { VhdlToken } from '../scan/token.js';
import type { BinaryOperator, Expression, UnaryOperator } from '../syntax.js';

const [DISJUNCTION, LOGICAL, RELATIONAL, SHIFT, ADDING, SIGN, MULTIPLYING, POWER] = Array.from(
  { length: 8 },
  (_, rank) => LEVEL.host + rank,
);

const LEVELS = new Map(
  Object.entries({
    'and or nand nor xor xnor': LOGICAL,
    '= /= < <= > >= ?= ?/= ?< ?<= ?> ?>=': RELATIONAL,
    'sll srl sla sra rol ror': SHIFT,
    '+ - &': ADDING,
    '* / mod rem': MULTIPLYING,
    '**': POWER,
  }).flatMap(([operators, level]) => operators.split(' ').map((operator) => [operator, level])),
);

export function isBinaryOperator(key: string): key is BinaryOperator {
  return LEVELS.has(key);
}

/** Relational operators are 0; those that bind more tightly are above, and all others below. */
export function rankFromRelational(key: string): number {
  return (LEVELS.get(key) ?? 0) - RELATIONAL;
}

export function toPsl(expression: Expression): Psl<Expression> {
  return expression.kind === 'psl' ? expression.property : { kind: 'boolean', expression, span: expression.span };
}

export function fromPsl(property: Psl<Expression>): Expression {
  return { kind: 'psl', property, span: property.span };
}

/** VHDL does not let `and` and `or` mix. In a property GHDL does, and `and` binds more tightly. */
function levelOf(operator: BinaryOperator, { inProperty }: VhdlToken): number {
  return operator === 'or' && inProperty ? DISJUNCTION : (LEVELS.get(operator) ?? LOGICAL);
}

function checkChain(previous: BinaryOperator, operator: BinaryOperator, token: VhdlToken): void {
  const level = levelOf(operator, token);
  if (level !== levelOf(previous, token) || level === ADDING || level === MULTIPLYING) return;
  if (level <= LOGICAL && previous === operator && operator !== 'nand' && operator !== 'nor') return;
  throw error(syntaxError(`\`${operator}\` cannot follow \`${previous}\` without parentheses`), token.span);
}

export function binaryOperator(operator: BinaryOperator, token: VhdlToken): Infix<Expression> {
  const apply = (left: Expression, right: Expression): Expression => {
    const span = joinSpans(left.span, right.span);
    if (
      (left.kind === 'psl' || right.kind === 'psl') &&
      (operator === 'and' || operator === 'or' || operator === '&')
    ) {
      return fromPsl({ kind: 'infix', operator, left: toPsl(left), right: toPsl(right), span });
    }
    if (left.kind === 'binary') checkChain(left.operator, operator, token);
    return { kind: 'binary', operator, left, right, span };
  };
  return { kind: 'infix', level: levelOf(operator, token), apply };
}

/** A sign takes a whole term, as in `-a * b`. After a tighter operator, as in `a * -b`, it takes no more than that does. */
export function unaryOperator(
  operator: UnaryOperator | 'new',
  token: VhdlToken,
  levelBefore: number,
): Unary<Expression> {
  const apply = (operand: Expression): Expression => {
    const span = joinSpans(token.span, operand.span);
    if (operator === 'new') return { kind: 'allocator', operand, span };
    if (operator === 'not' && operand.kind === 'psl')
      return fromPsl({ kind: 'prefix', operator, operand: operand.property, span });
    return { kind: 'unary', operator, operand, span };
  };
  const isSign = operator === '+' || operator === '-';
  return { kind: 'prefix', level: isSign ? Math.max(SIGN, levelBefore) : LEVEL.tightest, apply };
}
