// `$readmemh` and `$readmemb` [21.4].
import fs from 'node:fs';
import path from 'node:path';
import { unsupported } from '../../../diagnostics/catalogue/common.js';
import { badMemoryFile, typeMismatch } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { useSite, type SourceFile, type Span } from '../../../diagnostics/source.js';
import { readSource } from '../../../hdl/read.js';
import { bind } from '../expressions/bind.js';
import { constantInteger } from '../expressions/constant.js';
import { stringValue, type Context } from '../expressions/operand.js';
import { narrow } from '../expressions/place.js';
import { systemArguments, type SystemCall } from '../expressions/system.js';
import { lengthOf, positionIn, typeName, wordOf, type ArrayType, type Type } from '../types/type.js';
import { fromDigits, joinKnown, known, resizeKnown, type Known } from '../values/known.js';

/** A relative name is sought from the current folder, as simulators do, and then from that of the source. */
function openFile(name: string, span: Span): SourceFile {
  const beside = path.resolve(path.dirname(useSite(span).file.path), name);
  return readSource(!fs.existsSync(name) && fs.existsSync(beside) ? beside : name, span);
}

function parseWord(text: string, isHex: boolean, word: Type, span: Span): Known {
  const digits = text.replaceAll('_', '').replaceAll('?', 'z').toLowerCase();
  if (!(isHex ? /^[\da-fxz]+$/ : /^[01xz]+$/).test(digits)) {
    throw error(badMemoryFile(`\`${text}\` is not a ${isHex ? 'hexadecimal' : 'binary'} number`), span);
  }
  if (!/[xz]/.test(digits)) return known(BigInt(`${isHex ? '0x' : '0b'}${digits}`), word.width);
  const expand = (digit: string): string =>
    /[xz]/.test(digit) ? digit.repeat(4) : parseInt(digit, 16).toString(2).padStart(4, '0');
  const value = resizeKnown(
    fromDigits(isHex ? digits.replace(/./g, expand) : digits),
    word.width,
    /^[xz]/.test(digits),
  );
  return word.fourState ? value : known(value.value, word.width);
}

/** The offset of the word that comes at this place in the file's order: each dimension from its low index to its high. */
function offsetOf(type: Type, place: number, word: Type): number {
  if (type.kind !== 'array' || type.packed) return 0;
  const each = type.element.width / word.width;
  const index = Math.min(type.left, type.right) + Math.floor(place / each);
  return positionIn(type, index) * type.element.width + offsetOf(type.element, place % each, word);
}

/** The words of a file, by their offsets in the memory. */
function loadWords(
  file: SourceFile,
  isHex: boolean,
  memory: ArrayType,
  first: number,
  last: number,
): Map<number, Known> {
  const word = wordOf(memory);
  const perAddress = memory.element.width / word.width;
  const lowest = Math.min(memory.left, memory.right);
  const isWithin = (address: number): boolean => (address - first) * (address - last) <= 0;
  const words = new Map<number, Known>();
  let [address, filled] = [first, 0];
  for (const { 0: text, index } of file.text.matchAll(/\/\/.*|\/\*[^]*?\*\/|[^\s/]+|\//g)) {
    const span = { file, start: index, end: index + text.length };
    if (text.startsWith('//') || text.startsWith('/*')) continue;
    if (text[0] === '@') {
      [address, filled] = [/^@[\da-f_]+$/i.test(text) ? parseInt(text.slice(1).replaceAll('_', ''), 16) : NaN, 0];
      if (!isWithin(address)) throw error(badMemoryFile(`\`${text}\` is no address from ${first} to ${last}`), span);
    } else if (isWithin(address)) {
      words.set(offsetOf(memory, (address - lowest) * perAddress + filled, word), parseWord(text, isHex, word, span));
      if (++filled === perAddress) [address, filled] = [address + (last < first ? -1 : 1), 0];
    }
  }
  return words;
}

export function readMemory(call: SystemCall, context: Context): void {
  const { process, values } = context;
  const [name, target, ...bounds] = systemArguments(call, 2, 4);
  if (process.mode !== 'initial') throw error(unsupported(`\`${call.name}\` outside an \`initial\` block`), call.span);
  const source = bind(target, context);
  const { type } = source;
  const place = source.place?.();
  if (!place || type.kind !== 'array' || type.packed)
    throw error(typeMismatch(typeName(type), 'a memory'), target.span);
  const low = Math.min(type.left, type.right);
  const high = low + lengthOf(type) - 1;
  const [first = low, last = high] = bounds.map((bound) => {
    const address = constantInteger(bound, context);
    if (address >= low && address <= high) return address;
    throw error(badMemoryFile(`${address} is no address from ${low} to ${high}`), bound.span);
  });
  const file = openFile(stringValue(bind(name, context), values), name.span);
  const loaded = [...loadWords(file, call.name === '$readmemh', type, first, last)].sort(([a], [b]) => a - b);
  const { width } = wordOf(type);
  for (let from = 0, to = 1; from < loaded.length; from = to++) {
    while (to < loaded.length && loaded[to][0] === loaded[to - 1][0] + width) to++;
    const run = joinKnown(loaded.slice(from, to).map(([, word]) => word));
    process.write(
      narrow(place, { kind: 'fixed', offset: loaded[from][0], width: run.width, fourState: true }),
      run,
      true,
      call.span,
    );
  }
}
