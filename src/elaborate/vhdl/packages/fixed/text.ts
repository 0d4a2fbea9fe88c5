// Fixed-point numbers as text. Digits are grouped outwards from the point.
import { runTimeError } from '../../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../../diagnostics/diagnostic.js';
import type { Machine } from '../../execution/machine.js';
import { arraySubtype } from '../../expressions/object-names.js';
import { stringValue, textOf } from '../../values/arrays.js';
import { arrayString } from '../../values/images.js';
import { STD_ULOGIC } from '../../values/predefined.js';
import { listed } from '../../values/rows.js';
import { charactersOf } from '../../values/types.js';
import type { ArrayValue, Row } from '../../values/value.js';
import type { BuiltInPackage, NativeCall } from '../built-in.js';
import type { NumberType } from '../numeric.js';
import { declareRead, declareWrite, expandDigits } from '../textio.js';
import { groupDigits } from '../vectors.js';
import { declareSized, formatOf, placed, widthOfFormat, type Format } from './numbers.js';

const RADIXES = [
  { bits: 1, letter: 'b', word: 'binary' },
  { bits: 3, letter: 'o', word: 'octal' },
  { bits: 4, letter: 'h', word: 'hex' },
] as const;

/** The format grown to whole digits. */
function inDigits({ high, low }: Format, bits: number): Format {
  return { high: Math.floor(high / bits) * bits + bits - 1, low: Math.floor(low / bits) * bits };
}

function show(machine: Machine, array: ArrayValue, bits: number, signed: boolean): string {
  const { high, low } = formatOf(array);
  const own = arrayString(machine, array);
  if (own === '') return '';
  const shown = inDigits({ high: Math.max(high, 0), low: Math.min(low, 0) }, bits);
  const above = signed || own[0] === 'Z' ? own[0] : '0';
  const below = bits > 1 && own.endsWith('Z') ? 'Z' : '0';
  const all = above.repeat(shown.high - high) + own + below.repeat(low - shown.low);
  const parts = [all.slice(0, shown.high + 1), all.slice(shown.high + 1) || below.repeat(bits)];
  return parts.map((part) => (bits > 1 ? groupDigits(part, bits) : part)).join('.');
}

/** The bits of the format at the start of the text, and how many characters they take. */
function scan(text: string, format: Format, bits: number): { readonly row: Row; readonly length: number } | undefined {
  const whole = inDigits(format, bits);
  const digits = (count: number): string => `(?:_?[^\\s_.]){${Math.max(count, 0) / bits}}`;
  const fraction = Math.min(-whole.low, widthOfFormat(whole));
  const point = fraction > 0 && whole.high >= -1 ? '\\.?' : '';
  const match = new RegExp(`^\\s*${digits(whole.high + 1 - Math.max(whole.low, 0))}${point}${digits(fraction)}`).exec(
    text,
  );
  if (!match) return undefined;
  const start = whole.high - format.high;
  const own = expandDigits(match[0].replace('.', ''), bits).slice(start, start + widthOfFormat(format));
  const items = [...own].map((digit) => charactersOf(STD_ULOGIC).get(digit));
  return items.every((item) => item !== undefined) ? { row: listed(items), length: match[0].length } : undefined;
}

/** The format that the text itself spells. */
function formatIn(text: string, bits: number): Format {
  const [whole, fraction = ''] = text.replace(/[\s_]/g, '').split('.');
  return { high: whole.length * bits - 1, low: 0 - fraction.length * bits };
}

export function declareText(self: BuiltInPackage, { vector, signed }: NumberType): void {
  for (const { bits, letter, word } of RADIXES) {
    const names = (name: (radix: string) => string, long: string, plain: string): string =>
      [name(letter), long, ...(bits === 1 ? [plain] : [])].join(' ');
    const shown = ({ machine }: NativeCall, array: ArrayValue): string => show(machine, array, bits, signed);
    self.define(
      names((radix) => `to_${radix}string`, `to_${word}_string`, 'to_string'),
      `(value: ${vector}) string`,
      (call, array: ArrayValue) => stringValue(shown(call, array)),
    );
    declareWrite(
      self,
      names((radix) => `${radix}write`, `${word}_write`, 'write'),
      vector,
      shown,
    );
    declareRead(
      self,
      names((radix) => `${radix}read`, `${word}_read`, 'read'),
      vector,
      (text, subtype) => {
        const target = { kind: 'array', subtype: arraySubtype(subtype), row: listed([]) } as const;
        const found = scan(text, formatOf(target), bits);
        return found && { value: { ...target, row: found.row }, length: found.length };
      },
    );
    const parse = (call: NativeCall, format: Format, string: ArrayValue): ArrayValue => {
      const text = textOf(call.machine, string);
      const found = scan(text, format, bits);
      if (found) return placed(call, format, found.row);
      throw error(runTimeError(`"${text}" is no \`${vector}(${format.high} downto ${format.low})\``), call.span);
    };
    const [parsers, first] = [
      names((radix) => `from_${radix}string`, `from_${word}_string`, 'from_string'),
      `${letter}string: string`,
    ];
    declareSized(self, parsers, { first, vector }, parse);
    self.define(parsers, `(${first}) ${vector}`, (call, string: ArrayValue) =>
      parse(call, formatIn(textOf(call.machine, string), bits), string),
    );
  }
}
