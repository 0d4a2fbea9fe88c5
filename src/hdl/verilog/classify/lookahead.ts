// The choices that one token cannot decide. Each is settled here by a glance ahead, and recorded in a token's type.
import { isKeyword, type Lexeme, matchBrackets, T, typeOf, TypeSet } from '../tokens.js';

const [OPEN, BRACKET, HASH, SEMICOLON, APOSTROPHE, AT] = ['(', '[', '#', ';', "'", '@'].map(typeOf);
const [TYPE, TYPEDEF, CLASS, INTERFACE, VIRTUAL] = ['type', 'typedef', 'class', 'interface', 'virtual'].map(typeOf);
const QUALIFIERS = new TypeSet('. ::');
const BEFORE_NAME = new TypeSet('. :: (*');
const FORWARD_KINDS = new TypeSet('enum struct union class');
const STRENGTHS = new TypeSet(
  'supply0 supply1 strong0 strong1 pull0 pull1 weak0 weak1 highz0 highz1 small medium large',
);
const CASTS = new TypeSet(`bit logic reg byte shortint int longint integer time real shortreal realtime string void
  signed unsigned const`);

/** `virtual class` and `interface class` are classes like any other, to a parser that skips their bodies. */
function isClassQualifier({ type }: Lexeme, next: Lexeme | undefined): boolean {
  return (type === VIRTUAL || type === INTERFACE) && next?.type === CLASS;
}

/** Whether the name at `start`, with its scopes, parameters and ranges, is followed by another name. */
function startsType(tokens: readonly Lexeme[], partners: Int32Array, start: number): boolean {
  let at = start + 1;
  while (at < tokens.length - 1) {
    const { type } = tokens[at];
    if (QUALIFIERS.has(type)) at += 2;
    else if (type === HASH) at = Math.max(partners[at + 1], at + 1) + 1;
    else break;
  }
  while (at < tokens.length && tokens[at].type === BRACKET && partners[at] > 0) at = partners[at] + 1;
  return at < tokens.length && tokens[at].type === T.NAME && !tokens[at].inPslComment;
}

function isForward(tokens: readonly Lexeme[], typedef: number): boolean {
  const name = FORWARD_KINDS.has(tokens[typedef + 1].type) ? typedef + 2 : typedef + 1;
  return tokens[name].type === T.NAME && tokens[name + 1].type === SEMICOLON;
}

/** `@(posedge clk)` or `@clk`, with no property after it. */
function isWholeArgument(tokens: readonly Lexeme[], partners: Int32Array, sign: number): boolean {
  return /^[,)]$/.test(tokens.at(Math.max(sign + 1, partners[sign + 1]) + 1)?.text ?? '');
}

/** `input` ends in `END_OF_INPUT`. */
export function settleLookahead(input: readonly Lexeme[]): readonly Lexeme[] {
  const hasClass = input.some(({ type }) => type === CLASS);
  const tokens = hasClass ? input.filter((token, at) => !isClassQualifier(token, input[at + 1])) : input;
  const partners = matchBrackets(tokens);
  for (let at = 0; at < tokens.length - 1; at++) {
    const token = tokens[at];
    const next = tokens[at + 1];
    const { type } = token;
    if (token.inPslComment) continue;
    if (type === T.NAME) {
      const qualified = at > 0 && QUALIFIERS.has(tokens[at - 1].type);
      if (!qualified && startsType(tokens, partners, at)) token.type = T.TYPE_NAME;
    } else if (type === OPEN) {
      if (STRENGTHS.has(next.type) && /^[,)]$/.test(tokens[at + 2].text)) token.type = T.STRENGTH;
    } else if (next.type === APOSTROPHE && CASTS.has(type)) token.type = T.CAST;
    else if (type === AT && isWholeArgument(tokens, partners, at)) token.type = T.EVENT;
    else if (type === TYPE && next.type === OPEN) token.type = T.TYPE_OF;
    else if (type === TYPEDEF && isForward(tokens, at)) token.type = T.FORWARD;
    else if (BEFORE_NAME.has(type) && isKeyword(next) && next.gap !== 'line') next.type = T.NAME;
  }
  return tokens;
}
