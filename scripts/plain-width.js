// Takes the place of `string-width` in the command line. yargs measures only our own help text with it, which has no wide
// characters, and the real one builds Unicode tables as it loads.
import { stripVTControlCharacters } from 'node:util';

export default (text) => stripVTControlCharacters(text).length;
