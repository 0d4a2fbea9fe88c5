import type { Span } from '../../../diagnostics/source.js';
import type { Identifier, PslDeclaration } from '../../psl/syntax.js';
import type { Association, DiscreteRange, Expression, Range, Signature, SubtypeIndication } from './expressions.js';
import type { SequentialStatement } from './statements.js';

export type ObjectClass = 'constant' | 'signal' | 'variable' | 'file';
export type Mode = 'in' | 'out' | 'inout' | 'buffer' | 'linkage';

/** A port, parameter or generic constant. `class` and `mode` are absent where the source leaves them out. */
export interface InterfaceObject {
  readonly kind: 'interface-object';
  readonly class?: ObjectClass;
  readonly names: readonly Identifier[];
  readonly mode?: Mode;
  readonly subtype: SubtypeIndication;
  readonly initial?: Expression;
  readonly span: Span;
}

export type Generic =
  | InterfaceObject
  | { readonly kind: 'interface-type'; readonly name: Identifier; readonly span: Span }
  /** `initial` is the name after `is`, or `'box'` for `is <>`. */
  | {
      readonly kind: 'interface-subprogram';
      readonly specification: SubprogramSpecification;
      readonly initial?: Expression | 'box';
      readonly span: Span;
    }
  /** `genericMap` is empty for `(<>)` and `(default)`. */
  | {
      readonly kind: 'interface-package';
      readonly name: Identifier;
      readonly uninstantiated: Expression;
      readonly genericMap: readonly Association[];
      readonly span: Span;
    };

export interface ObjectDeclaration {
  readonly kind: 'object';
  readonly class: 'constant' | 'signal' | 'variable';
  readonly shared: boolean;
  /** Set for a guarded signal. */
  readonly guard?: 'register' | 'bus';
  readonly names: readonly Identifier[];
  readonly subtype: SubtypeIndication;
  readonly initial?: Expression;
  readonly span: Span;
}

export interface FileDeclaration {
  readonly kind: 'file';
  readonly names: readonly Identifier[];
  readonly subtype: SubtypeIndication;
  /** VHDL-87's `is in` and `is out` are given as the names `read_mode` and `write_mode`. */
  readonly openKind?: Expression;
  readonly path?: Expression;
  readonly span: Span;
}

/** `natural range <>`. */
export interface UnboundedIndex {
  readonly kind: 'unbounded';
  readonly mark: Expression;
  readonly span: Span;
}

export type TypeDefinition =
  /** The key of a character literal has its quotes and its case: `'a'`. */
  | { readonly kind: 'enumeration'; readonly literals: readonly Identifier[] }
  /** An integer or floating-point type. */
  | { readonly kind: 'numeric'; readonly range: Range }
  | {
      readonly kind: 'physical';
      readonly range: Range;
      readonly primary: Identifier;
      readonly secondaries: readonly { readonly name: Identifier; readonly value: Expression }[];
    }
  | {
      readonly kind: 'array';
      readonly indices: readonly (DiscreteRange | UnboundedIndex)[];
      readonly element: SubtypeIndication;
    }
  | {
      readonly kind: 'record';
      readonly fields: readonly { readonly names: readonly Identifier[]; readonly subtype: SubtypeIndication }[];
    }
  | { readonly kind: 'access'; readonly designated: SubtypeIndication }
  | { readonly kind: 'file'; readonly mark: Expression }
  | { readonly kind: 'protected' | 'protected-body'; readonly declarations: readonly Declaration[] }
  | { readonly kind: 'incomplete' };

export interface TypeDeclaration {
  readonly kind: 'type';
  readonly name: Identifier;
  readonly definition: TypeDefinition;
  readonly span: Span;
}

export interface SubprogramSpecification {
  readonly class: 'function' | 'procedure';
  readonly impure: boolean;
  /** The key of an operator symbol has its quotes: `"and"`. */
  readonly name: Identifier;
  readonly generics: readonly Generic[];
  readonly genericMap?: readonly Association[];
  readonly parameters: readonly InterfaceObject[];
  readonly result?: Expression;
  readonly span: Span;
}

