// Splits VHDL text into lexical elements [15.3].
import { syntaxError, unsupported } from '../../../diagnostics/catalogue/common.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { SourceFile, Span } from '../../../diagnostics/source.js';
import { END_OF_INPUT } from '../../antlr/tokens.js';
import { VhdlParser } from '../../generated/vhdl/VhdlParser.js';
import { pslStart, untranslatedEnd } from './comments.js';
import { LITERALS, UNRESERVED, VhdlToken } from './token.js';

const { IDENTIFIER, NUMBER, CHARACTER, STRING, BIT_STRING } = VhdlParser;

const ABSTRACT_LITERAL = /\d[\d_]*(?:#[\w.]*#|\.\d[\d_]*)?(?:e[+-]?\d[\d_]*)?/iy;
const BIT_STRING_LITERAL = /[\d_]*(?:[us]?[box]|d)"[^"\n]*"/iy;
const STRING_LITERAL = /"[^"\n]*(?:""[^"\n]*)*"/y;
const EXTENDED_IDENTIFIER = /\\[^\\\n]*(?:\\\\[^\\\n]*)*\\/y;
const STRONG_OPERATOR = /(?:eventually|x|next(?:_event)?(?:_[ae])?)!|(?:until|before)!_?/iy;
/** Tokens after which an apostrophe starts an attribute or a qualified expression. */
const NAME_ENDS = new Set([')', ']', '>>', 'all', 'subtype', 'range']);

/** By their first character, the longest first. */
const DELIMITERS: [text: string, type: number][][] = [];
for (const literal of [...LITERALS].filter(([text]) => !/^\w/.test(text)).sort(([a], [b]) => b.length - a.length)) {
  (DELIMITERS[literal[0].charCodeAt(0)] ??= []).push(literal);
}

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
const isSpace = (code: number): boolean => code === 0x20 || (code >= 0x09 && code <= 0x0d) || code === 0xa0;

function isLetter(code: number): boolean {
  const lower = code | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || (code >= 0xc0 && code <= 0xff && lower !== 0xf7);
}

export class Scanner {
  /** The regions under `translate_off` that it has passed. */
  readonly untranslated: Span[] = [];
  /** From `taken` up to `made`, what is scanned and waits: one token, or those of a comment. */
  private readonly ready: VhdlToken[] = [];
  private taken = 0;
  private made = 0;
  private previous: VhdlToken | undefined;
  /** Each spelling is lower-cased and looked up once, and all its tokens share the strings. */
  private readonly words = new Map<string, { text: string; key: string; type: number }>();
  private readonly text: string;
  private at = 0;
  /** The last token stands in a comment, and its PSL statement goes on. */
  private pslUnfinished = false;
  private pslDepth = 0;

  constructor(private readonly file: SourceFile) {
    this.text = file.text;
  }

  /** At the end of the text, it gives `END_OF_INPUT` again and again. */
  next(): VhdlToken {
    if (this.taken === this.made) {
      this.taken = this.made = 0;
      while (this.made === 0 && this.at < this.text.length) this.step(false);
      if (this.made === 0) this.add(END_OF_INPUT, this.at);
    }
    return this.ready[this.taken++];
  }

  private step(inComment: boolean): void {
    const { text } = this;
    const code = text.charCodeAt(this.at);
    if (isSpace(code)) this.at++;
    else if (code === 0x2d && text.charCodeAt(this.at + 1) === 0x2d) this.lineComment(inComment);
    else if (code === 0x2f && text.charCodeAt(this.at + 1) === 0x2a) this.blockComment(inComment);
    else if (inComment) this.trackPsl(this.token(code));
    else if (this.pslUnfinished) throw this.unfinishedPsl();
    else this.token(code);
  }

  private lineComment(inComment: boolean): void {
    const lineEnd = this.text.indexOf('\n', this.at);
    const end = lineEnd < 0 ? this.text.length : lineEnd;
    if (inComment) this.at = end;
    else this.comment(end, end);
  }

  private blockComment(inComment: boolean): void {
    const close = this.text.indexOf('*/', this.at + 2);
    if (close < 0) throw error(syntaxError('this comment has no closing `*/`'), this.span(this.at + 2));
    if (inComment) this.at = close + 2;
    else this.comment(close, close + 2);
  }

  private comment(textEnd: number, end: number): void {
    const resume = untranslatedEnd(this.text, this.at);
    if (resume !== undefined) this.untranslated.push(this.span(resume));
    const start = pslStart(this.text, this.at, this.pslUnfinished);
    if (start !== undefined && resume === undefined) {
      this.at = start;
      this.pslUnfinished = true;
      while (this.at < textEnd) this.step(true);
    }
    this.at = resume ?? Math.max(end, this.at);
  }

  private trackPsl(token: VhdlToken): void {
    token.inComment = true;
    if (token.key === '(' || token.key === '{') this.pslDepth++;
    if (token.key === ')' || token.key === '}') this.pslDepth--;
    this.pslUnfinished = token.key !== ';' || this.pslDepth > 0;
  }

  private unfinishedPsl(): Error {
    const problem = this.pslDepth > 0 ? 'leaves a bracket open' : 'does not end in `;`';
    return error(syntaxError(`the PSL in this comment ${problem}`), this.previous?.span);
  }

  private token(code: number): VhdlToken {
    if (isLetter(code)) return this.word();
    if (isDigit(code))
      return this.matching(BIT_STRING_LITERAL, BIT_STRING) ?? this.closed(ABSTRACT_LITERAL, NUMBER, 'number');
    if (code === 0x22) return this.closed(STRING_LITERAL, STRING, 'string');
    if (code === 0x5c) return this.closed(EXTENDED_IDENTIFIER, IDENTIFIER, 'extended identifier');
    if (code === 0x27 && this.atCharacterLiteral()) return this.add(CHARACTER, this.at + 3);
    for (const [text, type] of DELIMITERS[code] ?? []) {
      if (this.text.startsWith(text, this.at)) return this.add(type, this.at + text.length, text);
    }
    throw this.strayCharacter(code);
  }

  private word(): VhdlToken {
    const { text } = this;
    let end = this.at;
    let code;
    do code = text.charCodeAt(++end);
    while (isLetter(code) || isDigit(code) || code === 0x5f);
    const longer =
      (code === 0x22 && this.matching(BIT_STRING_LITERAL, BIT_STRING)) ||
      (code === 0x21 && this.matching(STRONG_OPERATOR, IDENTIFIER));
    if (longer) return longer;
    const spelling = text.slice(this.at, end);
    let word = this.words.get(spelling);
    if (!word) {
      const key = spelling.toLowerCase();
      word = { text: spelling, key, type: UNRESERVED.has(key) ? IDENTIFIER : (LITERALS.get(key) ?? IDENTIFIER) };
      this.words.set(spelling, word);
    }
    return this.add(word.type, end, word.text, word.key);
  }

  /** `t'('a')` holds `'('`, which is no literal. PSL's `always '1'` has a literal after what looks like a name. */
  private atCharacterLiteral(): boolean {
    if (this.text[this.at + 2] !== "'") return false;
    const { previous } = this;
    if (!previous || !(previous.type === IDENTIFIER || NAME_ENDS.has(previous.key))) return true;
    return previous.span.end < this.at && this.text[this.at + 1] !== '(';
  }

  private matching(pattern: RegExp, type: number): VhdlToken | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.add(type, pattern.lastIndex) : undefined;
  }

  private closed(pattern: RegExp, type: number, what: string): VhdlToken {
    const token = this.matching(pattern, type);
    if (!token) throw error(syntaxError(`this ${what} does not end on its line`), this.span(this.at + 1));
    return token;
  }

  private strayCharacter(code: number): Error {
    const directive = /^`\w+/.exec(this.text.slice(this.at, this.at + 40))?.[0];
    if (directive) return error(unsupported(`the tool directive ${directive}`), this.span(this.at + directive.length));
    const printable = code > 0x20 && code < 0x7f;
    const shown = printable ? `\`${this.text[this.at]}\`` : `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
    return error(syntaxError(`the character ${shown} cannot stand here`), this.span(this.at + 1));
  }

  private span(end: number): Span {
    return { file: this.file, start: this.at, end };
  }

  private add(type: number, end: number, text = this.text.slice(this.at, end), key = text): VhdlToken {
    const token = new VhdlToken(type, text, this.span(end), key);
    this.ready[this.made++] = this.previous = token;
    this.at = end;
    return token;
  }
}
