import { cellShape, countOf, indexOf, positionOf, type Grid } from '../grid/grid.ts';
import type { Rules } from '../grid/model.ts';
import { Ball, cellsAcross } from './ball.ts';
import { Member } from './member.ts';
import type { Visit } from './need.ts';
import { Site } from './sites.ts';

/**
 * A void cell lies in a void ball of the tool's size. That is a member size for the air, on a grid
 * with a rim in which the ball may stand out of the part.
 */
export class Tool {
  /** For each cell its place on that grid, and for each place its cell or −1. */
  private readonly places: Int32Array;
  private readonly cells: Int32Array;
  private readonly air: Uint8Array;
  /** 1 for each place that may be air. */
  private readonly room: Uint8Array;
  private readonly member: Member;
  /** The places that may have lost their last ball. */
  private readonly doubted: number[] = [];

  constructor(
    grid: Grid,
    sites: Uint8Array,
    usable: Uint8Array,
    { toolCells = 0, extrude }: Rules,
  ) {
    const rim = [0, 1, 2].map((axis) =>
      axis < grid.cells.length && axis !== extrude ? cellsAcross(2 * toolCells) - 1 : 0,
    );
    const wide = { ...grid, cells: grid.cells.map((count, axis) => count + 2 * rim[axis]) };
    const [shape, wideShape] = [cellShape(grid), cellShape(wide)];
    this.cells = new Int32Array(countOf(wideShape)).fill(-1);
    this.places = new Int32Array(sites.length).map((_, cell) => {
      const [x, y, z] = positionOf(shape, cell);
      return indexOf(wideShape, x + rim[0], y + rim[1], z + rim[2]);
    });
    // What can never be solid is forced to be air, and what is forced to be solid is no place for it.
    const ofAir = new Uint8Array(this.cells.length).fill(Site.forced);
    this.places.forEach((place, cell) => {
      this.cells[place] = cell;
      if (usable[cell]) ofAir[place] = sites[cell] === Site.forced ? Site.skipped : Site.open;
    });
    this.room = ofAir.map((site) => Number(site !== Site.skipped));
    this.air = this.room.slice();
    const ball = new Ball(wide, { symmetry: [], extrude, memberCells: 2 * toolCells });
    this.member = new Member(ball, ofAir, this.air);
  }

  /** Notes that the whole set is new. */
  reset(solid: Uint8Array): void {
    this.places.forEach((place, cell) => (this.air[place] = 1 - solid[cell]));
    this.member.reset();
    this.doubted.length = 0;
    for (const place of this.places) if (this.isOutOfReach(place)) this.doubted.push(place);
  }

  flipped(cell: number): void {
    const { air, member } = this;
    const place = this.places[cell];
    if ((air[place] ^= 1)) member.added(place);
    else member.removed(place, this.doubt);
    member.fallen.length = 0;
  }

  /** Visits the void cells that additions have put out of the tool's reach. */
  fillGaps(add: Visit): void {
    for (let place; (place = this.doubted.pop()) !== undefined;)
      if (this.isOutOfReach(place)) add(this.cells[place]);
  }

  /** Visits the fewest cells whose removal lets the tool reach a void cell. */
  widen(cell: number, remove: Visit): void {
    const { air, cells, member, room } = this;
    if (!this.isOutOfReach(this.places[cell])) return;
    member.remedy(this.places[cell], room, (place) => air[place] || remove(cells[place]));
  }

  private readonly doubt = (place: number): void => void this.doubted.push(place);

  private isOutOfReach(place: number): boolean {
    return this.air[place] === 1 && !this.member.isMet(place);
  }
}
