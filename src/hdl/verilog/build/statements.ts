import type { ParserRuleContext } from 'antlr4ng';
import type { Span } from '../../../diagnostics/source.js';
import * as P from '../../generated/verilog/VerilogParser.js';
import type {
  Attribute,
  CaseArm,
  ConcurrentAssertion,
  Delay,
  Expression,
  Identifier,
  ImmediateAssertion,
  OfKind,
  Statement,
  TimingControl,
  Uniqueness,
  VariableDeclaration,
} from '../syntax.js';
import { checkEndName, chosen, hasToken, identifier, opaque, refuse, required, spanOf, word } from './contexts.js';
import { declaration } from './declarations.js';
import {
  assignment,
  attributes,
  compoundOperator,
  condition,
  eventTerms,
  expression,
  minTypMax,
  optionalExpression,
  valueRange,
} from './expressions.js';
import { operand, path, suffixed } from './operands.js';
import { property } from './properties.js';
import { dataType } from './types.js';

export function delay(context: P.DelayContext | null): Delay | undefined {
  if (!context) return undefined;
  const single = context.delayValue();
  const listed = context.minTypMax().map((each) => minTypMax(each.expression().map(expression), spanOf(each)));
  return { kind: 'delay', values: single ? [path(single)] : listed, span: spanOf(context) };
}

function timingControl(context: P.TimingControlContext | P.TimedStatementContext): TimingControl {
  const event = context.eventControl();
  const cycles = context.cycles();
  if (cycles) return opaque('a cycle delay `##` in a process', spanOf(cycles));
  if (word(context.start) === 'repeat') return opaque('a repeated event control', spanOf(context));
  return event ? { kind: 'event', terms: eventTerms(event), span: spanOf(event) } : required(delay(context.delay()));
}

/** Of an assignment without timing, a call or an increment. */
function effect(done: Expression, span: Span): Statement {
  if (done.kind === 'assignment') return { ...done, blocking: true, span };
  if (done.kind === 'opaque') return done;
  if (!['call', 'system-call', 'increment', 'cast', 'name', 'member'].includes(done.kind)) {
    refuse('expected an assignment or a call', done.span);
  }
  return { kind: 'expression', expression: done, span };
}

function labelled(label: Expression, context: P.StatementContext, span: Span): Statement {
  if (label.kind !== 'name' || label.package) refuse('a label is a plain name', label.span);
  const name = { text: label.name, span: label.span };
  const inner = chosen(context);
  if (inner instanceof P.AssertionContext) return { ...assertion(inner), label: name, span };
  if (inner instanceof P.BlockContext && !inner._opening) return block(inner, name);
  return { kind: 'block', name, body: [statement(context)], span };
}

function simpleStatement(context: P.SimpleStatementContext, span: Span): Statement {
  const target = operand(context.operand());
  const value = optionalExpression(context.expression());
  if (!value) {
    const inner = context.statement();
    return inner ? labelled(target, inner, span) : effect(target, span);
  }
  const operator = context.assignmentOperator();
  const timing = context.timingControl();
  return {
    kind: 'assignment',
    blocking: operator !== null,
    target,
    operator: compoundOperator(operator),
    timing: timing ? timingControl(timing) : undefined,
    value,
    span,
  };
}

function block(context: P.BlockContext, label?: Identifier): Statement {
  const name = context._opening ? identifier(context._opening.stop) : label;
  checkEndName(name, context._closing);
  return { kind: 'block', name, body: context.statement().map(statement), span: spanOf(context) };
}

export function caseArm<Body>(choices: P.ChoicesContext, body: Body, whole: ParserRuleContext): CaseArm<Body> {
  return { choices: choices.valueRange().map(valueRange), body, span: spanOf(whole) };
}

/** Checks the rules that hold for the arms of any `case` [12.5]. */
export function checkedArms<Body>(arms: CaseArm<Body>[], inside = false): CaseArm<Body>[] {
  const [, second] = arms.filter(({ choices }) => choices.length === 0);
  if (second) refuse('this `case` has a `default` already', second.span);
  const range = inside ? undefined : arms.flatMap(({ choices }) => choices).find(({ high }) => high);
  if (range) refuse('only `case … inside` takes a range', range.low.span);
  return arms;
}

function caseStatement(
  context: P.CaseStatementContext,
  marks: readonly Attribute[],
  uniqueness?: Uniqueness,
): Statement {
  const keyword = word<OfKind<Statement, 'case'>['keyword']>(context.start);
  const inside = Boolean(context._inside);
  const selector = condition(context.condition());
  const arms = checkedArms(
    context.caseArm().map((arm) => caseArm(arm.choices(), statement(arm.statement()), arm)),
    inside,
  );
  return { kind: 'case', attributes: marks, uniqueness, keyword, inside, selector, arms, span: spanOf(context) };
}

function ifStatement(context: P.IfStatementContext, uniqueness?: Uniqueness): Statement {
  const test = condition(context.condition());
  const [then, otherwise] = context.statement().map(statement);
  return { kind: 'if', uniqueness, condition: test, then, otherwise, span: spanOf(context) };
}

