// A first BDD variable order, from how data flows between objects. Where rules clash, the earlier one wins:
//   1. objects whose bits meet, in arithmetic, comparison or assignment, are interleaved;
//   2. control comes before data: a group with an array, or with many bits, goes under all the others;
//   3. an index or a condition comes before what it selects;
//   4. objects that are only read come before those that are written;
//   5. otherwise, the given order stands.
// The engine puts each next-state bit right after its own bit.

export interface OrderedObject {
  readonly width: number;
  /** For an array, the width of an element: equal bits of all elements lie together. Otherwise the whole width. */
  readonly stride: number;
  readonly readOnly: boolean;
}

/** Objects are named by their place in the list. */
export interface DataFlow {
  readonly objects: readonly OrderedObject[];
  readonly meetings: readonly (readonly [number, number])[];
  readonly selections: readonly (readonly [selector: number, selected: number])[];
}

/** A group with more bits than this is a datapath. */
const MOST_CONTROL_BITS = 48;

function isData(group: readonly OrderedObject[]): boolean {
  const bits = group.reduce((sum, { width }) => sum + width, 0);
  return bits > MOST_CONTROL_BITS || group.some(({ width, stride }) => 1 < stride && stride < width);
}

/** For each object, the first of those that it meets, however indirectly. */
function groupLeaders({ objects, meetings }: DataFlow): number[] {
  const parents = objects.map((_, object) => object);
  const leaderOf = (object: number): number => {
    while (parents[object] !== object) object = parents[object] = parents[parents[object]];
    return object;
  };
  for (const pair of meetings) {
    const [a, b] = pair.map(leaderOf);
    parents[Math.max(a, b)] = Math.min(a, b);
  }
  return parents.map(leaderOf);
}

/** The groups, each after those that select it, as far as selection is not circular. */
function selectorsFirst(groups: readonly number[], selectors: ReadonlyMap<number, readonly number[]>): number[] {
  const order: number[] = [];
  const seen = new Set<number>();
  // A complement on the stack says that the group's selectors are placed.
  const stack = groups.toReversed();
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    if (top < 0) order.push(~top);
    else if (!seen.has(top)) {
      seen.add(top);
      stack.push(~top);
      for (const selector of selectors.get(top) ?? []) stack.push(selector);
    }
  }
  return order;
}

/** Calls `place` for every bit of every object, from the root of the BDD down. */
export function orderBits(flow: DataFlow, place: (object: number, bit: number) => void): void {
  const { objects } = flow;
  const leaders = groupLeaders(flow);
  const members = new Map(leaders.map((leader): [number, number[]] => [leader, []]));
  const selectors = new Map(leaders.map((leader): [number, number[]] => [leader, []]));
  for (const readOnly of [true, false]) {
    objects.forEach((each, object) => each.readOnly === readOnly && members.get(leaders[object])?.push(object));
  }
  for (const [selector, selected] of flow.selections) selectors.get(leaders[selected])?.push(leaders[selector]);

  const groups = selectorsFirst([...members.keys()], selectors);
  const data = new Set(groups.filter((leader) => isData((members.get(leader) ?? []).map((object) => objects[object]))));
  for (const leader of [...groups.filter((leader) => !data.has(leader)), ...data]) {
    let group = members.get(leader) ?? [];
    for (let column = 0; group.length > 0; column++) {
      group = group.filter((object) => column < objects[object].stride);
      for (const object of group) {
        for (let bit = column; bit < objects[object].width; bit += objects[object].stride) place(object, bit);
      }
    }
  }
}
