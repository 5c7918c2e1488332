import { dimensionOf, type Grid } from '../../grid/grid.ts';
import type { Boundary } from '../boundary.ts';
import { type Corner, cornersOf } from '../corners.ts';
import type { Draft } from '../draft.ts';
import { measure } from '../measure.ts';
import type { Member } from '../members.ts';
import { loadManifold } from '../../problem/mesh/manifold.ts';
import type { Booleans, Modeller } from './modeller.ts';
import { sections } from './sections.ts';
import { solids } from './solids.ts';

/** The turn at a kept solid's corner past which it is a tip, too sharp for cells to fill. */
const TIP = (2 * Math.PI) / 3;

export interface Regions {
  readonly domain: readonly Member[];
  readonly voids: readonly Member[];
  readonly kept: readonly Member[];
}

/** The Booleans of one problem, in cells from its grid's origin. */
export interface Cutter {
  /** The meshes that bound no solid. */
  readonly open: ReadonlySet<Member>;
  /** domain − keepVoid */
  readonly whole: Draft;
  /** The re-entrant corners of `whole`, and the tips of the kept solids within it. */
  readonly corners: readonly Corner[];
  /** ((design ∪ kept solids) ∩ domain) − keepVoid */
  cut(design: Boundary): Draft;
  /** Whether two kept solids overlap or abut. */
  areJoined(one: Member, other: Member): boolean;
}

function cutterOf<Body extends Booleans<Body>>(
  modeller: Modeller<Body>,
  { domain, voids, kept }: Regions,
  standIn: (member: Member) => Boundary,
): Cutter {
  const exact = new Map<Member, Body>();
  const open = new Set<Member>();
  for (const member of new Set([...domain, ...voids, ...kept])) {
    const body = modeller.exact(member.geometry);
    if (body) exact.set(member, body);
    else open.add(member);
  }
  const bodiesOf = (members: readonly Member[]): Body[] =>
    members.flatMap((member) => exact.get(member) ?? []);
  const welded = modeller.weld(
    domain.map((member) => exact.get(member) ?? modeller.free(standIn(member))),
  );
  // A kept member of the domain is added last, as its faces would all coincide with the domain's.
  const isInsert = domain.map((member) => kept.includes(member) && exact.has(member));
  const room = modeller.unite(welded.filter((_, i) => !isInsert[i]));
  const inserts = modeller.unite(welded.filter((_, i) => isInsert[i]));
  const added = modeller.unite(bodiesOf(kept.filter((member) => !domain.includes(member))));
  const holes = modeller.unite(bodiesOf(voids).map((hole) => modeller.grown(hole)));
  const piecesOf = (members: Member[]): number =>
    measure(modeller.draftOf(modeller.unite(bodiesOf(members)))).pieces;
  const allowed = modeller.unite(welded).subtract(holes);
  const whole = modeller.draftOf(allowed);
  const solid = modeller.draftOf(modeller.unite(bodiesOf(kept)).intersect(allowed));
  return {
    open,
    whole,
    corners: [
      ...cornersOf(whole).filter(({ turn }) => turn < 0),
      ...cornersOf(solid).filter(({ turn }) => turn > TIP),
    ],
    cut(design) {
      const free = modeller.free(design);
      const filled = free.add(added);
      const bounded = filled.intersect(room);
      const completed = bounded.add(inserts);
      const shape = completed.subtract(holes);
      const draft = modeller.draftOf(shape);
      for (const body of [free, filled, bounded, completed, shape]) body.delete();
      return draft;
    },
    areJoined: (one, other) => piecesOf([one, other]) < piecesOf([one]) + piecesOf([other]),
  };
}

/** `standIn` gives the body for an open mesh of the domain. */
export async function loadCutter(
  grid: Grid,
  regions: Regions,
  standIn: (member: Member) => Boundary,
): Promise<Cutter> {
  const library = await loadManifold();
  return dimensionOf(grid) === 2
    ? cutterOf(sections(library, grid), regions, standIn)
    : cutterOf(solids(library, grid), regions, standIn);
}
