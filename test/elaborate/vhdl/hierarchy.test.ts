import { expect, test } from 'vitest';
import { outputs, refusal, verdicts } from '../../harness.js';
import { design, IEEE } from './design.js';

const TOP = { top: 'top' };
const GATE = `
  entity gate is generic (invert : boolean := false); port (a : in bit; y : out bit); end;
  architecture zero of gate is begin y <= '0'; end;
  architecture wire of gate is begin y <= not a when invert else a; end;`;
const COMPONENT = 'component gate generic (invert : boolean := true); port (a : in bit; y : out bit); end component;';
const PORTS = 'a : in bit; y : out bit';

test("a component binds to the last architecture of its entity, with the component's defaults", async () => {
  const texts = design({ units: GATE, ports: PORTS, declarations: COMPONENT, body: 'u : gate port map (a, y);' });
  expect(await outputs(texts, { a: ['0', '1'] })).toEqual({ y: ['1', '0'] });
});

test('a configuration specification renames generics and ports', async () => {
  const declarations = `
    component other generic (plain : boolean); port (i : in bit; o : out bit); end component;
    for all : other use entity work.gate(wire) generic map (invert => not plain) port map (y => o, a => i);`;
  const texts = design({
    units: GATE,
    ports: PORTS,
    declarations,
    body: 'u : other generic map (true) port map (a, y);',
  });
  expect(await outputs(texts, { a: ['0', '1'] }, TOP)).toEqual({ y: ['0', '1'] });
});

test('a configuration reaches single iterations of a generate statement', async () => {
  const body = 'g : for i in 0 to 1 generate u : gate port map (a, y(i)); end generate;';
  const texts = {
    ...design({ units: GATE, ports: 'a : in bit; y : out bit_vector(0 to 1)', declarations: COMPONENT, body }),
    'setup.vhd':
      'configuration setup of top is for rtl for g(1) for u : gate use entity work.gate(zero); end for; end for; end for; end;',
  };
  expect(await outputs(texts, { a: ['0'] }, { top: 'setup' })).toEqual({ y: ['10'] });
});

test('a port map takes parts, conversions and expressions', async () => {
  const units = `${IEEE}
    entity add is port (a : in unsigned; b : in natural := 1; s : out unsigned(2 downto 0); c : out std_logic); end;
    architecture rtl of add is begin (c, s) <= resize(a, 4) + b; end;`;
  const body = `u : entity work.add port map (
    a(0) => not x(0), a(1 to 2) => unsigned(x(2 downto 1)), b => open,
    std_logic_vector(s(2 downto 1)) => y, s(0) => z, to_bit(c) => carry);`;
  const ports =
    'x : in std_logic_vector(2 downto 0); y : out std_logic_vector(1 downto 0); z : out std_logic; carry : out bit';
  expect(await outputs(design({ units, ports, body }), { x: ['110', '011'] })).toEqual({
    y: ['00', '01'],
    z: ['0', '0'],
    carry: ['1', '0'],
  });
});

test('an entity may instantiate itself, and take a type as a generic', async () => {
  const units = `
    entity delay is generic (type t; depth : natural); port (clk : in bit; d : in t; q : out t); end;
    architecture rtl of delay is
      signal held : t;
    begin
      g : case depth generate
        when 0 => q <= d;
        when others =>
          held <= d when rising_edge(clk);
          u : entity work.delay generic map (t, depth - 1) port map (clk, held, q);
      end generate;
    end;`;
  const texts = design({
    units,
    ports: 'clk : in bit; d : in integer range 0 to 3; q : out integer range 0 to 3',
    declarations: 'subtype small is integer range 0 to 3;',
    body: 'u : entity work.delay generic map (small, 2) port map (clk, d, q);',
  });
  expect(await outputs(texts, { d: ['11', '01', '00', '00'] })).toEqual({ q: ['00', '00', '11', '01'] });
});

test('an external name reads a signal of an instance that comes later', async () => {
  const units = `entity sub is port (a : in bit); end;
    architecture rtl of sub is signal hidden : bit; begin hidden <= not a; end;`;
  const texts = design({
    units,
    ports: 'a : in bit',
    declarations: 'alias peek is << signal .top.g(1).u.hidden : bit >>;',
    body: 'differs : assert peek /= a; same : assert peek = a; g : for i in 1 to 1 generate u : entity work.sub port map (a); end generate;',
  });
  expect(await verdicts(texts)).toEqual({ differs: 'proved', same: 'failed@0' });
});

test('files that the top does not need never stop the run', async () => {
  const texts = {
    'bench.vhd': 'entity bench is end; architecture broken of bench is begin this is no VHDL',
    ...design({ context: 'use work.p.all;', ports: 'y : out boolean', body: 'y <= good;' }),
    'p.vhd': 'package p is constant bad : missing_type := 0; constant good : boolean := true; end;',
  };
  expect(await outputs(texts, {}, TOP)).toEqual({ y: ['1'] });
});

test('a black box has free outputs, with or without an entity', async () => {
  const body = 'u : gate port map (a, y); inverts : assert y /= a;';
  for (const units of [GATE, '']) {
    const texts = design({ units, ports: PORTS, declarations: COMPONENT, body });
    expect(await verdicts(texts, { ...TOP, blackboxes: ['gate'] })).toEqual({ inverts: 'failed@0' });
  }
});

test('-G reads its text by the type of the generic', async () => {
  const texts = design({
    generics: 'n : natural; v : std_logic_vector(3 downto 0); w : unsigned(3 downto 0); s : string; b : boolean',
    ports: 'y : out boolean',
    body: 'y <= n = 16 and v = "0110" and w = 10 and s = "fast" and b;',
  });
  const generics = { N: '2**4', v: '0110', w: 'x"a"', s: 'fast', b: 'true' };
  expect(await outputs(texts, {}, { generics })).toEqual({ y: ['1'] });
  expect(await refusal(texts, { generics: { ...generics, b: 'perhaps' } })).toContain(
    '`b` of type `boolean` cannot take `perhaps`',
  );
});

test('VHDL instantiates a module, whatever the letter case, with integers on both sides', async () => {
  const texts = {
    ...design({
      ports:
        'a : in integer range -2 to 1; v : in std_logic_vector(0 to 1); y : out integer range -8 to 7; z : out std_logic',
      body: 'u : entity work.scale generic map (factor => 3) port map (a => a, v => v, y => y, z => z);',
    }),
    'scale.sv':
      'module Scale #(parameter FACTOR = 1) (input signed [3:0] A, input [1:0] V, output signed [7:0] Y, output Z); assign Y = A * FACTOR; assign Z = V[1]; endmodule',
  };
  expect(await outputs(texts, { a: ['10', '01'], v: ['10', '01'] }, TOP)).toEqual({
    y: ['1010', '0011'],
    z: ['1', '0'],
  });
});

test('Verilog instantiates an entity, which takes an open bound from its actual', async () => {
  const texts = {
    'last.vhd': `${IEEE} entity Last is generic (Skip : natural := 0); port (V : in std_logic_vector; Y : out std_logic); end;
      architecture rtl of Last is begin Y <= V(V'left - Skip); end;`,
    'top.sv': 'module top (input [2:0] v, output y); last #(.SKIP(1)) u (.v(v), .y(y)); endmodule',
  };
  expect(await outputs(texts, { v: ['010', '101'] }, TOP)).toEqual({ y: ['1', '0'] });
});
