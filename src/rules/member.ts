import type { Ball } from './ball.ts';
import type { Draw } from './draw.ts';
import type { Need, Visit } from './need.ts';
import { isPresent, Site } from './sites.ts';

/**
 * A solid cell lies in a solid ball. Kept cells need not, nor those in corners and walls of the
 * domain that no ball fits into, nor those that a draw direction fills in below others.
 */
export class Member implements Need {
  /** The corners of the balls that were broken since this was last emptied. */
  readonly fallen: number[] = [];
  private readonly ball: Ball;
  private readonly solid: Uint8Array;
  private readonly draw?: Draw;
  private readonly exempt: Uint8Array;
  private gaps!: Int32Array;
  private cover!: Int32Array;
  private usableGaps?: Int32Array;

  constructor(ball: Ball, sites: Uint8Array, solid: Uint8Array, draw?: Draw) {
    const room = ball.coverBy(ball.gapsIn(sites.map((site) => Number(isPresent(site)))));
    this.ball = ball;
    this.solid = solid;
    this.draw = draw;
    this.exempt = sites.map((site, cell) => Number(site === Site.forced || room[cell] === 0));
  }

  reset(): void {
    this.fallen.length = 0;
    this.gaps = this.ball.gapsIn(this.solid);
    this.cover = this.ball.coverBy(this.gaps);
  }

  isWhole(corner: number): boolean {
    return this.gaps[corner] === 0;
  }

  isMet(cell: number): boolean {
    if (this.cover[cell] > 0 || this.exempt[cell]) return true;
    return this.draw !== undefined && this.solid[this.draw.above[cell]] === 1;
  }

  remedy(cell: number, usable: Uint8Array, add: Visit): void {
    const { ball, gaps, draw } = this;
    const usableGaps = (this.usableGaps ??= ball.gapsIn(usable));
    let best = -1;
    for (const offset of ball.offsets) {
      const corner = cell - offset;
      if (corner < 0 || usableGaps[corner] !== 0) continue;
      if (best < 0 || gaps[corner] < gaps[best]) best = corner;
    }
    if (best >= 0) for (const offset of ball.offsets) add(best + offset);
    else if (draw) add(draw.above[cell]);
  }

  added(cell: number): void {
    const { gaps, cover } = this;
    const { offsets } = this.ball;
    for (let i = 0; i < offsets.length && offsets[i] <= cell; i++) {
      const corner = cell - offsets[i];
      if (gaps[corner] < 0 || --gaps[corner] > 0) continue;
      for (let k = 0; k < offsets.length; k++) cover[corner + offsets[k]]++;
    }
  }

  removed(cell: number, doubt: Visit): void {
    const { gaps, cover, draw } = this;
    const { offsets } = this.ball;
    for (let i = 0; i < offsets.length && offsets[i] <= cell; i++) {
      const corner = cell - offsets[i];
      if (gaps[corner] < 0 || gaps[corner]++ > 0) continue;
      this.fallen.push(corner);
      for (let k = 0; k < offsets.length; k++) {
        if (--cover[corner + offsets[k]] === 0) doubt(corner + offsets[k]);
      }
    }
    if (draw && draw.below[cell] >= 0) doubt(draw.below[cell]);
  }
}
