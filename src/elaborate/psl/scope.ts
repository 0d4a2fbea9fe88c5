// PSL's names, beside the scopes of the host.
import { declaredTwice } from '../../diagnostics/catalogue/psl.js';
import { error } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../diagnostics/source.js';
import type { DefaultClock, Identifier, NamedDeclaration, PslDeclaration } from '../../hdl/psl/syntax.js';
import type { Formula } from '../../logic/formula.js';
import type { Site } from '../../logic/sampled.js';
import type { NodeId } from '../../netlist/node.js';
import type { Host } from './host.js';

export type Entry<E, V> =
  /** An endpoint that `isSignal` is set at the tick at which a match ends, and so is read a tick later. */
  | {
      readonly kind: 'declaration';
      readonly isSignal?: boolean;
      readonly declaration: NamedDeclaration<E>;
      readonly scope: PslScope<E, V>;
    }
  /** The actual of a `sequence` or `property` formal. It takes the clock of the place at which it is used. */
  | { readonly kind: 'actual'; readonly expression: E; readonly place: Place<E, V> }
  /** The `Z` of `mu Z . p`. */
  | { readonly kind: 'variable'; readonly variable: number }
  /** The `v` of `forall v(0 to 1) in boolean`. */
  | { readonly kind: 'elements'; readonly low: bigint; readonly values: readonly V[] };

export class PslScope<E, V> {
  private readonly entries = new Map<string, Entry<E, V>>();
  private clock: DefaultClock<E> | undefined;

  constructor(
    readonly host: Host<E, V>,
    private readonly parent?: PslScope<E, V>,
  ) {}

  /** A declaration holds in its whole region, so a region's declarations come before its directives. */
  declare(declaration: PslDeclaration<E>): void {
    const twice = (what: string, span: Span, first?: Span): Error =>
      error(declaredTwice(what), span, { notes: [{ text: 'the first is here', span: first }] });
    if (declaration.kind === 'psl-default-clock') {
      if (this.clock) throw twice('the default clock', declaration.span, this.clock.span);
      this.clock = declaration;
      return;
    }
    const { key, text, span } = declaration.name;
    const earlier = this.entries.get(key);
    if (earlier?.kind === 'declaration') throw twice(`\`${text}\``, span, earlier.declaration.name.span);
    this.entries.set(key, { kind: 'declaration', declaration, scope: this });
  }

  /** A scope within this one, for the parameters of a declaration or a replicator. */
  bind(
    values: readonly (readonly [Identifier, V])[],
    entries: readonly (readonly [Identifier, Entry<E, V>])[],
  ): PslScope<E, V> {
    const inner = new PslScope(this.host.bind(values), this);
    for (const [{ key }, entry] of entries) inner.entries.set(key, entry);
    return inner;
  }

  /** A name of the host that is declared further in hides one of PSL's. */
  find(key: string, asker = this.host): Entry<E, V> | undefined {
    const entry = this.entries.get(key);
    if (!entry) return this.parent?.find(key, asker);
    return asker.declaration(key) === this.host.declaration(key) ? entry : undefined;
  }

  declares(key: string): boolean {
    return this.host.declaration(key) !== undefined || this.find(key) !== undefined;
  }

  defaultClock(): { readonly clock: E; readonly scope: PslScope<E, V> } | undefined {
    return this.clock ? { clock: this.clock.clock, scope: this } : this.parent?.defaultClock();
  }
}

/** Where a piece of a property is read. */
export interface Place<E, V> {
  readonly scope: PslScope<E, V>;
  readonly tick: NodeId;
  /** The declarations whose bodies enclose it. */
  readonly within: readonly NamedDeclaration<E>[];
  /** Shared by all of one directive: how many copies instances and replicators have made. */
  readonly copies: { count: number };
  /** Only in an assertion, which is checked on the runs that meet them: what ties each guess to what it stands for. */
  readonly guesses?: Formula[];
}

export function siteOf<E, V>({ scope: { host }, tick }: Place<E, V>, span: Span): Site {
  return { circuit: host.circuit, scope: host.scope, span, tick };
}
