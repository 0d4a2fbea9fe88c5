// Generates the parsers, and bundles the product into dist/.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { generateParsers } from './generate-parsers.js';
import { thirdPartyNotices } from './licences.js';
import { lightRuntime } from './lighten-antlr.js';

const root = path.dirname(import.meta.dirname);
const dist = path.join(root, 'dist');
const entryPoints = {
  index: 'src/index.ts',
  cli: 'src/cli/main.ts',
  'engine-worker': 'src/checker/portfolio/worker.ts',
};

generateParsers(root);
fs.rmSync(path.join(dist, 'chunks'), { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints,
  outdir: dist,
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // Some dependencies are CommonJS, and `require` parts of Node.
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=(id)=>__createRequire(import.meta.url)(id);",
  },
  minifyWhitespace: true,
  minifySyntax: true,
  plugins: [lightRuntime],
  metafile: true,
  logLevel: 'warning',
});
fs.writeFileSync(path.join(dist, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(root, metafile));

await build({
  absWorkingDir: root,
  entryPoints: ['src/report/viewer/main.ts', 'src/report/viewer/style.css'],
  outdir: path.join(dist, 'viewer'),
  bundle: true,
  minify: true,
  logLevel: 'warning',
});
