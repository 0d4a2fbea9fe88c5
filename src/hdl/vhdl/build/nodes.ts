// What every part of the tree builder reads from a parse tree: tokens, spans and identifiers.
import type { ParserRuleContext, Token } from 'antlr4ng';
import { syntaxError } from '../../../diagnostics/catalogue/common.js';
import { endNameMismatch } from '../../../diagnostics/catalogue/parsing.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { ClosingNameContext, IdentifiersContext } from '../../generated/vhdl/VhdlParser.js';
import type { VhdlToken } from '../scan/token.js';
import type { Expression, Identifier } from '../syntax.js';

/** The scanner makes every token, and a finished rule has its first and last. */
export function vhdlToken(token: Token | null | undefined): VhdlToken {
  return token as VhdlToken;
}

export function firstToken(node: ParserRuleContext): VhdlToken {
  return vhdlToken(node.start);
}

/** The first token of a rule that starts with one of the words or delimiters `Key`. */
export function keyword<Key extends string>(node: ParserRuleContext): Key {
  return firstToken(node).key as Key;
}

/** A child that the grammar puts in the alternative at hand, though its accessor cannot know that. */
export function present<Node>(node: Node | null | undefined): Node {
  if (node === null || node === undefined) throw new Error('the VHDL tree builder and its grammar disagree');
  return node;
}

export function optional<Node, Built>(node: Node | null | undefined, build: (node: Node) => Built): Built | undefined {
  return node ? build(node) : undefined;
}

export function spanOf(node: ParserRuleContext): Span {
  const { span } = firstToken(node);
  return node.start === node.stop ? span : spanTo(span, node);
}

export function spanTo({ file, start }: Span, last: ParserRuleContext): Span {
  return { file, start, end: vhdlToken(last.stop).span.end };
}

/** An operator symbol is not sensitive to case; a character literal and an extended identifier are. */
export function tokenIdentifier({ key, text, span }: VhdlToken): Identifier {
  return { key: key[0] === '"' ? key.toLowerCase() : key, text, span };
}

export function identifier(node: ParserRuleContext): Identifier {
  return tokenIdentifier(firstToken(node));
}

export function identifiers(node: IdentifiersContext): Identifier[] {
  return node.identifier().map(identifier);
}

/** For a place where the grammar takes any name, but the language only an identifier. */
export function asIdentifier(name: Expression): Identifier {
  if (name.kind !== 'name') throw error(syntaxError('expected an identifier'), name.span);
  return { key: name.key, text: name.text, span: name.span };
}

export function checkClosingName(
  node: { closingName(): ClosingNameContext | null },
  opening: Identifier | undefined,
): void {
  const closing = optional(node.closingName(), identifier);
  if (!closing || closing.key === opening?.key) return;
  const notes = opening && [{ text: 'it is opened here', span: opening.span }];
  throw error(endNameMismatch(closing.text, opening?.text), closing.span, { notes });
}
