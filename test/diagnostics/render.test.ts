import { describe, expect, it } from 'vitest';
import { unknownName } from '../../src/diagnostics/catalogue/common.js';
import { Diagnostics, error } from '../../src/diagnostics/diagnostic.js';
import { renderDiagnostic } from '../../src/diagnostics/render.js';
import { SourceFile } from '../../src/diagnostics/source.js';
import { didYouMean } from '../../src/diagnostics/suggest.js';

function spanOf(text, word) {
  const start = text.indexOf(word);
  return { file: new SourceFile('a.vhd', text), start, end: start + word.length };
}

describe('a diagnostic', () => {
  it('shows its place, its excerpt and its help, with tabs expanded under the marks', () => {
    const help = didYouMean('grnat', ['request', 'grant']);
    const { diagnostics } = error(unknownName('grnat'), spanOf('begin\n\ty <= grnat;\n', 'grnat'), { help });
    expect(renderDiagnostic(diagnostics[0]).split('\n')).toEqual([
      'error[unknown-name]: `grnat` is not declared',
      '  ┌ a.vhd:2:7',
      '2 │     y <= grnat;',
      '  │          ^^^^^',
      '  = help: did you mean `grant`?',
    ]);
  });

  it('lets no control character of the source reach the terminal', () => {
    const { diagnostics } = error(unknownName('\x1b[2J'), spanOf('x \x1b[2J', 'x'));
    expect(renderDiagnostic(diagnostics[0])).not.toContain('\x1b');
  });

  it('is kept once, however many instances repeat it', () => {
    const diagnostics = new Diagnostics();
    for (const word of ['a', 'a', 'b']) {
      diagnostics.attempt(() => {
        throw error(unknownName(word), spanOf('a b', word));
      });
    }
    expect(() => diagnostics.throwErrors()).toThrow(/^`a` is not declared\n`b` is not declared$/);
  });
});
