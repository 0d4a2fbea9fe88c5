import { untranslatedAssertion, untranslatedToEnd } from '../../../diagnostics/catalogue/verilog-syntax.js';
import type { Diagnostics } from '../../../diagnostics/diagnostic.js';
import { joinSpans, type SourceFile } from '../../../diagnostics/source.js';
import { END_OF_INPUT } from '../../antlr/tokens.js';
import { reservedAfter } from '../keywords.js';
import { isKeyword, Lexeme, T, TRANSLATE_OFF, TRANSLATE_ON, TypeSet } from '../tokens.js';
import { glue } from './macros.js';
import { type Settings, UnitKeyword } from './settings.js';

const UNIT_KEYWORDS = new TypeSet('module macromodule interface program checker package primitive');
const VERBS = new TypeSet('assert assume cover restrict');
const DELAYS = new TypeSet('# ##');

/** The tokens of one file for the parser. Here the pieces of a number or a name that macros left apart are joined. */
export class Output {
  readonly tokens: Lexeme[] = [];
  private translateOff: Lexeme | undefined;

  constructor(
    private readonly file: SourceFile,
    private readonly diagnostics: Diagnostics | undefined,
  ) {}

  add(token: Lexeme, settings: Settings, edition: number | undefined): void {
    if (token.type === TRANSLATE_OFF) this.translateOff ??= token;
    else if (token.type === TRANSLATE_ON) this.translateOff = undefined;
    else if (this.translateOff) {
      if (VERBS.has(token.type)) this.diagnostics?.warn(untranslatedAssertion(), token.span);
    } else if (!this.join(token)) {
      if (token.type < 0) token.type = T.INVALID;
      if (edition !== undefined && !token.inPslComment && reservedAfter(edition, token)) token.type = T.NAME;
      this.tokens.push(UNIT_KEYWORDS.has(token.type) ? new UnitKeyword(token, settings) : token);
    }
  }

  finish(): void {
    if (this.translateOff) this.diagnostics?.warn(untranslatedToEnd(), this.translateOff.span);
    const end = this.file.text.length;
    this.tokens.push(new Lexeme(END_OF_INPUT, '', { file: this.file, start: end, end }, 'line'));
  }

  private join(token: Lexeme): boolean {
    const { tokens } = this;
    const last = tokens.length - 1;
    if (last < 0) return false;
    const { type, text, span, gap, inPslComment } = tokens[last];
    if (type !== T.INTEGER && type !== T.BASED_NUMBER && type !== T.NAME) return false;
    const isSize = type === T.INTEGER && token.type === T.BASED_NUMBER;
    const isDigits = type === T.BASED_NUMBER && /'s?[bodh]$/i.test(text) && /^[\w?]+$/.test(token.text);
    // In `#1 'b0` the first number is a delay.
    if (isDigits || (isSize && (token.gap === 'none' || !DELAYS.has(tokens.at(-2)?.type ?? 0)))) {
      tokens[last] = new Lexeme(T.BASED_NUMBER, text + token.text, joinSpans(span, token.span), gap, inPslComment);
      return true;
    }
    const isWordy = token.type === T.NAME || token.type === T.INTEGER || isKeyword(token);
    if (token.gap !== 'none' || !isWordy || span.expansion === token.span.expansion) return false;
    tokens.splice(last, 1, ...glue(tokens[last], token));
    return true;
  }
}
