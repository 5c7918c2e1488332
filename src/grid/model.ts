import type { Grid } from './grid.ts';
import type { Seat } from './seats.ts';

/** What a cell of the finest grid may be. */
export const Cell = { outside: 0, free: 1, kept: 2 } as const;

/** A sparse vector over nodes: ascending node indices, and each one's components side by side. */
export interface NodalVector {
  readonly nodes: Uint32Array;
  readonly values: Float64Array;
}

export interface Direction {
  readonly axis: number;
  readonly sign: 1 | -1;
}

/** The way in which the mould leaves. One `inHalves` parts at the grid's middle, and leaves both ways. */
export interface Draw extends Direction {
  readonly inHalves?: boolean;
  /** How far each wall leans back from that way, at least, in degrees. */
  readonly draft?: number;
}

/** What the making of a part asks of its shape. */
export interface Rules {
  /** The axes along which the design is its own mirror image. */
  readonly symmetry: readonly number[];
  /** The axis along which it is constant. */
  readonly extrude?: number;
  readonly draw?: Draw;
  /** The way in which a print grows, and how far from it a wall may lean, in degrees. */
  readonly overhang?: Direction & { readonly angle: number };
  /** The least thickness, in cells. */
  readonly memberCells?: number;
  /** The least radius of a pocket or an inner corner, in cells. */
  readonly toolCells?: number;
  /** Whether every void must reach the outside. */
  readonly vented?: boolean;
  /** 1 for each cell that `keepVoid` cut out. The rules must work round these. */
  readonly voids?: Uint8Array;
}

/** The symbols of a problem's units. */
export type UnitSymbols = Readonly<Record<'length' | 'force' | 'stress' | 'mass', string>>;

/** What every physics has: where material may go, how much, and how fine. */
export interface DesignSpace {
  readonly grid: Grid;
  /** One of `Cell` for each cell. */
  readonly cells: Uint8Array;
  /** For each node, bit k is set if component k of the state is held at zero. */
  readonly fixed: Uint8Array;
  /** In the problem's order. Together they make `fixed`. */
  readonly supports?: readonly Support[];
  /** Each region that moves as one body: its nodes, with the root of the stiffness that ties each to it. */
  readonly rigid?: readonly NodalVector[];
  /** By the field of a support or a load, in the problem's own axes. */
  readonly seats?: ReadonlyMap<string, Seat>;
  /** The most solid cells that a design may have, kept ones included. */
  readonly solidLimit: number;
  /** If supports are moved: the loads times the moves, the s of `signedLogarithm`. */
  readonly crossWork?: number;
  /** What a unit of volume adds to the objective. With a price, the limit is the whole domain. */
  readonly volumePrice?: number;
  /** ε: the instationarity to reach, if the problem names one. */
  readonly epsilon?: number;
  /** In the problem's units. */
  readonly filterRadius: number;
  /** Of a 2D part, if the problem gives one. */
  readonly thickness?: number;
  /** Absent if the problem names none. */
  readonly rules?: Rules;
  readonly units?: UnitSymbols;
}

/** For each support that is moved, by how much: a displacement, or a rise in temperature. */
export type Moves = readonly (readonly number[] | undefined)[];

export interface LoadCase {
  readonly name: string;
  /** Nodal forces in the problem's units, with as many components as the grid has axes. */
  readonly forces: NodalVector;
  /** The force on a unit of solid volume, or in 2D of area. `forces` may then be empty. */
  readonly bodyForce?: readonly number[];
  readonly moves?: Moves;
  /** Of its compliance in the objective. 1 if absent. */
  readonly weight?: number;
}

export interface Support {
  /** Ascending. */
  readonly nodes: Uint32Array;
  /** Bit k is set if it holds them along axis k. */
  readonly axes: number;
  /** What it holds otherwise: a node, which may repeat, and the vector of each `GroundSpring`. */
  readonly springs?: NodalVector;
  /** Whether some case moves it. Then springs hold its axes too, and `fixed` does not. */
  readonly isMoved?: boolean;
}

