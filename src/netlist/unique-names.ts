/** Hands out each name once; a second taker gets it with a number. */
export class UniqueNames {
  private readonly takers = new Map<string, number>();

  take(name: string): string {
    const count = (this.takers.get(name) ?? 0) + 1;
    this.takers.set(name, count);
    return count === 1 ? name : this.take(`${name}_${count}`);
  }
}
