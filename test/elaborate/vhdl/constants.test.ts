import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, test } from 'vitest';
import { outputs } from '../../harness.js';
import { design, falseAmong, IEEE } from './design.js';

const allHold = async (conditions: string[], parts = {}) => expect(await falseAmong(conditions, parts)).toEqual([]);

test('a false condition on constants is found', async () => {
  expect(await falseAmong(['1 + 1 = 2', '1 + 1 = 3'])).toEqual(['1 + 1 = 3']);
});

test('mod follows the divisor, rem the dividend, and division rounds towards zero', () =>
  allHold(['(-7) mod 3 = 2', '(-7) rem 3 = -1', '7 mod (-3) = -2', '(-7) / 2 = -3', '2 ** 10 = 1024', 'abs (-4) = 4']));

test('reals and physical values compute in constants', () =>
  allHold([
    'integer(2.5) = 3',
    'integer(-2.5) = -3',
    'real(3) / 2.0 = 1.5',
    '1 us / 20 ns = 50',
    '2.5 * 2 ns = 5000 ps',
  ]));

test('constants keep all nine values', () =>
  allHold(
    [
      "(u and '0') = '0'",
      "(u or '0') = 'U'",
      "(std_logic'('H') xor 'L') = '1'",
      "std_logic'('H') /= '1'",
      'not v = "X10X"',
      'to_x01(v) = "X01X"',
      'is_x(v)',
      'std_match(std_logic_vector\'("1H0"), "1-L")',
      'std_logic_vector(unsigned(v) + 1) = "XXXX"',
    ],
    { declarations: 'constant u : std_logic := \'U\'; constant v : std_logic_vector := "ZL1-";' },
  ));

test('literals, concatenations and aggregates take their bounds by the standard', () =>
  allHold(
    [
      "a'left = 0 and a'ascending",
      "b'left = 0 and b'length = 6",
      "c'left = 2 and c'right = 5",
      'd = "10011"',
      "s'left = 1",
      "n'left = 3",
    ],
    {
      declarations: `
        constant a : std_logic_vector := "100";
        constant w : std_logic_vector(7 downto 5) := a;
        constant b : std_logic_vector := w & w;
        constant c : std_logic_vector := (5 downto 2 => '1');
        constant d : std_logic_vector(4 downto 0) := (4 downto 2 => w, others => '1');
        constant s : string := "ab" & 'c';
        constant n : unsigned := unsigned'("0001") + 1;`,
    },
  ));

test('attributes of types and arrays', () =>
  allHold(
    [
      "t'succ(a) = b",
      "t'pos(c) = 2",
      't\'image(b) = "b"',
      't\'value(" C ") = c',
      "m'length(2) = 3",
      "m'high(1) = 1",
      "down'leftof(4) = 5",
      "m'element'high = 9",
      "k'weight = 7",
    ],
    {
      declarations: `
        type t is (a, b, c);
        subtype down is integer range 9 downto 0;
        type m is array (0 to 1, 4 to 6) of down;
        constant k : bit := '0';
        attribute weight : integer;
        attribute weight of k : constant is 7;`,
    },
  ));

test('overloads are told apart by their arguments, their names and their result', () =>
  allHold(['f(1) = 10', "f(bit'('1')) = 20", 'f(y => 1) = 30', "boolean'(f(1))", '(red + red) = green'], {
    declarations: `
      type colour is (red, green);
      function f(x : integer) return integer is begin return 10; end;
      function f(x : bit) return integer is begin return 20; end;
      function f(x : boolean := true; y : integer) return integer is begin return 30; end;
      function f(x : integer) return boolean is begin return true; end;
      function "+"(l, r : colour) return colour is begin return green; end;`,
  }));

test('an inner declaration hides only an outer one of the same profile', () =>
  allHold(['minimum(3, 4) = 99', 'minimum(1.0, 2.0) = 1.0'], {
    declarations: 'function minimum(a, b : integer) return integer is begin return 99; end;',
  }));

