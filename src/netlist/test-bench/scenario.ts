// What a test bench must do, in either language. Cycle `n` lasts from `10 n` ns, where the only clock has its edge; the
// data inputs follow a nanosecond later, so that no clock races with them.
import type { Span } from '../../diagnostics/source.js';
import type { Design, Origin, Port, Signal } from '../design.js';

export interface Scenario {
  readonly design: Design;
  readonly origin: Origin;
  /** The property, or the run-time error, that the trace shows. */
  readonly subject: {
    readonly name: string;
    readonly kind: 'assert' | 'cover';
    readonly span?: Span;
    readonly reads: readonly Signal[];
  };
  readonly cycles: number;
  readonly loopStart?: number;
  /** Of `0` and `1`, most significant first. */
  digitsOf(signal: Signal, cycle: number): string;
}

export interface Pin extends Pick<Port, 'direction'> {
  readonly signal: Signal;
}

export function pinsOf({ ports, signals, top }: Design): Pin[] {
  const own = new Map(signals.filter(({ scope }) => scope === top).map((signal) => [signal.name, signal]));
  return ports.flatMap(({ name, direction }) => [own.get(name) ?? []].flat().map((signal) => ({ signal, direction })));
}

export function outcomeOf({ subject, cycles, loopStart }: Scenario): string {
  const verb = subject.kind === 'cover' ? 'is covered' : 'fails';
  return `${subject.name} ${verb} ${loopStart === undefined ? `in cycle ${cycles - 1}` : `if cycles ${loopStart} to ${cycles - 1} repeat for ever`}`;
}

/** Text that is safe in a comment, and in a string of either language. */
export const inert = (text: string): string => text.replace(/[^ -~]|["\\%`]/g, '?');

/** How a language says each thing. */
export interface Statements {
  comment(text: string): string;
  drive(signal: Signal, digits: string): string;
  wait(nanoseconds: number): string;
  /** What else happens as a cycle's inputs are applied, and once they have settled. */
  disturb?(cycle: number): string[];
  observe?(cycle: number): string[];
}

/** The statements that play every cycle, and then give the edge that ends the last. */
export function playCycles({ design, cycles, digitsOf }: Scenario, say: Statements): string[] {
  const { clocking } = design;
  const inputs = pinsOf(design)
    .filter(({ direction, signal }) => direction !== 'out' && signal.type.width > 0)
    .map(({ signal }) => signal);
  const isFreeClock = ({ name }: Signal): boolean =>
    clocking.kind === 'steps' && clocking.clocks.some((clock) => clock.direct && clock.name === name);
  const [active, idle] = clocking.kind === 'ticks' && clocking.clock?.edge === 'falling' ? '01' : '10';
  const setClock = (level: string): string[] =>
    inputs.filter(({ isClock }) => isClock).map((signal) => say.drive(signal, level));
  const lines = Array.from({ length: cycles }, (_, cycle) => {
    const changed = inputs.filter(
      (signal) => !signal.isClock && (cycle === 0 || digitsOf(signal, cycle) !== digitsOf(signal, cycle - 1)),
    );
    const drive = (signals: readonly Signal[]): string[] =>
      signals.map((signal) => say.drive(signal, digitsOf(signal, cycle)));
    const data = [...drive(changed.filter((signal) => !isFreeClock(signal))), ...(say.disturb?.(cycle) ?? [])];
    const edges = [...setClock(cycle === 0 ? idle : active), ...drive(changed.filter(isFreeClock))];
    return [
      say.comment(`cycle ${cycle}`),
      ...(cycle === 0 ? [...edges, ...data, 5] : [...edges, 1, ...data, 4, ...setClock(idle)]),
      4,
      ...(say.observe?.(cycle) ?? []),
      1,
    ];
  });
  // A number is a wait, and waits in a row are one.
  let waiting = 0;
  return [...lines.flat(), ...setClock(active), 1].flatMap((line, at, all) => {
    if (typeof line === 'string') return [line];
    waiting = line + (typeof all[at - 1] === 'number' ? waiting : 0);
    return typeof all[at + 1] === 'number' ? [] : [say.wait(waiting)];
  });
}
