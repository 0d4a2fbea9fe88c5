// Loading ANTLR's runtime and a generated parser costs as much as starting Node. These rewrites leave out what never runs.
import fs from 'node:fs';

/** Fails if the text is no longer what the rewrite expects, as after an upgrade. */
function rewritten(text, pattern, replacement) {
  if (text.search(pattern) < 0) throw new Error(`ANTLR's code no longer has ${pattern}`);
  return text.replace(pattern, replacement);
}

export function lightenParser(generated) {
  let text = generated;
  const rewrite = (pattern, replacement) => (text = rewritten(text, pattern, replacement));
  const name = /^export class (\w+Parser) /m.exec(text)[1];

  // A `switch` on numbers is a jump table; one on static fields is a chain of loads and comparisons.
  const constants = new Map(
    [...text.matchAll(/static readonly (\w+) = (\d+);/g)].map(([, key, value]) => [key, value]),
  );
  rewrite(new RegExp(`\\b${name}\\.(\\w+)`, 'g'), (whole, key) => constants.get(key) ?? whole);
  text = text.replace(/ *public static readonly T__\d+ = \d+;\n/g, '');

  // Only a syntax error needs the ATN of a grammar whose decisions are all LL(1).
  rewrite(
    /readonly _serializedATN: number\[\] = (\[[^\]]*\]);/,
    (_, list) => `get _serializedATN(): number[] { return JSON.parse('${list.replace(/\s/g, '')}'); }`,
  );
  if (!text.includes('adaptivePredict')) {
    rewrite(/ *this\.interpreter = new .*\n/, '');
    rewrite(
      /private static readonly decisionsToDFA = .*/,
      `public override get atn(): antlr.ATN { return ${name}._ATN; }`,
    );
  }

  // The driver never recovers, so it catches the first error itself.
  rewrite(
    /catch \(re\) \{\s*if \(re instanceof antlr\.RecognitionException\) \{[^}]*\} else \{\s*throw re;\s*\}\s*\}/g,
    '',
  );
  return text;
}

function lightenRuntime(published) {
  let text = published;
  const rewrite = (pattern, replacement) => (text = rewritten(text, pattern, replacement));

  // Static blocks and fields keep a class in a bundle that does not use it, and one of them unpacks a lexer for XPath.
  rewrite(/static \{\s*__name\(this, "\w+"\);\s*\}/g, '');
  rewrite(/^(var \w+ = )(class\b[^]*?^\});/gm, '$1/* @__PURE__ */ (() => $2)();');
  // These methods of `Parser` would bring in the lexer, the pattern matcher and the profiler.
  rewrite(/^ {2}(?:compileParseTreePattern|getParseInfo|setProfile)\(.*\{$[^]*?^ {2}\}/gm, '');

  // V8 defines a field of a class with a hundred subclasses several times more slowly than it assigns one.
  rewrite(/^var ParserRuleContext = [^]*?^\}/m, (context) =>
    rewritten(
      rewritten(context, /^ {2}(?:start = null|stop = null|children = \[\]|invokingState|parent);$/gm, ''),
      /this\.parent = parent;/,
      '$& this.start = null; this.stop = null; this.children = [];',
    ),
  );
  // Most nodes have three children at most, and the first `push` on an array makes room for seventeen.
  rewrite(/this\.children\.push\((child|node)\);(?=\s*(?:return child|node\.parent))/g, (_, node) =>
    [
      `const c = this.children; if (c.length > 2) c.push(${node});`,
      `else this.children = c.length > 1 ? [c[0], c[1], ${node}] : c.length > 0 ? [c[0], ${node}] : [${node}];`,
    ].join(' '),
  );
  return text;
}

/** An esbuild plugin. */
export const lightRuntime = {
  name: 'light-antlr-runtime',
  setup(build) {
    build.onLoad({ filter: /antlr4ng[\\/]dist[\\/]index\.mjs$/ }, ({ path }) => ({
      contents: lightenRuntime(fs.readFileSync(path, 'utf8')),
    }));
  },
};
