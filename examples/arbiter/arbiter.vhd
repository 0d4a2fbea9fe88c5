-- A round-robin arbiter. A client keeps its request up until it is granted.
library ieee;
use ieee.std_logic_1164.all;

entity arbiter is
  generic (CLIENTS : positive := 3);
  port (
    clk     : in  std_logic;
    request : in  std_logic_vector(CLIENTS - 1 downto 0);
    grant   : out std_logic_vector(CLIENTS - 1 downto 0) := (others => '0')
  );
end entity;

architecture rtl of arbiter is
  signal last : natural range 0 to CLIENTS - 1 := 0;
  default clock is rising_edge(clk);
begin
  process (clk)
    variable client : natural range 0 to CLIENTS - 1;
  begin
    if rising_edge(clk) then
      grant <= (others => '0');
      for distance in 1 to CLIENTS loop
        client := (last + distance) mod CLIENTS;
        if request(client) = '1' then
          grant(client) <= '1';
          last <= client;
          exit;
        end if;
      end loop;
    end if;
  end process;

  mutex : assert always onehot0(grant);

  each : for i in request'range generate
    patient   : assume always request(i) and not grant(i) -> next request(i);
    on_demand : assert always not request(i) -> next not grant(i);
    served    : assert always request(i) -> eventually! grant(i);
  end generate;
end architecture;
