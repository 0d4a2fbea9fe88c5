// From Verilog source text to its syntax tree.
import { unsupported } from '../../diagnostics/catalogue/common.js';
import { badNumber, unterminatedString } from '../../diagnostics/catalogue/verilog-syntax.js';
import { error, InputError } from '../../diagnostics/diagnostic.js';
import type { SourceFile } from '../../diagnostics/source.js';
import { parse } from '../antlr/driver.js';
import { END_OF_INPUT } from '../antlr/tokens.js';
import type { VerilogParser } from '../generated/verilog/VerilogParser.js';
import type { Psl, VerificationUnit } from '../psl/syntax.js';
import { withStoppingPlace } from '../stopping-place.js';
import { required } from './build/contexts.js';
import { expression } from './build/expressions.js';
import { item } from './build/items.js';
import { pslProperty, verificationUnit } from './build/psl.js';
import { settleLookahead } from './classify/lookahead.js';
import { markPsl, markPslProperty } from './classify/psl.js';
import { GRAMMAR } from './grammar.js';
import { reservedAfter } from './keywords.js';
import { Preprocessor, type PreprocessorOptions } from './preprocess/preprocessor.js';
import type { Compilation, Expression, Item } from './syntax.js';
import { type Lexeme, T } from './tokens.js';

/** A syntax error, and the tokens of the statement that it stands in, from the faulty one backwards. */
interface Failure {
  readonly error: InputError;
  readonly reached: number;
  readonly tokens: readonly Lexeme[];
}

function topItems(parser: VerilogParser): Compilation {
  const items: Item[] = [];
  const verificationUnits: VerificationUnit<Item>[] = [];
  while (parser.tokenStream.LA(1) !== END_OF_INPUT) {
    const top = parser.topItem();
    const unit = top.verificationUnit();
    if (unit) verificationUnits.push(verificationUnit(unit));
    else for (const each of [item(required(top.item()))].flat()) items.push(each);
  }
  return { items, verificationUnits };
}

/** Better words than the parser has for some tokens that it stops at. */
function reworded({ type, text, span }: Lexeme): InputError | undefined {
  if (text === 'matches') return error(unsupported('pattern matching'), span);
  if (type !== T.INVALID) return undefined;
  if (text === '"') return error(unterminatedString(), span);
  return /^\d/.test(text) ? error(badNumber(text, 'is neither a number nor a name'), span) : undefined;
}

function attempt(input: readonly Lexeme[], hasUnits: boolean): Compilation | Failure {
  const tokens = settleLookahead(markPsl(input, hasUnits));
  let running: VerilogParser | undefined;
  try {
    return parse(
      GRAMMAR,
      tokens,
      (parser) => topItems((running = parser)),
      (built) => built,
    );
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const reached = running?.tokenStream.index ?? 0;
    const start = tokens.findLastIndex(({ text }, at) => at < reached && text === ';');
    const stuckAt = thrown.diagnostics[0].span === tokens[reached].span ? reworded(tokens[reached]) : undefined;
    return { error: stuckAt ?? thrown, reached, tokens: tokens.slice(start + 1, reached + 1).reverse() };
  }
}

/** How many of the keywords before a syntax error are tried as names. */
const MOST_SUSPECTS = 3;

/**
 * A `.v` file may use SystemVerilog's constructs, or its keywords as names, and often does both. So it is read as
 * SystemVerilog; a keyword at a syntax error becomes a name throughout the file if the parser then gets further.
 */
function withKeywordsAsNames(tokens: readonly Lexeme[]): Compilation | Failure {
  const types = tokens.map(({ type }) => type);
  const attemptWith = (names: readonly string[]): Compilation | Failure => {
    tokens.forEach(
      (token, at) => (token.type = types[at] !== T.STRING && names.includes(token.text) ? T.NAME : types[at]),
    );
    return attempt(tokens, false);
  };
  const improve = (names: readonly string[], result: Compilation | Failure): Compilation | Failure => {
    if (!('error' in result)) return result;
    const suspects = result.tokens.filter((token) => reservedAfter(0, token)).map(({ text }) => text);
    for (const suspect of [...new Set(suspects)].slice(0, MOST_SUSPECTS)) {
      const next = attemptWith([...names, suspect]);
      if (!('error' in next) || next.reached > result.reached) return improve([...names, suspect], next);
    }
    return result;
  };
  return improve([], attempt(tokens, false));
}

/** `tokens` ends in `END_OF_INPUT`. */
export function parseExpression(tokens: readonly Lexeme[]): Expression {
  return parse(GRAMMAR, settleLookahead(tokens), (parser) => parser.loneExpression().expression(), expression);
}

/** Reads the Verilog of one design. Macros last from each file to the next, and into the text of flags. */
export class VerilogReader {
  private readonly preprocessor: Preprocessor;

  constructor(options: PreprocessorOptions = {}) {
    this.preprocessor = new Preprocessor(options);
  }

  /** A file whose name ends in `.psl` holds verification units. */
  read(files: readonly SourceFile[]): Compilation {
    const parts = files.map((file) => {
      const tokens = this.preprocessor.run(file);
      const result = /\.vh?$/i.test(file.path)
        ? withKeywordsAsNames(tokens)
        : attempt(tokens, /\.psl$/i.test(file.path));
      if ('error' in result) throw withStoppingPlace(result.error);
      return result;
    });
    return {
      items: parts.flatMap(({ items }) => items),
      verificationUnits: parts.flatMap(({ verificationUnits }) => verificationUnits),
    };
  }

  /** The whole of `text` as an expression. */
  expression(text: SourceFile): Expression {
    return parseExpression(this.preprocessor.run(text));
  }

  /** The whole of `text` as a PSL property. */
  pslProperty(text: SourceFile): Psl<Expression> {
    const tokens = this.preprocessor.run(text);
    const marked = [...markPslProperty(tokens.slice(0, -1)), tokens[tokens.length - 1]];
    return parse(GRAMMAR, marked, (parser) => parser.lonePslProperty().pslProperty(), pslProperty);
  }
}
