// The generated parser, made to decide everything on one token.
import { NoViableAltException, ParserATNSimulator, Token, type TokenStream } from 'antlr4ng';
import type { Grammar } from '../antlr/driver.js';
import { VerilogParser } from '../generated/verilog/VerilogParser.js';

/** By decision and token type, the alternative to take; filled in as they are met. */
const choices: Uint8Array[] = [];

/**
 * Takes the first alternative that can start with the next token, else the one that can be empty. ANTLR settles
 * a conflict the same way, but to be sure of a dangling `else` it first reads on through the whole branch.
 */
class FirstMatch extends ParserATNSimulator {
  override adaptivePredict(input: TokenStream, decision: number): number {
    const row = (choices[decision] ??= new Uint8Array(this.atn.maxTokenType + 2));
    const type = input.LA(1);
    return (row[type + 1] ||= this.choose(decision, type));
  }

  private choose(decision: number, type: number): number {
    const starts = this.atn.decisionToState[decision].transitions.map(({ target }) => this.atn.nextTokens(target));
    // The way out of a loop is its last alternative, and the tokens after the loop are among its starts.
    const first = starts.findIndex((tokens) => tokens.contains(type));
    const index = first >= 0 ? first : starts.findIndex((tokens) => tokens.contains(Token.EPSILON));
    if (index < 0) throw new NoViableAltException(this.parser);
    return index + 1;
  }
}

export class Parser extends VerilogParser {
  constructor(input: TokenStream) {
    super(input);
    const { atn, decisionToDFA } = this.interpreter;
    this.interpreter = new FirstMatch(this, atn, decisionToDFA);
  }
}

export const GRAMMAR: Grammar<Parser> = {
  Parser,
  phrases: {
    item: 'a declaration or another item',
    statement: 'a statement',
    pslProperty: 'a property',
    property: 'an expression',
    expression: 'an expression',
    dataType: 'a type',
    direction: 'a direction',
    netType: 'a net type',
    assignmentOperator: '`=`',
    binaryOperator: '',
    temporalOperator: '',
    valueSet: '',
    conditionalArm: '',
    repetition: '',
    attributes: '',
    withClause: '',
    pattern: '',
    cast: '',
    scoped: '',
    signing: '',
    dimension: '`[`',
    NAME: 'a name',
    TYPE_NAME: 'a name',
    INTEGER: 'a number',
    STRING: 'a string',
    TIME: 'a time',
    PSL_OPEN: '`(`',
  },
};
