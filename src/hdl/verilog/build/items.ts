// Units and their items.
import * as P from '../../generated/verilog/VerilogParser.js';
import { DEFAULT_SETTINGS, timeExponent, UnitKeyword } from '../preprocess/settings.js';
import type {
  Attribute,
  Clocking,
  Expression,
  Item,
  Lifetime,
  ModportMember,
  ProcessKeyword,
  Timescale,
  Unit,
} from '../syntax.js';
import {
  checkEndKeyword,
  checkEndName,
  chosen,
  identifier,
  opaque,
  optionalWord,
  refuse,
  required,
  spanOf,
  word,
} from './contexts.js';
import {
  declaration,
  importDeclaration,
  importedNames,
  instance,
  instantiation,
  netDeclaration,
  strength,
  subroutine,
} from './declarations.js';
import { assignment, attributes, eventTerms, expression, optionalExpression } from './expressions.js';
import { generateBlock, generateCase, generateFor, generateIf } from './generate.js';
import { argumentList, operand, path } from './operands.js';
import { formals, parameterPorts, portDeclaration, portList } from './ports.js';
import { assertionDeclaration } from './properties.js';
import { pslDeclaration, pslDefaultClock, pslDirective } from './psl.js';
import { assertion, delay, statement } from './statements.js';

/** `timeunit` and `timeprecision` come before the `timescale directive [3.14.2.3]. */
function timescale(context: P.UnitContext, directive: Timescale | undefined): Timescale | undefined {
  let result = directive;
  for (const declared of context.item().flatMap((each) => each.timeUnits() ?? [])) {
    const [first, second] = declared.TIME().map((time) => {
      return timeExponent(time.getText()) ?? refuse('expected 1, 10 or 100 of a unit of time', identifier(time).span);
    });
    result =
      word(declared.start) === 'timeunit'
        ? { unit: first, precision: second ?? Math.min(first, result?.precision ?? first) }
        : { unit: result?.unit ?? first, precision: first };
  }
  return result;
}

function unit(context: P.UnitContext, marks: readonly Attribute[]): Unit {
  const written = word<Unit['keyword'] | 'macromodule'>(context.start);
  const keyword = written === 'macromodule' ? 'module' : written;
  const name = identifier(context.NAME());
  const settings = context.start instanceof UnitKeyword ? context.start.settings : DEFAULT_SETTINGS;
  const parameters = context.parameterPorts();
  checkEndKeyword(keyword, context._closer);
  checkEndName(name, context.blockName());
  return {
    kind: 'unit',
    keyword,
    attributes: marks,
    lifetime: optionalWord<Lifetime>(context._lifetime),
    name,
    imports: context.importDeclaration().map(importDeclaration),
    parameters: parameters ? parameterPorts(parameters) : undefined,
    ports:
      keyword === 'checker' ? { style: 'declared', declarations: formals(context.ports()) } : portList(context.ports()),
    items: context.item().flatMap(item),
    ...settings,
    timescale: timescale(context, settings.timescale),
    span: spanOf(context),
  };
}

function namedItem(context: P.NamedItemContext, marks: readonly Attribute[]): Item {
  const node = chosen(context);
  const name = identifier(context.start);
  const span = spanOf(context);
  if (node instanceof P.AssertionContext) return { ...assertion(node), label: name, span };
  if (node instanceof P.GenerateBlockContext) return generateBlock(node, name);
  if (node instanceof P.PslDirectiveContext) return { ...pslDirective(node, name), span };
  return {
    kind: 'instantiation',
    attributes: marks,
    unit: { kind: 'name', name: name.text, span: name.span },
    parameters: delay(context.delay())?.values.map((value) => ({ value, span: value.span })) ?? [],
    instances: context.instance().map(instance),
    span,
  };
}

function plainAssignments(contexts: readonly P.AssignmentContext[]): { target: Expression; value: Expression }[] {
  return contexts.map(assignment).map((each) => {
    if (each.kind !== 'assignment' || each.operator) refuse('expected `target = value`', each.span);
    return { target: each.target, value: each.value };
  });
}

function modport(context: P.ModportContext): Item {
  let direction: ModportMember['direction'] | undefined;
  const members = context.modportMember().map((member) => {
    direction = optionalWord<ModportMember['direction']>(member._role) ?? direction;
    if (!direction) refuse('expected a direction', spanOf(member));
    const name = identifier(member.NAME() ?? member.subroutineHeader()?.NAME());
    return { direction, name, value: optionalExpression(member.expression()) };
  });
  return { kind: 'modport', name: identifier(context.start), members, span: spanOf(context) };
}

