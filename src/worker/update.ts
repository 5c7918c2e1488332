import type { Grid, MinimizeStep, Progress } from '../index.ts';

export type Step = MinimizeStep & { readonly phase?: string };

/** Where a solve that belongs to no trial step has left the run. */
export type Solve = Pick<Progress, 'level' | 'objective' | 'volumeFraction'>;

/** The design at one moment of a run, on the grid of its level. */
export interface Frame {
  readonly grid: Grid;
  readonly design: Uint8Array;
  /** From 0 to 255. Present only while the design is grey. */
  readonly density?: Uint8Array;
  readonly gradient: Float32Array;
  readonly flipped: Uint8Array;
  readonly phase: string;
  readonly level: number;
  readonly objective: number;
  readonly volumeFraction: number;
  /** How many trial steps came before it: in an update, of that update's own. */
  readonly steps: number;
}

/** What has happened since the last update. */
export interface Update {
  readonly progress?: Omit<Progress, 'snapshot' | 'step'>;
  readonly steps: Step[];
  readonly solves: Solve[];
  readonly frames: Frame[];
  /** Those that only a solve can show, and the loss of a device. */
  readonly warnings: string[];
  /** The run as it stands after this update, which is then not held by a pause. */
  readonly checkpoint?: Uint8Array;
}

export function emptyUpdate(): Update {
  return { steps: [], solves: [], frames: [], warnings: [] };
}

export async function frameOf(progress: Progress, steps: number): Promise<Frame> {
  const { density, ...snapshot } = await progress.snapshot();
  const { phase, level, objective, volumeFraction } = progress;
  const isGrey = density.some((value) => value > 0 && value < 1);
  const grey = isGrey
    ? new Uint8Array(new Uint8ClampedArray(density.map((value) => 255 * value)).buffer)
    : undefined;
  return { ...snapshot, density: grey, phase, level, objective, volumeFraction, steps };
}
