// PSL in a Verilog design: in comments, in verification units and on the command line.
import type { Directive, PslDeclaration, VerificationUnit } from '../../../hdl/psl/syntax.js';
import type { Expression, Item } from '../../../hdl/verilog/syntax.js';
import type { FlagDirective } from '../../frontend.js';
import { elaborateDirective, elaborateFlag } from '../../psl/directives.js';
import { PslScope } from '../../psl/scope.js';
import type { Vunits } from '../../psl/vunits.js';
import type { Design } from '../design.js';
import { Block } from '../hierarchy/block.js';
import type { Scope } from '../names/scope.js';
import { pslHost, type Typed } from './psl-host.js';

const regions = new WeakMap<Scope, PslScope<Expression, Typed>>();

function regionOf(scope: Scope): PslScope<Expression, Typed> {
  let region = regions.get(scope);
  if (!region) regions.set(scope, (region = new PslScope(pslHost(scope), scope.parent && regionOf(scope.parent))));
  return region;
}

export function declarePsl(declaration: PslDeclaration<Expression>, scope: Scope): void {
  regionOf(scope).declare(declaration);
}

export function elaboratePsl(directive: Directive<Expression>, scope: Scope): void {
  elaborateDirective(regionOf(scope), directive);
}

export function elaboratePslFlag(flag: FlagDirective, scope: Scope): void {
  elaborateFlag(regionOf(scope), flag, scope.design.reader.pslProperty(flag.source));
}

/** A vunit is a block within its instance, and within the blocks of those that it inherits. */
export function applyVunits(vunits: Vunits<VerificationUnit<Item>>, design: Design): void {
  for (const instance of design.instances) {
    for (const lineage of vunits.lineages({ scope: instance.path })) {
      let scope = instance.nested(lineage[lineage.length - 1].name.text);
      for (const { items } of lineage) {
        scope = scope.nested();
        // A misspelt name must not become a new net that nothing drives.
        design.addRoot(new Block(scope, items, undefined, { implicitNets: false }));
      }
    }
  }
  const exists = (name: string): boolean =>
    design.units.has(name) || design.elaboration.foreignUnit('verilog', name) !== undefined;
  vunits.reportUnapplied(design.diagnostics, ({ text }) => exists(text));
}
