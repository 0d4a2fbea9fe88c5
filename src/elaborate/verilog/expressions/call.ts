import { missingActual, wrongKind } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { spanText, type Span } from '../../../diagnostics/source.js';
import type { Argument, DataType, Expression, OfKind, PortDeclaration } from '../../../hdl/verilog/syntax.js';
import type { DeclaredPort } from '../hierarchy/ports.js';
import { associate } from '../names/associate.js';
import { memberOf } from '../names/lookup.js';
import type { Scope } from '../names/scope.js';
import type { Symbol } from '../names/symbol.js';
import { bindSubroutineCall } from '../processes/subroutine.js';
import { bindEndPoint } from '../sva/sampled.js';
import { declaredType, isUnranged } from '../types/resolve.js';
import { bindMethod } from './methods.js';
import type { Context, Operand } from './operand.js';
import { asOperand, bindAlias, denote, denoteThroughAliases, type Meaning } from './reference.js';

export function bindCall(call: OfKind<Expression, 'call'>, context: Context): Operand {
  const { callee, args, span } = call;
  let meaning: Meaning;
  if (callee.kind === 'member') {
    const endPoint = args.length === 0 ? bindEndPoint(callee, context) : undefined;
    if (endPoint) return endPoint;
    const owner = denoteThroughAliases(callee.base, context);
    if (owner.kind !== 'scope')
      return bindMethod(asOperand(owner, callee.base.span, context), callee.member, call, context);
    meaning = memberOf(owner, callee.member);
  } else meaning = denote(callee, context);
  // In a function, its name is its result, except before parentheses.
  if (meaning.kind === 'variable') meaning = meaning.scope.call?.symbol ?? meaning;
  if (meaning.kind === 'subroutine' || meaning.kind === 'let') return bindCallTo(meaning, args, span, context);
  throw error(wrongKind(spanText(callee.span), 'a function or task'), callee.span);
}

export function bindCallTo(
  callee: OfKind<Symbol, 'subroutine' | 'let'>,
  args: readonly Argument[],
  span: Span,
  context: Context,
): Operand {
  if (callee.kind === 'subroutine') return bindSubroutineCall(callee, args, span, context);
  const { name, ports, value } = callee.syntax;
  const scope = callee.scope.nested();
  declareAliases(name.text, ports, scope, args, context.scope, span);
  return bindAlias({ kind: 'alias', expression: value, scope }, span, context);
}

const takesAnyActual = (type: DataType): boolean =>
  isUnranged(type) || (type.kind === 'simple' && ['untyped', 'sequence', 'property', 'event'].includes(type.keyword));

/** Declares in `inner` the formal arguments of a `let`, each standing for its actual. */
function declareAliases(
  owner: string,
  ports: readonly PortDeclaration[],
  inner: Scope,
  args: readonly Argument[],
  caller: Scope,
  span: Span,
): void {
  const formals = ports.flatMap((port) => port.declarators.map((declarator) => ({ port, declarator })));
  const names = formals.map(({ declarator }) => declarator.name.text);
  associate({ owner, noun: 'argument', names }, args).forEach((actual, at) => {
    declareAlias(formals[at], inner, actual?.value, caller, span);
  });
}

/** Without an actual, the formal stands for its default, which is read where it is declared. */
export function declareAlias(
  { port, declarator }: DeclaredPort,
  inner: Scope,
  actual: Expression | undefined,
  caller: Scope,
  span: Span,
): void {
  const expression = actual ?? declarator.value;
  if (!expression) throw error(missingActual('argument', declarator.name.text), span);
  inner.declare(declarator.name, () => ({
    kind: 'alias',
    expression,
    scope: actual ? caller : (inner.parent ?? inner),
    type: takesAnyActual(port.type) ? undefined : declaredType(port.type, declarator.dimensions, inner),
  }));
}
