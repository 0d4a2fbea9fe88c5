// `std.textio` [16.4], and the reading and writing of vectors that other packages share with it.
import { runTimeError } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { readFromFile } from '../execution/files.js';
import { read, write, type Place } from '../execution/objects.js';
import { allocate } from '../expressions/access.js';
import { arraySubtype } from '../expressions/object-names.js';
import { fixedMark } from '../scopes/denotation.js';
import { stringValue, textOf } from '../values/arrays.js';
import { arrayString, scalarFromImage, scalarString } from '../values/images.js';
import { BIT, CHARACTER, NATURAL, STRING } from '../values/predefined.js';
import { listed } from '../values/rows.js';
import { fullSubtype, type Subtype } from '../values/subtypes.js';
import { charactersOf, type EnumType } from '../values/types.js';
import { asAccess, asArray, NULL, type ArrayValue, type FileValue, type Value } from '../values/value.js';
import type { BuiltInPackage, NativeCall } from './built-in.js';
import { radixText } from './vectors.js';

const SIDE: EnumType = { kind: 'enum', name: 'side', literals: ['right', 'left'] };
const LAYOUT = 'justified: side := right; field: width := 0';

/** Takes a value of the subtype from the start of the text, and says how many characters that took. */
type Scanner = (text: string, subtype: Subtype) => { readonly value: Value; readonly length: number } | undefined;

function textIn({ machine, span }: NativeCall, line: Place): string {
  const { target } = asAccess(read(machine, line, span));
  return target ? textOf(machine, asArray(target.current(span))) : '';
}

function setText({ machine, span }: NativeCall, line: Place, text: string): void {
  write(machine, line, allocate(machine, STRING, stringValue(text)), span);
}

function justify(text: string, side: number, field: bigint): string {
  return side === 0 ? text.padStart(Number(field)) : text.padEnd(Number(field));
}

export function declareRead(self: BuiltInPackage, names: string, type: string, scan: Scanner): void {
  const attempt = (call: NativeCall, line: Place, target: Place): boolean => {
    const text = textIn(call, line);
    const found = scan(text, target.subtype);
    if (found) write(call.machine, target, found.value, call.span);
    if (found) setText(call, line, text.slice(found.length));
    return found !== undefined;
  };
  self.define(
    names,
    `(l: inout line; value: out ${type}; good: out boolean)`,
    (call, line: Place, target: Place, good: Place) =>
      write(call.machine, good, Number(attempt(call, line, target)), call.span),
  );
  self.define(names, `(l: inout line; value: out ${type})`, (call, line: Place, target: Place) => {
    if (!attempt(call, line, target))
      throw error(
        runTimeError(`the line "${textIn(call, line)}" does not start with a fitting \`${type}\``),
        call.span,
      );
  });
}

export function declareWrite<Shown extends Value>(
  self: BuiltInPackage,
  names: string,
  type: string,
  show: (call: NativeCall, value: Shown) => string,
): void {
  self.define(
    names,
    `(l: inout line; value: ${type}; ${LAYOUT})`,
    (call, line: Place, value: Shown, side: number, field: bigint) =>
      setText(call, line, textIn(call, line) + justify(show(call, value), side, field)),
  );
}

function scalarScanner(pattern: RegExp, quoted = false): Scanner {
  return (text, subtype) => {
    const [all, image] = pattern.exec(text) ?? [];
    const value =
      all !== undefined && subtype.kind === 'scalar'
        ? scalarFromImage(quoted ? `'${image}'` : image, subtype.type)
        : undefined;
    return all === undefined || value === undefined ? undefined : { value, length: all.length };
  };
}

/** Digits of `bits` bits each, as binary text. A metavalue stands for that many of itself. */
export function expandDigits(text: string, bits: number): string {
  const expand = (digit: string): string => {
    const value = parseInt(digit, 1 << bits);
    return Number.isNaN(value) ? digit.toUpperCase().repeat(bits) : value.toString(2).padStart(bits, '0');
  };
  return [...text.replace(/[\s_]/g, '')].map(expand).join('');
}

/** Each digit gives `bits` elements; those that the vector has no room for must be zeros. */
function vectorScanner(bits: number): Scanner {
  return (text, subtype) => {
    const array = arraySubtype(subtype);
    const { length } = array.range;
    const { type } = array.element;
    const match = new RegExp(`^\\s*(?:[^\\s_]_?){${Math.ceil(length / bits)}}`).exec(text);
    if (!match || type.kind !== 'enum') return undefined;
    const digits = expandDigits(match[0], bits);
    const items = [...digits.slice(digits.length - length)].map((digit) => charactersOf(type).get(digit));
    if (!items.every((item) => item !== undefined) || digits.slice(0, digits.length - length).includes('1'))
      return undefined;
    return { value: { kind: 'array', subtype: array, row: listed(items) }, length: match[0].length };
  };
}

/** `read` and `write` of an enumeration of characters. */
export function declareBitText(self: BuiltInPackage, type: EnumType): void {
  declareRead(self, 'read', type.name, scalarScanner(/^\s*(\S)/, true));
  declareWrite(self, 'write', type.name, (_, value) => scalarString(value, type));
}

