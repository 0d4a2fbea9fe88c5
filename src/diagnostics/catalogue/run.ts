// Messages about the run as a whole: its files, its options, its top and its results.
import { message } from '../diagnostic.js';

export const listed = (names: readonly string[]): string =>
  names
    .slice(0, 12)
    .map((name) => `\`${name}\``)
    .join(', ') + (names.length > 12 ? `, and ${names.length - 12} more` : '');

export const usage = message('usage', (problem: string) => problem);
export const badOption = message(
  'usage',
  (option: string, value: string, form: string) => `${option} takes ${form}, not \`${value}\``,
);
export const noSources = message('no-sources', () => 'no source file is named');
export const nothingMatches = message('no-sources', (pattern: string) => `no source file is found for \`${pattern}\``);
export const unknownFileKind = message(
  'file-kind',
  (path: string) => `\`${path}\` has no extension of VHDL, Verilog, PSL or AIGER`,
);
export const aigerNotAlone = message(
  'file-kind',
  (path: string, other: string) => `\`${path}\` is a whole design, and takes no ${other}`,
);
export const badListEntry = message('file-list', (entry: string) => `a file list cannot hold \`${entry}\``);
export const unsetVariable = message('file-list', (name: string) => `the environment variable \`${name}\` is not set`);
export const unwritableFile = message(
  'unwritable-file',
  (path: string, cause: string) => `cannot write \`${path}\`: ${cause}`,
);

export const unknownUnit = message(
  'unknown-unit',
  (name: string, flag: string) => `${flag} names \`${name}\`, which is no entity or module`,
);
export const noUnits = message('no-top', () => 'the sources have no entity or module');
export const noTop = message('no-top', () => 'there is no entity or module that nothing else instantiates');
export const severalTops = message(
  'several-tops',
  (names: readonly string[]) => `several units could be the top: ${listed(names)}`,
);
export const unusedBlackbox = message(
  'unused-blackbox',
  (name: string) => `--blackbox names \`${name}\`, which the design does not instantiate`,
);

export const noProperties = message(
  'no-properties',
  (top: string) => `\`${top}\` has no assertion or cover, so there is nothing to check`,
);
export const noPropertyMatches = message(
  'no-properties',
  (pattern: string) => `--only \`${pattern}\` matches no property`,
);
export const assumptionsUnmet = message('assumptions-unmet', (when: string) => `no run meets the assumptions ${when}`);
export const deadEnd = message('dead-end', (lack: string) => `the assumptions leave a reachable state with ${lack}`);
export const vacuousProof = message(
  'vacuous',
  (name: string) => `\`${name}\` holds only because nothing ever triggers it`,
);
export const runTimeError = message('run-time-error', (text: string, cycle: number) => `${text} (in cycle ${cycle})`);
export const propertyLeftOut = message(
  'property-left-out',
  (name: string, inPart: boolean, format: string, feature: string) =>
    `${inPart ? 'a part of ' : ''}\`${name}\` is left out, as ${format} cannot hold ${feature}`,
);
export const unknownSignal = message(
  'unknown-name',
  (name: string, flag: string) => `${flag} names \`${name}\`, which the design does not have`,
);
