// What npm runs after `npm ci`, before packing, and on an install from git: the bundle, and its type declarations.
import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
const options = { cwd: root, stdio: ['ignore', 2, 2] };

// For `npm install --global git+…`, npm does not install the build tools here.
if (!fs.existsSync(path.join(root, 'node_modules/esbuild')))
  execSync('npm ci --global=false --include=dev --ignore-scripts', options);

await import('./build.js');
const flags = [
  '--declaration',
  '--emitDeclarationOnly',
  '--noCheck',
  '--incremental',
  'false',
  '--tsBuildInfoFile',
  'null',
];
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], options);
