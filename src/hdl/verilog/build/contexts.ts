// Reading ANTLR's parse tree.
import { ParserRuleContext, type ParseTree, TerminalNode, type Token } from 'antlr4ng';
import { syntaxError } from '../../../diagnostics/catalogue/common.js';
import { wrongEnd } from '../../../diagnostics/catalogue/verilog-syntax.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { joinSpans, type Span } from '../../../diagnostics/source.js';
import { sourceToken } from '../../antlr/tokens.js';
import type { BlockNameContext } from '../../generated/verilog/VerilogParser.js';
import type { Identifier, Opaque } from '../syntax.js';

/** For a part that the grammar requires, where the generated accessor cannot say so. */
export function required<Part>(part: Part | null | undefined): Part {
  if (part === null || part === undefined) throw new Error('the parse tree lacks a required part');
  return part;
}

export function spanOf({ start, stop }: ParserRuleContext): Span {
  const first = sourceToken(start);
  const last = sourceToken(stop ?? start);
  return last.tokenIndex <= first.tokenIndex ? first.span : joinSpans(first.span, last.span);
}

/** The text of a token. `Word` is the set of spellings that the grammar allows there. */
export function word<Word extends string = string>(token: Token | null | undefined): Word {
  return sourceToken(token).text as Word;
}

export function optionalWord<Word extends string = string>(token: Token | null | undefined): Word | undefined {
  return token ? word<Word>(token) : undefined;
}

export function identifier(at: TerminalNode | Token | null | undefined): Identifier {
  const { text, span } = sourceToken(at instanceof TerminalNode ? at.symbol : at);
  return { text, span };
}

export function isRule(node: ParseTree): node is ParserRuleContext {
  return node instanceof ParserRuleContext;
}

/** The child that a rule of the shape `attributes* (a | b | …)` chose; `undefined` if that is a token. */
export function chosen({ children }: ParserRuleContext): ParserRuleContext | undefined {
  const last = children[children.length - 1];
  return isRule(last) ? last : undefined;
}

export function hasToken({ children }: ParserRuleContext, text: string): boolean {
  return children.some((child) => child instanceof TerminalNode && child.symbol.text === text);
}

export function opaque(construct: string, span: Span): Opaque {
  return { kind: 'opaque', construct, span };
}

export function refuse(problem: string, span: Span): never {
  throw error(syntaxError(problem), span);
}

/** A name after `end` must repeat the one at the start [9.3.4]. */
export function checkEndName(name: Identifier | undefined, end: BlockNameContext | null | undefined): void {
  if (!end) return;
  const { text, span } = identifier(end.stop);
  if (!name) refuse('this block has no name at its start', span);
  if (text !== name.text) throw error(wrongEnd(text, name.text), span);
}

export function checkEndKeyword(keyword: string, closer: Token | null | undefined): void {
  const { text, span } = identifier(closer);
  if (text !== `end${keyword}`) throw error(wrongEnd(text, keyword), span);
}
