version: 1
ready: ready
state: { mem: mem, pc: pc, acc: acc, idle: idle }
hold: [knob, switches]
control: mpc

# A path takes the first name whose condition holds at its start.
operations:
  wait: idle && !button
  load_pc: idle && knob == 0
  load_acc: idle && knob == 1
  store: idle && knob == 2
  run: idle
  interrupt: button
  HALT: mem[pc][15:13] == 0
  JMP: mem[pc][15:13] == 1
  JZR_taken: mem[pc][15:13] == 2 && acc == 0
  JZR_not_taken: mem[pc][15:13] == 2
  ADD: mem[pc][15:13] == 3
  SUB: mem[pc][15:13] == 4
  LD: mem[pc][15:13] == 5
  ST: mem[pc][15:13] == 6
  SKIP: mem[pc][15:13] == 7
