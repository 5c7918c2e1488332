import type { Stage } from './stage.ts';

/** A set that is yet to be finished. Its cells of the highest slope matter least. */
export interface Draft {
  readonly design: Uint8Array;
  readonly slope: Float32Array;
}

/** The design, ranked by its slope. */
export async function draftOf(stage: Stage): Promise<Draft> {
  return { design: await stage.download(), slope: await stage.read('slope') };
}

/** The design rounded to a volume, and ranked by its filtered density. */
export async function roundedDraftOf(stage: Stage, volume: number): Promise<Draft> {
  const design = await stage.rounded(volume);
  return { design, slope: (await stage.read('density')).map((rho) => -rho) };
}
