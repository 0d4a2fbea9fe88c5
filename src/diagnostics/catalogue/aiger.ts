// Messages of the AIGER reader.
import { message } from '../diagnostic.js';

export const malformedAiger = message(
  'malformed-aiger',
  (path: string, offset: number, problem: string) =>
    `\`${path}\` is not valid AIGER, at byte offset ${offset}: ${problem}`,
);
