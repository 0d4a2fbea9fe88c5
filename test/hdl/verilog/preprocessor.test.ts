import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { Diagnostics } from '../../../src/diagnostics/diagnostic.js';
import { SourceFile, spanText } from '../../../src/diagnostics/source.js';
import { VerilogReader } from '../../../src/hdl/verilog/parse.js';
import { Preprocessor, type PreprocessorOptions } from '../../../src/hdl/verilog/preprocess/preprocessor.js';
import { read, refusal } from './reading.js';

/** A `~` stands for a backtick. */
const source = (text: string) => text.replaceAll('~', '`');

function expand(text: string, options: PreprocessorOptions = {}, file = 'top.sv'): string {
  const tokens = new Preprocessor(options).run(new SourceFile(file, source(text)));
  return tokens
    .slice(0, -1)
    .map((token) => token.text)
    .join(' ');
}

describe('macros', () => {
  test.each([
    [
      'arguments split only at outer commas',
      '~define M(a, b) b a\n~M({1, 2}, f(3, "x,y"))',
      'f ( 3 , "x,y" ) { 1 , 2 }',
    ],
    ['an empty or missing argument takes its default', '~define M(a = 1, b, c = 3) a b c\n~M(, )', '1 3'],
    ['a parenthesis after a space starts the text', '~define M (a)\n~M', '( a )'],
    ['a use in its own argument is no recursion', '~define M(a) [a]\n~M(~M(x))', '[ [ x ] ]'],
    ['a backslash continues the text, even after a comment', '~define M a // note \\\n b\nc ~M', 'c a b'],
    ['a string is left alone', '~define M(a) "a ~M" a\n~M(1)', '"a `M" 1'],
    ['pasting makes one name', '~define M(a, b) pre_~~a~~b~~_q b\n~M(x, 1) ~M(, y)', 'pre_x1_q 1 pre_y_q y'],
    ['pasting keeps a space beside it', '~define M(a) wire ~~a\n~M(x)', 'wire x'],
    ['pasting may make a comment', '~define M(a) /~~* keep ~"a~" *~~/ a\n~M(x)', 'x'],
    ['pasting may name a macro', '~define A_1 one\n~define M(n) ~A_~~n\n~M(1)', 'one'],
    ['a macro expands before it is pasted', '~define P pre\n~define M(a) ~P~~_~~a a~~~P\n~M(x)', 'pre_x xpre'],
    [
      'quoting expands arguments and macros',
      '~define N 4\n~define M(a) ~"a is ~\\~"~N~\\~"~"\n~M(x + y)',
      '"x + y is \\"4\\""',
    ],
    ['a number may come in pieces', "~define W 8\n~define V 1f\n~W'h~V ~W 'd 3", "8'h1f 8'd 3"],
    ['a macro may define another', '~define M(n) ~define n 1 \\\n x\n~M(A) ~A', 'x 1'],
    ['the position is that of the outermost use', '~define HERE ~__FILE__ ~__LINE__\n\n~HERE', '"top.sv" 3'],
  ])('%s', (_, text, result) => expect(expand(text)).toBe(result));

  test('last from one file to the next, and into flags', () => {
    const reader = new VerilogReader({ defines: new Map([['A', '2']]) });
    reader.read([new SourceFile('a.v', source('~define B ~A'))]);
    expect(reader.expression(new SourceFile('-G', source('~B')))).toMatchObject({ value: 2n });
  });

  test('an error in the text shows the definition and the use', () => {
    const { span, at } = refusal(() => read(source('~define M(a) assign a = ];\nmodule m; ~M(x) endmodule')));
    expect([at, span?.file.position(span.start).line]).toEqual([']', 1]);
    expect(span?.expansion && spanText(span.expansion.use)).toBe('`M(x)');
  });

  const doubling = Array.from({ length: 40 }, (_, n) => `~define M${n + 1} ~M${n} ~M${n}\n`).join('');
  test.each([
    ['~define WIDTH 1\n~WIDHT', /not defined/],
    ['~define M(a) a\n~M(1, 2)', /takes 1 argument, but is given 2/],
    ['~define M(a) a\n~M(1', /has no `\)`/],
    ['~define M ~M\n~M', /depth of nested macros/],
    ['~define M(a) a(a)\n~M(~M)', /depth of nested macros/],
    ['~define M(a) ~M(a~~a)\n~M(x)', /pasted name/],
    [`~define M0 ${'x '.repeat(1000)}\n${doubling}~M40`, /tokens that macros expand to/],
  ])('bad use %# is refused', (text, problem) => expect(refusal(() => expand(text)).text).toMatch(problem));
});

describe('conditionals', () => {
  test.each([
    ['~ifdef A a ~elsif B b ~elsif B c ~else d ~endif', 'b'],
    ['~ifndef B ~ifdef B a ~else b ~endif ~else c ~endif', 'c'],
    ['~ifdef A ~unknown "open \' 3x\n~endif a', 'a'],
    ['~undef B\n~ifdef B a ~endif ~define C\n~undefineall ~ifdef C b ~endif c', 'c'],
  ])('%s', (text, result) => expect(expand(text, { defines: new Map([['B', '']]) })).toBe(result));

  test.each(['~ifdef A', '~endif', '~ifdef A ~else ~else ~endif', '~ifdef 1 ~endif'])('%s is refused', (text) => {
    expect(refusal(() => expand(text)).code).toBe('bad-directive');
  });
});

describe('include', () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'cofactor-'));
  afterAll(() => fs.rmSync(folder, { recursive: true }));
  fs.writeFileSync(path.join(folder, 'outer.vh'), source('a ~include "inner.vh"'));
  fs.writeFileSync(path.join(folder, 'inner.vh'), 'b');
  fs.writeFileSync(path.join(folder, 'self.vh'), source('~include "self.vh"'));
  const options = { includeFolders: [folder] };

  test('looks beside the file, and in the include folders', () => {
    expect(expand('~include "outer.vh" c', {}, path.join(folder, 'top.v'))).toBe('a b c');
    expect(expand('~define F "outer.vh"\n~include ~F\n~include <inner.vh>', options)).toBe('a b b');
  });

  test('refuses a missing file, and one that includes itself', () => {
    expect(refusal(() => expand('~include "none.vh"', options)).code).toBe('missing-include');
    expect(refusal(() => expand('~include "self.vh"', options)).code).toBe('limit');
  });
});

test('a unit has the settings that hold where it starts', () => {
  const text = '~timescale 10 ns/1ps\n~default_nettype none\nmodule a; endmodule\n~resetall\nmodule b; endmodule';
  expect(read(source(text)).items).toMatchObject([
    { defaultNetType: 'none', timescale: { unit: -8, precision: -12 } },
    { defaultNetType: 'wire', timescale: undefined },
  ]);
});

test('`translate_off` skips text, and warns of an assertion in it', () => {
  const diagnostics = new Diagnostics();
  expect(expand('a // synopsys translate_off\nassert (b); /* synthesis translate_on */ c', { diagnostics })).toBe(
    'a c',
  );
  expect(diagnostics.warnings).toMatchObject([{ code: 'translate-off' }]);
});
