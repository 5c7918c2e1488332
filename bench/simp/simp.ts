import type { Arena } from '../../src/backend/arena.ts';
import { Cell } from '../../src/grid/model.ts';
import { physicsOf } from '../../src/jobs.ts';
import { analysisOf } from '../assembled.ts';
import type { DesignModel } from '../problems.ts';
import { Densities } from './densities.ts';

/** The projection's β at each solve. 0 is no projection. */
export type Schedule = readonly number[];

const held = (beta: number, solves: number): number[] => Array<number>(solves).fill(beta);

export const PLAIN: Schedule = held(0, 100);
export const PROJECTED: Schedule = [...held(1, 60), ...[2, 4, 8, 16].flatMap((b) => held(b, 40))];

/** Looser solves give worse designs and save little, as CG takes at least two iterations. */
export const TOLERANCE = 1e-2;

export interface SimpRun {
  readonly design: Uint8Array;
  readonly work: number;
  readonly meanIterations: number;
  /** In assemblies, solves and cell energies. Filters, updates and transfers are not counted. */
  readonly seconds: number;
}

/** SIMP with power 3 on Hewn's solver, over the whole domain. Each solve starts from the last. */
export async function runSimp(
  arena: Arena,
  model: DesignModel,
  schedule: Schedule,
): Promise<SimpRun> {
  const { backend } = arena;
  const { cells } = model;
  const least = physicsOf(model).voidStiffness;
  const analysis = analysisOf(arena, model);
  const densities = new Densities(model);
  const stiffness = arena.upload(Float32Array.from(cells, (kind) => Number(kind !== Cell.outside)));
  const counts = await analysis.system.multigrid.mark(stiffness);
  let [seconds, solves, iterations] = [0, 0, 0];
  for (const beta of schedule) {
    const physical = densities.physical(beta);
    const values = new Float32Array(physical).map((rho) => least + (1 - least) * rho * rho * rho);
    backend.write(stiffness, values);
    await backend.read(stiffness, 0, 1);

    // `respond` ends in a read-back, so the device has finished when the clock stops.
    const started = performance.now();
    if (solves > 0) for (const state of analysis.states) state.store();
    analysis.system.assemble(stiffness, counts);
    const response = await analysis.respond({ tolerance: TOLERANCE });
    seconds += (performance.now() - started) / 1000;
    solves += response.solves;
    iterations += response.iterations;

    const energies = new Float32Array(await backend.read(analysis.energies()));
    let rank = 0;
    // Constant factors go into the multiplier.
    const benefit = physical.map((rho, cell) =>
      cells[cell] === Cell.outside ? 0 : rho * rho * Math.max(energies[rank++], 0),
    );
    densities.update(benefit, beta);
  }
  return {
    design: densities.rounded(),
    work: solves,
    meanIterations: iterations / solves,
    seconds,
  };
}
