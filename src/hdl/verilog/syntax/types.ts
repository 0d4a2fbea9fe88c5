import type { Expression, Identifier, Opaque, Spanned } from './expressions.js';

export type Dimension = Spanned<
  | { readonly kind: 'range'; readonly left: Expression; readonly right: Expression }
  /** `[size]`; if `size` names a type, this is an associative array. */
  | { readonly kind: 'size'; readonly size: Expression }
  | { readonly kind: 'dynamic'; readonly construct: 'a dynamic array' | 'a queue' | 'an associative array' }
>;

export type Signing = 'signed' | 'unsigned';

/** One name of a declaration. `dimensions` are the unpacked ones. */
export interface Declarator {
  readonly name: Identifier;
  readonly dimensions: readonly Dimension[];
  readonly value?: Expression;
  /** For the port `input .name(inner)`, which declares no signal [23.2.2.2]. */
  readonly explicit?: { readonly inner?: Expression };
}

/** `name`, `name[count]` or `name[first:last]`, with or without a value [6.19]. */
export interface Enumerator {
  readonly name: Identifier;
  readonly range?: Dimension;
  readonly value?: Expression;
}

export interface StructMember {
  readonly type: DataType;
  readonly declarators: readonly Declarator[];
}

/** `dimensions` are the packed ones, left to right. */
export type DataType =
  | Opaque
  | Spanned<
      /** No type word: at most a signing and ranges. */
      | { readonly kind: 'implicit'; readonly signing?: Signing; readonly dimensions: readonly Dimension[] }
      | {
          readonly kind: 'vector';
          readonly keyword: 'bit' | 'logic' | 'reg';
          readonly signing?: Signing;
          readonly dimensions: readonly Dimension[];
        }
      | {
          readonly kind: 'atom';
          readonly keyword: 'byte' | 'shortint' | 'int' | 'longint' | 'integer' | 'time';
          readonly signing?: Signing;
        }
      /** The last three are types of the formal arguments of `let`, sequences, properties and checkers. */
      | {
          readonly kind: 'simple';
          // prettier-ignore
          readonly keyword:
            | 'real' | 'shortreal' | 'realtime' | 'string' | 'void' | 'event' | 'chandle'
            | 'untyped' | 'sequence' | 'property';
        }
      /** `name` is a `name`, or a `member` for `bus.word_t` and for the port type `bus_if.master`. */
      | { readonly kind: 'named'; readonly name: Expression; readonly dimensions: readonly Dimension[] }
      /** The port type `interface` or `interface.modport`. */
      | { readonly kind: 'interface'; readonly modport?: Identifier }
      | {
          readonly kind: 'enum';
          readonly base?: DataType;
          readonly enumerators: readonly Enumerator[];
          readonly dimensions: readonly Dimension[];
        }
      | {
          readonly kind: 'struct';
          readonly keyword: 'struct' | 'union';
          readonly packed: boolean;
          readonly tagged: boolean;
          readonly signing?: Signing;
          readonly members: readonly StructMember[];
          readonly dimensions: readonly Dimension[];
        }
      | { readonly kind: 'type-of'; readonly operand: Expression }
    >;
