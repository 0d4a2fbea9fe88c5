// Compiling the command line would take longer than checking a small design, so the build keeps V8's bytecode for it.
// Node 20 can use such a cache only for a script, and V8 itself ignores one from another version.
const fs = require('node:fs');
const path = require('node:path');
const { Script } = require('node:vm');

const BUNDLE = path.join(__dirname, '../dist/cli.js');
const CACHE = `${BUNDLE}.cache`;

function load() {
  const cachedData = fs.existsSync(CACHE) ? fs.readFileSync(CACHE) : undefined;
  const script = new Script(fs.readFileSync(BUNDLE, 'latin1'), { filename: BUNDLE, cachedData });
  return { script, main: script.runInThisContext()(require, require('node:url').pathToFileURL(BUNDLE).href).main };
}

module.exports = { CACHE, load, launch: (args) => load().main(args) };
