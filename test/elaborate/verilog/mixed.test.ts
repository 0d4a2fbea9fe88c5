import { expect, it } from 'vitest';
import { verdicts } from '../../harness.js';

const ENTITY = `
  library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
  entity e is
    generic (W : natural := 2; ADDS : boolean := false; MODE : string := "a");
    port (clk : in std_logic; d : in unsigned(0 to W - 1); n : in integer range -2 to 5;
          q : out integer range -3 to 20; io : inout std_logic);
  end;
  architecture rtl of e is
    type state_t is (idle, busy);
    signal state : state_t;
  begin
    q <= to_integer(d) + n when ADDS and MODE = "xy" else 0;
    io <= '1' when d(0) = '1' else 'Z';
    state <= busy when rising_edge(clk);
  end;`;

const top = (items: string) => `
  module top (input clk, input [3:0] a, input signed [1:0] n);
    wire signed [31:0] q; tri0 io;
    e #(.w(4), .adds(1), .mode("xy")) u (.clk, .D(a), .n, .q, .io);
    ${items}
  endmodule`;

it('gives a VHDL entity generics, integers, an inout, and vectors from left to left', async () => {
  const items = `always @* begin
    sum: assert (q == $signed({1'b0, a}) + n); leftmost: assert (io == a[3]); inside_it: assert (u.d[0] == a[3]);
  end`;
  expect(await verdicts({ 'e.vhd': ENTITY, 'top.sv': top(items) })).toEqual({
    sum: 'proved',
    leftmost: 'proved',
    inside_it: 'proved',
  });
});

it('binds into a VHDL entity, and sees its signals and generics', async () => {
  const watch = `module watch #(N = 0) (input clk, state);
      initial generic: assert (N == 4);
      never_busy: assert property (@(posedge clk) !state);
    endmodule
    bind E watch #(W) w (.*);`;
  expect(await verdicts({ 'e.vhd': ENTITY, 'top.sv': top(''), 'watch.sv': watch })).toEqual({
    'u.w.generic': 'proved',
    'u.w.never_busy': 'failed@1',
  });
});

it('lets VHDL instantiate a module, with names in any letter case', async () => {
  const outer = `entity top is port (d : in bit); end;
    architecture rtl of top is begin u : entity work.leaf generic map (p => 3, t => "hi") port map (x => d); end;`;
  const leaf = 'module Leaf #(P = 0, T = "") (input X); initial given: assert (P == 3 && T == "hi"); endmodule';
  expect(await verdicts({ 'top.vhd': outer, 'leaf.sv': leaf })).toEqual({ 'u.given': 'proved' });
});
