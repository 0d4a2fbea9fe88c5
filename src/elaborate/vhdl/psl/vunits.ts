// Verification units in the VHDL flavour: regions of declarations and statements within an instance's architecture.
import type { SourceFile } from '../../../diagnostics/source.js';
import { syntaxError, unsupported } from '../../../diagnostics/catalogue/common.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { parseVhdl } from '../../../hdl/vhdl/parse.js';
import type { Architecture, ContextItem, Identifier, Vunit } from '../../../hdl/vhdl/syntax.js';
import type { VunitFile } from '../../frontend.js';
import { Vunits } from '../../psl/vunits.js';
import type { Block } from '../concurrent/block.js';
import { analyseRegion } from '../concurrent/regions.js';
import { Frame, Layout, once } from '../execution/frame.js';
import { applyContext } from '../scopes/context.js';
import type { Libraries } from '../scopes/library.js';
import { useBuiltIns } from './modelling.js';

type WithContext = Vunit & { readonly context: readonly ContextItem[] };

export class VhdlVunits {
  /** Those of VHDL files are there from the start. */
  private readonly all = once(() => {
    const all = new Vunits<WithContext>();
    for (const library of this.libraries.all()) {
      const files = library.files.filter(({ mayHoldVunit }) => mayHoldVunit);
      for (const { unit, context } of library.units('vunit', files)) all.add({ ...unit, context });
    }
    return all;
  });

  constructor(private readonly libraries: Libraries) {}

  read(file: SourceFile): VunitFile {
    const units = parseVhdl(file).units.map(({ unit, context }) => {
      if (unit.kind !== 'vunit') throw error(syntaxError('a `.psl` file holds only vunits'), unit.name.span);
      return { ...unit, context };
    });
    return {
      targets: units.flatMap(({ binding }) => binding?.unit.text ?? []),
      adopt: () => units.forEach((unit) => this.all().add(unit)),
    };
  }

  apply(block: Block, architecture: Architecture | undefined): void {
    for (const lineage of this.all().lineages({ scope: block.scope, architecture: architecture?.name.key })) {
      let [names, frame] = [block.names.inner(), block.frame];
      useBuiltIns(names);
      for (const { name, context, items } of lineage) {
        const visible = names.inner();
        applyContext(context, visible);
        names = visible.inner(name.key, new Layout());
        frame = new Frame(frame.machine, names.layout, frame);
        for (const region of items.map((item) => analyseRegion(item, names))) region(frame);
      }
    }
  }

  finish(unitExists: (name: Identifier) => boolean): void {
    const { diagnostics, elaboration } = this.libraries.machine;
    this.all().reportUnapplied(diagnostics, (name) => {
      if (unitExists(name)) return true;
      if (!elaboration.foreignUnit('vhdl', name.text)) return false;
      throw error(unsupported("binding a vunit in PSL's VHDL flavour to a Verilog module"), name.span, {
        help: 'write the vunit in the Verilog flavour',
      });
    });
  }
}
