// Bits as the design's own values.
import { partsOf, type FiniteType } from '../types-to-bdd/type.js';

/** A scalar or a vector within a signal. */
export interface Element {
  /** From the signal down: `.field` and `[index]`. */
  readonly steps: readonly string[];
  readonly type: Exclude<FiniteType, { kind: 'array' | 'record' }>;
  readonly offset: number;
}

export function* elementsOf(type: FiniteType, steps: readonly string[] = [], offset = 0): Generator<Element> {
  if (type.kind !== 'array' && type.kind !== 'record') return yield { steps, type, offset };
  for (const part of partsOf(type)) {
    yield* elementsOf(
      part.type,
      [...steps, type.kind === 'array' ? `[${part.name}]` : `.${part.name}`],
      offset + part.offset,
    );
  }
}

/** An element's share of its signal's digits. */
export function digitsOf(digits: string, { offset, type }: Element): string {
  return digits.slice(digits.length - offset - type.width, digits.length - offset);
}

const WIDEST_BINARY = 8;

export function formatValue(type: Element['type'], digits: string): string {
  if (digits.includes('x')) return /^x+$/.test(digits) ? 'x' : digits;
  const code = BigInt(`0b0${digits}`);
  switch (type.kind) {
    case 'enum':
      return type.literals[Number(code)] ?? `?${digits}`;
    case 'labelled':
      return type.labels.get(code) ?? `?${digits}`;
    case 'range':
      return String(type.low + code);
    case 'bit':
      return digits;
    case 'vector':
      if (type.signed) return String(BigInt.asIntN(type.width, code));
      return type.width <= WIDEST_BINARY ? digits : `0x${code.toString(16).padStart(Math.ceil(type.width / 4), '0')}`;
  }
}
