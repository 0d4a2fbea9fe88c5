import type { Lexeme } from '../tokens.js';

interface Frame {
  readonly origin: 'file' | 'macro';
  readonly tokens: readonly Lexeme[];
  next: number;
}

/**
 * The files and macro expansions that are being read, innermost last. A frame is dropped only when a token past its
 * end is asked for, so a macro that ends in a use of itself still grows deeper.
 */
export class Input {
  private readonly frames: Frame[] = [];
  readonly depth = { file: 0, macro: 0 };

  push(origin: Frame['origin'], tokens: readonly Lexeme[]): void {
    this.frames.push({ origin, tokens, next: 0 });
    this.depth[origin]++;
  }

  take(): Lexeme | undefined {
    for (let frame = this.frames.at(-1); frame; frame = this.frames.at(-1)) {
      if (frame.next < frame.tokens.length) return frame.tokens[frame.next++];
      this.depth[frame.origin]--;
      this.frames.pop();
    }
    return undefined;
  }

  /** The next token, unless it lies on a later line or outside the present file or macro. */
  peekOnLine(): Lexeme | undefined {
    const frame = this.frames.at(-1);
    const token = frame?.tokens.at(frame.next);
    return token?.gap === 'line' ? undefined : token;
  }

  takeOnLine(): Lexeme | undefined {
    return this.peekOnLine() && this.take();
  }

  restOfLine(): Lexeme[] {
    const tokens: Lexeme[] = [];
    for (let token = this.takeOnLine(); token; token = this.takeOnLine()) tokens.push(token);
    return tokens;
  }
}
