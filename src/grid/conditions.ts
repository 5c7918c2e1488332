import type { Grid } from './grid.ts';
import type { Moves } from './model.ts';
import type { Hold, Seat } from './seats.ts';

/** The distance of a point from a solid's surface, below zero inside. In 2D z is 0. */
export type Distance = (x: number, y: number, z: number) => number;

/** One member of a region, by its true geometry. */
export interface Member {
  /**
   * What it takes of a shape. `volume`: the material in it. `flat`: that on a face, an edge or a
   * point. `surface`: the domain's boundary where its own surface lies on that. `faces`: the
   * domain's boundary within it, too.
   */
  readonly kind: 'volume' | 'flat' | 'surface' | 'faces';
  readonly min: readonly number[];
  readonly max: readonly number[];
  readonly distance: Distance;
}

/** A region, and the field that names it. */
export interface Locus {
  readonly path: string;
  readonly members: readonly Member[];
  /** If it has one, it takes only the surface that lies on this. */
  readonly seat?: Seat;
  /** It leaves the surface that these take. */
  readonly except?: readonly Member[];
}

/** A load on a region. A force has as many components as the state, so it may be a power. It acts through `at`, or else through the region's centroid. */
export type AppliedLoad = Locus &
  (
    | { readonly force: readonly number[]; readonly at?: readonly number[] }
    | { readonly torque: readonly number[] }
    | { readonly bearing: readonly number[] }
    | { readonly pressure: number }
  );

/**
 * A rigid support or a sink. With `stiffness` it is springs that have this total along each axis, and
 * with `coefficient` convection.
 */
export type SupportConditions = Locus &
  Hold & { readonly stiffness?: readonly number[]; readonly coefficient?: number };

/** Something carried, in the units of `density`. Its centre is `at`, or else the region's centroid. */
export interface CarriedMass extends Locus {
  readonly mass: number;
  readonly at?: readonly number[];
}

export interface CaseConditions {
  readonly name: string;
  readonly weight: number;
  readonly loads: readonly AppliedLoad[];
  /** The force on a unit of volume. */
  readonly bodyForce?: readonly number[];
  readonly moves?: Moves;
}

/** A region whose mean displacement is of interest: its length, or its part along a unit vector. */
export interface Probe extends Locus {
  readonly direction?: readonly number[];
}

/** A problem's material, supports and loads, apart from any cells. It applies to any shape. */
export interface Conditions {
  readonly physics: 'elasticity' | 'heat' | 'mechanism';
  /** The problem's own. Its cell is the length by which regions are matched and stress is averaged. */
  readonly grid: Grid;
  /** Of a 2D part, and 1 in 3D. */
  readonly thickness: number;
  /** Whether a 2D part has a stated thickness, and so can bend out of its plane. */
  readonly isPlate?: boolean;
  /** Its symbol, if the problem states units. */
  readonly lengthUnit?: string;
  /** Young's modulus, or the conductivity. */
  readonly modulus: number;
  readonly poissonRatio: number;
  /** In heat: the conductivity of the rest of the domain, over `modulus`. */
  readonly voidShare?: number;
  /** In heat: what the state is measured from. */
  readonly reference?: number;
  /** The coefficient of convection from the shape's own surface, to air at the reference. */
  readonly film?: number;
  /** As in the model: present if supports are moved. */
  readonly crossWork?: number;
  /** The mass of a unit of volume. */
  readonly density?: number;
  /** That unit of mass in force·s²/length, as equations of motion need it. */
  readonly massUnit?: number;
  readonly yieldStrength?: number;
  /** The domain less `keepVoid`. */
  readonly domain: Distance;
  readonly keepSolid: Locus;
  /** The most of the domain that a shape may fill, if the problem says. */
  readonly volumeFraction?: number;
  readonly supports: readonly SupportConditions[];
  /** Regions that move as one body, in every case. */
  readonly rigid?: readonly Locus[];
  /** Their weights are among the cases' loads. */
  readonly masses?: readonly CarriedMass[];
  /** The springs of a mechanism's ports, with their total stiffness along each axis. */
  readonly springs: readonly (Locus & { readonly stiffness: readonly number[] })[];
  readonly cases: readonly CaseConditions[];
  /** Of a mechanism. */
  readonly output?: Probe;
  /** `cases` are indices. */
  readonly displacementLimits: readonly (Probe & {
    readonly max: number;
    readonly cases: readonly number[];
  })[];
  /** In Hz. */
  readonly leastFrequency?: number;
  readonly leastBucklingFactor?: number;
  /** At a volume. Stiffness, if absent. */
  readonly maximize?: 'stiffness' | 'frequency' | 'buckling';
  readonly stressLimit?: { readonly path: string; readonly max: number };
}

/** Unknowns at a node. */
export function componentsOf({ physics, grid }: Conditions): 1 | 2 | 3 {
  if (physics === 'heat') return 1;
  return grid.cells.length === 2 ? 2 : 3;
}

/** What air cannot reach a part through: the supports, and the sources that are not volumes. */
export function coveringOf(supports: readonly Locus[], sources: readonly Locus[]): Member[] {
  const heated = sources.flatMap(({ members }) => members).filter(({ kind }) => kind !== 'volume');
  return [...supports.flatMap(({ members }) => members), ...heated];
}
