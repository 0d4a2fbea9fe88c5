import type { ParserRuleContext } from 'antlr4ng';
import { syntaxError } from '../../../diagnostics/catalogue/common.js';
import { error } from '../../../diagnostics/diagnostic.js';
import {
  AssertionContext,
  BlockContext,
  CaseGenerateContext,
  ConcurrentStatementContext,
  type ConcurrentStatementsContext,
  ForGenerateContext,
  type GenerateBodyContext,
  IfGenerateContext,
  type LabelContext,
  type LabelledStatementContext,
  type NamedStatementContext,
  type PlainStatementContext,
  ProcessContext,
  PslDeclarationContext,
  type RegionItemContext,
  SelectedAssignmentContext,
  type UnitInstanceContext,
  VunitContext,
  DirectiveContext,
} from '../../generated/vhdl/VhdlParser.js';
import type {
  Block,
  ConcurrentStatement,
  Declaration,
  GenerateBody,
  Identifier,
  IfGenerate,
  Instantiation,
  Process,
  Region,
  SequentialStatement,
} from '../syntax.js';
import { assertion, assignmentOrCall, type Head, selectedAssignment, target } from './assignments.js';
import { choices, discreteRange, map } from './associations.js';
import { entityAspect } from './configurations.js';
import { declaration, declarations } from './declarations.js';
import { clause, expression } from './expressions.js';
import { generics, ports } from './interfaces.js';
import { name, names } from './names.js';
import { checkClosingName, identifier, keyword, optional, present, spanOf } from './nodes.js';
import { toPsl } from './operators.js';
import { sequentialStatements } from './sequential.js';
import { directive, pslDeclaration } from './temporal.js';

type LabelledHead = Head & { readonly label: Identifier };

function process(node: ProcessContext, postponed: boolean, head: Head): Process {
  checkClosingName(node, head.label);
  return {
    kind: 'process',
    postponed,
    sensitivity: node._all ? 'all' : optional(node.names(), names),
    declarations: declarations(node.declarations()),
    statements: sequentialStatements(node.sequentialStatements()),
    ...head,
  };
}

function block(node: BlockContext, head: LabelledHead): Block {
  checkClosingName(node, head.label);
  return {
    kind: 'block',
    guard: clause(node),
    generics: generics(node.generics()),
    genericMap: map(node.genericMap()) ?? [],
    ports: ports(node.ports()),
    portMap: map(node.portMap()) ?? [],
    declarations: declarations(node.declarations()),
    statements: concurrentStatements(node.concurrentStatements()),
    ...head,
  };
}

function instance(
  unit: Instantiation['unit'],
  node: UnitInstanceContext | NamedStatementContext,
  head: LabelledHead,
): Instantiation {
  return {
    kind: 'instance',
    unit,
    genericMap: map(node.genericMap()) ?? [],
    portMap: map(node.portMap()) ?? [],
    ...head,
  };
}

/** Splits declarations and statements into regions, wherever one of VHDL's declarations follows a statement. */
export function regions(items: readonly RegionItemContext[]): Region[] {
  let current: { declarations: Declaration[]; statements: ConcurrentStatement[] } = {
    declarations: [],
    statements: [],
  };
  const all = [current];
  for (const item of items) {
    const declared = optional(item.declaration(), declaration);
    if (!declared) current.statements.push(concurrentStatement(present(item.concurrentStatement())));
    else if (current.statements.length === 0) current.declarations.push(declared);
    else if (declared.kind === 'psl-declaration' || declared.kind === 'psl-default-clock')
      current.statements.push(declared);
    else all.push((current = { declarations: [declared], statements: [] }));
  }
  return all;
}

function generateBody(node: GenerateBodyContext, alternative?: LabelContext | null): GenerateBody {
  const label = optional(alternative, identifier);
  checkClosingName(node, label);
  const [region, misplaced] = regions(node.regionItem());
  if (misplaced) throw error(syntaxError('a declaration cannot follow a statement'), misplaced.declarations[0].span);
  const afterBegin = optional(node.concurrentStatements(), concurrentStatements) ?? [];
  return { label, declarations: region.declarations, statements: [...region.statements, ...afterBegin] };
}

