import type { Arena } from '../backend/arena.ts';
import { forEachWithin } from '../cut/elements.ts';
import { recoverStress } from '../fem/recovery.ts';
import { patchesOf } from '../fem/surface-stress.ts';
import { MOST_CHOSEN } from './mesh-size.ts';
import { mapStress, peakOf, refineMap, type Peak, type StressMap } from './stress-map.ts';
import { solveSubmodel, type Solved } from './submodel.ts';
import type { Subject, TwoMeshes } from './two-meshes.ts';

/** Relative. Refinement stops once no place may rise further above the peak than this. */
const SETTLED = 0.02;
/** The smallest elements, in cells of the problem's grid. A stress is a mean over one such cell. */
const FINEST = { 2: 1 / 16, 3: 1 / 8 };
/** Elements of the coarser mesh between a submodel's core and its rim. */
const MARGIN = 2.5;

interface Choice {
  readonly chosen: Uint8Array;
  /** The elements that lie far enough from the rim for their stress to be taken. */
  readonly core: Uint8Array;
}

/** The elements round the places that may hold the peak, most likely first. */
function choose(
  { conditions }: Subject,
  { mesh, driven }: Solved,
  map: StressMap,
  peaks: readonly Peak[],
): Choice | undefined {
  const { origin, cellSize } = mesh.lattice;
  const candidates: [patch: number, promise: number][] = [];
  map.elements.forEach((element, patch) => {
    if (element < 0 || map.singular[patch]) return;
    const promise = peaks.reduce(
      (most, { value, error }, index) =>
        error > SETTLED
          ? Math.max(most, (map.means[index][patch] + map.changes[index][patch]) / value)
          : most,
      0,
    );
    if (promise > 1) candidates.push([patch, promise]);
  });

  const [chosen, core, centres] = [0, 1, 2].map(() => new Uint8Array(mesh.count));
  const radius = conditions.grid.cellSize / cellSize;
  let count = 0;
  for (const [patch] of candidates.sort((a, b) => b[1] - a[1])) {
    if (count >= MOST_CHOSEN) break;
    if (centres[map.elements[patch]]++) continue;
    const centre = origin.map((low, axis) => (map.points[3 * patch + axis] - low) / cellSize);
    const around = (reach: number, visit: (element: number) => void): void =>
      forEachWithin(
        mesh,
        centre.map((at) => at - reach),
        centre.map((at) => at + reach),
        visit,
      );
    around(radius + 0.5, (element) => (core[element] = 1));
    around(radius + 0.5 + MARGIN, (element) => {
      count += 1 - chosen[element];
      chosen[element] = 1;
    });
  }
  // The rim of the last submodel stays outside, so that it drives this one.
  driven?.forEach((isDriven, element) => {
    if (!isDriven) return;
    const isTwin = (other: number): boolean =>
      mesh.xs[other] === mesh.xs[element] && mesh.rows[other] === mesh.rows[element];
    for (const step of [-1, 1])
      for (let piece = element; isTwin(piece); piece += step) chosen[piece] = core[piece] = 0;
  });
  return core.includes(1) ? { chosen, core } : undefined;
}

export interface Stresses {
  readonly map: StressMap;
  readonly peaks: readonly Peak[];
  /** Elements in the submodels' solves. */
  readonly work: number;
}

/** The stress on the surface, with nested submodels round its peaks until those settle. */
export async function findPeaks(
  arena: Arena,
  subject: Subject,
  { assembly, parents, cases }: TwoMeshes,
): Promise<Stresses> {
  const { conditions } = subject;
  const { dimension } = assembly.mesh;
  let solved: Solved = { mesh: assembly.mesh, fields: cases.map(({ fine }) => fine.u) };
  const patches = patchesOf(solved.mesh);
  const onCoarse = { ...patches, elements: patches.elements.map((element) => parents[element]) };
  let map = mapStress(
    conditions,
    patches,
    recoverStress(conditions, solved.mesh, solved.fields, patches),
    recoverStress(
      conditions,
      cases[0].coarse.mesh,
      cases.map(({ coarse }) => coarse.u),
      onCoarse,
    ),
  );
  for (let work = 0; ; work += cases.length * solved.mesh.count) {
    const peaks = cases.map((_, index) => peakOf(map, index, dimension));
    const isFinest =
      solved.mesh.lattice.cellSize < 1.5 * FINEST[dimension] * conditions.grid.cellSize;
    const choice = isFinest ? undefined : choose(subject, solved, map, peaks);
    if (!choice) return { map, peaks, work };
    const scales = peaks.map(({ value }) => value);
    const submodel = await solveSubmodel(
      arena,
      subject,
      assembly,
      solved,
      choice.chosen,
      scales,
    ).finally(() => arena.release());
    const finer = patchesOf(submodel.mesh);
    const stresses = recoverStress(conditions, submodel.mesh, submodel.fields, finer);
    map = refineMap(conditions, map, choice.core, {
      ...finer,
      parents: submodel.parents,
      stresses,
    });
    solved = submodel;
  }
}
