// Runs antlr-ng on each folder of grammars/, into src/hdl/generated/. A folder that has not changed is skipped.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { FIRST_MATCH, withFirstMatch } from './first-match.js';
import { lightenParser } from './lighten-antlr.js';

function generate(root, name) {
  const folder = path.join(root, 'grammars', name);
  const target = path.join(root, 'src/hdl/generated', name);
  const files = fs.readdirSync(folder).filter((file) => file.endsWith('.g4'));
  const texts = files.map((file) => fs.readFileSync(path.join(folder, file), 'utf8'));
  const digest = createHash('sha256')
    .update([...texts, withFirstMatch, lightenParser].join('\0'))
    .digest('hex');
  const stamp = path.join(target, 'digest');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === digest) return;

  fs.rmSync(target, { recursive: true, force: true });
  const imported = texts.flatMap((text) => /^import ([\w, ]+);/m.exec(text)?.[1].split(/, */) ?? []);
  const roots = files.filter((file) => !imported.includes(path.basename(file, '.g4')));
  const tool = path.join(root, 'node_modules/antlr-ng');
  const { bin } = JSON.parse(fs.readFileSync(path.join(tool, 'package.json'), 'utf8'));
  const flags = ['-Dlanguage=TypeScript', '-l', 'false', '--lib', folder, '-o', target, '--'];
  const run = spawnSync(process.execPath, [path.join(tool, bin['antlr-ng']), ...flags, ...roots.sort()], {
    cwd: folder,
    encoding: 'utf8',
  });
  // antlr-ng exits 0 on a faulty grammar, so anything that it prints is a failure.
  const complaints = (run.stdout + run.stderr).trim();
  if (run.status !== 0 || complaints) throw new Error(`grammars/${name}:\n${complaints}`);
  for (const file of fs.readdirSync(target).filter((each) => each.endsWith('Parser.ts'))) {
    const generated = fs.readFileSync(path.join(target, file), 'utf8');
    const settled = texts.some((text) => text.includes(FIRST_MATCH)) ? withFirstMatch(generated) : generated;
    fs.writeFileSync(path.join(target, file), lightenParser(settled));
  }
  fs.writeFileSync(stamp, digest);
}

export function generateParsers(root) {
  const grammars = path.join(root, 'grammars');
  if (fs.existsSync(grammars)) for (const name of fs.readdirSync(grammars)) generate(root, name);
}
