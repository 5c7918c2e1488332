import type { BackendInfo } from './backend/backend.ts';
import type { Field, Grid } from './grid/grid.ts';
import type { UnitSymbols } from './grid/model.ts';
import type { Status } from './trust-region/descend.ts';

/** One trial step. Measures are shares of the domain. */
export interface HistoryEntry {
  /** The descent that it belongs to. Values are not comparable between phases or levels. */
  readonly phase: string;
  /** 0 is the coarsest level that the run used. */
  readonly level: number;
  /** Cells solved for. */
  readonly cells: number;
  readonly radius: number;
  readonly stepMeasure: number;
  readonly predicted: number;
  readonly actual: number;
  readonly ratio: number;
  readonly accepted: boolean;
  /** This and the volume fraction are those of the current design, after the step's verdict. */
  readonly objective: number;
  readonly volumeFraction: number;
  /** At the design that the step set out from. */
  readonly instationarity: number;
  readonly solverIterations: number;
}

/** A force, and its moment about the origin: three components, or in 2D the one about z. */
export interface Resultant {
  readonly force: readonly number[];
  readonly moment: readonly number[];
}

/** How the sharp design bears one load case. */
export interface CaseFindings {
  readonly name: string;
  readonly weight: number;
  readonly compliance: number;
  readonly maxDisplacement: number;
  /** The highest of any cell, but those next to a load or support on a point or an edge. */
  readonly maxVonMises: number;
  /** The centre of that cell. */
  readonly maxVonMisesAt: readonly number[];
  /** The yield strength over `maxVonMises`, if the material has one. */
  readonly safetyFactor?: number;
  /** All the case's loads, the design's own weight too. */
  readonly load: Resultant;
  /** What each of the problem's supports puts on the part, in their order. None if only void holds the load. */
  readonly reactions: readonly Resultant[];
}

/** How the shape bears one load case. */
export interface ShapeCase {
  readonly name: string;
  readonly compliance: number;
  readonly maxDisplacement: number;
  /** The highest mean over the surface within one cell of a point, but next to supports. */
  readonly maxVonMises: number;
  readonly maxVonMisesAt: readonly number[];
  /** The same within two cells of a support, or of a load on a point or an edge. */
  readonly maxVonMisesAtSupports: number;
  /** The yield strength over `maxVonMises`, if the material has one. */
  readonly safetyFactor?: number;
  /** The lowest positive factor on the loads at which it buckles. Absent if none comes before a strain of 20%. */
  readonly bucklingFactor?: number;
  /** Present if it is a 2D part, and does so by bending out of its plane. */
  readonly bucklesOutOfPlane?: true;
  /** All the case's loads, the shape's own weight too. */
  readonly load: Resultant;
  /** What each of the problem's supports puts on the part, in their order. */
  readonly reactions: readonly Resultant[];
}

/** The verified figures of the shape that gets made. */
export interface ShapeFindings {
  readonly volume: number;
  /** Of the true domain. */
  readonly volumeFraction: number;
  /** Present if the material has a density. */
  readonly mass?: number;
  readonly pieces: number;
  /** How many voids are sealed off from the outside. */
  readonly cavities: number;
  /** Infinite, and null in JSON, if the shape does not carry its loads. */
  readonly objective: number;
  /** The three lowest natural frequencies, in Hz. Present if the material has a density. */
  readonly frequencies?: readonly number[];
  /** These four only in heat. The rise is that of the peak over the coldest sink or air. */
  readonly maxTemperature?: number;
  readonly temperatureRise?: number;
  /** All the power that enters the part, from sources, sinks and air. */
  readonly heatFlow?: number;
  /** The rise over the flow. */
  readonly thermalResistance?: number;
  /** Of a mechanism: its output's mean displacement in the direction wanted. */
  readonly outputDisplacement?: number;
  /** Empty in heat, and if the shape does not carry its loads. */
  readonly cases: readonly ShapeCase[];
  /** Relative estimates, from two meshes. That of the compliance is the displacements' too. */
  readonly error: {
    readonly compliance: number;
    readonly stress: number;
    readonly frequency?: number;
    readonly buckling?: number;
  };
  /** Elements in all solves on the shape, over the grid's domain cells. */
  readonly work: number;
}

/** The shape that gets made, to draw and to export. */
export interface ShapeSurface {
  /** x, y and z of each vertex. A 2D shape lies at z = 0, and has vertices within it too. */
  readonly positions: Float64Array;
  /** Three vertices for each, anticlockwise seen from outside. */
  readonly triangles: Uint32Array;
  /** In 2D, two vertices for each segment of the outline, with the solid on its left. */
  readonly outline?: Uint32Array;
  /** The verified fields at the vertices, under the names that `Result.fields` has. */
  readonly fields: readonly Field[];
  /** Of the `Result.design` that it belongs to. By this `resultFiles` knows a design that has changed. */
  readonly designHash?: number;
}