function ifGenerate(node: IfGenerateContext, head: LabelledHead): IfGenerate {
  const arms = node
    .generateArm()
    .map((arm) => ({ condition: expression(arm.expression()), body: generateBody(arm.generateBody(), arm.label()) }));
  const otherwise = node.generateBody();
  return {
    kind: 'if-generate',
    arms: otherwise ? [...arms, { body: generateBody(otherwise, node.label()) }] : arms,
    ...head,
  };
}

function labelledStatement(wrapper: LabelledStatementContext, head: LabelledHead): ConcurrentStatement {
  const [node] = wrapper.children;
  if (node instanceof BlockContext) return block(node, head);
  if (node instanceof ForGenerateContext) {
    checkClosingName(node, head.label);
    return {
      kind: 'for-generate',
      parameter: identifier(node.identifier()),
      range: discreteRange(node.item()),
      body: generateBody(node.generateBody()),
      ...head,
    };
  }
  if (node instanceof IfGenerateContext) {
    checkClosingName(node, head.label);
    return ifGenerate(node, head);
  }
  if (node instanceof CaseGenerateContext) {
    checkClosingName(node, head.label);
    const arms = node
      .generateChoice()
      .map((arm) => ({ choices: choices(arm.choices()), body: generateBody(arm.generateBody(), arm.label()) }));
    return { kind: 'case-generate', selector: expression(node.expression()), arms, ...head };
  }
  const unit = present(wrapper.unitInstance());
  if (keyword(unit) !== 'component') return instance(entityAspect(unit, unit.name()), unit, head);
  return instance({ kind: 'component', name: name(unit.name()), span: spanOf(unit.name()) }, unit, head);
}

function inVunit(node: ParserRuleContext | null): boolean {
  return node !== null && (node instanceof VunitContext || inVunit(node.parent));
}

/** What can be read as VHDL's assertion is that [11.5], but a vunit is PSL's own ground. */
function concurrentAssertion(node: AssertionContext, head: Head): ConcurrentStatement {
  const built = assertion(node, head);
  const { condition, report, severity } = built;
  if (condition.kind !== 'psl' && !inVunit(node)) return built;
  return { kind: 'psl-directive', verb: 'assert', property: toPsl(condition), report, severity, ...head };
}

function asConcurrent(statement: SequentialStatement): ConcurrentStatement {
  if (statement.kind === 'signal-assignment' || statement.kind === 'procedure-call') return statement;
  const help = statement.kind === 'variable-assignment' ? 'a signal is assigned with `<=`' : undefined;
  throw error(syntaxError('this statement can stand only in a process or a subprogram'), statement.span, { help });
}

function plainStatement(wrapper: PlainStatementContext, head: Head): ConcurrentStatement {
  const node = wrapper.children.at(-1);
  if (node instanceof ProcessContext) return process(node, Boolean(wrapper._postponed), head);
  if (node instanceof AssertionContext) return concurrentAssertion(node, head);
  if (node instanceof DirectiveContext) return directive(node, head);
  if (node instanceof SelectedAssignmentContext) return asConcurrent(selectedAssignment(node, head));
  const named = present(wrapper.namedStatement());
  const { label, span } = head;
  if (!label || !(named.genericMap() ?? named.portMap())) return asConcurrent(assignmentOrCall(named, head));
  const component = target(named.target());
  return instance({ kind: 'component', name: component, span: component.span }, named, { label, span });
}

function concurrentStatement(node: ConcurrentStatementContext): ConcurrentStatement {
  const [label, labelled, span] = [optional(node.label(), identifier), node.labelledStatement(), spanOf(node)];
  return labelled
    ? labelledStatement(labelled, { label: present(label), span })
    : plainStatement(present(node.plainStatement()), { label, span });
}

export function concurrentStatements({ children }: ConcurrentStatementsContext): ConcurrentStatement[] {
  const statements: ConcurrentStatement[] = [];
  for (const child of children) {
    if (child instanceof ConcurrentStatementContext) statements.push(concurrentStatement(child));
    else if (child instanceof PslDeclarationContext) statements.push(pslDeclaration(child));
  }
  return statements;
}
