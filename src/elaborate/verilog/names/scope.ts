import { duplicateName } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { Clocking, DataType, Expression, Identifier, ImportedName, Unit } from '../../../hdl/verilog/syntax.js';
import type { Scope as Path } from '../../../netlist/design.js';
import type { Instance } from '../../frontend.js';
import type { Design } from '../design.js';
import type { Override } from '../hierarchy/parameters.js';
import type { Call } from '../processes/subroutine.js';
import type { EnumType } from '../types/type.js';
import { Lazy } from './lazy.js';
import type { Symbol } from './symbol.js';

export interface Entry {
  readonly name: Identifier;
  /** None for the name of a generate block that was not chosen. */
  readonly symbol: Lazy<Symbol | undefined>;
  /** Text before the end of this means an outer declaration of the name, if there is one. */
  readonly visibleAfter?: Span;
  /** The package of an `import p::name`, which may be repeated. */
  importedFrom?: string;
  /** The name of a generate block that may not be chosen. */
  isConditional?: boolean;
  isUnit?: boolean;
}

/** What makes a scope the body of a unit. */
export interface Instantiated {
  /** The name of the module, interface, checker or VHDL entity. */
  readonly unitName: string;
  readonly unit?: Unit;
  /** The scope of the instantiation, up through which hierarchical names are sought [23.8]. */
  readonly container?: Scope;
  readonly foreign?: Instance;
  /** By name, each parameter that can be overridden, and its override if it has one. */
  readonly overrides: Map<string, Override | undefined>;
}

/** A piece of syntax, and the scope in which its names are looked up. */
export interface Scoped<Syntax> {
  readonly syntax: Syntax;
  readonly scope: Scope;
}

export const duplicate = (name: Identifier, earlier: Identifier): Error =>
  error(duplicateName(name.text), name.span, { notes: [{ text: 'the first declaration', span: earlier.span }] });

/** Whether two names are one, read twice: from a file that is included twice, or both named and included. */
export const isSameText = ({ span: a }: Identifier, { span: b }: Identifier): boolean =>
  a.start === b.start && a.expansion?.use.start === b.expansion?.use.start && a.file.text === b.file.text;

/** A name space: `$unit`, a package, an instance, a generate block, a block of statements or a call. */
export class Scope {
  readonly entries = new Map<string, Entry>();
  /** The packages of its `import p::*`. */
  readonly wildcards: Identifier[] = [];
  readonly exports: ImportedName[] = [];
  instance: Instantiated | undefined;
  call: Call | undefined;
  /** The lifetime of variables that do not state one. */
  isAutomatic: boolean;
  /** In a subroutine, no variable outlives the call. */
  isInCall: boolean;
  /** These three hold in the whole scope, and in those within it that have none of their own. */
  defaultClocking: Clocking | undefined;
  defaultDisable: Expression | undefined;
  globalClocking: Clocking | undefined;
  private ownEnumerations: Map<DataType, EnumType> | undefined;
  private children: Map<object, Scope> | undefined;

  /** `parent` is the enclosing text, and `path` the place in the hierarchy, which nameless scopes share. */
  constructor(
    readonly design: Design,
    readonly parent: Scope | undefined,
    readonly path: Path,
  ) {
    this.isAutomatic = parent?.isAutomatic ?? false;
    this.isInCall = parent?.isInCall ?? false;
  }

  get enumerations(): Map<DataType, EnumType> {
    return (this.ownEnumerations ??= new Map());
  }

  /** A new scope within this one; with a name, it is a level of the hierarchy. */
  nested(name?: string): Scope {
    return new Scope(this.design, this, name === undefined ? this.path : this.design.pathIn(this.path, name));
  }

  /** The one scope of a piece of syntax within this scope, however often that is run. */
  child(syntax: object, make: () => Scope): Scope {
    let child = this.children?.get(syntax);
    if (!child) (this.children ??= new Map()).set(syntax, (child = make()));
    return child;
  }

  declare(name: Identifier, resolve: () => Symbol | undefined, visibleAfter?: Span): Entry {
    const earlier = this.entries.get(name.text);
    // All the files are one compilation unit, and each may include the same header.
    if (earlier && this === this.design.unitScope && isSameText(earlier.name, name)) return earlier;
    if (earlier) throw duplicate(name, earlier.name);
    const entry = { name, symbol: new Lazy(name, resolve), visibleAfter };
    this.entries.set(name.text, entry);
    return entry;
  }

  define(name: Identifier, symbol: Symbol): void {
    this.declare(name, () => symbol);
  }

  entry(name: string): Entry | undefined {
    return this.entries.get(name);
  }

  /** The innermost enclosing scope, this one included, that passes the test. */
  enclosing(test: (scope: Scope) => unknown): Scope | undefined {
    return test(this) ? this : this.parent?.enclosing(test);
  }
}
