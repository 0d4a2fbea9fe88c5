-- `match` is 1 when the last three bits of two streams were equal. With BUG, it forgets the oldest pair.
library ieee;
use ieee.std_logic_1164.all;

entity correlator is
  generic (BUG : boolean := false);
  port (
    clk, x, y : in  std_logic;
    match     : out std_logic);
end entity;

architecture rtl of correlator is
  signal xs, ys : std_logic_vector(1 to 2);
begin
  process (clk)
  begin
    if rising_edge(clk) then
      xs <= x & xs(1);
      ys <= y & ys(1);
      if x = y and xs(1) = ys(1) and (BUG or xs(2) = ys(2)) then
        match <= '1';
      else
        match <= '0';
      end if;
    end if;
  end process;
end architecture;
