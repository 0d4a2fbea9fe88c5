// The entry points of the VHDL parser. Each throws an `InputError` at the first fault in the text.
import type { SourceFile } from '../../diagnostics/source.js';
import { type Grammar, parse } from '../antlr/driver.js';
import { VhdlParser } from '../generated/vhdl/VhdlParser.js';
import type { Psl } from '../psl/syntax.js';
import { withStoppingPlace } from '../stopping-place.js';
import { expression } from './build/expressions.js';
import { toPsl } from './build/operators.js';
import { designUnits } from './build/units.js';
import { KeywordMarker } from './scan/keywords.js';
import { Scanner } from './scan/scanner.js';
import type { Declared } from './scan/temporal-words.js';
import type { DesignFile, DesignUnit, Expression } from './syntax.js';

const VHDL: Grammar<VhdlParser> = {
  Parser: VhdlParser,
  phrases: {
    item: 'an expression',
    expression: 'an expression',
    sequentialStatement: 'a statement',
    concurrentStatement: 'a statement',
    declaration: 'a declaration',
    libraryUnit: 'a design unit',
    contextItem: 'a design unit',
    pslDeclaration: '',
    infix: '',
    postfix: '',
    suffix: '',
    name: 'a name',
    designator: 'a name',
    closingName: 'a name',
    interfaceItem: 'a name',
    IDENTIFIER: 'a name',
  },
};

/** A file of design units. A `.psl` file is one too, as a vunit is a design unit. */
export function parseVhdl(file: SourceFile): DesignFile {
  let scanner: Scanner;
  const tokens = { [Symbol.iterator]: () => new KeywordMarker((scanner = new Scanner(file))) };
  const start = (parser: VhdlParser): DesignUnit[] => designUnits(() => parser.fileItem());
  try {
    return parse(VHDL, tokens, start, (units) => ({ units, untranslated: scanner.untranslated }));
  } catch (thrown) {
    throw withStoppingPlace(thrown);
  }
}

function loneExpression(file: SourceFile, declared?: Declared): Expression {
  const tokens = { [Symbol.iterator]: () => new KeywordMarker(new Scanner(file), declared) };
  return parse(VHDL, tokens, (parser) => parser.loneExpression().expression(), expression);
}

/** A text that is one expression, such as the value of a flag. */
export function parseVhdlExpression(file: SourceFile): Expression {
  return loneExpression(file);
}

/** A text that is one PSL property. `declared` tells the operator in `F (x)` from an array or a function `f`. */
export function parseVhdlProperty(file: SourceFile, declared: Declared = () => false): Psl<Expression> {
  return toPsl(loneExpression(file, declared));
}
