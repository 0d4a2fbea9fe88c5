// Design libraries [13.2]. A unit is analysed when something first names it, so files may come in any order.
import { unsupported } from '../../../diagnostics/catalogue/common.js';
import { circular, noSuchMember, severalUnits, skippedProperty } from '../../../diagnostics/catalogue/vhdl.js';
import { error, InputError } from '../../../diagnostics/diagnostic.js';
import { SourceFile, spanText } from '../../../diagnostics/source.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import type { Identifier } from '../../../hdl/psl/syntax.js';
import type { Architecture, ContextItem, DesignFile, LibraryUnit } from '../../../hdl/vhdl/syntax.js';
import type { VhdlSources } from '../../frontend.js';
import { analyseLibraryPackage } from '../declarations/packages.js';
import { Frame, Layout, once } from '../execution/frame.js';
import type { Machine } from '../execution/machine.js';
import {
  BUILT_IN_CONTEXTS,
  builtInPackage,
  builtInSource,
  builtInNames,
  isUnsupportedPackage,
} from '../packages/table.js';
import { VhdlVunits } from '../psl/vunits.js';
import { applyContext } from './context.js';
import type { Container, Denotation } from './denotation.js';
import { Names } from './names.js';
import { indexFile, type IndexedFile } from './source-index.js';

export interface Found<Unit extends LibraryUnit> {
  readonly library: Library;
  readonly context: readonly ContextItem[];
  readonly unit: Unit;
}

type UnitOf<Kind extends LibraryUnit['kind']> = LibraryUnit & { readonly kind: Kind };

export class Library implements Container {
  readonly yields = true;
  readonly denotation: Denotation;
  readonly files: IndexedFile[] = [];
  private readonly packages = new Map<string, readonly Denotation[] | 'analysing'>();
  private readonly parsed = new Set<IndexedFile>();

  constructor(
    readonly name: string,
    readonly libraries: Libraries,
  ) {
    this.denotation = { kind: 'library', name, contents: this };
  }

  /** What every design unit starts with: `library std, work; use std.standard.all;`, and then its context clause. */
  namesFor(context: readonly ContextItem[], layout = new Layout()): Names {
    const names = new Names(this, layout, this.implicit());
    applyContext(context, names);
    return names;
  }

  /** Its packages. */
  own(key: string): readonly Denotation[] {
    const known = this.packages.get(key);
    if (known !== undefined && known !== 'analysing') return known;
    const builtIn = builtInPackage(this.name, key);
    if (builtIn) return this.remember(key, [{ kind: 'package', name: key, contents: builtIn }]);
    const found = this.find('package', key) ?? this.find('package-instantiation', key);
    if (!found) return this.remember(key, []);
    if (known === 'analysing') throw error(circular(found.unit.name.text), found.unit.name.span);
    this.packages.set(key, 'analysing');
    try {
      const layout = new Layout();
      layout.only = new Frame(this.libraries.machine, layout);
      return this.remember(key, [analyseLibraryPackage(found.unit, this.namesFor(found.context, layout))]);
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      return this.remember(key, [{ kind: 'faulty', error: thrown }]);
    }
  }

  keys(): string[] {
    return [...builtInNames(this.name), ...this.files.flatMap(({ keys }) => [...keys])];
  }

  hasDesignEntity(key: string): boolean {
    return (this.find('entity', key) ?? this.find('configuration', key)) !== undefined;
  }

  builtInContext(key: string): Container[] | undefined {
    const packages = this.name === 'ieee' ? BUILT_IN_CONTEXTS.get(key) : undefined;
    return packages?.flatMap((each) => builtInPackage(this.name, each) ?? []);
  }

  /** As when files are analysed in turn, the last of that name. */
  find<Kind extends LibraryUnit['kind']>(kind: Kind, key: string): Found<UnitOf<Kind>> | undefined {
    const all = this.units(kind, this.filesWith(key)).filter(({ unit }) => unit.name.key === key);
    return this.last(all, `the unit \`${key}\``);
  }

