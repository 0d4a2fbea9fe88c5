import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../cli/run-cli.js';

const CORPUS = path.resolve(ROOT, '../shared/corpus');

/** Every `stride`th case of a corpus suite that `wanted` accepts; every one of them under `ALL_CASES=1`. */
export function corpusCases(suite, stride, wanted = () => true) {
  const folder = path.join(CORPUS, suite);
  const { cases } = JSON.parse(fs.readFileSync(path.join(folder, 'cases.json'), 'utf8'));
  return cases
    .filter(wanted)
    .filter((_, at) => process.env.ALL_CASES || at % stride === 0)
    .map(({ id, files, top, args = [], vectors }) => {
      const pairs = (flag) =>
        Object.fromEntries(args.flatMap((each, at) => (each === flag ? [[...args[at + 1].split('='), '1']] : [])));
      const design = {
        files: files.map((file) => path.join(folder, file)),
        top,
        generics: pairs('-G'),
        defines: pairs('-D'),
      };
      return { id: `${suite}/${id}`, design, vectors: vectors && readVectors(path.join(folder, vectors)) };
    });
}

/** Rows of `{ inputs, outputs }`, each an object of binary values by port. */
function readVectors(file) {
  const [header, ...rows] = fs
    .readFileSync(file, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const side = (row, prefix) =>
    Object.fromEntries(
      header.flatMap((name, at) => (name.startsWith(prefix) ? [[name.slice(prefix.length), row[at]]] : [])),
    );
  return rows.map((row) => ({ inputs: side(row, 'in:'), outputs: side(row, 'out:') }));
}