/** One limit in one load case, measured on the shape. */
export interface LimitCheck {
  /** Its field, such as `limits.vonMises`. */
  readonly limit: string;
  /** Empty for a limit on the frequency. */
  readonly case: string;
  readonly value: number;
  /** Infinite, and null in JSON, if the limit is a `min`. */
  readonly max: number;
  /** The least frequency or buckling factor that is allowed. */
  readonly min?: number;
  readonly met: boolean;
  /** The unit vector along which a displacement is measured, if the limit names one. */
  readonly direction?: readonly number[];
}

/** What an engineer asks of an elastic design. Each is present if the problem allows it. */
export interface Findings {
  /** The symbols of the units in which the figures are, if the problem states any. */
  readonly units?: UnitSymbols;
  /** Of the design, and of the whole domain solid. */
  readonly mass?: number;
  readonly solidMass?: number;
  readonly cases?: readonly CaseFindings[];
  /** These two are absent if verification was turned off, or the run was stopped. */
  readonly shape?: ShapeFindings;
  readonly limits?: readonly LimitCheck[];
}

/** A shape that has been verified against the limits. */
export interface Sized {
  readonly volumeFraction: number;
  /** The highest of its values over their limits. */
  readonly ratio: number;
}

/** What result.json holds. */
export interface RunRecord extends Findings {
  readonly formatVersion: 1;
  readonly status: Status | 'interrupted';
  readonly backend: BackendInfo;
  readonly grid: Grid;
  /** Of the sharp design itself, in the problem's units. */
  readonly objective: number;
  readonly volumeFraction: number;
  /** Present if the volume has a price: that price, and the objective plus the volume's price. */
  readonly volumePrice?: number;
  readonly cost?: number;
  /**
   * With `status` and `epsilon`, the certificate: ∫ |min(0, g)| dμ where the descent ended. On the
   * shape it is the predicted relative gain of moving each part of the boundary half a cell the way
   * that pays, plus any violation of a constraint. NaN, and null in JSON, if the run was interrupted
   * before its first trial step.
   */
  readonly instationarity: number;
  /** The instationarity below which the status is `stationary`. */
  readonly epsilon: number;
  /** For source control, an estimate of the L¹ error that the mesh leaves in g. */
  readonly discretisationError?: number;
  /** By phase, the steps on relaxed densities. They are no trial steps, and not in `history`. */
  readonly relaxedSteps?: Readonly<Record<string, number>>;
  /** With `limits`: the shapes that were verified, in order. The result is one of them. */
  readonly sizing?: readonly Sized[];
  /** Cells in all solves, over the finest grid's domain cells. */
  readonly work: number;
  readonly solves: number;
  /** Summed over all solves. */
  readonly solverIterations: number;
  /** Of the search and the verification, without the time spent in `onProgress`. */
  readonly seconds: number;
  readonly history: readonly HistoryEntry[];
}

export interface Result {
  readonly record: RunRecord;
  /** 0 or 1 for each cell of `record.grid`. x runs fastest, then y, then z. */
  readonly design: Uint8Array;
  /** The analysis of the sharp design, and then the modes of its shape. */
  readonly fields: readonly Field[];
  /** Present if the shape has been made, as it is for verification. */
  readonly surface?: ShapeSurface;
  readonly warnings: readonly string[];
}

/** A design while it is being optimized. Each array has one entry for each cell of `grid`. */
export interface Snapshot {
  /** Of the level that the run is on. */
  readonly grid: Grid;
  readonly design: Uint8Array;
  /** From 0 to 1. It is grey during a relaxed start. */
  readonly density: Float32Array;
  /** g, up to a positive factor: below zero where a flip would pay, volume aside. */
  readonly gradient: Float32Array;
  /** 1 where the last trial step flipped the design, whether or not it was accepted. */
  readonly flipped: Uint8Array;
}

/** Sent after each solve or trial step, and with the phase `verification` before that begins. */
export interface Progress {
  readonly phase: string;
  readonly level: number;
  /** How many levels the run has. */
  readonly levels: number;
  /** Of the filtered design on this level, which is softer than the sharp one. */
  readonly objective: number;
  readonly volumeFraction: number;
  readonly work: number;
  readonly seconds: number;
  /** An estimate of how much of the run is over, from 0 to 1. It never falls. */
  readonly fraction: number;
  /** Present if a trial step has just been judged. */
  readonly step?: HistoryEntry;
  /** Downloads the current design. Await it inside `onProgress`, while the run waits. */
  readonly snapshot: () => Promise<Snapshot>;
}

/** The analysis of one design. */
export interface Evaluation
  extends
    Pick<
      RunRecord,
      'objective' | 'volumeFraction' | 'solverIterations' | 'seconds' | 'backend' | 'grid'
    >,
    Findings,
    Pick<Result, 'fields' | 'surface' | 'warnings'> {}

/** The part of an evaluation that a physics gives. */
export type Analysed = Pick<Evaluation, 'objective' | 'solverIterations' | 'fields'>;
