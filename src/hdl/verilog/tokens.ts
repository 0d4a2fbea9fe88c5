// The token types of the grammar, by name and by spelling.
import type { Span } from '../../diagnostics/source.js';
import { literalTypes, SourceToken } from '../antlr/tokens.js';
import { VerilogParser } from '../generated/verilog/VerilogParser.js';

export const T = VerilogParser;

/** Keywords and operators. */
export const LITERALS: ReadonlyMap<string, number> = literalTypes(VerilogParser.literalNames);

export function typeOf(spelling: string): number {
  const type = LITERALS.get(spelling);
  if (type === undefined) throw new Error(`the grammar has no token ${spelling}`);
  return type;
}

/** Some types of literal. It is asked about every token, and a table is quicker than a `Set`. */
export class TypeSet {
  private readonly members = new Uint8Array(VerilogParser.symbolicNames.length);

  /** `spellings` has spaces between the literals. */
  constructor(spellings: string) {
    for (const spelling of spellings.split(/\s+/)) this.members[typeOf(spelling)] = 1;
  }

  has(type: number): boolean {
    return type > 0 && this.members[type] === 1;
  }
}

// These never reach the parser.
export const DIRECTIVE = -3;
export const PASTE = -4;
export const MACRO_QUOTE = -5;
export const ESCAPED_QUOTE = -6;
export const TRANSLATE_OFF = -7;
export const TRANSLATE_ON = -8;

/** What stands before a token. A line that ends in a backslash is `continued`. */
export type Gap = 'none' | 'space' | 'continued' | 'line';

export class Lexeme extends SourceToken {
  constructor(
    type: number,
    text: string,
    span: Span,
    readonly gap: Gap,
    readonly inPslComment = false,
  ) {
    super(type, text, span);
  }

  /** A copy for another place in the text. */
  moved(gap: Gap, span = this.span, inPslComment = this.inPslComment): Lexeme {
    return new Lexeme(this.type, this.text, span, gap, inPslComment);
  }
}

const FIRST_NAMED_TYPE = VerilogParser.NAME;

export function isKeyword({ type, text }: SourceToken): boolean {
  return type > 0 && type < FIRST_NAMED_TYPE && text >= 'a' && text < '{';
}

export const OPENERS = new TypeSet("( [ { '{ [* [= [-> (*");
export const CLOSERS = new TypeSet(') ] } *)');

/** For each opening bracket the index of its partner, and the other way round; 0 for any other token. */
export function matchBrackets(tokens: readonly SourceToken[]): Int32Array {
  const partners = new Int32Array(tokens.length);
  const open: number[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const { type } = tokens[at];
    if (OPENERS.has(type)) open.push(at);
    else if (CLOSERS.has(type)) {
      const opener = open.pop();
      if (opener === undefined) continue;
      partners[opener] = at;
      partners[at] = opener;
    }
  }
  return partners;
}
