// Splits text into tokens, before preprocessing [5]. What makes no token is `INVALID`, and is an error only if it
// reaches the parser: the text may lie in a branch that is skipped, in a primitive's table, or in half of a pasted name.
import { unterminatedComment } from '../../diagnostics/catalogue/verilog-syntax.js';
import { error } from '../../diagnostics/diagnostic.js';
import type { SourceFile } from '../../diagnostics/source.js';
import {
  DIRECTIVE,
  ESCAPED_QUOTE,
  type Gap,
  Lexeme,
  LITERALS,
  MACRO_QUOTE,
  PASTE,
  T,
  TRANSLATE_OFF,
  TRANSLATE_ON,
  typeOf,
} from './tokens.js';

const NUMBER = /\d[\d_]*(\.\d[\d_]*)?(?:([munpf]?s|step)(?![\w$])|([eE][-+]?\d[\d_]*))?([\w$]*)/y;
const APOSTROPHE = /'(?:([sS]?[dD](?:[ \t]*(?:\?|\w+))?|[sS]?[bBoOhH](?:[ \t]*[\w?]+)?)|[01xXzZ](?!\w))/y;
const STRING = /"(?:[^"\\\n]|\\[^])*"/y;
const ESCAPED_NAME = /\\\S+/y;
const CONTINUATION = /\\[ \t]*\n/y;
const REPETITION = /\[[ \t]*(\*|=|->|\+[ \t]*\])/y;
const STAR_ALONE = /\(\*\s*\)/y;
const TRANSLATE = /[ \t]*(?:synopsys|synthesis|pragma|cadence)\s+(?:translate|synthesis)[_ ](off|on)\b/y;
// Prose may start with "PSL", so in capitals the word must be followed by a statement.
const PSL_COMMENT = /\s*(?:psl(?=\s)|PSL(?=\s+(?:\w+\s*:\s*)?(?:assert|assume|cover|default|property|sequence)\b))/y;
const PSL_GOES_ON = /\s*\/\/(?:[ \t]*psl\b)?/y;

const enum Char {
  Newline = 10,
  Space = 32,
  Quote = 34,
  Dollar = 36,
  Apostrophe = 39,
  Open = 40,
  Star = 42,
  Slash = 47,
  Colon = 58,
  Bracket = 91,
  Backslash = 92,
  Backtick = 96,
  NoBreakSpace = 160,
}

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => ((code | 32) >= 97 && (code | 32) <= 122) || code === 95;

/** By first character, longest first. The brackets of attributes depend on their context, and are not here. */
const OPERATORS: { spelling: string; type: number }[][] = [];
for (const [spelling, type] of [...LITERALS].sort(([a], [b]) => b.length - a.length)) {
  const code = spelling.charCodeAt(0);
  if (!isLetter(code) && spelling !== '(*' && spelling !== '*)') (OPERATORS[code] ??= []).push({ spelling, type });
}

class Lexer {
  readonly tokens: Lexeme[] = [];
  private readonly text: string;
  private at = 0;
  private gap: Gap = 'line';
  private inAttribute = false;
  private pslComment: 'line' | 'block' | undefined;
  /** A semicolon inside brackets does not end a PSL statement. */
  private pslDepth = 0;

  constructor(private readonly file: SourceFile) {
    this.text = file.text;
    while (this.at < this.text.length) this.step(this.text.charCodeAt(this.at));
  }

  private step(code: number): void {
    if (code === Char.Newline) this.newline();
    else if (code <= Char.Space || code === Char.NoBreakSpace) this.skipTo(this.at + 1);
    else if (isLetter(code)) this.word();
    else if (isDigit(code)) this.number();
    else if (!this.special(code)) this.operator(code);
  }