test('a deferred constant takes its value from the package body, wherever that is', () =>
  allHold(['width = 6'], {
    units: `
      package body p is
        function twice(n : natural) return natural is begin return 2 * n; end;
        constant width : natural := twice(3);
      end;
      package p is constant width : natural; end;`,
    context: 'use work.p.all;',
  }));

test('packages and subprograms take types, subprograms and packages as generics', () =>
  allHold(['small.best(3, 5) = 3', "large.best('a', 'z') = 'z'", 'again.pick = 1', 'same(true)'], {
    units: `
      package chooser is
        generic (type t; function better(a, b : t) return boolean);
        function best(a, b : t) return t;
      end;
      package body chooser is
        function best(a, b : t) return t is begin if better(a, b) then return a; end if; return b; end;
      end;
      package user is
        generic (package c is new work.chooser generic map (<>); x, y : c.t);
        constant pick : c.t := c.best(x, y);
      end;`,
    declarations: `
      package small is new work.chooser generic map (integer, "<");
      package large is new work.chooser generic map (t => character, better => ">");
      package again is new work.user generic map (small, 2, 1);
      function identity generic (type t) parameter (x : t) return t is begin return x; end;
      function same is new identity generic map (boolean);`,
  }));

test('access values and protected types work in constant code', () =>
  allHold(['total = 10', 'counted = 2'], {
    declarations: `
      function total return natural is
        type cell;
        type link is access cell;
        type cell is record value : natural; rest : link; end record;
        variable list : link;
        variable sum : natural := 0;
      begin
        for i in 1 to 4 loop list := new cell'(i, list); end loop;
        while list /= null loop sum := sum + list.value; list := list.rest; end loop;
        return sum;
      end;
      type counter is protected procedure step; impure function get return natural; end protected;
      type counter is protected body
        variable n : natural := 0;
        procedure step is begin n := n + 1; end;
        impure function get return natural is begin return n; end;
      end protected body;
      impure function counted return natural is variable c : counter; begin c.step; c.step; return c.get; end;`,
  }));

test('a record and its elements may be unconstrained', () =>
  allHold(["r.data'length = 3", "rows(0)'left = 1", "rows(1)(0) = '1'"], {
    units: `${IEEE} package p is
      type packet is record data : std_logic_vector; end record;
      type table is array (natural range <>) of std_logic_vector;
    end;`,
    context: 'use work.p.all;',
    declarations: 'constant r : packet := (data => "101"); constant rows : table(0 to 1)(1 downto 0) := ("00", "01");',
  }));

test('textio fills a memory from a file', async () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'cofactor-'));
  const file = path.join(folder, 'rom.txt');
  fs.writeFileSync(file, '1 a5\r\n0 3C\n');
  const texts = design({
    context: 'use std.textio.all;',
    ports: 'a : in natural range 0 to 1; q : out std_logic_vector(7 downto 0)',
    declarations: `
      type rom is array (0 to 1) of std_logic_vector(7 downto 0);
      impure function load return rom is
        file f : text open read_mode is "${file}";
        variable l : line;
        variable at : natural;
        variable r : rom;
      begin
        while not endfile(f) loop readline(f, l); read(l, at); hread(l, r(at)); end loop;
        return r;
      end;
      constant content : rom := load;`,
    body: 'q <= content(a);',
  });
  expect(await outputs(texts, { a: ['0', '1'] })).toEqual({ q: ['00111100', '10100101'] });
  fs.rmSync(folder, { recursive: true });
});

test('a search may run over all naturals, if it ends early', () =>
  allHold(['log2(1000) = 10'], {
    declarations: `function log2(n : positive) return natural is begin
      for i in natural loop if 2 ** i >= n then return i; end if; end loop;
    end;`,
  }));

test('a table of 16,384 words is filled by a loop', () =>
  allHold(['table(0) = 0', 'table(12345) = 12345 mod 256'], {
    declarations: `
      type memory is array (0 to 16383) of unsigned(7 downto 0);
      function ramp return memory is
        variable m : memory;
      begin
        for i in m'range loop m(i) := to_unsigned(i mod 256, 8); end loop;
        return m;
      end;
      constant table : memory := ramp;`,
  }));
