// Generate constructs [27].
import type * as P from '../../generated/verilog/VerilogParser.js';
import type { Expression, GenerateBlock, Identifier, Item } from '../syntax.js';
import { checkEndName, identifier, refuse, spanOf } from './contexts.js';
import { assignment, binary, condition, expression } from './expressions.js';
import { item } from './items.js';
import { integerLiteral } from './literals.js';
import { caseArm, checkedArms } from './statements.js';

export function generateBlock(context: P.GenerateBlockContext, label?: Identifier): GenerateBlock {
  const name = context._opening ? identifier(context._opening.stop) : label;
  checkEndName(name, context._closing);
  return { kind: 'generate-block', name, bare: false, items: context.item().flatMap(item), span: spanOf(context) };
}

function body(context: P.ItemContext): GenerateBlock {
  const built = item(context);
  if (!Array.isArray(built) && built.kind === 'generate-block') return built;
  return { kind: 'generate-block', bare: true, items: [built].flat(), span: spanOf(context) };
}

export function generateIf(context: P.GenerateIfContext): Item {
  const [then, otherwise] = context.item().map(body);
  return { kind: 'generate-if', condition: condition(context.condition()), then, otherwise, span: spanOf(context) };
}

export function generateCase(context: P.GenerateCaseContext): Item {
  const arms = checkedArms(context.generateArm().map((arm) => caseArm(arm.choices(), body(arm.item()), arm)));
  return { kind: 'generate-case', selector: condition(context.condition()), arms, span: spanOf(context) };
}

function nextValue(step: Expression, genvar: Identifier): Expression {
  const stepped = step.kind === 'assignment' || step.kind === 'increment' ? step : undefined;
  if (stepped?.target.kind !== 'name' || stepped.target.name !== genvar.text) {
    refuse(`this loop must step its own genvar, \`${genvar.text}\``, step.span);
  }
  const amount = stepped.kind === 'assignment' ? stepped.value : integerLiteral(1n, step.span);
  return stepped.operator ? binary(stepped.operator, stepped.target, amount) : amount;
}

export function generateFor(context: P.GenerateForContext): Item {
  const genvar = identifier(context.NAME());
  const [initial, test] = context.expression().map(expression);
  return {
    kind: 'generate-for',
    declaresGenvar: Boolean(context._genvar),
    genvar,
    initial,
    condition: test,
    next: nextValue(assignment(context.assignment()), genvar),
    body: body(context.item()),
    span: spanOf(context),
  };
}
