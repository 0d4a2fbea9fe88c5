// From the text of a `.ste` file to its syntax tree.
import type { TerminalNode } from 'antlr4ng';
import { unknownVersion } from '../../diagnostics/catalogue/ste.js';
import { error } from '../../diagnostics/diagnostic.js';
import { spanText, type SourceFile } from '../../diagnostics/source.js';
import { parse, type Grammar } from '../antlr/driver.js';
import { END_OF_INPUT } from '../antlr/tokens.js';
import {
  SteParser,
  type ClaimContext,
  type CyclesContext,
  type SpecificationContext,
  type StatementContext,
  type WeakeningContext,
} from '../generated/ste/SteParser.js';
import { identifier, refuse, required, spanOf, word } from '../verilog/build/contexts.js';
import { parseExpression } from '../verilog/parse.js';
import { Preprocessor, type PreprocessorOptions } from '../verilog/preprocess/preprocessor.js';
import type { Expression, Identifier } from '../verilog/syntax.js';
import { Lexeme } from '../verilog/tokens.js';
import { ExpressionToken, scan } from './scan.js';
import type { AssertionSyntax, Cycles, Statement, Subject, VariableDeclaration } from './syntax.js';

const FORMAT_VERSION = 1;

const GRAMMAR: Grammar<SteParser> = { Parser: SteParser, phrases: { NAME: 'a name', EXPRESSION: 'an expression' } };

function expression(terminal: TerminalNode | null): Expression {
  const token = required(terminal).symbol;
  if (!(token instanceof ExpressionToken)) refuse('expected an expression', identifier(token).span);
  return parseExpression([...token.lexemes, new Lexeme(END_OF_INPUT, '', token.span, 'space')]);
}

function plainName(name: Expression): Identifier {
  if (name.kind !== 'name' || name.package) refuse('expected a name', name.span);
  return { text: name.name, span: name.span };
}

function variable(declarator: Expression, signed: boolean): VariableDeclaration {
  if (declarator.kind === 'slice') refuse('a variable has a width and no range, as in `a[8]`', declarator.span);
  if (declarator.kind !== 'index') return { name: plainName(declarator), signed };
  return { name: plainName(declarator.base), width: declarator.index, signed };
}

function cycles(context: CyclesContext): Cycles {
  const [first, last = first] = context.EXPRESSION().map(expression);
  return { first, last, span: spanOf(context) };
}

function subject(node: Expression, context: ClaimContext | WeakeningContext): Subject {
  const [time, guard] = [context.cycles(), context.guard()];
  return { node, cycles: time ? cycles(time) : undefined, guard: guard ? expression(guard.EXPRESSION()) : undefined };
}

function statement(context: StatementContext): Statement {
  const span = spanOf(context);
  const variables = context.variables();
  if (variables) {
    const declared = variables.EXPRESSION().map((each) => variable(expression(each), Boolean(variables._signed)));
    return { kind: 'var', variables: declared, span };
  }
  const definition = context.definition()?.EXPRESSION().map(expression);
  if (definition) return { kind: 'let', name: plainName(definition[0]), value: definition[1], span };
  const order = context.order()?.EXPRESSION().map(expression);
  if (order)
    return { kind: 'order', groups: order.map((each) => (each.kind === 'concatenation' ? each.parts : [each])), span };
  const precondition = context.precondition();
  if (precondition) return { kind: 'assume', condition: expression(precondition.EXPRESSION()), span };
  const claim = context.claim();
  if (claim) {
    const [node, value] = claim.EXPRESSION().map(expression);
    return { kind: word<'given' | 'expect'>(claim._verb), ...subject(node, claim), value, span };
  }
  const weakening = context.weakening();
  if (weakening) return { kind: 'weaken', ...subject(expression(weakening.EXPRESSION()), weakening), span };
  return { kind: 'limit', nodes: expression(required(context.limit()).EXPRESSION()), span };
}

function specification(context: SpecificationContext): AssertionSyntax[] {
  const version = context.EXPRESSION() && identifier(context.EXPRESSION()).span;
  if (version && spanText(version) !== String(FORMAT_VERSION))
    throw error(unknownVersion(spanText(version), FORMAT_VERSION), version);
  return context.assertion().map((assertion) => ({
    name: identifier(assertion.NAME()),
    statements: assertion.statement().map(statement),
    span: spanOf(assertion),
  }));
}

/** Comments, macros and includes are Verilog's. */
export function parseSpecification(file: SourceFile, options: PreprocessorOptions): AssertionSyntax[] {
  const tokens = scan(new Preprocessor(options).run(file));
  return parse(GRAMMAR, tokens, (parser) => parser.specification(), specification);
}
