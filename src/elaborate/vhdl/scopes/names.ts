// Visibility [12.3, 12.4].
import { unknownName } from '../../../diagnostics/catalogue/common.js';
import { conflictingUses, redeclared } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import type { Identifier } from '../../../hdl/psl/syntax.js';
import type { ConfigurationSpecification } from '../../../hdl/vhdl/syntax.js';
import type { Layout } from '../execution/frame.js';
import { packageHint } from '../packages/table.js';
import { isOverloadable, type Container, type Denotation } from './denotation.js';
import type { Library } from './library.js';

/** What one declarative region declares. `order` says what came before what. */
class Table {
  count = 0;
  readonly entries = new Map<string, { readonly denotation: Denotation; readonly order: number }[]>();
  readonly uses: { readonly container: Container; readonly order: number }[] = [];
  readonly specifications: ConfigurationSpecification[] = [];
}

const NOTHING: readonly Denotation[] = [];

/** The names that are visible at one place in the source. */
export class Names implements Container {
  readonly yields = false;

  constructor(
    /** The library that `work` means. */
    readonly library: Library,
    /** Where the declarations here get their slots. */
    readonly layout: Layout,
    readonly parent?: Names,
    /** The key of the construct's name or label, by which an expanded name reaches into it. */
    private readonly label?: string,
    private readonly table = new Table(),
    private readonly limit = Infinity,
  ) {}

  /** A region within this one, which sees only what has been declared so far. */
  inner(label?: string, layout = this.layout): Names {
    return new Names(this.library, layout, this.frozen(), label);
  }

  /** These names as they are now, for analysis that is put off. */
  frozen(): Names {
    if (this.limit !== Infinity) return this;
    return new Names(this.library, this.layout, this.parent, this.label, this.table, this.table.count);
  }

  get specifications(): ConfigurationSpecification[] {
    return this.table.specifications;
  }

  declare(name: Identifier, denotation: Denotation): void {
    const { entries } = this.table;
    const entry = { denotation, order: this.table.count++ };
    const earlier = entries.get(name.key);
    if (!earlier) entries.set(name.key, [entry]);
    else if (isOverloadable(denotation) || denotation.kind === 'faulty') earlier.push(entry);
    else throw error(redeclared(name.text), name.span);
  }

  use(container: Container): void {
    const { uses } = this.table;
    if (!uses.some((use) => use.container === container)) uses.push({ container, order: this.table.count++ });
  }

  own(key: string): readonly Denotation[] {
    const entries = this.table.entries.get(key);
    if (!entries) return NOTHING;
    return entries.filter(({ order }) => order < this.limit).map(({ denotation }) => denotation);
  }

  keys(): Iterable<string> {
    return this.table.entries.keys();
  }

  /** The region around this place that has the label. */
  enclosing(label: string): Container | undefined {
    const regions = this.outwards().filter((names) => names.label === label);
    if (regions.length <= 1) return regions.at(0);
    // A package and its body are one region.
    return {
      yields: false,
      own: (key) => regions.flatMap((names) => names.own(key)),
      keys: () => regions.flatMap((names) => [...names.keys()]),
    };
  }

  /** One denotation, or else overloadable ones, of which an earlier one hides a later one of the same profile. */
  lookUp(name: Identifier): readonly Denotation[] {
    const regions = this.outwards();
    const direct: Denotation[] = [];
    for (const names of regions) {
      for (const denotation of names.own(name.key)) {
        if (isOverloadable(denotation)) direct.push(denotation);
        else if (direct.length === 0 || denotation.kind === 'faulty') return [denotation];
        else return direct;
      }
    }
    const strong: Denotation[] = [];
    const weak: Denotation[] = [];
    for (const container of this.allUsed()) {
      const found = container.yields ? weak : strong;
      for (const denotation of container.own(name.key)) if (!found.includes(denotation)) found.push(denotation);
    }
    const fault = strong.find(({ kind }) => kind === 'faulty');
    if (fault) return [fault];
    const used = strong.length > 0 ? strong : weak;
    if (direct.length > 0 || used.some(isOverloadable)) return [...direct, ...strong, ...weak].filter(isOverloadable);
    const [first] = used;
    const isSame = (other: Denotation): boolean =>
      other === first || (other.kind === 'type' && first.kind === 'type' && other.subtype === first.subtype);
    if (!used.every(isSame))
      throw error(conflictingUses(name.text), name.span, { help: 'write it with its package, as in `work.p.name`' });
    return used.slice(0, 1);
  }

  /** As `lookUp`, but an unknown name or a faulty declaration is an error. */
  require(name: Identifier): readonly Denotation[] {
    const found = this.lookUp(name);
    if (found.length > 0) return sound(found);
    const visible = this.outwards().flatMap((names) =>
      [names, ...names.used()].flatMap((container) => [...container.keys()]),
    );
    throw error(unknownName(name.text), name.span, { help: packageHint(name.key) ?? didYouMean(name.key, visible) });
  }

  /** Whatever the `use` clauses around this place have opened. */
  allUsed(): Container[] {
    return this.outwards().flatMap((names) => names.used());
  }

  private used(): Container[] {
    return this.table.uses.filter(({ order }) => order < this.limit).map(({ container }) => container);
  }

  private outwards(): Names[] {
    const chain: Names[] = [this];
    for (let names = this.parent; names; names = names.parent) chain.push(names);
    return chain;
  }
}

/** Throws the error of a faulty declaration among them. */
export function sound(denotations: readonly Denotation[]): readonly Denotation[] {
  for (const denotation of denotations) if (denotation.kind === 'faulty') throw denotation.error;
  return denotations;
}