  private match(pattern: RegExp, at = this.at): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.text);
  }

  private skipTo(end: number): true {
    if (this.gap === 'none') this.gap = 'space';
    this.at = end;
    return true;
  }

  private add(type: number, end: number, text = this.text.slice(this.at, end)): true {
    const span = { file: this.file, start: this.at, end, expansion: undefined };
    this.tokens.push(new Lexeme(type, text, span, this.gap, this.pslComment !== undefined));
    this.at = end;
    this.gap = 'none';
    return true;
  }

  private addMatch(type: number, pattern: RegExp): boolean {
    return this.match(pattern) !== null && this.add(type, pattern.lastIndex);
  }

  private newline(): void {
    this.gap = 'line';
    this.at++;
    if (this.pslComment !== 'line') return;
    const last = this.tokens.at(-1);
    const unfinished = this.pslDepth > 0 || !last?.inPslComment || last.text !== ';';
    if (unfinished && this.match(PSL_GOES_ON)) this.at = PSL_GOES_ON.lastIndex;
    else this.pslComment = undefined;
  }

  private wordEnd(start: number): number {
    for (let at = start; ; at++) {
      const code = this.text.charCodeAt(at);
      if (!isLetter(code) && !isDigit(code) && code !== Char.Dollar) return at;
    }
  }

  private word(): void {
    const end = this.wordEnd(this.at + 1);
    const text = this.text.slice(this.at, end);
    this.add(LITERALS.get(text) ?? T.NAME, end, text);
  }

  private number(): void {
    let end = this.at + 1;
    while (isDigit(this.text.charCodeAt(end))) end++;
    if (this.wordEnd(end) === end && this.text[end] !== '.') this.add(T.INTEGER, end);
    else this.numberWithSuffix();
  }

  private numberWithSuffix(): void {
    const [text, fraction, unit, exponent, junk] = this.match(NUMBER) ?? [''];
    const type = junk ? T.INVALID : unit ? T.TIME : fraction || exponent ? T.REAL : T.INTEGER;
    this.add(type, this.at + text.length, text);
  }

  /** Whatever starts like an operator and is more; false if it is an operator after all. */
  private special(code: number): boolean {
    const { at, text } = this;
    switch (code) {
      case Char.Slash:
        return this.comment();
      case Char.Dollar:
        return this.wordEnd(at + 1) > at + 1 && this.add(T.SYSTEM_NAME, this.wordEnd(at + 1));
      case Char.Quote:
        return this.addMatch(T.STRING, STRING);
      case Char.Apostrophe: {
        const found = this.match(APOSTROPHE);
        return found !== null && this.add(found[1] ? T.BASED_NUMBER : T.FILL, APOSTROPHE.lastIndex);
      }
      case Char.Backslash:
        return this.backslash();
      case Char.Backtick:
        return this.backtick();
      case Char.Bracket:
        return this.repetition();
      case Char.Open:
        if (text[at + 1] !== '*') return false;
        this.inAttribute = !this.match(STAR_ALONE);
        return this.inAttribute && this.add(typeOf('(*'), at + 2);
      case Char.Star:
        if (this.pslComment === 'block' && text[at + 1] === '/') {
          this.pslComment = undefined;
          return this.skipTo(at + 2);
        }
        if (!this.inAttribute || text[at + 1] !== ')') return false;
        this.inAttribute = false;
        return this.add(typeOf('*)'), at + 2);
      case Char.Colon:
        return text[at + 1] === '/' && '/*'.includes(text[at + 2]) && this.add(typeOf(':'), at + 1);
      default:
        return false;
    }
  }

  private operator(code: number): void {
    for (const { spelling, type } of OPERATORS[code] ?? []) {
      if (spelling.length > 1 && !this.text.startsWith(spelling, this.at)) continue;
      if (this.pslComment) this.pslDepth += Number('({'.includes(spelling)) - Number(')}'.includes(spelling));
      this.add(type, this.at + spelling.length, spelling);
      return;
    }
    this.add(T.INVALID, this.at + 1);
  }

  private repetition(): boolean {
    const found = this.match(REPETITION);
    const spelling = found?.[0].replace(/\s/g, '');
    return spelling !== undefined && this.add(typeOf(spelling), REPETITION.lastIndex, spelling);
  }

  private backslash(): boolean {
    if (this.match(CONTINUATION)) {
      if (this.gap !== 'line') this.gap = 'continued';
      return this.skipTo(CONTINUATION.lastIndex);
    }
    const found = this.match(ESCAPED_NAME);
    return found !== null && this.add(T.NAME, ESCAPED_NAME.lastIndex, found[0].slice(1));
  }

  private backtick(): boolean {
    const { at, text } = this;
    if (text[at + 1] === '`') return this.add(PASTE, at + 2);
    if (text[at + 1] === '"') return this.add(MACRO_QUOTE, at + 2);
    if (text.startsWith('\\`"', at + 1)) return this.add(ESCAPED_QUOTE, at + 4);
    return this.add(DIRECTIVE, this.wordEnd(at + 1));
  }

  private comment(): boolean {
    const { at, text } = this;
    const block = text[at + 1] === '*';
    if (!block && text[at + 1] !== '/') return false;
    const close = text.indexOf(block ? '*/' : '\n', at + 2);
    if (block && close < 0) throw error(unterminatedComment(), { file: this.file, start: at, end: at + 2 });
    const end = close < 0 ? text.length : block ? close + 2 : close;
    const pragma = this.match(TRANSLATE, at + 2);
    if (pragma) return this.add(pragma[1] === 'off' ? TRANSLATE_OFF : TRANSLATE_ON, end);
    if (!this.pslComment && this.match(PSL_COMMENT, at + 2) && PSL_COMMENT.lastIndex <= end) {
      this.pslComment = block ? 'block' : 'line';
      this.pslDepth = 0;
      return this.skipTo(PSL_COMMENT.lastIndex);
    }
    // In the text of a macro, a comment that ends in a backslash does not end the definition [22.5.1].
    return this.skipTo(!block && text[end - 1] === '\\' && !this.pslComment ? end - 1 : end);
  }
}

export function lex(file: SourceFile): Lexeme[] {
  return new Lexer(file).tokens;
}
