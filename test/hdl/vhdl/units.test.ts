import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/diagnostics/diagnostic.js';
import { SourceFile, spanLabel, spanText } from '../../../src/diagnostics/source.js';
import { parserStatistics } from '../../../src/hdl/antlr/driver.js';
import { parseVhdl } from '../../../src/hdl/vhdl/parse.js';
import type { Architecture, DesignFile } from '../../../src/hdl/vhdl/syntax.js';

const parse = (text: string): DesignFile => parseVhdl(new SourceFile('t.vhd', text));

function body(statements: string, declarations = ''): Architecture {
  return parse(`architecture a of e is ${declarations} begin\n${statements}\nend;`).units[0].unit as Architecture;
}

const kinds = (nodes: readonly { kind: string }[]): string[] => nodes.map(({ kind }) => kind);

function refusal(text: string): string {
  try {
    parse(text);
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const [{ span, text: problem, help }] = thrown.diagnostics;
    return `${spanLabel(span!)} ${problem}${help ? `; ${help}` : ''}`;
  }
  return 'no error';
}

const EVERY_CONSTRUCT = `
context c is library ieee; use ieee.std_logic_1164.all; context work.d; end context c;
context work.c;
package p is
  generic (type t; n : natural := 1; function "<" (l, r : t) return boolean is <>; package q is new work.g generic map (<>));
  type distance is range 0 to 1e9 units nm; um = 1000 nm; end units distance;
  type cell; type link is access cell;
  type cell is record value, other : bit_vector; rest : link; end record cell;
  type grid is array (natural range <>, boolean range <>) of cell(value(1 downto 0), other(open));
  type log is file of string;
  type counter is protected impure function get return integer; end protected counter;
  subtype wired is (resolved) std_ulogic_vector(3 downto 0);
  file f : log open write_mode is "out"; file old : log is in "in";
  alias less is "<" [t, t return boolean];
  attribute keep : boolean; attribute keep of all : signal is true;
  group pair is (signal, label <>); group g : pair (a, b);
  function twice is new scale generic map (2);
end package p;
package body p is
  type counter is protected body variable n : integer; end protected body;
  procedure run parameter (signal s : out bit; file f : log) is begin
    outer : while true loop next outer when x; exit; end loop outer;
    s <= transport '1' after 1 ns, '0' after 2 ns; s <= force in '1'; s <= release;
    with v select? w := 1 when "1-", 2 when others;
    case? v is when "1-" | "01" => null; when others => return; end case?;
    wait on s until s = '1' for 1 us; l := new cell'(others => null); report "x" severity note;
  end procedure run;
end package body;
package i is new work.p generic map (t => bit_vector(1 to 2), q => work.r);
entity e is port (a : in bit bus := '0'); begin postponed assert a = '0'; end entity e;
architecture a of e is
  shared variable v : counter; signal s : bit register;
  disconnect s : bit after 1 ns;
  for all : c use entity work.e(a) port map (open); use vunit checks; end for;
begin
  b : block (s = '1') is generic (n : natural); generic map (1); begin s <= guarded reject 1 ns inertial a; end block b;
  u0 : c generic map (1) port map (f(x) => inertial y, z => open);
  u1 : configuration work.k; u2 : component c; u3 : c;
  g0 : if one : x generate signal t : bit; begin end one; elsif y generate else two : generate end generate g0;
  g1 : case n generate when one : 1 to 2 => s <= a; end one; when others => end generate;
  g2 : for i in t range 1 to 2 generate (x, y) <= z when a else unaffected; end generate;
  postponed process (all) is begin end postponed process;
end architecture a;
configuration k of work.e is use work.all;
  for a for g2(1) for u0, u1 : c use open; end for; end for; for others : c for a end for; end for; end for;
end configuration k;
vunit checks (e(a).u0) { inherit base; signal x : bit; x <= a; assert x; signal y : bit; }
`;

describe('the grammar', () => {
  it('takes every construct in the first pass', () => {
    const before = parserStatistics.secondPasses;
    const units = parse(EVERY_CONSTRUCT).units.map(({ unit }) => unit);
    expect(kinds(units)).toEqual([
      'context',
      'package',
      'package-body',
      'package-instantiation',
      'entity',
      'architecture',
      'configuration',
      'vunit',
    ]);
    expect(units[7]).toMatchObject({
      binding: { unit: { key: 'e' }, architecture: { key: 'a' }, path: [{ key: 'u0' }] },
      items: [{ statements: [{ kind: 'signal-assignment' }, { kind: 'psl-directive' }] }, { declarations: [{}] }],
    });
    expect(parserStatistics.secondPasses).toBe(before);
  });

  it('is LL(1), so that no valid file can need the second', () => {
    const generated = new URL('../../../src/hdl/generated/vhdl/VhdlParser.ts', import.meta.url);
    expect(fs.readFileSync(generated, 'utf8')).not.toContain('adaptivePredict');
  });

  it('takes thousands of `elsif`s and operators', () => {
    const arms = Array.from({ length: 3000 }, (_, n) => `elsif x = ${n} then y <= ${n};`).join('\n');
    const { statements } = body(`process begin if a then ${arms} end if; end process; y <= a${' & a'.repeat(20_000)};`);
    expect(statements[0]).toMatchObject({ statements: [{ arms: { length: 3001 } }] });
    expect(statements[1].kind).toBe('signal-assignment');
  });

  it('refuses nesting that would overflow the stack', () => {
    expect(() => body(`y <= ${'('.repeat(50_000)}a${')'.repeat(50_000)};`)).toThrow('nest too deeply');
  });

  it('leaves the later keywords to older code as identifiers', () => {
    const words =
      'context default force release parameter protected property sequence assume cover restrict strong vunit inherit always';
    for (const word of words.split(' ')) {
      const { statements } = body(
        `${word} <= a; ${word}(1) <= ${word}; x <= ${word}(2); ${word} : c port map (${word} => ${word}); assert ${word} = '1';`,
        `signal ${word} : ${word}(0 to 1); type r is record ${word} : bit; end record;`,
      );
      expect(kinds(statements), word).toEqual([
        'signal-assignment',
        'signal-assignment',
        'signal-assignment',
        'instance',
        'assert',
      ]);
    }
  });
});

