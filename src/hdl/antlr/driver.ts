// Runs a generated parser. The first pass is as cheap as ANTLR can be: SLL prediction, no checks ahead, no recovery.
// Only if it fails does a second pass run, with full prediction, to learn what could have stood at the faulty token.
import {
  DefaultErrorStrategy,
  InputMismatchException,
  type Parser,
  type ParserRuleContext,
  PredictionMode,
  RecognitionException,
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

/** Makes a mismatch throw. The generated rules catch nothing: see scripts/lighten-antlr.js. */
class StopAtFirstError extends DefaultErrorStrategy {
  override reportMatch(): void {}

  override sync(_parser: Parser): void {}

  override recoverInline(parser: Parser): never {
    throw new InputMismatchException(parser);
  }
}

/** Each option or loop that the parser leaves narrows what it expects, so this remembers the first choice at a token. */
class RememberChoices extends StopAtFirstError {
  first: { tokenIndex: number; state: number; context: ParserRuleContext | null } | undefined;

  override sync({ tokenStream, state, context }: Parser): void {
    if (this.first?.tokenIndex !== tokenStream.index) this.first = { tokenIndex: tokenStream.index, state, context };
  }
}

function twoPasses<P extends Parser, Tree>(grammar: Grammar<P>, input: TokenList, start: (parser: P) => Tree): Tree {
  const parser = new grammar.Parser(input);
  parser.removeErrorListeners();
  const pass = (mode: number, strategy: StopAtFirstError): Tree | RecognitionException => {
    parser.reset();
    // The parser of an LL(1) grammar has no interpreter.
    if (parser.interpreter) parser.interpreter.predictionMode = mode;
    parser.errorHandler = strategy;
    try {
      return start(parser);
    } catch (thrown) {
      if (thrown instanceof RecognitionException) return thrown;
      throw thrown;
    }
  };
  const first = pass(PredictionMode.SLL, new StopAtFirstError());
  if (!(first instanceof RecognitionException)) return first;
  parserStatistics.secondPasses++;
  const choices = new RememberChoices();
  const second = pass(PredictionMode.LL, choices);
  if (!(second instanceof RecognitionException)) return second;

  const at = second.offendingToken?.tokenIndex ?? input.index;
  const { state, context } =
    choices.first?.tokenIndex === at ? choices.first : { state: second.offendingState, context: second.ctx };
  // A prediction that looked ahead and failed has no one state whose tokens were expected.
  const expected = at === input.index ? parser.atn.getExpectedTokens(state, context).toArray() : [];
  throw wordSyntaxError(parser, grammar, input.get(at - 1), input.get(at), expected);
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
