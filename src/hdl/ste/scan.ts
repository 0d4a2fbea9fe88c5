// From Verilog's tokens to those of a specification. Place alone tells a keyword from a name, so a signal may be called
// `from`, or have a name that only Verilog reserves.
import { joinSpans } from '../../diagnostics/source.js';
import { END_OF_INPUT, literalTypes, SourceToken } from '../antlr/tokens.js';
import { SteParser } from '../generated/ste/SteParser.js';
import { CLOSERS, isKeyword, OPENERS, T, type Lexeme } from '../verilog/tokens.js';

const LITERALS = literalTypes(SteParser.literalNames);
const BEFORE_EXPRESSION = new Set(
  'version var signed let order assume given expect weaken limit is at from to when , ='.split(' '),
);
const VALUES = new Set([T.NAME, T.SYSTEM_NAME, T.INTEGER, T.BASED_NUMBER, T.FILL, T.REAL, T.TIME, T.STRING]);

export class ExpressionToken extends SourceToken {
  constructor(readonly lexemes: readonly Lexeme[]) {
    super(SteParser.EXPRESSION, lexemes[0].text, joinSpans(lexemes[0].span, lexemes[lexemes.length - 1].span));
  }
}

const endsOperand = ({ type }: Lexeme): boolean => VALUES.has(type) || CLOSERS.has(type);

/** The index after the expression that starts at `start`. No operand may follow another, so one that does ends it. */
function expressionEnd(lexemes: readonly Lexeme[], start: number): number {
  for (let at = start, depth = 0; ; at++) {
    const lexeme = lexemes[at];
    if (lexeme.type === END_OF_INPUT || lexeme.text === ';') return at;
    const followsOperand = at > start && endsOperand(lexemes[at - 1]);
    const isOperator = followsOperand ? lexeme.text === 'inside' : lexeme.text === 'default';
    if (isKeyword(lexeme) && !isOperator && lexemes[at + 1].text !== "'") lexeme.type = T.NAME;
    const isDelimiter = lexeme.text === ',' || lexeme.text === '=' || CLOSERS.has(lexeme.type);
    if (depth === 0 && (isDelimiter || (followsOperand && VALUES.has(lexeme.type)))) return at;
    depth += Number(OPENERS.has(lexeme.type)) - Number(CLOSERS.has(lexeme.type));
  }
}

function plainType({ type, text }: Lexeme, previous: SourceToken | undefined): number {
  if (type === END_OF_INPUT) return type;
  if (/^[A-Za-z_]/.test(text) && previous?.type === LITERALS.get('ste')) return SteParser.NAME;
  return LITERALS.get(text) ?? (type === T.NAME ? SteParser.NAME : SteParser.EXPRESSION);
}

/** `lexemes` ends in `END_OF_INPUT`. */
export function scan(lexemes: readonly Lexeme[]): SourceToken[] {
  const tokens: SourceToken[] = [];
  for (let at = 0; at < lexemes.length;) {
    const [lexeme, previous] = [lexemes[at], tokens.at(-1)];
    const keyword = previous && previous.type === LITERALS.get(previous.text) ? previous.text : '';
    const wantsExpression = BEFORE_EXPRESSION.has(keyword) && !(keyword === 'var' && lexeme.text === 'signed');
    const end = wantsExpression ? expressionEnd(lexemes, at) : at;
    if (end > at) tokens.push(new ExpressionToken(lexemes.slice(at, end)));
    else tokens.push(new SourceToken(plainType(lexeme, previous), lexeme.text, lexeme.span));
    at = Math.max(end, at + 1);
  }
  return tokens;
}
