-- A Black Jack dealer, after Schneider and Kropf. It draws up to 16, and counts an ace as 11 while it can.
library ieee;
use ieee.std_logic_1164.all;

entity dealer is
  port (
    clk      : in  std_logic;
    new_card : in  boolean;
    card     : in  integer range 1 to 10;
    hit_me   : out boolean;
    score    : out integer range 0 to 31 := 0;
    stand    : out boolean := false;
    broke    : out boolean := false
  );
end entity;

architecture rtl of dealer is
  type state_t is (get, add, use_ace, test);
  signal state : state_t := get;
  signal ace11 : boolean := false;
  default clock is rising_edge(clk);
begin
  hit_me <= state = get;

  process (clk)
  begin
    if rising_edge(clk) then
      case state is
        when get =>
          if new_card then
            state <= add;
            stand <= false;
            broke <= false;
            if stand or broke then
              score <= 0;
              ace11 <= false;
            end if;
          end if;
        when add =>
          score <= score + card;
          state <= use_ace when card = 1 and not ace11 else test;
        when use_ace =>
          score <= score + 10;
          ace11 <= true;
          state <= test;
        when test =>
          if score > 21 and ace11 then
            score <= score - 10;
            ace11 <= false;
          else
            state <= get;
            stand <= score > 16 and score <= 21;
            broke <= score > 21;
          end if;
      end case;
    end if;
  end process;

  after_get   : assert G (state = get -> X (state = get or state = add));
  after_add   : assert G (state = add -> X (state = use_ace or state = test));
  after_ace   : assert G (state = use_ace -> X (state = test));
  draws_to_16 : assert G (state = add -> score <= 16);
  ace_to_17   : assert G (state = use_ace -> score <= 17);
  one_ace     : assert G (state = use_ace -> not (ace11 or stand or broke or hit_me));
  one_outcome : assert never (stand and broke);
end architecture;
