import { command } from '../command.js';
import { Exit } from '../console.js';
import { DESIGN_FLAGS, designOptions, single, toggle } from '../flags.js';

export const dumpCommand = command({
  name: 'dump',
  summary: 'Write the netlist for another tool',
  flags: {
    format: { describe: 'The format', choices: ['aiger', 'aag'], demandOption: true, group: 'Dump:' } as const,
    o: { ...single('The file to write [default: standard output]', 'Dump:'), alias: 'output' },
    outputs: toggle('Keep the outputs, although the design has assertions', 'Dump:'),
    ...DESIGN_FLAGS,
  },
  examples: [['$0 dump rtl/ --format aiger -o design.aig', 'For ABC or another model checker']],
  async run(flags) {
    const [{ dump }, { writeWhole }] = await Promise.all([import('../../api/dump.js'), import('../../api/output.js')]);
    const bytes = await dump({ ...designOptions(flags), format: flags.format, outputs: flags.outputs });
    if (flags.o === undefined) process.stdout.write(bytes);
    else writeWhole(flags.o, bytes);
    return Exit.holds;
  },
});
