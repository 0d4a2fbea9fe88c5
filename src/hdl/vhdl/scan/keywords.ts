// Gives words the token type that their place calls for. The keywords of PSL, and those that VHDL-2002 and -2008 added,
// are keywords only where an identifier could not stand, so that one grammar takes every revision of the language.
import { unsupported } from '../../../diagnostics/catalogue/common.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { joinSpans } from '../../../diagnostics/source.js';
import { END_OF_INPUT } from '../../antlr/tokens.js';
import { VhdlParser } from '../../generated/vhdl/VhdlParser.js';
import type { Scanner } from './scanner.js';
import { type Declared, startsOperand, temporalType } from './temporal-words.js';
import { LITERALS, VhdlToken } from './token.js';

const { IDENTIFIER, LABEL, STRING, VERB, DECLARATOR, VUNIT } = VhdlParser;

const VERBS = new Set(['assume', 'assume_guarantee', 'cover', 'restrict', 'restrict_guarantee', 'fairness']);
const DECLARATORS = new Set(['property', 'sequence', 'endpoint']);
const VUNITS = new Set(['vunit', 'vprop', 'vmode', 'vpkg']);
const PAIR_STARTS = new Set(['end', 'use', 'generic', 'port', 'default', 'strong']);
const BEFORE_STATEMENT = new Set([';', ':', '{', '}', '=>', 'begin', 'is', 'generate', 'then', 'else', 'loop']);
const BEFORE_ALTERNATIVE = new Set(['if', 'elsif', 'when']);
const BEFORE_LABEL = new Set([...BEFORE_STATEMENT, ...BEFORE_ALTERNATIVE].filter((key) => key !== ':'));

/** How many tokens around the present one it keeps. */
const RING = 8;

export class KeywordMarker implements Iterator<VhdlToken> {
  private readonly ring: VhdlToken[] = [];
  /** Of the words that may be keywords, those that the text has used as identifiers. */
  private readonly identifiers = new Set<string>();
  private index = 0;
  private scanned = 0;
  private depth = 0;
  private inRecord = false;
  /** The depth of brackets at which the assertion or PSL statement that is open will end. */
  private propertyDepth: number | undefined;

  /** With `declared`, all the text is one property. */
  constructor(
    private readonly scanner: Scanner,
    private readonly declared?: Declared,
  ) {
    if (declared) this.propertyDepth = -1;
  }

  next(): IteratorResult<VhdlToken> {
    if (this.behind(1)?.type === END_OF_INPUT) return { done: true, value: undefined };
    const token = this.propertyDepth === undefined ? this.outsideProperty() : this.insideProperty();
    this.ring[this.index++ % RING] = token;
    return { done: false, value: token };
  }

  private ahead(distance: number): VhdlToken {
    while (this.scanned <= this.index + distance) this.ring[this.scanned++ % RING] = this.scanner.next();
    return this.ring[(this.index + distance) % RING];
  }

  private behind(distance: number): VhdlToken | undefined {
    return distance > this.index ? undefined : this.ring[(this.index - distance) % RING];
  }

  /** The start of the text counts as the end of a statement. */
  private keyBehind(distance: number): string {
    return this.behind(distance)?.key ?? ';';
  }

  private joinNext(token: VhdlToken, type: number): VhdlToken {
    const next = this.ahead(1);
    this.index++;
    const span = joinSpans(token.span, next.span);
    return new VhdlToken(type, `${token.text} ${next.text}`, span, `${token.key} ${next.key}`);
  }

  private insideProperty(): VhdlToken {
    const token = this.ahead(0);
    if (token.key === '(' || token.key === '{') this.depth++;
    else if (token.key === ')' || token.key === '}') this.depth--;
    else if (token.key === ';' && this.depth === this.propertyDepth) this.propertyDepth = undefined;
    else token.type = temporalType(token, this.behind(1), this.ahead(1), this.ahead(2), this.declared) ?? token.type;
    token.inProperty = true;
    return token;
  }

  private outsideProperty(): VhdlToken {
    let token = this.ahead(0);
    const pair = PAIR_STARTS.has(token.key) ? this.pairType(token) : undefined;
    if (pair) token = this.joinNext(token, pair);
    else if (token.type === IDENTIFIER) token.type = this.wordType(token.key);
    else if (token.key === '(') this.depth++;
    else if (token.key === ')') this.depth--;
    else if (token.key === 'record') this.inRecord = this.keyBehind(1) !== 'end';
    else if (token.key === 'assert' && token.inComment) token.type = VERB;
    const { type, key } = token;
    if (
      type === VERB ||
      type === DECLARATOR ||
      key === 'assert' ||
      key === 'default clock' ||
      key === 'strong fairness'
    ) {
      this.propertyDepth = this.depth;
    }
    return token;
  }

  private pairType({ key }: VhdlToken): number | undefined {
    const second = this.ahead(1).key;
    if (second === 'vunit' && this.ahead(2).type !== IDENTIFIER) return undefined;
    return LITERALS.get(`${key} ${second}`);
  }

  private wordType(key: string): number {
    const next = this.ahead(1);
    if (next.key === ':' && this.depth === 0 && !this.inRecord && BEFORE_LABEL.has(this.keyBehind(1))) return LABEL;
    if (key === 'view' && this.atModeView(next))
      throw error(unsupported('a mode view of VHDL-2019'), this.ahead(0).span);
    const isKeyword = this.keywordTest(key, next);
    if (isKeyword === undefined) return IDENTIFIER;
    if (isKeyword) return LITERALS.get(key) ?? (VERBS.has(key) ? VERB : VUNITS.has(key) ? VUNIT : DECLARATOR);
    this.identifiers.add(key);
    return IDENTIFIER;
  }

  /** Whether `key` is a keyword at this place; `undefined` for a word that never is one. */
  private keywordTest(key: string, next: VhdlToken): boolean | undefined {
    const previous = this.keyBehind(1);
    switch (key) {
      case 'context':
        return previous === 'end' || this.opensNamedClause(next);
      case 'inherit':
        return this.opensNamedClause(next);
      case 'protected':
        return (
          (previous === 'is' && this.keyBehind(3) === 'type') || (previous === 'end' && !this.identifiers.has(key))
        );
      case 'parameter':
        return (
          next.key === '(' && (previous === ')' || [IDENTIFIER, STRING].includes(this.behind(1)?.type ?? END_OF_INPUT))
        );
      case 'force':
        return previous === '<=' && (next.key === 'in' || next.key === 'out' || this.takesOperand(key, next));
      case 'release':
        return previous === '<=' && [';', 'in', 'out'].includes(next.key) && !this.identifiers.has(key);
      default:
        if (VERBS.has(key)) return this.atStatement() && this.takesOperand(key, next);
        return DECLARATORS.has(key) || VUNITS.has(key) ? this.opensNamedClause(next) : undefined;
    }
  }

  private atModeView(next: VhdlToken): boolean {
    return this.keyBehind(1) === ':' ? next.type === IDENTIFIER && this.depth > 0 : this.opensNamedClause(next);
  }

  private atStatement(): boolean {
    const previous = this.keyBehind(1);
    return this.depth === 0 && (previous === ':' ? this.behind(2)?.type === LABEL : BEFORE_STATEMENT.has(previous));
  }

  private opensNamedClause(next: VhdlToken): boolean {
    return this.atStatement() && next.type === IDENTIFIER;
  }

  /** `cover (a)` is also how a call or an index starts, if the text has something of that name. */
  private takesOperand(key: string, next: VhdlToken): boolean {
    return next.key === '(' ? !this.identifiers.has(key) : startsOperand(next);
  }
}
