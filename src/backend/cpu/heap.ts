/** A range of addresses. */
interface Block {
  start: number;
  end: number;
}

/** Hands out ranges of addresses, and takes them back. */
export class Heap {
  /** In order of address, and never touching. */
  private readonly free: Block[];

  constructor(start: number, end: number) {
    this.free = [{ start, end }];
  }

  /** The start of the smallest free block that is large enough, if there is one. */
  take(bytes: number): number | undefined {
    const sizeOf = ({ start, end }: Block): number => end - start;
    const [block] = this.free
      .filter((b) => sizeOf(b) >= bytes)
      .sort((a, b) => sizeOf(a) - sizeOf(b));
    if (!block) return undefined;
    block.start += bytes;
    if (sizeOf(block) === 0) this.free.splice(this.free.indexOf(block), 1);
    return block.start - bytes;
  }

  giveBack(start: number, bytes: number): void {
    const { free } = this;
    const block = { start, end: start + bytes };
    let place = free.findLastIndex((other) => other.start < start) + 1;
    if (free[place]?.start === block.end) block.end = free.splice(place, 1)[0].end;
    if (free[place - 1]?.end === start) block.start = free.splice(--place, 1)[0].start;
    free.splice(place, 0, block);
  }
}
