import { syntaxError } from '../../../diagnostics/catalogue/common.js';
import { error } from '../../../diagnostics/diagnostic.js';
import {
  AssertionContext,
  CaseStatementContext,
  IfStatementContext,
  JumpStatementContext,
  LoopStatementContext,
  NamedStatementContext,
  ReportStatementContext,
  ReturnStatementContext,
  SelectedAssignmentContext,
  type SequentialStatementContext,
  type SequentialStatementsContext,
  WaitStatementContext,
} from '../../generated/vhdl/VhdlParser.js';
import type {
  Assertion,
  CaseStatement,
  IfStatement,
  LoopStatement,
  SequentialStatement,
  WaitStatement,
} from '../syntax.js';
import { assertion, assignmentOrCall, type Head, selectedAssignment } from './assignments.js';
import { choices, discreteRange } from './associations.js';
import { clause, expression } from './expressions.js';
import { names } from './names.js';
import { checkClosingName, identifier, keyword, optional, present, spanOf } from './nodes.js';

function ifStatement(node: IfStatementContext, head: Head): IfStatement {
  checkClosingName(node, head.label);
  const arms = node.ifArm().map((arm) => ({
    condition: expression(arm.expression()),
    statements: sequentialStatements(arm.sequentialStatements()),
  }));
  return { kind: 'if', arms, otherwise: optional(node.sequentialStatements(), sequentialStatements), ...head };
}

function caseStatement(node: CaseStatementContext, head: Head): CaseStatement {
  checkClosingName(node, head.label);
  const arms = node.caseArm().map((arm) => ({
    choices: choices(arm.choices()),
    statements: sequentialStatements(arm.sequentialStatements()),
    span: spanOf(arm),
  }));
  return { kind: 'case', selector: expression(node.expression()), matching: Boolean(node._matching), arms, ...head };
}

function iterationScheme(node: LoopStatementContext): LoopStatement['scheme'] {
  const [parameter, condition] = [node.identifier(), clause(node)];
  if (parameter) return { kind: 'for', parameter: identifier(parameter), range: discreteRange(present(node.item())) };
  return condition && { kind: 'while', condition };
}

function loopStatement(node: LoopStatementContext, head: Head): LoopStatement {
  checkClosingName(node, head.label);
  return {
    kind: 'loop',
    scheme: iterationScheme(node),
    statements: sequentialStatements(node.sequentialStatements()),
    ...head,
  };
}

function waitStatement(node: WaitStatementContext, head: Head): WaitStatement {
  return {
    kind: 'wait',
    on: optional(node.names(), names) ?? [],
    until: clause(node),
    timeout: clause(node.timeout()),
    ...head,
  };
}

function sequentialAssertion(node: AssertionContext, head: Head): Assertion {
  const built = assertion(node, head);
  if (built.condition.kind !== 'psl') return built;
  const help = 'move the assertion out, among the concurrent statements';
  throw error(syntaxError('PSL cannot stand in a process or a subprogram'), built.condition.span, { help });
}

function sequentialStatement(wrapper: SequentialStatementContext): SequentialStatement {
  const head = { label: optional(wrapper.label(), identifier), span: spanOf(wrapper) };
  const node = wrapper.children[head.label ? 1 : 0];
  if (node instanceof NamedStatementContext) return assignmentOrCall(node, head);
  if (node instanceof IfStatementContext) return ifStatement(node, head);
  if (node instanceof CaseStatementContext) return caseStatement(node, head);
  if (node instanceof LoopStatementContext) return loopStatement(node, head);
  if (node instanceof ReturnStatementContext) return { kind: 'return', value: clause(node), ...head };
  if (node instanceof AssertionContext) return sequentialAssertion(node, head);
  if (node instanceof SelectedAssignmentContext) return selectedAssignment(node, head);
  if (node instanceof WaitStatementContext) return waitStatement(node, head);
  if (node instanceof JumpStatementContext) {
    return {
      kind: keyword<'next' | 'exit'>(node),
      loop: optional(node.identifier(), identifier),
      condition: clause(node),
      ...head,
    };
  }
  if (node instanceof ReportStatementContext) {
    return {
      kind: 'report',
      report: expression(node.report().expression()),
      severity: clause(node.severity()),
      ...head,
    };
  }
  return { kind: 'null', ...head };
}

export function sequentialStatements(node: SequentialStatementsContext): SequentialStatement[] {
  return node.sequentialStatement().map(sequentialStatement);
}
