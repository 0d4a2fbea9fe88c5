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
import { explainOverflow } from '../../diagnostics/stack.js';
import { type Wording, wordSyntaxError } from './syntax-error.js';
import { type SourceToken, TokenWindow } from './tokens.js';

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

type Start<P, Tree> = (parser: P) => Tree;

function pass<P extends Parser, Tree>(
  parser: P,
  start: Start<P, Tree>,
  mode: number,
  strategy: StopAtFirstError,
): Tree | RecognitionException {
  parser.removeErrorListeners();
  // The parser of an LL(1) grammar has no interpreter.
  if (parser.interpreter) parser.interpreter.predictionMode = mode;
  parser.errorHandler = strategy;
  try {
    return start(parser);
  } catch (thrown) {
    if (thrown instanceof RecognitionException) return thrown;
    throw thrown;
  }
}

function secondPass<P extends Parser, Tree>(grammar: Grammar<P>, input: TokenWindow, start: Start<P, Tree>): Tree {
  parserStatistics.secondPasses++;
  const [parser, choices] = [new grammar.Parser(input), new RememberChoices()];
  const outcome = pass(parser, start, PredictionMode.LL, choices);
  if (!(outcome instanceof RecognitionException)) return outcome;
  const at = outcome.offendingToken?.tokenIndex ?? input.index;
  const { state, context } =
    choices.first?.tokenIndex === at ? choices.first : { state: outcome.offendingState, context: outcome.ctx };
  // A prediction that looked ahead and failed has no one state whose tokens were expected.
  const expected = at === input.index ? parser.atn.getExpectedTokens(state, context).toArray() : [];
  throw wordSyntaxError(parser, grammar, input.get(at - 1), input.get(at), expected);
}

/** Parses from the rule that `start` calls, and gives what `build` makes of the tree. Each pass iterates `tokens` anew. */
export function parse<P extends Parser, Tree, Result>(
  grammar: Grammar<P>,
  tokens: Iterable<SourceToken>,
  start: Start<P, Tree>,
  build: (tree: Tree) => Result,
): Result {
  let input = new TokenWindow(tokens);
  try {
    const first = pass(new grammar.Parser(input), start, PredictionMode.SLL, new StopAtFirstError());
    return build(
      first instanceof RecognitionException ? secondPass(grammar, (input = new TokenWindow(tokens)), start) : first,
    );
  } catch (thrown) {
    throw thrown instanceof RangeError ? explainOverflow(thrown, input.LT(-1).span) : thrown;
  }
}
