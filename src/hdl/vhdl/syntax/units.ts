import type { Span } from '../../../diagnostics/source.js';
import type { Identifier, VerificationUnit } from '../../psl/syntax.js';
import type {
  Binding,
  Declaration,
  Generic,
  InterfaceObject,
  PackageBody,
  PackageDeclaration,
  PackageInstantiation,
  UseClause,
} from './declarations.js';
import type { Expression } from './expressions.js';
import type { Region } from './statements.js';

export type ContextItem =
  | { readonly kind: 'library'; readonly names: readonly Identifier[]; readonly span: Span }
  | UseClause
  | { readonly kind: 'context-reference'; readonly names: readonly Expression[]; readonly span: Span };

export interface Entity extends Region {
  readonly kind: 'entity';
  readonly name: Identifier;
  readonly generics: readonly Generic[];
  readonly ports: readonly InterfaceObject[];
  readonly span: Span;
}

export interface Architecture extends Region {
  readonly kind: 'architecture';
  readonly name: Identifier;
  readonly entity: Identifier;
  readonly span: Span;
}

export interface BlockConfiguration {
  readonly kind: 'block-configuration';
  /** The name of an architecture, block or generate statement; a `Call` picks iterations or an alternative. */
  readonly block: Expression;
  readonly uses: readonly UseClause[];
  readonly items: readonly (BlockConfiguration | ComponentConfiguration)[];
  readonly span: Span;
}

export interface ComponentConfiguration {
  readonly kind: 'component-configuration';
  readonly instances: readonly Identifier[] | 'others' | 'all';
  readonly component: Expression;
  readonly binding?: Binding;
  readonly block?: BlockConfiguration;
  readonly span: Span;
}

export interface Configuration {
  readonly kind: 'configuration';
  readonly name: Identifier;
  readonly entity: Identifier;
  readonly declarations: readonly Declaration[];
  readonly block: BlockConfiguration;
  readonly span: Span;
}

export interface ContextDeclaration {
  readonly kind: 'context';
  readonly name: Identifier;
  readonly items: readonly ContextItem[];
  readonly span: Span;
}

/** Declarations and statements mix freely in a vunit; each item holds a run of the first, then one of the second. */
export type Vunit = VerificationUnit<Region>;

export type LibraryUnit =
  | Entity
  | Architecture
  | PackageDeclaration
  | PackageBody
  | PackageInstantiation
  | Configuration
  | ContextDeclaration
  | Vunit;

export interface DesignUnit {
  readonly context: readonly ContextItem[];
  readonly unit: LibraryUnit;
}

export interface DesignFile {
  readonly units: readonly DesignUnit[];
  /** The text from each `translate_off` pragma to its `translate_on`, which the tree leaves out. */
  readonly untranslated: readonly Span[];
}
