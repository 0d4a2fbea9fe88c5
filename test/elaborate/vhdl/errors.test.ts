import { expect, test } from 'vitest';
import { refusal } from '../../harness.js';
import { design } from './design.js';

const ports =
  'a, b : in std_logic_vector(3 downto 0); n : in natural range 0 to 3; sum : out std_logic_vector(3 downto 0)';

test.each([
  ['sum <= summ;', 'did you mean `sum`?'],
  ["sum <= '0' & a;", '`sum` has 4 bits, but this value has 5'],
  ['sum <= unsigned(a);', 'expected `std_ulogic_vector`, but this is `unsigned`'],
  ['sum <= a + b;', 'convert it with `unsigned(…)`'],
  ['sum <= a and b(1 downto 0);', 'must be equally long'],
  ['a <= b;', '`a` has mode `in`'],
  ['sum <= a(0 to 3);', 'runs against'],
  ["sum(4) <= '1';", 'the index 4 is outside the range 3 downto 0'],
  ['sum <= a(n downto 0);', 'the length of a slice must be constant'],
  ["sum <= (3 => '1', 1 downto 0 => '0');", 'no choice covers the index 2'],
  ['with n select sum <= a when 0 | 1, b when 3;', 'no choice covers 2'],
  ['with n select sum <= a when 0 to 2, b when 2 to 3;', 'chosen more than once'],
  ['g : if n = 0 generate end generate;', 'must be constant'],
  ['process (a) begin sum := a; end process;', 'a signal is assigned with `<=`'],
  ['process (a) begin exit; end process;', 'must stand in a loop'],
  ['u : entity work.missing;', 'has no entity `missing`'],
  ['assert 1 > 2 report "the width is " & integer\'image(8);', 'the width is 8'],
  [
    'process (n) variable i : natural; begin i := 0; loop i := 1 - i; exit when i = n; end loop; end process;',
    'past the limit',
  ],
])('%s', async (body, text) => {
  expect(await refusal(design({ ports, body }))).toContain(text);
});

test('independent errors are reported in one run', async () => {
  const errors = await refusal(
    design({
      ports,
      declarations: 'signal s : wrong_1;',
      body: 'sum <= wrong_2; process (a) begin sum <= wrong_3; sum <= wrong_4; end process;',
    }),
  );
  expect(errors.match(/error\[unknown-name\]/g)).toHaveLength(4);
});

test('an error names its instance and the generics', async () => {
  const units =
    'entity sub is generic (width : natural); end; architecture rtl of sub is begin assert width < 8 report "too wide"; end;';
  const errors = await refusal(
    design({ units, body: 'fine : entity work.sub generic map (4); bad : entity work.sub generic map (9);' }),
  );
  expect(errors).toContain('too wide');
  expect(errors).toContain('in instance top.bad (width = 9)');
});

test('a name that a package has suggests the package', async () => {
  expect(
    await refusal({ 'a.vhd': 'entity e is port (a : in std_logic); end; architecture r of e is begin end;' }),
  ).toContain('use ieee.std_logic_1164.all;');
});

test('an unbound component is an error, and no silent black box', async () => {
  const texts = design({ declarations: 'component ram is end component;', body: 'u : ram;' });
  expect(await refusal(texts)).toContain('--blackbox ram');
});

test('a call that two overloads suit is ambiguous', async () => {
  expect(await refusal(design({ declarations: 'constant n : integer := to_integer("01");' }))).toContain(
    'more than one meaning',
  );
});

test('packages that use each other are refused', async () => {
  const units = 'use work.q.all; package p is end; use work.p.all; package q is end;';
  expect(await refusal(design({ units, context: 'use work.p.all;' }))).toContain('depends on itself');
});

test('an operator that two packages give different meanings is ambiguous', async () => {
  const context = 'use ieee.std_logic_signed.all; use ieee.std_logic_unsigned.all;';
  expect(await refusal(design({ context, ports, body: 'assert a < b;' }))).toContain('more than one meaning');
});