describe('assertions', () => {
  it("are VHDL's unless they have PSL's syntax or stand in a comment", () => {
    const { statements } = body(
      'assert a and (b);\nassert a -> b;\n-- psl assert a;\nassume a;\nstrong fairness a, b;',
    );
    expect(kinds(statements)).toEqual(['assert', 'psl-directive', 'psl-directive', 'psl-directive', 'psl-directive']);
  });

  it('go on over the next comment lines until they end', () => {
    const { statements } = body(`
      -- psl p : assert always {a;
      --   b} -- why
      -- psl |=> c; cover {a};
      -- assume nothing;
      /* PSL property q is
         never a; */`);
    expect(statements).toMatchObject([
      { label: { key: 'p' }, verb: 'assert' },
      { verb: 'cover' },
      { class: 'property' },
    ]);
  });

  it('are not read into prose, nor lost to a slip', () => {
    expect(body('-- PSL checks follow\n-- psl_is_a_name;').statements).toEqual([]);
    expect(body(`-- PSL\n${'--    \n'.repeat(60)}--\npsl <= a;`).statements).toHaveLength(1);
    expect(body('-- psl\n-- assert a;').statements).toHaveLength(1);
    expect(() => body('-- psl asert always a;')).toThrow('expected');
    expect(() => body('-- psl assert always a\nx <= y;')).toThrow('does not end in `;`');
  });
});

describe('translate_off', () => {
  it.each([
    ['pragma translate_off', 'pragma translate_on'],
    ['Synthesis Translate_Off', 'synopsys translate_on'],
    ['pragma synthesis_off', 'pragma synthesis_on'],
    ['synthesis translate off', 'synthesis translate on'],
    ['rtl_synthesis off', 'rtl_synthesis on'],
  ])('skips from %s to %s', (off, on) => {
    const { units, untranslated } = parse(
      `architecture a of e is begin\n--${off}\n $ not "VHDL\n-- ${on}\nx <= y; end;`,
    );
    expect(units[0].unit).toMatchObject({ statements: [{ kind: 'signal-assignment' }] });
    expect(untranslated.map(spanText)).toEqual([`--${off}\n $ not "VHDL\n`]);
  });
});

describe('a syntax error', () => {
  const inBody = (statements: string): string => `architecture a of e is begin\n${statements}\nend;`;

  it.each([
    [inBody('x <= a\ny <= b;'), '2:6 expected `;` after `a`'],
    [inBody('x <= a + ;'), '2:10 expected an expression, but found `;`'],
    [inBody('process begin if a x <= b; end if; end process;'), '2:20 expected `then`, but found `x`'],
    [
      inBody('p : process begin end proces;'),
      '2:23 expected `postponed` or `process`, but found `proces`; did you mean `process`?',
    ],
    [inBody('p : process begin end process q;'), '2:31 `q` closes what was opened as `p`'],
    [
      inBody('x := a;'),
      '2:1 this statement can stand only in a process or a subprogram; a signal is assigned with `<=`',
    ],
    [inBody('x <= a # b;'), '2:8 the character `#` cannot stand here'],
    [inBody('x <= f(a | b);'), '2:8 `|` separates choices, and cannot stand here; the operator is `or`'],
    ['entity e is port (a : in bit;); end;', '1:30 expected a name, but found `)`'],
    ['entity e is', '1:10 expected a declaration, `end`, `begin`, `generic` or `port`, but found the end of the text'],
    ['package p is view v of t is end view; end;', '1:14 a mode view of VHDL-2019 is not supported'],
  ])('says where and what: %s', (text, expected) => expect(refusal(text)).toBe(`t.vhd:${expected}`));

  it('is all that comes of cutting a token out of a valid file', () => {
    const words = [...EVERY_CONSTRUCT.matchAll(/\w+|\S/g)].filter((_, at) => at % 3 === 0);
    const refused = words.filter(
      ({ index, 0: word }) =>
        refusal(EVERY_CONSTRUCT.slice(0, index) + EVERY_CONSTRUCT.slice(index + word.length)) !== 'no error',
    );
    expect(refused.length).toBeGreaterThan(words.length / 2);
  });
});
