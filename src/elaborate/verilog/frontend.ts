import { syntaxError } from '../../diagnostics/catalogue/common.js';
import { noEffect } from '../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../diagnostics/diagnostic.js';
import type { VerificationUnit } from '../../hdl/psl/syntax.js';
import { VerilogReader } from '../../hdl/verilog/parse.js';
import type { Item, Unit as UnitSyntax } from '../../hdl/verilog/syntax.js';
import type { WirePort } from '../../netlist/draft/circuit.js';
import type { Elaboration, Frontend, Instance, InstanceRequest, Unit, VerilogSources } from '../frontend.js';
import { Vunits } from '../psl/vunits.js';
import { Design } from './design.js';
import { condition } from './expressions/bind.js';
import { contextIn } from './expressions/constant.js';
import { instantiatedIn } from './hierarchy/block.js';
import { connectInside } from './hierarchy/connections.js';
import { foreignScope, toForeign } from './hierarchy/foreign.js';
import { createInstance, type UnitInstance } from './hierarchy/instance.js';
import { exposedPorts } from './hierarchy/interfaces.js';
import { portNames, type Port } from './hierarchy/ports.js';
import { associate, indexOfName } from './names/associate.js';
import type { Scope } from './names/scope.js';
import { applyVunits, elaboratePslFlag } from './sva/psl-regions.js';
import { refuseUncalledAssertions } from './processes/assertions.js';
import { isKnown } from './values/value.js';

const DIRECTIONS = { input: 'in', output: 'out', inout: 'inout', ref: 'inout' } as const;

const wirePort = ({ direction, variable }: Port): WirePort => ({
  direction: DIRECTIONS[direction],
  wire: variable.wire,
});

function lookUpAnyCase(scope: Scope, name: string): ReturnType<Instance['lookUp']> {
  const names = [...scope.entries.keys()];
  const symbol = scope.entry(names[indexOfName(names, name, true)])?.symbol.get();
  if (symbol?.kind === 'variable') {
    symbol.isRead = true;
    return { wire: symbol.wire };
  }
  const constant =
    symbol?.kind === 'value' && isKnown(symbol.value)
      ? toForeign(symbol.type, symbol.value, scope.design.values)
      : undefined;
  return constant && { constant };
}

/** An instance, as the other language and the command line see it. */
function publish({ scope, ports }: UnitInstance, exposed: (at: number) => readonly Port[] = () => []): Instance {
  const { design } = scope;
  let wirePorts: WirePort[] | undefined;
  return {
    language: 'verilog',
    scope: scope.path,
    get ports() {
      return (wirePorts ??= ports
        .get()
        .flatMap((port, at) => port ?? exposed(at))
        .map(wirePort));
    },
    lookUp: (name) => lookUpAnyCase(scope, name),
    addDirective(flag) {
      elaboratePslFlag(flag, scope);
      design.settle();
    },
    condition(source) {
      const node = condition(design.reader.expression(source), contextIn(scope, 'continuous'));
      design.settle();
      return node;
    },
  };
}

function instantiateFromOutside(syntax: UnitSyntax, request: InstanceRequest, design: Design): Instance {
  const { name, parent, parameters, span = syntax.name.span } = request;
  const made = createInstance(
    { kind: 'unit', syntax, scope: design.unitScope },
    {
      name,
      span,
      parent,
      overrides: (names) =>
        associate({ owner: syntax.name.text, noun: 'parameter', names, anyCase: true }, parameters).map(
          (given) => given && { foreign: given.value, span: given.span },
        ),
    },
  );
  design.addRoot(made);
  const exposed = portNames(syntax).map((port) =>
    parent || port === undefined ? [] : exposedPorts(made.scope.entry(port)?.symbol.get(), made.scope),
  );
  design.addRoot({
    expand: () => undefined,
    prepare: () => undefined,
    build: () => design.attempt(made.scope, () => exposed.flat().forEach(connectInside)),
  });
  return publish(made, (at) => exposed[at]);
}

/** Such a module is a place to keep binds, which simulators take as one more top. */
const holdsOnlyBinds = ({ items }: UnitSyntax): boolean =>
  items.some(({ kind }) => kind === 'bind') && items.every(({ kind }) => kind === 'bind' || kind === 'import');

/** Binds in modules that the top does not use: applied if they are all that the module has, and else refused if they aim at the design. */
function adoptStrayBinds(design: Design): void {
  const used = new Set(design.instances.map(({ instance }) => instance?.unitName));
  for (const unit of design.units.values()) {
    for (const item of used.has(unit.name.text) ? [] : unit.items) {
      if (item.kind !== 'bind') continue;
      if (holdsOnlyBinds(unit)) design.binds.add(item, design.unitScope);
      else if (item.target.kind === 'name' && used.has(item.target.name)) {
        throw error(noEffect('this `bind`', `the design does not use \`${unit.name.text}\``), item.target.span);
      }
    }
  }
}

export function createVerilogFrontend(
  { files, defines, includeFolders }: VerilogSources,
  elaboration: Elaboration,
): Frontend {
  const reader = new VerilogReader({ defines, includeFolders, diagnostics: elaboration.diagnostics });
  const { items } = reader.read(files);
  const design = new Design(items, reader, elaboration);
  const vunits = new Vunits<VerificationUnit<Item>>();
  return {
    findUnit(name): Unit | undefined {
      const names = [...design.units.keys()];
      const syntax = design.units.get(name) ?? design.units.get(names[indexOfName(names, name, true)]);
      if (!syntax) return undefined;
      return {
        name: syntax.name.text,
        span: syntax.name.span,
        instantiate: (request) => instantiateFromOutside(syntax, request, design),
      };
    },
    unitNames() {
      const units = [...design.units.values()].filter((unit) => !holdsOnlyBinds(unit));
      const modules = units.filter(({ keyword }) => keyword === 'module' || keyword === 'program');
      return (modules.length > 0 ? modules : units).map(({ name }) => name.text);
    },
    // A module that instantiates itself may still be the top.
    instantiatedNames: () =>
      items.flatMap((item) =>
        [...instantiatedIn(item)].filter((name) => item.kind !== 'unit' || name !== item.name.text),
      ),
    readVunits(file) {
      const { items: others, verificationUnits } = reader.read([file]);
      if (others.length > 0) throw error(syntaxError('expected `vunit`, `vprop`, `vmode` or `vpkg`'), others[0].span);
      const targets = verificationUnits.flatMap(({ binding }) => binding?.unit.text ?? []);
      return { targets, adopt: () => verificationUnits.forEach((unit) => vunits.add(unit)) };
    },
    attach: (instance) => void foreignScope(instance, design),
    finish() {
      adoptStrayBinds(design);
      design.binds.apply();
      design.diagnostics.attempt(() => applyVunits(vunits, design));
      for (const made of design.unitInstances) design.attempt(made.scope, () => elaboration.announce(publish(made)));
      design.settle();
      design.diagnostics.throwErrors();
      design.binds.refuseIdle();
      refuseUncalledAssertions(design);
    },
  };
}
