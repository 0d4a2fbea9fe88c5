import { Diagnostics } from '../diagnostics/diagnostic.js';
import { writeAiger } from '../netlist/aig/aiger-write.js';
import { toAiger } from '../netlist/dump/aiger.js';
import { designOf, load } from './load.js';
import type { DesignOptions } from './options.js';

export interface DumpOptions extends DesignOptions {
  readonly format: 'aiger' | 'aag';
  /** Keep the outputs even though the design has assertions. */
  readonly outputs?: boolean;
}

/** The design in a format that other tools read. */
export async function dump(options: DumpOptions): Promise<Uint8Array> {
  const diagnostics = new Diagnostics(options.onWarning);
  const design = await designOf(await load(options, diagnostics));
  return writeAiger(
    toAiger(design, options.outputs ?? false, diagnostics),
    options.format === 'aiger' ? 'binary' : 'ascii',
  );
}
