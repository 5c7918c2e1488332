/** Cells by a key, lowest first. Ties go to the lower cell, so that runs repeat. */
export class Heap {
  private readonly cells: Int32Array;
  /** Of each cell in `cells`, or −1. */
  private readonly places: Int32Array;
  private readonly keys: Float64Array;
  private size = 0;

  constructor(count: number) {
    this.cells = new Int32Array(count);
    this.places = new Int32Array(count).fill(-1);
    this.keys = new Float64Array(count);
  }

  /** The lowest key, or Infinity if there is none. */
  get least(): number {
    return this.size > 0 ? this.keys[this.cells[0]] : Infinity;
  }

  /** Enters a cell, or lowers its key. */
  offer(cell: number, key: number): void {
    const { cells, places, keys } = this;
    if (places[cell] >= 0 && keys[cell] <= key) return;
    keys[cell] = key;
    let place = places[cell] < 0 ? this.size++ : places[cell];
    while (place > 0 && this.precedes(cell, cells[(place - 1) >> 1])) {
      this.put(cells[(place - 1) >> 1], place);
      place = (place - 1) >> 1;
    }
    this.put(cell, place);
  }

  pop(): number {
    const { cells } = this;
    const [first, last] = [cells[0], cells[--this.size]];
    let place = 0;
    for (let child = 1; child < this.size; child = 2 * place + 1) {
      if (child + 1 < this.size && this.precedes(cells[child + 1], cells[child])) child++;
      if (!this.precedes(cells[child], last)) break;
      this.put(cells[child], place);
      place = child;
    }
    this.put(last, place);
    this.places[first] = -1;
    return first;
  }

  private precedes(a: number, b: number): boolean {
    return this.keys[a] < this.keys[b] || (this.keys[a] === this.keys[b] && a < b);
  }

  private put(cell: number, place: number): void {
    this.cells[place] = cell;
    this.places[cell] = place;
  }
}
