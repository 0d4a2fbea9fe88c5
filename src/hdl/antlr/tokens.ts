// Tokens come from hand-written scanners, as both languages need context that a lexer grammar cannot express.
import { type ParserRuleContext, Token, type TokenSource, type TokenStream, type Interval } from 'antlr4ng';
import type { Span } from '../../diagnostics/source.js';

export const END_OF_INPUT = Token.EOF;

/** A token that knows where it came from. Of ANTLR's own fields, a parser reads only `type` and `tokenIndex`. */
export class SourceToken implements Token {
  tokenIndex = -1;
  declare line: number;
  declare column: number;
  declare channel: number;
  declare start: number;
  declare stop: number;
  declare tokenSource: null;
  declare inputStream: null;

  constructor(
    public type: number,
    readonly text: string,
    readonly span: Span,
  ) {}
}

/** Every token in a parse tree came from a `TokenList`, and a finished rule has its first and last token. */
export function sourceToken(token: Token | null | undefined): SourceToken {
  return token as SourceToken;
}

/** The token types of a grammar's literals, such as `'entity'` and `'<='`, by their text. */
export function literalTypes(literalNames: readonly (string | null)[]): Map<string, number> {
  const types = new Map<string, number>();
  literalNames.forEach((name, type) => name && types.set(name.slice(1, -1).replace("\\'", "'"), type));
  return types;
}

/** A parser's view of tokens that are all scanned. The last one is `END_OF_INPUT`. */
export class TokenList implements TokenStream {
  index = 0;
  declare tokenSource: TokenSource;

  constructor(private readonly tokens: readonly SourceToken[]) {
    for (let index = 0; index < tokens.length; index++) tokens[index].tokenIndex = index;
  }

  get size(): number {
    return this.tokens.length;
  }

  get(index: number): SourceToken {
    return this.tokens[Math.max(0, Math.min(index, this.tokens.length - 1))];
  }

  LT(offset: number): SourceToken {
    return offset === 1 ? this.tokens[this.index] : this.get(this.index + (offset > 0 ? offset - 1 : offset));
  }

  LA(offset: number): number {
    return this.LT(offset).type;
  }

  consume(): void {
    if (this.index < this.tokens.length - 1) this.index++;
  }

  seek(index: number): void {
    this.index = index;
  }

  mark(): number {
    return 0;
  }

  release(): void {}

  setLine(): void {}

  setColumn(): void {}

  getSourceName(): string {
    return this.tokens[0].span.file.path;
  }

  getText(): string {
    return this.getTextFromRange(this.get(0), this.get(this.size));
  }

  getTextFromInterval({ start, stop }: Interval): string {
    return this.getTextFromRange(this.get(start), this.get(stop));
  }

  getTextFromContext({ start, stop }: ParserRuleContext): string {
    return this.getTextFromRange(start, stop);
  }

  getTextFromRange(first: Token | null, last: Token | null): string {
    const tokens = first && last ? this.tokens.slice(first.tokenIndex, last.tokenIndex + 1) : [];
    return tokens.map(({ text }) => text).join(' ');
  }
}
