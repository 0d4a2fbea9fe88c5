import type { Span } from '../../../diagnostics/source.js';
import type { PortDeclaration, VariableDeclaration } from './declarations.js';
import type { EventTerm, Expression, Identifier, Spanned } from './expressions.js';
import type { CaseArm, Statement } from './statements.js';

/** `n`, `min:max` or `min:$`. `[*]` and `[+]` come as `0:$` and `1:$`. */
export interface CycleRange {
  readonly min: Expression;
  /** Missing for a single count; `unbounded` for `$`. */
  readonly max?: Expression;
}

// prettier-ignore
export type TemporalOperator =
  | 'throughout' | 'within' | 'intersect' | 'and' | 'or' | 'iff' | 'implies'
  | 'until' | 's_until' | 'until_with' | 's_until_with' | '|->' | '|=>' | '#-#' | '#=#';

/** A sequence or a property: only the declarations of the names in it can tell which [16.7, 16.12]. */
export type Property = Spanned<
  /** A Boolean, or an instance of a named sequence or property, or a formal argument. */
  | { readonly kind: 'expression'; readonly expression: Expression }
  /** `left ##range right`; `left` is missing in `##range right`. */
  | { readonly kind: 'delay'; readonly left?: Property; readonly range: CycleRange; readonly right: Property }
  | {
      readonly kind: 'repetition';
      readonly operator: '*' | '=' | '->';
      readonly operand: Property;
      readonly range: CycleRange;
    }
  /** `(operand, x = e, $display(…))` [16.10]. */
  | { readonly kind: 'match-items'; readonly operand: Property; readonly items: readonly Expression[] }
  | { readonly kind: 'binary'; readonly operator: TemporalOperator; readonly left: Property; readonly right: Property }
  | { readonly kind: 'unary'; readonly operator: 'first_match' | 'strong' | 'weak' | 'not'; readonly operand: Property }
  | {
      readonly kind: 'temporal';
      readonly operator: 'nexttime' | 's_nexttime' | 'always' | 's_always' | 'eventually' | 's_eventually';
      readonly range?: CycleRange;
      readonly operand: Property;
    }
  | {
      readonly kind: 'abort';
      readonly operator: 'accept_on' | 'reject_on' | 'sync_accept_on' | 'sync_reject_on' | 'disable iff';
      readonly condition: Expression;
      readonly operand: Property;
    }
  | { readonly kind: 'clocked'; readonly event: readonly EventTerm[]; readonly operand: Property }
  | { readonly kind: 'if'; readonly condition: Expression; readonly then: Property; readonly otherwise?: Property }
  | { readonly kind: 'case'; readonly selector: Expression; readonly arms: readonly CaseArm<Property>[] }
>;

export interface AssertionDeclaration {
  readonly kind: 'assertion-declaration';
  readonly keyword: 'sequence' | 'property';
  readonly name: Identifier;
  readonly ports: readonly PortDeclaration[];
  readonly variables: readonly VariableDeclaration[];
  readonly body: Property;
  readonly span: Span;
}

/** The span runs from the label to the end of the action block. */
interface Assertion {
  readonly verb: 'assert' | 'assume' | 'cover' | 'restrict';
  readonly label?: Identifier;
  readonly pass?: Statement;
  readonly fail?: Statement;
  readonly span: Span;
}

export interface ImmediateAssertion extends Assertion {
  readonly kind: 'immediate-assertion';
  /** `#0` or `final`. */
  readonly deferred: boolean;
  readonly condition: Expression;
}

export interface ConcurrentAssertion extends Assertion {
  readonly kind: 'concurrent-assertion';
  /** `sequence` only in `cover sequence`. */
  readonly keyword: 'property' | 'sequence';
  readonly property: Property;
}

/** `default clocking name;` has no `event`: it picks a block that is declared elsewhere. */
export interface Clocking {
  readonly kind: 'clocking';
  readonly role?: 'default' | 'global';
  readonly name?: Identifier;
  readonly event?: readonly EventTerm[];
  readonly declarations: readonly AssertionDeclaration[];
  readonly span: Span;
}

export interface DefaultDisable {
  readonly kind: 'default-disable';
  readonly condition: Expression;
  readonly span: Span;
}