function clocking(context: P.ClockingContext, isDefault: boolean): Clocking {
  const event = context.eventControl();
  const span = spanOf(context);
  const name = context.NAME() ? identifier(context.NAME()) : undefined;
  if (!event && !(isDefault && name)) refuse('this clocking block needs an event', span);
  checkEndName(name, context.blockName());
  return {
    kind: 'clocking',
    role: context._global ? 'global' : isDefault ? 'default' : undefined,
    name,
    event: event ? eventTerms(event) : undefined,
    declarations: context.assertionDeclaration().map(assertionDeclaration),
    span,
  };
}

function defaultItem(context: P.DefaultItemContext): Item {
  const block = context.clocking();
  if (block) return clocking(block, true);
  return { kind: 'default-disable', condition: expression(required(context.expression())), span: spanOf(context) };
}

function coarseItem(context: P.CoarseItemContext): Item {
  const { text, span } = identifier(context.start);
  if (text === 'specify') return { kind: 'specify', span };
  if (text === 'extern') return { kind: 'opaque-declaration', construct: 'an `extern` declaration', span };
  return opaque(text === 'table' ? 'a user-defined primitive' : 'a configuration', span);
}

/** Items that drive nets or run code. */
function behaviour(node: NonNullable<ReturnType<typeof chosen>>, marks: readonly Attribute[]): Item | undefined {
  const span = spanOf(node);
  if (node instanceof P.ProcessContext) {
    const keyword = word<ProcessKeyword>(node.start);
    return { kind: 'process', attributes: marks, keyword, body: statement(node.statement()), span };
  }
  if (node instanceof P.ContinuousAssignmentContext || node instanceof P.GatesContext) {
    const drive = { strength: strength(node.strength()), delay: delay(node.delay()), span };
    return node instanceof P.GatesContext
      ? { kind: 'gates', gate: word(node.start), instances: node.instance().map(instance), ...drive }
      : { kind: 'continuous-assignment', assignments: plainAssignments(node.assignment()), ...drive };
  }
  if (node instanceof P.AssertionContext) return assertion(node);
  if (node instanceof P.AliasContext) return { kind: 'alias', nets: node.operand().map(operand), span };
  if (node instanceof P.DefparamContext)
    return { kind: 'defparam', assignments: plainAssignments(node.assignment()), span };
  if (node instanceof P.ElaborationTaskContext) {
    const list = node.argumentList();
    return { kind: 'elaboration-task', name: word(node.start), args: list ? argumentList(list) : [], span };
  }
  if (!(node instanceof P.BindContext)) return undefined;
  const [target, ...instances] = node.path().map(path);
  return { kind: 'bind', target, instances, instantiation: instantiation(node.dataDeclaration(), marks), span };
}

export function item(context: P.ItemContext): Item | Item[] {
  const node = chosen(context);
  if (!node || node instanceof P.TimeUnitsContext) return [];
  const marks = attributes(context.attributes());
  if (node instanceof P.DeclarationContext) return declaration(node, marks);
  if (node instanceof P.NetDeclarationContext) return netDeclaration(node, marks);
  if (node instanceof P.PortDeclarationContext) return portDeclaration(node, marks);
  if (node instanceof P.UnitContext) return unit(node, marks);
  if (node instanceof P.SubroutineContext) return subroutine(node);
  if (node instanceof P.NamedItemContext) return namedItem(node, marks);
  if (node instanceof P.GenerateRegionContext) return node.item().flatMap(item);
  if (node instanceof P.GenerateBlockContext) return generateBlock(node);
  if (node instanceof P.GenerateIfContext) return generateIf(node);
  if (node instanceof P.GenerateCaseContext) return generateCase(node);
  if (node instanceof P.GenerateForContext) return generateFor(node);
  if (node instanceof P.GenvarsContext)
    return { kind: 'genvar', names: node.NAME().map(identifier), span: spanOf(node) };
  if (node instanceof P.ModportsContext) return node.modport().map(modport);
  if (node instanceof P.DefaultItemContext) return defaultItem(node);
  if (node instanceof P.ClockingContext) return clocking(node, false);
  if (node instanceof P.CoarseItemContext) return coarseItem(node);
  if (node instanceof P.PslDirectiveContext) return pslDirective(node);
  if (node instanceof P.PslDeclarationContext) return pslDeclaration(node);
  if (node instanceof P.PslDefaultClockContext) return pslDefaultClock(node);
  if (node instanceof P.ExportDeclarationContext)
    return { kind: 'export', names: importedNames(node), span: spanOf(node) };
  return required(behaviour(node, marks));
}