  /** With no name, the last. */
  architecture(entity: string, name?: string): Found<Architecture> | undefined {
    const all = this.units('architecture', this.filesWith(entity)).filter(
      ({ unit }) => unit.entity.key === entity && (name === undefined || unit.name.key === name),
    );
    return this.last(all, `an architecture of \`${entity}\``);
  }

  units<Kind extends LibraryUnit['kind']>(kind: Kind, files = this.files): Found<UnitOf<Kind>>[] {
    return files
      .flatMap((file) => this.read(file).units)
      .map(({ context, unit }) => ({ library: this, context, unit }))
      .filter((found): found is typeof found & Found<UnitOf<Kind>> => found.unit.kind === kind);
  }

  /** The error for a unit that is not here. */
  missing(what: string, name: Identifier): InputError {
    this.reportUnreadable(name.key);
    if (isUnsupportedPackage(this.name, name.key))
      return error(unsupported(`the package \`${this.name}.${name.key}\``), name.span);
    const isEmpty = this.keys().length === 0;
    const help = isEmpty
      ? `give its files with --lib ${this.name}=GLOB, or name the work library with --work ${this.name}`
      : didYouMean(name.key, this.keys());
    return error(noSuchMember(`the library \`${this.name}\``, what, name.text), name.span, { help });
  }

  /** A unit may seem to be missing because its heading has a syntax error: throws that, if so. */
  reportUnreadable(key: string): void {
    for (const file of this.files) if (file.source.text.toLowerCase().includes(key.toLowerCase())) file.parsed();
  }

  private readonly implicit = once(() => {
    const names = new Names(this, new Layout());
    const span = { file: new SourceFile('', ''), start: 0, end: 0 };
    names.declare({ key: 'std', text: 'std', span }, this.libraries.named('std').denotation);
    names.declare({ key: 'work', text: 'work', span }, this.denotation);
    const standard = builtInPackage('std', 'standard');
    if (standard) names.use(standard);
    return names;
  });

  private filesWith(key: string): IndexedFile[] {
    const files = this.files.filter(({ keys }) => keys.has(key));
    const text = files.length === 0 ? builtInSource(this.name, key) : undefined;
    if (text === undefined) return files;
    this.files.push(indexFile(new SourceFile(`${this.name}.${key}`, text)));
    return this.files.slice(-1);
  }

  private read(file: IndexedFile): DesignFile {
    const design = file.parsed();
    if (this.parsed.has(file)) return design;
    this.parsed.add(file);
    for (const span of design.untranslated) {
      if (/^[^-\n]*\bassert\s+(?:always|never)\b|--\s*psl\b/im.test(spanText(span))) {
        this.libraries.machine.diagnostics.warn(skippedProperty(), span);
      }
    }
    return design;
  }

  private last<Unit extends LibraryUnit>(all: readonly Found<Unit>[], what: string): Found<Unit> | undefined {
    const chosen = all.at(-1);
    if (chosen && all[0].unit.span.file !== chosen.unit.span.file) {
      this.libraries.machine.diagnostics.warn(severalUnits(what, chosen.unit.span.file.path), chosen.unit.name.span, {
        notes: [{ text: 'this one is not', span: all[0].unit.name.span }],
      });
    }
    return chosen;
  }

  private remember(key: string, denotations: readonly Denotation[]): readonly Denotation[] {
    this.packages.set(key, denotations);
    return denotations;
  }
}

export class Libraries {
  readonly work: Library;
  readonly vunits = new VhdlVunits(this);
  private readonly byName = new Map<string, Library>();

  constructor(
    sources: VhdlSources,
    readonly machine: Machine,
  ) {
    this.work = this.named(sources.work.toLowerCase());
    for (const { library, source } of sources.files) this.named(library.toLowerCase()).files.push(indexFile(source));
  }

  /** The work library first. */
  all(): Library[] {
    return [...this.byName.values()];
  }

  /** A library that was given no files is empty: naming it in a library clause is no error. */
  named(name: string): Library {
    let library = this.byName.get(name);
    if (!library) this.byName.set(name, (library = new Library(name, this)));
    return library;
  }
}
