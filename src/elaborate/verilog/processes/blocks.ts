// Blocks of statements, and the variables that they declare [6.21, 9.3].
import { staticInitializer } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Declaration, Declarator, OfKind, Statement, VariableDeclaration } from '../../../hdl/verilog/syntax.js';
import { assigned } from '../expressions/bind.js';
import type { Context } from '../expressions/operand.js';
import { declare, declaredVariable } from '../names/declare.js';
import type { Scope } from '../names/scope.js';
import { remembered, rootName, visitSyntax, type SyntaxNode } from '../names/search.js';
import type { Variable } from '../names/variable.js';
import { isKnown, type Value } from '../values/value.js';
import { withJumpTarget } from './flow.js';
import { runSequence } from './statements.js';
import { defaultValue } from './stored.js';

type Block = OfKind<Statement, 'block'>;

const hasScope = ({ name, body }: Block): boolean =>
  name !== undefined || body.some(({ kind }) => kind === 'declaration');

const isLoopWithScope = (node: SyntaxNode): boolean =>
  node.kind === 'foreach' || (node.kind === 'for' && node.variables.length > 0);

const outermostNamedBlocks = remembered((tree: object): Block[] => {
  const blocks: Block[] = [];
  visitSyntax(tree, (node) => {
    if (node.kind === 'block' && node.name) blocks.push(node);
    return node.kind === 'block' ? !hasScope(node) : node.kind !== 'assignment' && !isLoopWithScope(node);
  });
  return blocks;
});

/** Lets hierarchical names reach into the named blocks of some statements. */
export function declareNamedBlocks(statements: Statement | readonly Statement[], scope: Scope): void {
  for (const block of outermostNamedBlocks(statements)) {
    if (!block.name || scope.entry(block.name.text)) continue;
    scope.declare(block.name, () => ({ kind: 'scope', scope: scopeOf(block, scope) }));
  }
}

function scopeOf(block: Block, parent: Scope): Scope {
  return parent.child(block, () => {
    const scope = parent.nested(block.name?.text);
    for (const statement of block.body) if (statement.kind === 'declaration') declare(statement.declaration, scope);
    declareNamedBlocks(block.body, scope);
    return scope;
  });
}

export function runBlock(block: Block, outer: Context): void {
  if (!hasScope(block)) return runSequence(block.body, outer);
  const context = { ...outer, scope: scopeOf(block, outer.scope) };
  context.process.withLocals(() => {
    withJumpTarget('block', block.name?.text, context, () => runSequence(block.body, context));
  });
}

/** The names of all that some statements assign. */
export const assignedNames = remembered((tree: object): Set<string | undefined> => {
  const names = new Set<string | undefined>();
  visitSyntax(tree, (node) => {
    if (node.kind !== 'assignment' && node.kind !== 'increment') return;
    const targets = node.target.kind === 'concatenation' ? node.target.parts : [node.target];
    for (const target of targets) names.add(rootName(target));
  });
  return names;
});

/** A static variable of a subroutine starts a call with what the last one left, which is taken to be anything. */
export function startOfLocal({ type }: Variable, isStatic: boolean, { values, process }: Context): Value {
  return defaultValue(values, type, isStatic && process.mode !== 'constant' ? 'x' : '0');
}

export function runDeclaration(declaration: Declaration, context: Context): void {
  if (declaration.kind !== 'variable') return;
  for (const declarator of declaration.declarators) {
    const variable = declaredVariable(declarator, context.scope);
    if (variable.storage === 'automatic') createLocal(variable, declaration, declarator, context);
    else enterStatic(variable, declaration, declarator, context);
  }
}

const LIFETIME_HELP = 'declare it `automatic`, or assign it in a statement of its own';

function createLocal(
  variable: Variable,
  { lifetime }: VariableDeclaration,
  { name, value }: Declarator,
  context: Context,
): void {
  const { scope, process } = context;
  // A port of the old style that a declaration gives its type.
  if (variable.isPort) return;
  const isStatic = lifetime ? lifetime === 'static' : !scope.isAutomatic;
  const body = scope.enclosing((each) => each.call)?.call?.symbol.syntax.body;
  if (isStatic && value && body && process.mode !== 'constant' && assignedNames(body).has(name.text)) {
    if (lifetime) throw error(staticInitializer(name.text), name.span, { help: LIFETIME_HELP });
    scope.design.diagnostics.warn(staticInitializer(name.text), name.span, { help: LIFETIME_HELP });
  }
  process.create(variable, value ? assigned(value, variable.type, context) : startOfLocal(variable, isStatic, context));
}

function enterStatic(
  variable: Variable,
  { lifetime }: VariableDeclaration,
  { name, value }: Declarator,
  context: Context,
): void {
  variable.role = 'variable';
  if (!value || lifetime || context.process.mode === 'initial') return;
  if (!isKnown(assigned(value, variable.type, context))) {
    throw error(staticInitializer(name.text), name.span, { help: LIFETIME_HELP });
  }
}
