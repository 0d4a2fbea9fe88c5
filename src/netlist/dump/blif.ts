import { firstGate, FREE_START } from '../aig/system.js';
import { UniqueNames } from '../unique-names.js';
import { gatesOf } from './aiger.js';
import { goalsFor, plainWord, portClock, type DumpRequest } from './contents.js';

/** BLIF has no properties, so each assertion is an output that is 1 when it fails while the assumptions have held. */
export function writeBlif(request: DumpRequest): string {
  const { design } = request;
  const { system, outputs, bad, names } = gatesOf(request, goalsFor(request, 'BLIF', []));
  const unique = new UniqueNames();
  const take = (name = ''): string => unique.take(plainWord(name).replace(/^\./, '_'));
  const [inputs, outputNames, badNames, latches] = [names.inputs, names.outputs, names.bad, names.latches].map(
    (list = []) => list.map(take),
  );
  const nets = [take('$false'), ...inputs, ...latches];
  for (let gate = 0; gate < system.gates.length / 2; gate++) nets.push(take(`$n${firstGate(system) + gate}`));

  const clock = portClock(design);
  const isWholePort = clock && design.ports.some(({ name, input }) => name === clock.port && input === undefined);
  const clockNet = clock && (isWholePort ? take(clock.port) : plainWord(`${clock.port}[${clock.bit}]`));
  const control = clock ? ` ${clock.edge === 'rising' ? 're' : 'fe'} ${clockNet}` : '';
  const lines = [
    `.model ${plainWord(design.top.name)}`,
    ['.inputs', ...(isWholePort ? [clockNet] : []), ...inputs].join(' '),
    ['.outputs', ...outputNames, ...badNames].join(' '),
    `.names ${nets[0]}`,
  ];
  const and = (target: string, literals: readonly number[]): void => {
    const distinct = [...new Set(literals)];
    const isFalse = distinct.some((literal) => distinct.includes(literal ^ 1));
    if (isFalse) return void lines.push(`.names ${target}`);
    lines.push(
      `.names ${distinct.map((literal) => nets[literal >> 1]).join(' ')} ${target}`,
      `${distinct.map((literal) => 1 - (literal & 1)).join('')} 1`,
    );
  };
  const latch = (own: string, next: readonly number[], start: number): void => {
    const net = take(`${own}$next`);
    and(net, next);
    lines.push(`.latch ${net} ${own}${control} ${start === FREE_START ? 2 : start}`);
  };
  for (let at = 0; at < system.gates.length; at += 2)
    and(nets[firstGate(system) + at / 2], [system.gates[at], system.gates[at + 1]]);
  latches.forEach((own, at) => latch(own, [system.next[at]], system.start[at]));
  const allowed: number[] = [];
  if (bad.length > 0 && system.constraints.length > 0) {
    allowed.push(2 * (nets.push(take('$assumptions_held')) - 1), ...system.constraints);
    latch(nets[nets.length - 1], allowed, 1);
  }
  outputs.forEach((literal, at) => and(outputNames[at], [literal]));
  bad.forEach((literal, at) => and(badNames[at], [literal, ...allowed]));
  return `${lines.join('\n')}\n.end\n`;
}