/** `read` and `write` of a vector, in binary, octal and hexadecimal. */
export function declareVectorText(self: BuiltInPackage, vector: string): void {
  declareRead(self, 'read bread binary_read', vector, vectorScanner(1));
  declareRead(self, 'oread octal_read', vector, vectorScanner(3));
  declareRead(self, 'hread hex_read', vector, vectorScanner(4));
  declareWrite(self, 'write bwrite binary_write', vector, ({ machine }, array: ArrayValue) =>
    arrayString(machine, array),
  );
  declareWrite(self, 'owrite octal_write', vector, ({ machine }, array: ArrayValue) => radixText(machine, array, 3));
  declareWrite(self, 'hwrite hex_write', vector, ({ machine }, array: ArrayValue) => radixText(machine, array, 4));
}

const SCALAR_PATTERNS = {
  boolean: /^\s*(true|false)/i,
  integer: /^\s*([-+]?\d[\d_]*)/,
  real: /^\s*([-+]?\d[\d_]*(?:\.[\d_]+)?(?:e[-+]?\d+)?)/i,
  time: /^\s*([-+]?[\d_.]+\s+[a-z]+)/i,
};

function declareStrings(self: BuiltInPackage): void {
  declareRead(self, 'read', 'character', (text) => (text ? { value: text.charCodeAt(0), length: 1 } : undefined));
  declareWrite(self, 'write', 'character', (_, value) => scalarString(value, CHARACTER));
  declareRead(self, 'read', 'string', (text, subtype) => {
    const { length } = arraySubtype(subtype).range;
    return text.length >= length ? { value: stringValue(text.slice(0, length)), length } : undefined;
  });
  declareWrite(self, 'write swrite string_write', 'string', ({ machine }, text: ArrayValue) => textOf(machine, text));
  self.define(
    'sread string_read',
    '(l: inout line; value: out string; strlen: out natural)',
    (call, line: Place, target: Place, count: Place) => {
      const text = textIn(call, line).trimStart();
      const { length } = arraySubtype(target.subtype).range;
      const word = text.split(/\s/, 1)[0].slice(0, length);
      write(call.machine, target, stringValue(word.padEnd(length)), call.span);
      write(call.machine, count, BigInt(word.length), call.span);
      setText(call, line, text.slice(word.length));
    },
  );
  self.define(
    'justify',
    `(value: string; ${LAYOUT}) string`,
    ({ machine }, text: ArrayValue, side: number, field: bigint) =>
      stringValue(justify(textOf(machine, text), side, field)),
  );
}

export function declareTextio(self: BuiltInPackage): void {
  const text: Subtype = { kind: 'opaque', type: { kind: 'file', name: 'text', element: STRING.type } };
  self.type('line', { kind: 'opaque', type: { kind: 'access', name: 'line', designated: () => fixedMark(STRING) } });
  self.type('text', text);
  self.type('side', fullSubtype(SIDE));
  self.subtype('width', NATURAL);
  for (const name of ['input', 'output']) self.constant(name, text, { kind: 'file' });
  self.define('readline', '(file f: text; l: inout line)', (call, file: FileValue, line: Place) =>
    setText(
      call,
      line,
      readFromFile(call.machine, file, call.span)
        .toString('latin1')
        .replace(/\r?\n$/, ''),
    ),
  );
  self.define('writeline tee', '(file f: text; l: inout line)', ({ machine, span }, _: FileValue, line: Place) =>
    write(machine, line, NULL, span),
  );
  for (const [name, pattern] of Object.entries(SCALAR_PATTERNS)) {
    const subtype = self.named(name);
    const show = (value: Value): string => (subtype.kind === 'scalar' ? scalarString(value, subtype.type) : '');
    declareRead(self, 'read', name, scalarScanner(pattern));
    if (name === 'boolean' || name === 'integer')
      declareWrite(self, 'write', name, (_, value) => show(value).toUpperCase());
    else {
      const last = name === 'real' ? 'digits: natural := 0' : 'unit: time := 1 ns';
      self.define(
        'write',
        `(l: inout line; value: ${name}; ${LAYOUT}; ${last})`,
        (call, line: Place, value: Value, side: number, field: bigint, digits: bigint) =>
          setText(
            call,
            line,
            textIn(call, line) +
              justify(
                typeof value === 'number' && digits > 0n ? value.toFixed(Number(digits)) : show(value),
                side,
                field,
              ),
          ),
      );
    }
  }
  declareStrings(self);
  declareBitText(self, BIT);
  declareVectorText(self, 'bit_vector');
}

/** Synopsys' `std_logic_textio`, whose subprograms VHDL-2008 has moved to `std_logic_1164`. */
export function declareStdLogicTextio(self: BuiltInPackage, stdLogic1164: BuiltInPackage): void {
  for (const radix of ['', 'o', 'h']) for (const name of ['read', 'write']) self.reexport(radix + name, stdLogic1164);
}
