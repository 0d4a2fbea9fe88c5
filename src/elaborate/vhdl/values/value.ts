// What expressions evaluate to. One evaluator serves constants and hardware: any scalar, at any depth of a composite,
// is either known or a netlist node. Values are immutable, so a branch can keep the old one.
import type { NodeId } from '../../../netlist/node.js';
import type { IntegerObject } from '../../../types-to-bdd/integers.js';
import type { OpenFile } from '../execution/files.js';
import type { Frame } from '../execution/frame.js';
import type { Variable } from '../execution/objects.js';
import type { BoundedArray, RecordSubtype } from './subtypes.js';

/** An integer or physical value is a `bigint`; a real, or the position of an enumeration literal, is a `number`. */
export type Known = number | bigint;

/** An enumeration value that depends on signals. The code is the position, but `std_ulogic` takes one bit. */
export interface Coded {
  readonly kind: 'coded';
  readonly node: NodeId;
}

/** `constant` plus each word times its factor. It lets `8*i + 7 downto 8*i` have a known length. */
export interface LinearForm {
  readonly constant: bigint;
  readonly factors: ReadonlyMap<NodeId, bigint>;
}

export interface SymbolicInteger {
  readonly kind: 'integer';
  readonly object: IntegerObject<NodeId>;
  readonly linear?: LinearForm;
}

export type Enumerated = number | Coded;
export type Integer = bigint | SymbolicInteger;
export type Scalar = Enumerated | Integer;

/** The elements of an array, from left to right. Each has the encoding of the element subtype, if not its bounds. */
export type Row = { readonly length: number } & (
  | { readonly kind: 'word'; readonly node: NodeId }
  | { readonly kind: 'items'; readonly items: readonly Value[] }
  | { readonly kind: 'fill'; readonly value: Value }
  | { readonly kind: 'pair'; readonly left: Row; readonly right: Row }
);

export interface ArrayValue {
  readonly kind: 'array';
  readonly subtype: BoundedArray;
  readonly row: Row;
}

export interface RecordValue {
  readonly kind: 'record';
  readonly subtype: RecordSubtype;
  readonly fields: readonly Value[];
}

export interface AccessValue {
  readonly kind: 'access';
  readonly target?: Variable;
}

export interface FileValue {
  readonly kind: 'file';
  open?: OpenFile;
}

export interface ProtectedValue {
  readonly kind: 'protected';
  readonly frame: Frame;
}

export type Value = Scalar | ArrayValue | RecordValue | AccessValue | FileValue | ProtectedValue;

export const NULL: AccessValue = { kind: 'access' };

export function isComposite(value: Value): value is ArrayValue | RecordValue {
  return typeof value === 'object' && (value.kind === 'array' || value.kind === 'record');
}

// Analysis has checked every type, so a value of another kind than these expect is a fault in cofactor.

function unexpected(wanted: string): never {
  throw new Error(`a VHDL value is not ${wanted}`);
}

export function asScalar(value: Value): Scalar {
  return typeof value !== 'object' || value.kind === 'coded' || value.kind === 'integer'
    ? value
    : unexpected('a scalar');
}

export function asEnumerated(value: Value): Enumerated {
  if (typeof value === 'number' || (typeof value === 'object' && value.kind === 'coded')) return value;
  return unexpected('of an enumeration');
}

export function asInteger(value: Value): Integer {
  if (typeof value === 'bigint' || (typeof value === 'object' && value.kind === 'integer')) return value;
  return unexpected('an integer');
}

export function asArray(value: Value): ArrayValue {
  return typeof value === 'object' && value.kind === 'array' ? value : unexpected('an array');
}

export function asRecord(value: Value): RecordValue {
  return typeof value === 'object' && value.kind === 'record' ? value : unexpected('a record');
}

export function asAccess(value: Value): AccessValue {
  return typeof value === 'object' && value.kind === 'access' ? value : unexpected('an access value');
}

export function asFile(value: Value): FileValue {
  return typeof value === 'object' && value.kind === 'file' ? value : unexpected('a file');
}

export function asProtected(value: Value): ProtectedValue {
  return typeof value === 'object' && value.kind === 'protected' ? value : unexpected('of a protected type');
}