export interface DisplacementLimit {
  /** Its field, such as `limits.displacement[0]`. */
  readonly path: string;
  /** Each node's share in the region's mean. They sum to 1. */
  readonly shares: NodalVector;
  readonly max: number;
  /** A unit vector. With it only this component counts. */
  readonly direction?: readonly number[];
  /** The indices of the load cases in which it must hold. */
  readonly cases: readonly number[];
}

/** What a design must meet. Without a volume beside them, `solidLimit` is the whole domain. */
export interface Limits {
  readonly displacement: readonly DisplacementLimit[];
  /** The most von Mises stress in any load case, and the field that sets it. */
  readonly stress?: { readonly path: string; readonly max: number };
}

export interface ElasticityModel extends DesignSpace {
  readonly physics: 'elasticity';
  readonly youngsModulus: number;
  readonly poissonRatio: number;
  /** The mass of a unit of volume: with units, in kg. */
  readonly density?: number;
  /** That unit of mass in force·s²/length, as equations of motion need it. */
  readonly massUnit?: number;
  readonly yieldStrength?: number;
  /** The named material, if there is one, and the grade that its values are typical of. */
  readonly materialName?: string;
  readonly supports: readonly Support[];
  readonly loadCases: readonly LoadCase[];
  /** With a density: what it carries, and for each axis the weights that give its centre's motion. */
  readonly masses?: readonly { readonly mass: number; readonly motions: readonly NodalVector[] }[];
  readonly limits?: Limits;
  /** Present if its goal or a limit is a frequency or a buckling factor, which only the shape has. */
  readonly modal?: { readonly vibrates: boolean; readonly buckles: boolean };
  /** 1 for each cell next to a load or support on a point or an edge, where stress has no limit. */
  readonly singular?: Uint8Array;
}

/** Convection from the design's own surface, to air at the reference temperature. */
export interface Film {
  readonly coefficient: number;
  /** For each node, bit k is set if a sink, a source or other convection has its faces across axis k. */
  readonly covered: Uint8Array;
}

/**
 * Its state is the temperature less `reference`. Its supports are the sinks and then the regions with
 * convection. Sinks at the reference are bit 0 of `fixed`.
 */
export interface HeatModel extends DesignSpace {
  readonly physics: 'heat';
  readonly conductivity: number;
  /** Above 0 and below `conductivity`, in the same units. */
  readonly voidConductivity: number;
  /** The power put in at each node. */
  readonly sources: NodalVector;
  readonly reference?: number;
  readonly moves?: Moves;
  readonly film?: Film;
}

/** Its vectors have as many components as the grid has axes. */
export interface MechanismModel extends DesignSpace {
  readonly physics: 'mechanism';
  readonly youngsModulus: number;
  readonly poissonRatio: number;
  /** Nodal forces in the problem's units. */
  readonly input: NodalVector;
  /** output·u is the output's mean displacement in the direction wanted. */
  readonly output: NodalVector;
  /** Each unknown's stiffness to ground, in the problem's units. */
  readonly springs: NodalVector;
}

/**
 * −Δy = χ_U with J = ½∫(y − y_d)² + volumePrice·|U|. Bit 0 of `fixed` holds y = 0 on every node that
 * is not inside the domain. Points are in the problem's units, and one beyond the grid's box takes
 * the value of the nearest within it.
 */
export interface SourceControlModel extends Omit<DesignSpace, 'filterRadius' | 'solidLimit'> {
  readonly physics: 'source-control';
  /** Halvings from the finest grid to the one on which to start. */
  readonly startDepth: number;
  /** y_d. */
  readonly target: (point: readonly number[]) => number;
  /** The density m of the measure. Without it, m = 1. */
  readonly weight?: (point: readonly number[]) => number;
}

/** A model whose design is material. */
export type MaterialModel = ElasticityModel | HeatModel | MechanismModel;

/** A problem, voxelized on its finest grid and checked. */
export type Model = MaterialModel | SourceControlModel;

/** The same, held to be its own mirror image along these axes too. */
export function mirrored<Ruled extends { readonly rules?: Rules }>(
  ruled: Ruled,
  axes: readonly number[],
): Ruled {
  const symmetry = [...(ruled.rules?.symmetry ?? []), ...axes].sort();
  return axes.length > 0 ? { ...ruled, rules: { ...ruled.rules, symmetry } } : ruled;
}
