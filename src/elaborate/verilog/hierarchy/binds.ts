// `bind` [23.11]: an instantiation that is elaborated inside other instances, of either language.
import { noEffect, wrongKind } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { spanText } from '../../../diagnostics/source.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import type { Bind, Expression } from '../../../hdl/verilog/syntax.js';
import type { Design } from '../design.js';
import { constantContext } from '../expressions/constant.js';
import { denote } from '../expressions/reference.js';
import { findEntry } from '../names/lookup.js';
import type { Scope } from '../names/scope.js';
import { Block } from './block.js';

interface Pending {
  readonly syntax: Bind;
  readonly scope: Scope;
  /** How many of the design's instances it has been tried on. */
  tried: number;
}

function isInstanceOf({ instance }: Scope, name: string): boolean {
  return instance?.foreign ? instance.unitName.toLowerCase() === name.toLowerCase() : instance?.unitName === name;
}

function instancesAt(path: Expression, scope: Scope): Scope[] {
  const meaning = denote(path, constantContext(scope));
  return (meaning.kind === 'scopes' ? [...meaning.elements.values()] : [meaning]).map((each) => {
    if (each.kind === 'scope' && each.scope.instance) return each.scope;
    throw error(wrongKind(spanText(path.span), 'an instance'), path.span);
  });
}

export class Binds {
  private readonly all: Pending[] = [];
  /** A bind in a module with several instances still reaches each target once. */
  private readonly targets = new Map<Bind, Set<Scope>>();

  constructor(private readonly design: Design) {}

  add(syntax: Bind, scope: Scope): void {
    this.all.push({ syntax, scope, tried: 0 });
    if (!this.targets.has(syntax)) this.targets.set(syntax, new Set());
  }

  /** What is bound in may be the target of another bind, or hold one. */
  apply(): void {
    const { design } = this;
    const isBehind = ({ tried }: Pending): boolean => tried < design.instances.length;
    for (let bind = this.all.find(isBehind); bind; bind = this.all.find(isBehind)) {
      const { syntax, scope, tried } = bind;
      const candidates = design.instances.slice(tried);
      bind.tried = design.instances.length;
      design.attempt(scope, () => {
        for (const target of this.matching(syntax, scope, candidates)) this.bindInto(target, syntax);
      });
    }
  }

  refuseIdle(): void {
    const { design } = this;
    for (const [{ target }, reached] of this.targets) {
      if (reached.size > 0) continue;
      const name = spanText(target.span);
      design.diagnostics.attempt(() => {
        throw error(noEffect('this `bind`', `the design has no instance of \`${name}\``), target.span, {
          help: didYouMean(name, new Set(design.instances.map(({ instance }) => instance?.unitName ?? ''))),
        });
      });
    }
  }

  private matching({ target, instances }: Bind, scope: Scope, candidates: readonly Scope[]): Scope[] {
    const { design } = this;
    const isPath =
      target.kind !== 'name' ||
      (!design.findUnit(target.name, scope) &&
        (findEntry(scope, target.name, target.span) ?? design.root.entry(target.name)) !== undefined);
    if (isPath) return instancesAt(target, scope);
    if (instances.length === 0) return candidates.filter((each) => isInstanceOf(each, target.name));
    return instances.flatMap((path) => {
      const isBareName = path.kind === 'name' && !findEntry(scope, path.name, path.span);
      const found = isBareName
        ? design.instances.filter((each) => each.path.name === path.name && isInstanceOf(each, target.name))
        : instancesAt(path, scope);
      if (found.length > 0 && found.every((each) => isInstanceOf(each, target.name))) return found;
      throw error(wrongKind(spanText(path.span), `an instance of \`${target.name}\``), path.span);
    });
  }

  private bindInto(target: Scope, bind: Bind): void {
    const reached = this.targets.get(bind);
    if (!reached || reached.has(target)) return;
    reached.add(target);
    // A misspelt name must not become a new net that nothing drives.
    this.design.addRoot(new Block(target, [bind.instantiation], undefined, { implicitNets: false }));
  }
}
