// Runs a generated parser. The first pass is as cheap as ANTLR can be: SLL prediction, no checks ahead, no recovery.
// Only if it fails does a second pass run, with full prediction, to learn what could have stood at the faulty token.
import {
  BailErrorStrategy,
  type Parser,
  PredictionMode,
  type RecognitionException,
  type Token,
  type TokenStream,
} from 'antlr4ng';
import { nestedTooDeeply } from '../../diagnostics/catalogue/parsing.js';
import { error } from '../../diagnostics/diagnostic.js';
import { type Wording, wordSyntaxError } from './syntax-error.js';
import { type SourceToken, TokenList } from './tokens.js';

export interface Grammar<P extends Parser> extends Wording {
  readonly Parser: new (input: TokenStream) => P;
}

/** How many inputs have needed the second pass. Valid input never should. */
export const parserStatistics = { secondPasses: 0 };

class Stuck extends Error {
  constructor(
    readonly tokenIndex: number,
    readonly expected: () => number[],
  ) {
    super('no rule matches');
  }
}

class StopAtFirstError extends BailErrorStrategy {
  override reportMatch(): void {}

  override reportError(): void {}

  override recover(parser: Parser, { offendingToken }: RecognitionException): never {
    throw this.stuck(parser, offendingToken ?? parser.getCurrentToken());
  }

  override recoverInline(parser: Parser): never {
    throw this.stuck(parser, parser.getCurrentToken());
  }

  protected stuck(parser: Parser, { tokenIndex }: Token): Stuck {
    const { state, context } = parser;
    // A prediction that looked ahead and failed has no one state whose tokens were expected.
    const atToken = tokenIndex === parser.tokenStream.index;
    return new Stuck(tokenIndex, () => (atToken ? parser.atn.getExpectedTokens(state, context).toArray() : []));
  }
}

/** Each option or loop that the parser leaves narrows what it expects, so this remembers the first choice at a token. */
class RememberChoices extends StopAtFirstError {
  private first: Stuck | undefined;

  override sync(parser: Parser): void {
    const token = parser.getCurrentToken();
    if (this.first?.tokenIndex !== token.tokenIndex) this.first = super.stuck(parser, token);
  }

  protected override stuck(parser: Parser, token: Token): Stuck {
    return this.first?.tokenIndex === token.tokenIndex ? this.first : super.stuck(parser, token);
  }
}

function twoPasses<P extends Parser, Tree>(grammar: Grammar<P>, input: TokenList, start: (parser: P) => Tree): Tree {
  const parser = new grammar.Parser(input);
  parser.removeErrorListeners();
  const pass = (mode: number, strategy: StopAtFirstError): Tree | Stuck => {
    parser.reset();
    parser.interpreter.predictionMode = mode;
    parser.errorHandler = strategy;
    try {
      return start(parser);
    } catch (thrown) {
      if (thrown instanceof Stuck) return thrown;
      throw thrown;
    }
  };
  const first = pass(PredictionMode.SLL, new StopAtFirstError());
  if (!(first instanceof Stuck)) return first;
  parserStatistics.secondPasses++;
  const second = pass(PredictionMode.LL, new RememberChoices());
  if (!(second instanceof Stuck)) return second;
  throw wordSyntaxError(
    parser,
    grammar,
    input.get(second.tokenIndex - 1),
    input.get(second.tokenIndex),
    second.expected(),
  );
}

/** Parses `tokens` from the rule that `start` calls, and gives what `build` makes of the parse tree. */
export function parse<P extends Parser, Tree, Result>(
  grammar: Grammar<P>,
  tokens: readonly SourceToken[],
  start: (parser: P) => Tree,
  build: (tree: Tree) => Result,
): Result {
  const input = new TokenList(tokens);
  try {
    return build(twoPasses(grammar, input, start));
  } catch (thrown) {
    const overflow = thrown instanceof RangeError && thrown.message.includes('call stack');
    throw overflow ? error(nestedTooDeeply(), input.LT(1).span) : thrown;
  }
}
