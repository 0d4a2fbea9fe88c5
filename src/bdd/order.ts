/** The variables from the root down. They come in groups, whose members stay next to each other in any order. */
export class VariableOrder {
  count = 0;
  variableAt = new Int32Array(64);
  levelOf = new Int32Array(64);
  /** The first variable of each variable's group. */
  readonly leader: number[] = [];

  /** Makes a group of `size` variables, numbered from `count` on, whose first one gets this level. */
  insert(size: number, level: number): void {
    const first = this.count;
    this.count += size;
    if (this.count > this.levelOf.length) {
      this.variableAt = enlarged(this.variableAt, 2 * this.count);
      this.levelOf = enlarged(this.levelOf, 2 * this.count);
    }
    this.variableAt.copyWithin(level + size, level, first);
    for (let member = 0; member < size; member++) {
      this.variableAt[level + member] = first + member;
      this.leader.push(first);
    }
    for (let below = level; below < this.count; below++) this.levelOf[this.variableAt[below]] = below;
  }

  /** The first level under a variable's group. */
  levelBelow(variable: number): number {
    let last = variable;
    while (this.leader[last + 1] === this.leader[variable]) last++;
    return this.levelOf[last] + 1;
  }

  groups(): number[][] {
    const groups: number[][] = [];
    for (const variable of this.variableAt.subarray(0, this.count)) {
      if (this.leader[variable] === variable) groups.push([variable]);
      else groups[groups.length - 1].push(variable);
    }
    return groups;
  }

  rearrange(variables: readonly number[]): void {
    this.variableAt.set(variables);
    variables.forEach((variable, level) => (this.levelOf[variable] = level));
  }
}

export function enlarged(array: Int32Array, length: number): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(length);
  larger.set(array);
  return larger;
}