/** In `for (int i = 0, j = 1; …)`, `j` is declared too [12.7.1]. */
function forLoop(context: P.ForLoopContext): Statement {
  const variables: VariableDeclaration[] = [];
  const initial: Statement[] = [];
  for (const start of context.forStart()) {
    const target = operand(start.operand());
    const value = expression(start.expression());
    const span = spanOf(start);
    const written = start.dataType();
    const type = written ? dataType(written) : variables.at(-1)?.type;
    if (!type) initial.push({ kind: 'assignment', blocking: true, target, value, span });
    else if (target.kind !== 'name' || initial.length > 0) refuse('expected the name of a loop variable', target.span);
    else {
      const declarators = [{ name: { text: target.name, span: target.span }, dimensions: [], value }];
      const flags = { constant: false, random: false, lifetime: 'automatic' } as const;
      variables.push({ kind: 'variable', attributes: [], ...flags, type, declarators, span });
    }
  }
  return {
    kind: 'for',
    variables,
    initial,
    condition: optionalExpression(context.expression()),
    steps: context.assignment().map((step) => effect(assignment(step), spanOf(step))),
    body: statement(context.statement()),
    span: spanOf(context),
  };
}

function loopVariables(context: P.LoopVariablesContext): (Identifier | undefined)[] {
  const variables: (Identifier | undefined)[] = [undefined];
  for (const child of context.children.slice(1, -1)) {
    const name = child instanceof P.ExpressionContext ? expression(child) : undefined;
    if (!name) variables.push(undefined);
    else if (name.kind !== 'name') refuse('expected the name of a loop variable', name.span);
    else variables[variables.length - 1] = { text: name.name, span: name.span };
  }
  return variables;
}

/** The last brackets hold the variables; any others select the array. */
function foreachLoop(context: P.ForeachLoopContext): Statement {
  const { text, span: first } = identifier(context.NAME());
  const suffixes = context.children.slice(3, -2);
  const span = spanOf(context);
  const last = suffixes.pop();
  if (!(last instanceof P.LoopVariablesContext)) refuse('`foreach` needs loop variables in brackets', first);
  let array: Expression = { kind: 'name', name: text, span: first };
  for (const suffix of suffixes) {
    if (!(suffix instanceof P.LoopVariablesContext)) array = suffixed(array, suffix, context);
    else if (suffix.children.length !== 3 || !suffix.expression(0)) refuse('expected one index', spanOf(suffix));
    else array = { kind: 'index', base: array, index: expression(suffix.expression()[0]), span: spanOf(suffix) };
  }
  return { kind: 'foreach', array, variables: loopVariables(last), body: statement(context.statement()), span };
}

function conditionLoop(context: P.ConditionLoopContext, span: Span): Statement {
  const test = context.condition();
  const body = statement(context.statement());
  if (!test) return { kind: 'forever', body, span };
  if (word(context.start) === 'repeat') return { kind: 'repeat', count: condition(test), body, span };
  return { kind: 'while', condition: condition(test), body, span };
}

function jump(context: P.JumpContext, span: Span): Statement {
  const keyword = word<'break' | 'continue' | 'return' | 'disable'>(context.start);
  if (keyword === 'return') return { kind: 'return', value: optionalExpression(context.expression()), span };
  if (keyword !== 'disable') return { kind: keyword, span };
  if (hasToken(context, 'fork')) return opaque('`disable fork`', span);
  return { kind: 'disable', target: path(required(context.path())), span };
}

export function assertion(context: P.AssertionContext): ImmediateAssertion | ConcurrentAssertion {
  const verb = word<ImmediateAssertion['verb']>(context.start);
  const span = spanOf(context);
  const { _pass, _fail } = context.actionBlock();
  const common = { verb, pass: _pass && statement(_pass), fail: _fail && statement(_fail), span };
  const test = context.condition();
  if (test) {
    return { kind: 'immediate-assertion', ...common, deferred: Boolean(context._deferred), condition: condition(test) };
  }
  const keyword = word<ConcurrentAssertion['keyword']>(context._keyword);
  if (keyword === 'sequence' && verb !== 'cover')
    refuse(`expected \`${verb} property\``, identifier(context._keyword).span);
  return { kind: 'concurrent-assertion', ...common, keyword, property: property(required(context.property())) };
}

const TESTBENCH: Readonly<Record<string, string>> = {
  assign: 'a procedural `assign`',
  '->': 'an event trigger `->`',
  '->>': 'an event trigger `->>`',
};

export function statement(context: P.StatementContext): Statement {
  const node = chosen(context);
  if (!node) return { kind: 'null', span: spanOf(context) };
  const span = spanOf(node);
  if (node instanceof P.SimpleStatementContext) return simpleStatement(node, span);
  if (node instanceof P.BlockContext) return block(node);
  if (node instanceof P.IfStatementContext) return ifStatement(node);
  if (node instanceof P.CaseStatementContext) return caseStatement(node, attributes(context.attributes()));
  if (node instanceof P.AssertionContext) return assertion(node);
  if (node instanceof P.ForLoopContext) return forLoop(node);
  if (node instanceof P.ForeachLoopContext) return foreachLoop(node);
  if (node instanceof P.ConditionLoopContext) return conditionLoop(node, span);
  if (node instanceof P.JumpContext) return jump(node, span);
  if (node instanceof P.TimedStatementContext) {
    return { kind: 'timed', timing: timingControl(node), body: statement(node.statement()), span };
  }
  if (node instanceof P.DoLoopContext) {
    return { kind: 'do-while', body: statement(node.statement()), condition: condition(node.condition()), span };
  }
  if (node instanceof P.UniqueStatementContext) {
    const uniqueness = word<Uniqueness>(node.start);
    const inner = node.ifStatement();
    if (inner) return ifStatement(inner, uniqueness);
    return caseStatement(required(node.caseStatement()), attributes(context.attributes()), uniqueness);
  }
  if (node instanceof P.DeclarationContext) {
    const declared = declaration(node, attributes(context.attributes()));
    return declared.kind === 'instantiation' ? declared : { kind: 'declaration', declaration: declared, span };
  }
  const { text, span: first } = identifier(node.start);
  return opaque(TESTBENCH[text] ?? `\`${text}\``, first);
}
