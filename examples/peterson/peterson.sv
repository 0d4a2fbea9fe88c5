// Peterson's mutual exclusion. In each cycle the process that `mover` names takes one step. Nothing makes `mover` fair,
// so both claims of progress fail; `--explain` shows why.
module peterson (
    input logic clk,
    input logic mover,
    input logic stay
);
  typedef enum logic [1:0] {START, WAITING, CRITICAL, NONCRITICAL} place_t;

  place_t place0 = START, place1 = START;
  logic [1:0] wants = 0;
  logic turn = 0;

  place_t place, next_place;
  assign place = mover ? place1 : place0;

  always_comb
    case (place)
      WAITING:  next_place = !wants[!mover] || turn == mover ? CRITICAL : WAITING;
      CRITICAL: next_place = stay ? CRITICAL : NONCRITICAL;
      default:  next_place = WAITING;
    endcase

  always_ff @(posedge clk) begin
    if (mover) place1 <= next_place;
    else place0 <= next_place;
    wants[mover] <= next_place != NONCRITICAL;
    if (place == START || place == NONCRITICAL) turn <= !mover;
  end

  wire waiting0 = place0 == WAITING;
  wire critical0 = place0 == CRITICAL;
  wire critical1 = place1 == CRITICAL;

  // psl exclusion: assert AG !(critical0 && critical1);
  // psl some_enters: assert AG (waiting0 -> AF (critical0 || critical1));
  // psl enters: assert AG (waiting0 -> AF critical0);
  // psl can_enter: assert AG (waiting0 -> EF critical0);
endmodule
