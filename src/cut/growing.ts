type Numbers = Float32Array | Int32Array | Uint32Array;

/** A typed array whose final length is not known. Entries past `length` are zero. */
export class Growing<Values extends Numbers> {
  values: Values;
  length = 0;
  private readonly Type: new (length: number) => Values;

  constructor(Type: new (length: number) => Values, capacity: number) {
    this.Type = Type;
    this.values = new Type(Math.max(Math.ceil(capacity), 16));
  }

  /** Makes room for so many more entries, and gives the index of the first. `values` may change. */
  extend(count: number): number {
    const first = this.length;
    this.length += count;
    if (this.length > this.values.length) {
      const larger = new this.Type(Math.ceil(1.5 * this.length));
      larger.set(this.values);
      this.values = larger;
    }
    return first;
  }

  push(value: number): void {
    const at = this.extend(1);
    this.values[at] = value;
  }

  get filled(): Values {
    return this.values.subarray(0, this.length) as Values;
  }
}
