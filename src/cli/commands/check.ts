import { command } from '../command.js';
import { DESIGN_FLAGS, designOptions, ENGINE_FLAGS, engineOptions, repeated, REPORT_FLAGS } from '../flags.js';

export const checkCommand = command({
  name: 'check',
  summary: 'Prove each assertion, or show a run in which it fails',
  flags: {
    ...DESIGN_FLAGS,
    only: repeated('Check only the properties whose name matches this glob', 'Properties:'),
    ...ENGINE_FLAGS,
    ...REPORT_FLAGS,
  },
  examples: [
    ['$0 check rtl/ --top arbiter', 'The assertions in a folder of sources'],
    ["$0 check fsm.vhd --assert 'home: AG EF state = IDLE'", 'A CTL property from the command line'],
  ],
  async run(flags) {
    const options = { ...designOptions(flags), ...engineOptions(flags), only: flags.only };
    const [{ check }, { exitCodeOf, printVerdicts }] = await Promise.all([
      import('../../api/check.js'),
      import('../verdict-printer.js'),
    ]);
    return exitCodeOf(await printVerdicts(flags.json, (hooks) => check({ ...options, ...hooks })));
  },
});
