-- Serial even parity: `even` is 1 while the bits since cycle 1, this one included, have an even number of ones.
library ieee;
use ieee.std_logic_1164.all;

entity parity is
  port (
    clk  : in  std_logic;
    din  : in  std_logic;
    even : out std_logic
  );
end entity;

architecture behaviour of parity is
  type count is (none_yet, was_even, was_odd);
  signal seen : count := none_yet;
begin
  even <= '1'     when seen = none_yet else
          not din when seen = was_even else
          din;

  process (clk)
  begin
    if rising_edge(clk) then
      seen <= was_even when even = '1' else was_odd;
    end if;
  end process;
end architecture;
