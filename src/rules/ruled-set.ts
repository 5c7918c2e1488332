import { cellShape, type Triple } from '../grid/grid.ts';
import type { Level } from '../grid/levels.ts';
import type { Rules } from '../grid/model.ts';
import { Ball, cellsAcross } from './ball.ts';
import { DraftAngle } from './draft-angle.ts';
import { Draw } from './draw.ts';
import { Layers } from './layers.ts';
import { Member } from './member.ts';
import type { Need } from './need.ts';
import { Orbits } from './orbits.ts';
import { Overhang } from './overhang.ts';
import { isPresent, Site, sitesOf } from './sites.ts';
import { Tool } from './tool.ts';

const ignore = (): void => {};

/** A set of one level's cells that changes only by moves which leave it obeying the rules. */
export class RuledSet {
  readonly shape: Triple;
  readonly measures: Uint32Array;
  /** One of `Site` for each cell. Forced cells are the kept ones and all that must be as they are. */
  readonly sites: Uint8Array;
  readonly orbits: Orbits;
  readonly draw?: Draw;
  readonly draft?: DraftAngle;
  readonly member?: Member;
  readonly layers?: Layers;
  readonly solid: Uint8Array;
  /** The largest set that obeys the rules. Every other is part of it. */
  readonly usable: Uint8Array;
  /** 1 for each forced cell with a need that not even that set meets, and which is let off. */
  readonly waived: Uint8Array;
  /** The cells flipped since the set was last new, in order. */
  readonly journal: number[] = [];
  /** Whether every void must reach the outside. Moves do not see to that: the repair does. */
  readonly vented: boolean;
  private readonly needs: Need[] = [];
  private readonly tool?: Tool;

  constructor(level: Level, rules: Rules) {
    const shape = (this.shape = cellShape(level.grid));
    const sites = (this.sites = sitesOf(level, rules));
    this.measures = level.free;
    this.orbits = new Orbits(shape, sites, rules);
    const solid = (this.solid = sites.map((site) => Number(isPresent(site))));
    if (rules.draw) this.needs.push((this.draw = new Draw(shape, sites, solid, rules.draw)));
    if (rules.draw?.draft)
      this.needs.push((this.draft = new DraftAngle(level, this, rules.draw, rules.extrude)));
    this.vented = rules.vented ?? false;
    this.spreadForced();
    if (cellsAcross(rules.memberCells) > 1) {
      this.member = new Member(new Ball(level.grid, rules), sites, solid, this.draw);
      this.needs.push(this.member);
    }
    if (rules.overhang) {
      this.needs.push(
        new Overhang((this.layers = new Layers(shape, sites, rules.overhang)), solid),
      );
    }

    this.assume(solid);
    this.waived = sites.map((site) => Number(site === Site.forced));
    solid.forEach((_, cell) => this.isWanting(cell) && this.remove(cell));
    this.usable = solid.slice();
    this.waived = this.waived.map((forced, cell) =>
      Number(forced && this.needs.some((need) => !need.isMet(cell))),
    );
    this.journal.length = 0;
    if (cellsAcross(2 * (rules.toolCells ?? 0)) > 1) {
      this.tool = new Tool(level.grid, sites, this.usable, rules);
      this.tool.reset(solid);
    }
  }

  /** Takes a set that obeys the rules already. */
  assume(set: ArrayLike<number>): void {
    this.solid.set(set);
    this.journal.length = 0;
    for (const need of this.needs) need.reset?.();
    this.tool?.reset(this.solid);
  }

  /** Takes the usable part of any set, and adds what the rules ask for, at little cost. */
  close(set: Uint8Array, costs?: Float32Array): void {
    const { usable, sites } = this;
    const { leaders } = this.orbits;
    const wanted = sites.map((site) => Number(site === Site.forced));
    set.forEach((value, cell) => (wanted[leaders[cell]] |= value & usable[cell]));
    this.assume(wanted.map((_, cell) => wanted[leaders[cell]]));
    this.guide(costs);
    for (let cell = 0; cell < set.length; cell++) {
      if (!this.isWanting(cell)) continue;
      const mark = this.journal.length;
      this.provideFor(cell);
      this.settle(mark, Infinity);
    }
    this.settle(this.journal.length, Infinity);
    this.journal.length = 0;
  }

