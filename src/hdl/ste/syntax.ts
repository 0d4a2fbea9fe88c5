import type { Span } from '../../diagnostics/source.js';
import type { Expression, Identifier } from '../verilog/syntax.js';

export interface VariableDeclaration {
  readonly name: Identifier;
  /** One bit, if there is none. */
  readonly width?: Expression;
  readonly signed: boolean;
}

/** Both ends count. */
export interface Cycles {
  readonly first: Expression;
  readonly last: Expression;
  readonly span: Span;
}

/** A node, and when a statement speaks of it. */
export interface Subject {
  readonly node: Expression;
  readonly cycles?: Cycles;
  readonly guard?: Expression;
}

export type Statement = { readonly span: Span } & (
  | { readonly kind: 'var'; readonly variables: readonly VariableDeclaration[] }
  | { readonly kind: 'let'; readonly name: Identifier; readonly value: Expression }
  /** The members of a group are interleaved. */
  | { readonly kind: 'order'; readonly groups: readonly (readonly Expression[])[] }
  | { readonly kind: 'assume'; readonly condition: Expression }
  | ({ readonly kind: 'given' | 'expect'; readonly value: Expression } & Subject)
  | ({ readonly kind: 'weaken' } & Subject)
  | { readonly kind: 'limit'; readonly nodes: Expression }
);

export interface AssertionSyntax {
  readonly name: Identifier;
  readonly statements: readonly Statement[];
  readonly span: Span;
}
