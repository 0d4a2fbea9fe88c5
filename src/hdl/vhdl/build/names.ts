import { syntaxError } from '../../../diagnostics/catalogue/common.js';
import { error } from '../../../diagnostics/diagnostic.js';
import {
  type ExternalNameContext,
  type NameContext,
  type NamesContext,
  type SignatureContext,
  SuffixContext,
  VhdlParser,
} from '../../generated/vhdl/VhdlParser.js';
import type { Expression, ExternalName, Signature } from '../syntax.js';
import { aggregateOrParenthesized, associations, subtypeIndication } from './associations.js';
import { clause } from './expressions.js';
import { stringLiteral } from './literals.js';
import {
  firstToken,
  identifier,
  keyword,
  optional,
  present,
  spanOf,
  spanTo,
  tokenIdentifier,
  vhdlToken,
} from './nodes.js';

function externalName(node: ExternalNameContext): ExternalName {
  return {
    kind: 'external',
    class: keyword(node.objectClass()),
    root: node._root ? (node._root.text === '@' ? 'package' : 'absolute') : 'relative',
    up: node._up.length,
    path: node.pathElement().map((element) => ({ name: identifier(element), index: clause(element) })),
    subtype: subtypeIndication(node.subtypeIndication()),
    span: spanOf(node),
  };
}

function signature(node: SignatureContext): Signature {
  return { parameters: optional(node.names(), names) ?? [], result: optional(node.name(), name) };
}

/** A string is an operator symbol where it has a suffix, or where only a name can stand. */
function head(node: NameContext, isOperand: boolean): Expression {
  const token = firstToken(node);
  if (token.type === VhdlParser.IDENTIFIER) return { kind: 'name', key: token.key, text: token.text, span: token.span };
  if (token.type !== VhdlParser.STRING) return externalName(present(node.externalName()));
  return isOperand && node.children.length === 0 ? stringLiteral(token) : { kind: 'name', ...tokenIdentifier(token) };
}

function withSuffix(prefix: Expression, node: SuffixContext, signature?: Signature): Expression {
  const span = spanTo(prefix.span, node);
  const opener = keyword(node);
  if (opener === '.') return { kind: 'selected', prefix, suffix: tokenIdentifier(vhdlToken(node.stop)), span };
  const list = node.parentheses();
  if (!list) return { kind: 'attribute', prefix, signature, attribute: tokenIdentifier(vhdlToken(node.stop)), span };
  if (opener === '(') return { kind: 'call', prefix, args: associations(list), span };
  const inside = aggregateOrParenthesized(list);
  return { kind: 'qualified', mark: prefix, operand: inside.kind === 'parenthesized' ? inside.operand : inside, span };
}

/** The name of a subprogram, as an alias or an instantiation gives it. */
export function signedName(node: NameContext, isOperand = false): { name: Expression; signature?: Signature } {
  let name = head(node, isOperand);
  let pending: Signature | undefined;
  for (const suffix of node.children) {
    if (!(suffix instanceof SuffixContext)) continue;
    if (pending && keyword(suffix) !== "'")
      throw error(syntaxError('only an attribute can follow a signature'), spanOf(suffix));
    const next = optional(suffix.signature(), signature);
    if (!next) name = withSuffix(name, suffix, pending);
    pending = next;
  }
  return { name, signature: pending };
}

export function name(node: NameContext): Expression {
  if (node.children.length === 0) return head(node, true);
  const signed = signedName(node, true);
  if (!signed.signature) return signed.name;
  throw error(syntaxError('a signature cannot stand here'), spanOf(node), { help: 'an index goes in `(` and `)`' });
}

export function names(node: NamesContext): Expression[] {
  return node.name().map(name);
}
