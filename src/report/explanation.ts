// A CTL verdict as a proof tree over named states.

export interface ExplanationStep {
  readonly formula: string;
  readonly holds: boolean;
  readonly state: string;
  /** What `states` is: one path, every successor, or all that the paths pass until the formula is settled. */
  readonly by: 'here' | 'path' | 'successors' | 'region' | 'repeat';
  readonly states?: readonly string[];
  /** For an endless path: the state that comes after its last. */
  readonly loopsTo?: string;
  /** A limit left some states or premises out. */
  readonly cut?: true;
  readonly premises: readonly ExplanationStep[];
}

export interface Explanation {
  /** For a proof, one for each initial state. For a failure, one. */
  readonly roots: readonly ExplanationStep[];
  readonly cut?: true;
  /** The value of each signal, by the name of the state. */
  readonly states: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

function groundText({ by, states = [], loopsTo }: ExplanationStep): string {
  switch (by) {
    case 'here':
      return '';
    case 'repeat':
      return ', as above';
    case 'path':
      return `, by the path ${states.join(' -> ')}${loopsTo === undefined ? '' : `, back to ${loopsTo} for ever`}`;
    case 'successors':
      return `, whose successors are ${states.join(', ')}`;
    case 'region':
      return `, as its paths pass only ${states.join(', ')}`;
  }
}

function stepLines(step: ExplanationStep): string[] {
  const { formula, holds, state, cut, premises } = step;
  const head = `${formula} ${holds ? 'holds' : 'fails'} in ${state}${groundText(step)}${cut ? ' (and more, not shown)' : ''}`;
  return [head, ...premises.flatMap(stepLines).map((line) => `  ${line}`)];
}

export function explanationLines({ roots, cut, states }: Explanation): string[] {
  const legend = Object.entries(states).map(([name, values]) => {
    const pairs = Object.entries(values).map(([signal, value]) => `${signal} = ${value}`);
    return `${name}: ${pairs.join(', ')}`;
  });
  return [...roots.flatMap(stepLines), ...(cut ? ['(and more initial states, not shown)'] : []), '', ...legend];
}
