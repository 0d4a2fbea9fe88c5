-- Lights where a farm road crosses a highway. There is a bug to find: can both roads be open at once?
library ieee;
use ieee.std_logic_1164.all;

entity traffic_light is
  port (clk, car_waiting, ambulance : in std_logic);
end entity;

architecture rtl of traffic_light is
  type colour is (RED, AMBER, GREEN);
  type phase_t is (HIGHWAY_GO, HIGHWAY_STOP, FARM_GO, FARM_STOP);
  type lights_t is record
    highway, farm : colour;
  end record;

  signal phase  : phase_t              := HIGHWAY_GO;
  signal timer  : natural range 0 to 2 := 0;
  signal lights : lights_t             := (highway => GREEN, farm => RED);
  default clock is rising_edge(clk);
begin
  process (clk)
  begin
    if rising_edge(clk) then
      if timer > 0 then
        timer <= timer - 1;
      elsif phase = HIGHWAY_GO and car_waiting = '1' and ambulance = '0' then
        phase <= HIGHWAY_STOP; lights.highway <= AMBER; timer <= 1;
      elsif phase = HIGHWAY_STOP then
        phase <= FARM_GO; lights <= (highway => RED, farm => GREEN); timer <= 2;
      elsif phase = FARM_GO and ambulance = '1' then
        phase <= HIGHWAY_GO; lights.highway <= GREEN;
      elsif phase = FARM_GO then
        phase <= FARM_STOP; lights.farm <= AMBER; timer <= 1;
      elsif phase = FARM_STOP then
        phase <= HIGHWAY_GO; lights <= (highway => GREEN, farm => RED); timer <= 2;
      end if;
    end if;
  end process;

  one_road_open : assert always lights.highway = RED or lights.farm = RED;
  amber_first   : assert never {lights.highway = GREEN; lights.highway = RED};
  farm_served   : cover {lights.farm = GREEN};
end architecture;
