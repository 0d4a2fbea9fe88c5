// Faults that show only once the whole design is wired together.
import { message } from '../diagnostic.js';

export const multipleDrivers = message('multiple-drivers', (signal: string) => `\`${signal}\` has two drivers`);
export const combinationalLoop = message(
  'combinational-loop',
  (signal: string) => `\`${signal}\` depends on itself through a combinational loop`,
);
export const edgeWithoutRegister = message(
  'edge-without-register',
  (signal: string) => `\`${signal}\` depends on a clock edge, but does not keep its value between edges`,
);
export const inferredLatch = message(
  'latch',
  (signal: string) => `\`${signal}\` is a latch: some path does not assign it`,
);
export const constantClock = message('constant-clock', () => 'this clock is a constant, so what it clocks never runs');
export const noDefaultClock = message(
  'no-default-clock',
  () => 'this property has no clock, and the design has no single clock to give it',
);
export const notAClock = message(
  'not-a-clock',
  (name: string) => `--clock names \`${name}\`, which is not a clock input`,
);
export const misusedUniversal = message(
  'unsupported',
  (name: string) =>
    `\`${name}\` stands for all values, which is supported only in assumptions that keep no state, and not beside CTL`,
);
