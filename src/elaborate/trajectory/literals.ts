// The enumeration literals that a specification may name: those of the types of the design's signals.
import { ambiguousLiteral } from '../../diagnostics/catalogue/ste.js';
import { error } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../diagnostics/source.js';
import { bitsFor, type FiniteType } from '../../types-to-bdd/type.js';

export interface Literal {
  readonly name: string;
  readonly code: bigint;
  readonly width: number;
  /** As in VHDL. */
  readonly anyCase: boolean;
}

const byPosition = (names: readonly string[] = []): Literal[] =>
  names.map((name, at) => ({
    name,
    code: BigInt(at),
    width: Math.max(1, bitsFor(BigInt(names.length - 1))),
    anyCase: true,
  }));

/** Those of the type, of its parts and of its indices. */
export function literalsOf(type: FiniteType): Literal[] {
  switch (type.kind) {
    case 'enum':
      return byPosition(type.literals);
    case 'labelled':
      return [...type.labels].map(([code, name]) => ({ name, code, width: type.width, anyCase: false }));
    case 'array':
      return [...byPosition(type.indexLiterals), ...literalsOf(type.element)];
    case 'record':
      return type.fields.flatMap((field) => literalsOf(field.type));
    case 'bit':
    case 'vector':
    case 'range':
      return [];
  }
}

export const indexLiteralsOf = (type: FiniteType): Literal[] =>
  byPosition(type.kind === 'array' ? type.indexLiterals : []);

export function findLiteral(literals: readonly Literal[], name: string, span: Span): Literal | undefined {
  const lower = name.toLowerCase();
  const found = literals.filter((each) => (each.anyCase ? each.name.toLowerCase() === lower : each.name === name));
  if (found.some(({ code }) => code !== found[0].code)) {
    throw error(ambiguousLiteral(name), span, { help: 'use it as the value of a node of its type, or write its code' });
  }
  return found.at(0);
}
