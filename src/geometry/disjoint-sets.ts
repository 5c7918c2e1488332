/** Sets of the numbers below a count, each named by its least member. */
export class DisjointSets {
  readonly #parents: Uint32Array;

  constructor(count: number) {
    this.#parents = new Uint32Array(count);
    for (let member = 0; member < count; member++) this.#parents[member] = member;
  }

  find(start: number): number {
    const parents = this.#parents;
    let member = start;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]];
    return member;
  }

  join(a: number, b: number): void {
    const one = this.find(a);
    const other = this.find(b);
    this.#parents[Math.max(one, other)] = Math.min(one, other);
  }

  /** Numbers the sets in the order of their least members. This uses them up. */
  label(): { labels: Uint32Array; count: number } {
    const labels = this.#parents;
    let count = 0;
    // A parent is never above its child, so it has its label by then.
    for (let i = 0; i < labels.length; i++)
      labels[i] = labels[i] === i ? count++ : labels[labels[i]];
    return { labels, count };
  }
}
