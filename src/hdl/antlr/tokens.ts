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

/** Every token in a parse tree came from a `TokenWindow`, and a finished rule has its first and last token. */
export function sourceToken(token: Token | null | undefined): SourceToken {
  return token as SourceToken;
}

/** The token types of a grammar's literals, such as `'entity'` and `'<='`, by their text. */
export function literalTypes(literalNames: readonly (string | null)[]): Map<string, number> {
  const types = new Map<string, number>();
  literalNames.forEach((name, type) => name && types.set(name.slice(1, -1).replace("\\'", "'"), type));
  return types;
}

const WINDOW = 512;

/**
 * A parser's view of tokens, the last of which is `END_OF_INPUT`. It asks for them as it goes and forgets those that
 * are well behind, so that they are garbage while they are young.
 */
export class TokenWindow implements TokenStream {
  index = 0;
  declare tokenSource: TokenSource;
  private readonly rest: Iterator<SourceToken>;
  private readonly window: SourceToken[] = [];
  private forgotten = 0;
  /** Predictions under way, which will come back to where they started. */
  private marks = 0;

  constructor(tokens: Iterable<SourceToken>) {
    this.rest = tokens[Symbol.iterator]();
  }

  /** Of the tokens seen so far. */
  get size(): number {
    return this.forgotten + this.window.length;
  }

  get(index: number): SourceToken {
    const { window } = this;
    while (index >= this.size) {
      const next = this.rest.next();
      if (next.done) return window[window.length - 1];
      next.value.tokenIndex = this.size;
      window.push(next.value);
    }
    return window[Math.max(0, index - this.forgotten)];
  }

  LT(offset: number): SourceToken {
    return this.get(this.index + (offset > 0 ? offset - 1 : offset));
  }

  LA(offset: number): number {
    return this.LT(offset).type;
  }

  consume(): void {
    if (this.LA(1) !== END_OF_INPUT) this.index++;
    if (this.marks === 0 && this.index - this.forgotten > 2 * WINDOW) {
      this.window.splice(0, WINDOW);
      this.forgotten += WINDOW;
    }
  }

  seek(index: number): void {
    this.index = index;
  }

  mark(): number {
    return ++this.marks;
  }

  release(): void {
    this.marks--;
  }

  setLine(): void {}

  setColumn(): void {}

  getSourceName(): string {
    return this.LT(1).span.file.path;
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
    const tokens =
      first && last
        ? this.window.filter(({ tokenIndex }) => tokenIndex >= first.tokenIndex && tokenIndex <= last.tokenIndex)
        : [];
    return tokens.map(({ text }) => text).join(' ');
  }
}
