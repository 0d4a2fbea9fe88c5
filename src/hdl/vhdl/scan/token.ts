import type { Span } from '../../../diagnostics/source.js';
import { literalTypes, SourceToken } from '../../antlr/tokens.js';
import { VhdlParser } from '../../generated/vhdl/VhdlParser.js';

export class VhdlToken extends SourceToken {
  /** It stands in a `-- psl` comment. */
  inComment = false;
  /** It stands in an assertion or a statement of PSL. */
  inProperty = false;

  /** `key` is the text as it is compared: a word in lower case, and anything else as it is. */
  constructor(
    type: number,
    text: string,
    span: Span,
    readonly key: string,
  ) {
    super(type, text, span);
  }
}

/** The token type of each keyword and delimiter of the grammar. */
export const LITERALS = literalTypes(VhdlParser.literalNames);

/** Keywords that VHDL-93 does not reserve. They are scanned as identifiers, and `markKeywords` looks at their place. */
export const UNRESERVED = new Set(['context', 'force', 'forall', 'inherit', 'parameter', 'protected', 'release']);