export interface SubprogramDeclaration {
  readonly kind: 'subprogram';
  readonly specification: SubprogramSpecification;
  readonly body?: {
    readonly declarations: readonly Declaration[];
    readonly statements: readonly SequentialStatement[];
  };
  readonly span: Span;
}

export interface SubprogramInstantiation {
  readonly kind: 'subprogram-instantiation';
  readonly class: 'function' | 'procedure';
  readonly name: Identifier;
  readonly uninstantiated: Expression;
  readonly signature?: Signature;
  readonly genericMap: readonly Association[];
  readonly span: Span;
}

export interface PackageDeclaration {
  readonly kind: 'package';
  readonly name: Identifier;
  readonly generics: readonly Generic[];
  readonly genericMap?: readonly Association[];
  readonly declarations: readonly Declaration[];
  readonly span: Span;
}

export interface PackageBody {
  readonly kind: 'package-body';
  readonly name: Identifier;
  readonly declarations: readonly Declaration[];
  readonly span: Span;
}

export interface PackageInstantiation {
  readonly kind: 'package-instantiation';
  readonly name: Identifier;
  readonly uninstantiated: Expression;
  readonly genericMap: readonly Association[];
  readonly span: Span;
}

export interface ComponentDeclaration {
  readonly kind: 'component';
  readonly name: Identifier;
  readonly generics: readonly Generic[];
  readonly ports: readonly InterfaceObject[];
  readonly span: Span;
}

export interface AliasDeclaration {
  readonly kind: 'alias';
  readonly name: Identifier;
  readonly subtype?: SubtypeIndication;
  readonly target: Expression;
  readonly signature?: Signature;
  readonly span: Span;
}

export interface AttributeSpecification {
  readonly kind: 'attribute-specification';
  readonly attribute: Identifier;
  readonly targets: readonly Identifier[] | 'others' | 'all';
  /** The entity class, in lower case: `signal`, `label`, `function`… */
  readonly class: string;
  readonly value: Expression;
  readonly span: Span;
}

export interface UseClause {
  readonly kind: 'use';
  readonly names: readonly Expression[];
  readonly span: Span;
}

export type EntityAspect =
  | { readonly kind: 'entity'; readonly name: Expression; readonly architecture?: Identifier; readonly span: Span }
  | { readonly kind: 'configuration'; readonly name: Expression; readonly span: Span };

export interface Binding {
  readonly aspect?: EntityAspect | { readonly kind: 'open'; readonly span: Span };
  readonly genericMap?: readonly Association[];
  readonly portMap?: readonly Association[];
  /** `use vunit a, b;`. */
  readonly vunits: readonly Expression[];
}

/** `for u0, u1 : c use entity work.e;`. */
export interface ConfigurationSpecification {
  readonly kind: 'configuration-specification';
  readonly instances: readonly Identifier[] | 'others' | 'all';
  readonly component: Expression;
  readonly binding: Binding;
  readonly span: Span;
}

export type Declaration =
  | ObjectDeclaration
  | FileDeclaration
  | TypeDeclaration
  | {
      readonly kind: 'subtype-declaration';
      readonly name: Identifier;
      readonly subtype: SubtypeIndication;
      readonly span: Span;
    }
  | SubprogramDeclaration
  | SubprogramInstantiation
  | PackageDeclaration
  | PackageBody
  | PackageInstantiation
  | ComponentDeclaration
  | AliasDeclaration
  | {
      readonly kind: 'attribute-declaration';
      readonly name: Identifier;
      readonly mark: Expression;
      readonly span: Span;
    }
  | AttributeSpecification
  | UseClause
  | ConfigurationSpecification
  | { readonly kind: 'disconnection'; readonly span: Span }
  /** A group or a group template, which mean nothing to a design. */
  | { readonly kind: 'group'; readonly name: Identifier; readonly span: Span }
  | PslDeclaration<Expression>;