  /** Says what each cell costs where a move has a choice. By default all cost the same. */
  guide(costs: Float32Array = new Float32Array(this.solid.length).fill(1)): void {
    for (const need of this.needs) need.guide?.(costs, this.usable);
  }

  /** Adds a cell with all that it needs. Does nothing if that measures more than `most`. */
  add(cell: number, most = Infinity): boolean {
    if (!this.usable[cell]) return false;
    const mark = this.journal.length;
    this.fill(cell);
    return this.settle(mark, most);
  }

  /** Removes a cell with the tool's ball and all that needs them, unless that is forced or measures more than `most`. */
  remove(cell: number, most = Infinity): boolean {
    const mark = this.journal.length;
    this.member?.fallen.splice(0);
    const doubted: number[] = [];
    const doubt = (other: number): void => void doubted.push(other);
    const cuts = [cell];
    const cut = (other: number): void => void cuts.push(other);
    for (let measure = 0, widened = mark; ;) {
      const isCut = cuts.length > 0;
      const at = cuts.pop() ?? doubted.pop();
      if (at === undefined) {
        if (!this.tool || widened === this.journal.length) return true;
        this.tool.widen(this.journal[widened++], cut);
        continue;
      }
      if (isCut ? !this.solid[at] : !this.isWanting(at)) continue;
      this.orbits.forEach(at, (member) => (measure += this.measures[member]));
      if (this.sites[at] === Site.forced || measure > most) return this.rewind(mark);
      this.orbits.forEach(at, (member) => {
        this.journal.push(member);
        this.flip(member, doubt);
      });
    }
  }

  /** Undoes all moves since the journal had this length. */
  rewind(mark: number): false {
    for (const cell of this.journal.splice(mark)) this.flip(cell, ignore);
    return false;
  }

  private isWanting(cell: number): boolean {
    if (!this.solid[cell] || this.waived[cell]) return false;
    for (const need of this.needs) if (!need.isMet(cell)) return true;
    return false;
  }

  private readonly fill = (cell: number): void => {
    if (this.solid[cell]) return;
    this.orbits.forEach(cell, (member) => {
      this.journal.push(member);
      this.flip(member, ignore);
    });
  };

  private provideFor(cell: number): void {
    for (const need of this.needs) if (!need.isMet(cell)) need.remedy(cell, this.usable, this.fill);
  }

  /** Provides for the cells added since `mark`, and for those that this adds. */
  private settle(mark: number, most: number): boolean {
    for (let i = mark, measure = 0; ; i++) {
      if (i === this.journal.length) this.tool?.fillGaps(this.fill);
      if (i === this.journal.length) return true;
      measure += this.measures[this.journal[i]];
      if (measure > most) return this.rewind(mark);
      this.provideFor(this.journal[i]);
    }
  }

  private flip(cell: number, doubt: (cell: number) => void): void {
    if ((this.solid[cell] ^= 1)) for (const need of this.needs) need.added?.(cell);
    else for (const need of this.needs) need.removed(cell, doubt);
    this.tool?.flipped(cell);
  }

  /** Forces the images of forced cells, and what lies below them in a mould. */
  private spreadForced(): void {
    const { sites, orbits, draw, draft } = this;
    const pending: number[] = [];
    sites.forEach((site, cell) => site === Site.forced && pending.push(cell));
    const force = (cell: number): void => {
      if (sites[cell] !== Site.open) return;
      sites[cell] = Site.forced;
      pending.push(cell);
    };
    for (const cell of pending) {
      force(orbits.next[cell]);
      force(draw?.below[cell] ?? cell);
      draft?.forEachNeeded(cell, force);
    }
  }
}
