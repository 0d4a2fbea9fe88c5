// Generates the parsers, and bundles the product into dist/.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { generateParsers } from './generate-parsers.js';
import { lightRuntime } from './lighten-antlr.js';

const root = path.dirname(import.meta.dirname);
const dist = path.join(root, 'dist');
const entryPoints = { cli: 'src/cli/main.ts', 'engine-worker': 'src/checker/portfolio/worker.ts' };

generateParsers(root);
fs.rmSync(path.join(dist, 'chunks'), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: Object.fromEntries(
    Object.entries(entryPoints).filter(([, file]) => fs.existsSync(path.join(root, file))),
  ),
  outdir: dist,
  chunkNames: 'chunks/[name]-[hash]',
  external: ['vhdl', 'verilog']
    .filter((language) => !fs.existsSync(path.join(root, `src/elaborate/${language}/frontend.ts`)))
    .map((language) => `./${language}/frontend.js`),
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  minifySyntax: true,
  plugins: [lightRuntime],
  logLevel: 'warning',
});
