// Which verification units apply to an instance, and in what order [7.2].
import {
  circularInheritance,
  declaredTwice,
  unboundVunit,
  unknownVunit,
  unusedVunit,
} from '../../diagnostics/catalogue/psl.js';
import { type Diagnostics, error } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import type { Identifier, VerificationUnit } from '../../hdl/psl/syntax.js';
import type { Scope } from '../../netlist/design.js';

type Unit = VerificationUnit<unknown>;

/** The instance that a vunit may be bound to. */
export interface Target {
  readonly scope: Scope;
  /** The key of its architecture's name, in VHDL. */
  readonly architecture?: string;
}

/** A key with no capitals in it came from VHDL, or is spelled so; either way it matches a name in any letter case. */
const names = ({ key }: Identifier, name: string | undefined): boolean => key === name || key === name?.toLowerCase();

function isBoundTo({ binding }: Unit, { scope, architecture }: Target): boolean {
  if (!binding) return false;
  let outer: Scope | undefined = scope;
  for (const step of binding.path.toReversed()) outer = outer && names(step, outer.name) ? outer.parent : undefined;
  const wanted = binding.path.length === 0 ? binding.architecture : undefined;
  return names(binding.unit, outer?.unit?.name) && (!wanted || wanted.key === architecture);
}

export class Vunits<Vunit extends Unit> {
  private readonly units = new Map<string, Vunit>();
  private readonly applied = new Set<Vunit>();

  add(unit: Vunit): void {
    const { key, text, span } = unit.name;
    const earlier = this.units.get(key);
    if (earlier)
      throw error(declaredTwice(`the vunit \`${text}\``), span, {
        notes: [{ text: 'the first is here', span: earlier.name.span }],
      });
    this.units.set(key, unit);
  }

  /**
   * A list for each vunit that is bound to the target: all that it inherits, and then itself.
   * Each unit of a list is elaborated in a scope within that of the one before.
   */
  lineages(target: Target): Vunit[][] {
    const bound = [...this.units.values()].filter((unit) => isBoundTo(unit, target));
    const all = bound.map((unit) => this.lineage(unit, []));
    for (const unit of all.flat()) this.applied.add(unit);
    return all.filter((own) => !all.some((other) => other !== own && other.includes(own[own.length - 1])));
  }

  /** Call once the hierarchy stands. A vunit whose unit is simply not used by this top is no error. */
  reportUnapplied(diagnostics: Diagnostics, unitExists: (name: Identifier) => boolean): void {
    for (const unit of this.units.values()) {
      if (this.applied.has(unit)) continue;
      const { name, binding } = unit;
      if (!binding) {
        if (unit.class !== 'vpkg') diagnostics.warn(unboundVunit(name.text), name.span);
        continue;
      }
      const architecture = binding.architecture ? `(${binding.architecture.text})` : '';
      const target = [binding.unit.text + architecture, ...binding.path.map(({ text }) => text)].join('.');
      if (!unitExists(binding.unit)) throw error(unusedVunit(name.text, target), binding.unit.span);
      diagnostics.warn(unusedVunit(name.text, target), binding.unit.span);
    }
  }

  private find(name: Identifier): Vunit {
    const unit = this.units.get(name.key);
    if (!unit) throw error(unknownVunit(name.text), name.span, { help: didYouMean(name.text, this.units.keys()) });
    return unit;
  }

  private lineage(unit: Vunit, heirs: readonly Vunit[], order: Vunit[] = []): Vunit[] {
    if (heirs.includes(unit)) throw error(circularInheritance(unit.name.text), unit.name.span);
    if (order.includes(unit)) return order;
    for (const parent of unit.inherits) this.lineage(this.find(parent), [...heirs, unit], order);
    order.push(unit);
    return order;
  }
}
