// Base types: all that overload resolution needs. They belong to the source text, and so are shared by every instance;
// bounds, which may depend on generics, are in subtypes.
import type { Frame } from '../execution/frame.js';
import type { TypeMark } from '../scopes/denotation.js';
import type { Names } from '../scopes/names.js';
import type { ArraySubtype, RecordSubtype } from './subtypes.js';

export interface EnumType {
  readonly kind: 'enum';
  readonly name: string;
  /** As the source spells them; a character literal has its quotes. */
  readonly literals: readonly string[];
}

export interface NumericType {
  readonly kind: 'integer' | 'real' | 'physical';
  readonly name: string;
  /** For a physical type: each unit in primary units, the primary unit first. */
  readonly units?: ReadonlyMap<string, bigint>;
}

export type ScalarType = EnumType | NumericType;

/** An array of several dimensions is an array of rows: its `element` is an anonymous type with one dimension less. */
export interface ArrayType {
  readonly kind: 'array';
  readonly name: string;
  readonly dimensions: number;
  readonly index: ScalarType;
  readonly element: Type;
  /** The type with no index constraint. */
  declared(frame: Frame): ArraySubtype;
}

export interface RecordType {
  readonly kind: 'record';
  readonly name: string;
  readonly fields: readonly { readonly key: string; readonly text: string; readonly type: Type }[];
  declared(frame: Frame): RecordSubtype;
}

export interface AccessType {
  readonly kind: 'access';
  readonly name: string;
  /** Late, as the designated type may be incomplete where the access type is declared. */
  designated(): TypeMark;
}

export interface FileType {
  readonly kind: 'file';
  readonly name: string;
  readonly element: Type;
}

export interface ProtectedType {
  readonly kind: 'protected';
  readonly name: string;
  readonly methods: Names;
  /** Elaborates the body for one variable. Absent until the body is declared. */
  create?: (frame: Frame) => Frame;
}

/** What a procedure call "returns", so that one overload resolution serves functions and procedures. */
export const NO_VALUE = { kind: 'none', name: 'no value' } as const;

export type Type = ScalarType | ArrayType | RecordType | AccessType | FileType | ProtectedType | typeof NO_VALUE;

export const UNIVERSAL_INTEGER: NumericType = { kind: 'integer', name: 'universal_integer' };
export const UNIVERSAL_REAL: NumericType = { kind: 'real', name: 'universal_real' };

export function isNumeric(type: Type): type is NumericType {
  return type.kind === 'integer' || type.kind === 'real' || type.kind === 'physical';
}

export function isScalar(type: Type): type is ScalarType {
  return type.kind === 'enum' || isNumeric(type);
}

export function isDiscrete(type: Type): type is ScalarType {
  return type.kind === 'enum' || type.kind === 'integer';
}

export function isUniversal(type: Type | undefined): boolean {
  return type === UNIVERSAL_INTEGER || type === UNIVERSAL_REAL;
}

/** An array of one dimension. */
export function isVector(type: Type): type is ArrayType & { readonly dimensions: 1 } {
  return type.kind === 'array' && type.dimensions === 1;
}

const characterPositions = new WeakMap<EnumType, ReadonlyMap<string, number>>();

/** The position of each character literal of the type, by its one character. */
export function charactersOf(type: EnumType): ReadonlyMap<string, number> {
  let positions = characterPositions.get(type);
  if (!positions) {
    positions = new Map(
      type.literals.flatMap((literal, at) => (literal[0] === "'" ? [[literal[1], at] as const] : [])),
    );
    characterPositions.set(type, positions);
  }
  return positions;
}
