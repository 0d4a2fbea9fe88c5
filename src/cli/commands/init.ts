import { PROJECT_FILE } from '../../api/options.js';
import { command } from '../command.js';
import { Exit, print } from '../console.js';
import { DESIGN_FLAGS, designOptions } from '../flags.js';

export const initCommand = command({
  name: 'init',
  summary: `Write a ${PROJECT_FILE}, so that a bare "cofactor check" works`,
  flags: DESIGN_FLAGS,
  examples: [['$0 init rtl/ --top soc --reset rst', 'A project file with these settings']],
  async run(flags) {
    (await import('../../api/project/init.js')).writeProject(PROJECT_FILE, designOptions(flags));
    print([`Wrote ${PROJECT_FILE}. Run "cofactor check" next.`]);
    return Exit.holds;
  },
});
