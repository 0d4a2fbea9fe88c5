// Messages of the parser driver and of VHDL's scanner and tree builder. Most of theirs are `syntaxError`s.
import { message } from '../diagnostic.js';

export const badLiteral = message('bad-literal', (literal: string, problem: string) => `\`${literal}\` ${problem}`);
export const endNameMismatch = message(
  'end-name',
  (found: string, expected: string | undefined) =>
    `\`${found}\` closes ${expected === undefined ? 'a statement that has no label' : `what was opened as \`${expected}\``}`,
);
