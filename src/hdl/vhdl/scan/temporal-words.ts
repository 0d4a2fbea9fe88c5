// Within a property, tells PSL's operators from identifiers that are spelled the same, such as a signal `abort`.
import { VhdlParser } from '../../generated/vhdl/VhdlParser.js';
import { LITERALS, type VhdlToken } from './token.js';

const { IDENTIFIER, NUMBER, CHARACTER, STRING, BIT_STRING } = VhdlParser;
const { TEMPORAL_PREFIX, TEMPORAL_INFIX, NEXT, NEXT_EVENT, PATH_QUANTIFIER, FIXPOINT, DECLARATOR } = VhdlParser;

/** Whether the design declares a name, by its key. */
export type Declared = (key: string) => boolean;

const OPERAND_TYPES = new Set([IDENTIFIER, NUMBER, CHARACTER, STRING, BIT_STRING]);
const OPERAND_STARTS = new Set(['(', '{', '<<', '??', '[', '[*', '[+]', 'not', 'abs', 'next', 'for']);
const OPERAND_ENDS = new Set([')', '}', ']', '[+]', '>>', '!', 'all']);
const INFIX_WORDS = /^(?:(?:until|before)!?_?|(?:a?sync_)?abort|within|union)$/i;
const NEXT_WORDS = /^next(_event)?(?:_[ae])?!?$/i;
/** The letters are keywords in upper case only [4.2.1]. */
const PREFIX_LETTERS = /^(?:[XFG]|X!|[AE][XFG])$/;

export function startsOperand({ type, key }: VhdlToken): boolean {
  return OPERAND_TYPES.has(type) || OPERAND_STARTS.has(key);
}

/** In `abort abort abort`, the second word is the operator. In `F until x`, `F` is a signal. */
function operandFollows(next: VhdlToken, afterNext: VhdlToken): boolean {
  if (next.type !== IDENTIFIER || !INFIX_WORDS.test(next.key))
    return startsOperand(next) && next.key !== '[*' && next.key !== '[+]';
  return !startsOperand(afterNext);
}

function letterType(
  { text, key }: VhdlToken,
  next: VhdlToken,
  afterNext: VhdlToken,
  declared?: Declared,
): number | undefined {
  if (next.key === '[') {
    if (text === 'A' || text === 'E') return PATH_QUANTIFIER;
    return text[0] === 'X' ? NEXT : TEMPORAL_PREFIX;
  }
  if (text === 'X!') return NEXT;
  // `F (x)` may be a call or an index. If names are not known yet, it is left as that for elaboration to look at.
  if (next.key === '(' && (declared?.(key) ?? true)) return undefined;
  const beforeBounding = /^[UW]$/.test(next.text) && startsOperand(afterNext);
  return PREFIX_LETTERS.test(text) && !beforeBounding && operandFollows(next, afterNext) ? TEMPORAL_PREFIX : undefined;
}

function prefixType(token: VhdlToken, next: VhdlToken, afterNext: VhdlToken, declared?: Declared): number | undefined {
  const key = token.key.toLowerCase();
  const family = NEXT_WORDS.exec(key);
  if (family) {
    const [opener, type] = family[1] ? ['(', NEXT_EVENT] : ['[', NEXT];
    const bare = key === 'next' || key.endsWith('!');
    return bare || (next.key === opener && !declared?.(key)) ? type : undefined;
  }
  switch (key) {
    case 'eventually!':
      return TEMPORAL_PREFIX;
    case 'always':
    case 'never':
      return startsOperand(next) ? TEMPORAL_PREFIX : undefined;
    case 'forall':
      return next.type === IDENTIFIER ? LITERALS.get(key) : undefined;
    case 'mu':
    case 'nu':
      return next.type === IDENTIFIER && afterNext.key === '.' ? FIXPOINT : undefined;
    default:
      return /^(?:[AE][XFG]?|[XFG]|X!)$/.test(token.text) ? letterType(token, next, afterNext, declared) : undefined;
  }
}

/** The type of `token` if it is a temporal operator at its place. `previous` has its final type already. */
export function temporalType(
  token: VhdlToken,
  previous: VhdlToken | undefined,
  next: VhdlToken,
  afterNext: VhdlToken,
  declared?: Declared,
): number | undefined {
  const afterOperand = previous && (OPERAND_TYPES.has(previous.type) || OPERAND_ENDS.has(previous.key));
  if (token.key === '[')
    return afterOperand || previous?.type === NEXT || previous?.type === PATH_QUANTIFIER
      ? undefined
      : VhdlParser.OPERAND_BRACKET;
  if (token.type !== IDENTIFIER && token.key !== 'next' && token.key !== 'until') return undefined;
  if (previous?.key === "'" || previous?.type === DECLARATOR || previous?.type === FIXPOINT) return undefined;
  const isInfix = INFIX_WORDS.test(token.key) || token.text === 'U' || token.text === 'W';
  if (isInfix) return afterOperand && (startsOperand(next) || /^[-+]$/.test(next.key)) ? TEMPORAL_INFIX : undefined;
  return prefixType(token, next, afterNext, declared);
}
