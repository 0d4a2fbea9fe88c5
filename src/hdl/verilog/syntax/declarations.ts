import type { Span } from '../../../diagnostics/source.js';
import type { AssertionDeclaration } from './assertions.js';
import type { Attribute, Expression, Identifier, Opaque, Spanned } from './expressions.js';
import type { Delay, Statement } from './statements.js';
import type { DataType, Declarator, Dimension } from './types.js';

export type Direction = 'input' | 'output' | 'inout' | 'ref';
export type Lifetime = 'static' | 'automatic';

// prettier-ignore
export type NetType =
  | 'wire' | 'uwire' | 'tri' | 'wand' | 'triand' | 'wor' | 'trior' | 'tri0' | 'tri1' | 'trireg'
  | 'supply0' | 'supply1' | 'interconnect';

/**
 * Ports of a unit, or formal arguments, that share a header: `input wire [7:0] a, b`.
 * In a list, a bare name joins the declaration before it, and a declaration with no direction has that of the one
 * before it [23.2.2.3, 13.3]. So `direction` is missing only until the first one is written.
 * The formals of `let`, sequences and properties are the same, with `local` for a local variable [16.8.2].
 */
export interface PortDeclaration {
  readonly kind: 'port';
  readonly attributes: readonly Attribute[];
  readonly direction?: Direction;
  /** `var` if that word is written. */
  readonly netType?: NetType | 'var';
  readonly local: boolean;
  readonly type: DataType;
  readonly declarators: readonly Declarator[];
  readonly span: Span;
}

export interface VariableDeclaration {
  readonly kind: 'variable';
  readonly attributes: readonly Attribute[];
  readonly constant: boolean;
  /** `rand`: a free variable of a checker [17.7]. */
  readonly random: boolean;
  readonly lifetime?: Lifetime;
  readonly type: DataType;
  readonly declarators: readonly Declarator[];
  readonly span: Span;
}

export interface NetDeclaration {
  readonly kind: 'net';
  readonly attributes: readonly Attribute[];
  readonly netType: NetType;
  /** The words of a drive or charge strength, such as `weak0`; empty if there is none. */
  readonly strength: readonly string[];
  readonly type: DataType;
  readonly delay?: Delay;
  readonly declarators: readonly Declarator[];
  readonly span: Span;
}

/** In a parameter port list, one with no keyword is as `local` as the one before it. `specparam` is `local`. */
export interface ParameterDeclaration {
  readonly kind: 'parameter';
  readonly local: boolean;
  /** `'type'` for type parameters, whose values are `type` expressions or names. */
  readonly type: DataType | 'type';
  readonly declarators: readonly Declarator[];
  readonly span: Span;
}

/** `package::name`, or `package::*` with no name. In `export *::*` the package is spelled `*`. */
export interface ImportedName {
  readonly package: Identifier;
  readonly name?: Identifier;
}

export interface ImportDeclaration {
  readonly kind: 'import';
  readonly names: readonly ImportedName[];
  readonly span: Span;
}

export interface Subroutine {
  readonly kind: 'subroutine';
  readonly keyword: 'function' | 'task';
  readonly lifetime?: Lifetime;
  /** `void` for a task. */
  readonly returnType: DataType;
  readonly name: Identifier;
  /** From the header, or from the body in the old style. */
  readonly ports: readonly PortDeclaration[];
  /** Its declarations are `declaration` statements. In the old style one may give a port its type: `input a; reg a;`. */
  readonly body: readonly Statement[];
  readonly span: Span;
}

/** What may be declared both in a unit and among statements. */
export type Declaration =
  | VariableDeclaration
  | ParameterDeclaration
  | ImportDeclaration
  | AssertionDeclaration
  /** A class, covergroup, DPI import, nettype and the like: harmless until something uses its name. */
  | (Omit<Opaque, 'kind'> & { readonly kind: 'opaque-declaration'; readonly name?: Identifier })
  | Spanned<
      /** A forward declaration has no `type`. */
      | {
          readonly kind: 'typedef';
          readonly name: Identifier;
          readonly type?: DataType;
          readonly dimensions: readonly Dimension[];
        }
      | {
          readonly kind: 'let';
          readonly name: Identifier;
          readonly ports: readonly PortDeclaration[];
          readonly value: Expression;
        }
    >;
