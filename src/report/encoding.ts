// A type's encoding and validity condition, in words.
import type { FiniteType } from '../types-to-bdd/type.js';

const MOST_LITERALS = 8;

function codeList(codes: readonly (readonly [bigint, string])[], width: number): string {
  const shown = codes.slice(0, MOST_LITERALS).map(([code, name]) => `${name}=${code.toString(2).padStart(width, '0')}`);
  return [...shown, ...(codes.length > MOST_LITERALS ? ['…'] : [])].join(' ');
}

export function describeEncoding(type: FiniteType): string {
  switch (type.kind) {
    case 'bit':
      return 'one bit';
    case 'vector':
      return type.signed ? "two's complement" : 'binary';
    case 'enum':
      return codeList(
        type.literals.map((name, code) => [BigInt(code), name]),
        type.width,
      );
    case 'labelled':
      return codeList([...type.labels], type.width);
    case 'range':
      return type.low === 0n ? 'binary' : `value ${type.low < 0n ? `+ ${-type.low}` : `- ${type.low}`}, in binary`;
    case 'array':
      return `${type.length} × ${type.element.width} bits (${describeEncoding(type.element)})`;
    case 'record':
      return type.fields.map(({ name, offset, type: { width } }) => `${name}@${offset}+${width}`).join(' ');
  }
}

function conditions(type: FiniteType, code: string): string[] {
  if (type.kind === 'array') return conditions(type.element, `${code}[*]`);
  if (type.kind === 'record') return type.fields.flatMap((field) => conditions(field.type, `${code}.${field.name}`));
  const members =
    type.kind === 'enum' ? BigInt(type.literals.length) : type.kind === 'range' ? type.high - type.low + 1n : undefined;
  return members === undefined || members === 1n << BigInt(type.width) ? [] : [`${code} < ${members}`];
}

/** When the bits spell a member of the type. */
export function describeValidity(type: FiniteType): string {
  return conditions(type, 'code').join(' and ') || 'true';
}
