import { Box3 } from 'three';
import type { Boundary } from '../../geometry/boundary.ts';
import { shellsOf } from '../../geometry/measure.ts';
import type { Round } from './cylinders.ts';
import { findExactFaces } from './exact-faces.ts';
import { bendEdges, treeOf } from './patches.ts';
import { prismOf, profileOf } from './profile.ts';
import { Rims } from './rims.ts';
import { seamOf } from './seams.ts';
import { Simplifier } from './simplify.ts';
import { FREE, Skin } from './skin.ts';
import { StepFile, type Id } from './step-file.ts';
import { addPrism } from './step-prism.ts';
import { ShellWriter } from './step-shell.ts';

export interface StepOptions {
  readonly cellSize: number;
  /** Faces that lie on one of these become true cylinders. */
  readonly rounds?: readonly Round[];
  readonly name?: string;
  /** The symbol of the problem's length. */
  readonly unit?: string;
  /** Of a 2D part. */
  readonly thickness?: number;
}

/** In cells, for the flat triangles under the patches. Each is tried until there are few enough faces. */
const TOLERANCES = [0.2, 0.3, 0.45, 0.7, 1, 1.5];
const MOST_FACES = 4000;
/** In cells: how far an edge may lie from its faces. */
const GAP = 5e-4;

/** Each shell by itself and facing out, as STEP wants even those of cavities. */
function separateShells(boundary: Boundary): { shell: Boundary; volume: number }[] {
  const { shells, indices } = shellsOf(boundary);
  const lists = shells.map((): number[] => []);
  boundary.facets.forEach((vertex, corner) => lists[indices[Math.floor(corner / 3)]].push(vertex));
  return shells.map(({ volume }, i) => {
    const numbers = new Map([...new Set(lists[i])].map((vertex, number) => [vertex, number]));
    const facets = Uint32Array.from(lists[i], (vertex) => numbers.get(vertex) as number);
    const positions = Float64Array.from(
      [...numbers.keys()].flatMap((v) => [...boundary.positions.subarray(3 * v, 3 * v + 3)]),
    );
    return {
      shell: { dimension: 3, positions, facets: volume < 0 ? facets.reverse() : facets },
      volume,
    };
  });
}

/** Planes and cylinders where the surface has them, and quadratic triangular patches elsewhere. */
function addShell(file: StepFile, shell: Boundary, mostFaces: number, options: StepOptions): Id[] {
  const { cellSize, rounds = [] } = options;
  const skin = new Skin(shell);
  const surfaces = findExactFaces(skin, rounds, cellSize);
  const exact = skin.facesOf(surfaces.length).slice(0, -1);
  const seams = exact.map((triangles) => seamOf(skin, surfaces, triangles));
  const [tree, rims] = [treeOf(skin), new Rims(skin, surfaces, GAP * cellSize)];
  const simplifier = new Simplifier(skin, surfaces, rims);
  for (const tolerance of TOLERANCES) {
    simplifier.run(tolerance * cellSize);
    const free = [...skin.triangles.keys()].filter((t) => skin.labels[t] === FREE);
    if (surfaces.length + free.length <= mostFaces) break;
  }
  return new ShellWriter(file, skin, surfaces, bendEdges(skin, rims, tree), GAP * cellSize).faces(
    seams,
  );
}

function addFreeForm(file: StepFile, boundary: Boundary, options: StepOptions): Id[] {
  const shells = separateShells(boundary).map(({ shell, volume }) => {
    const share = shell.facets.length / boundary.facets.length;
    const faces = addShell(file, shell, Math.max(share * MOST_FACES, 100), options);
    return { faces, volume, box: new Box3().setFromArray(shell.positions), cavities: [] as Id[][] };
  });
  const pieces = shells.filter(({ volume }) => volume > 0).sort((a, b) => b.volume - a.volume);
  for (const { faces, box } of shells.filter(({ volume }) => volume < 0)) {
    pieces.findLast((piece) => piece.box.containsBox(box))?.cavities.push(faces);
  }
  return pieces.map(({ faces, cavities }) => file.solid(faces, cavities));
}

/** The shape as a STEP file, with one solid for each piece. A 2D shape rises from z = 0. */
export function toStep(boundary: Boundary, options: StepOptions): Uint8Array {
  const { cellSize, rounds = [], name, unit = 'mm', thickness = 1 } = options;
  const file = new StepFile(name);
  const prism =
    boundary.dimension === 2
      ? { section: boundary, axis: 2, low: 0, high: thickness }
      : prismOf(boundary, cellSize);
  const solids = prism
    ? addPrism(file, profileOf(prism.section, rounds, cellSize, prism.axis), prism)
    : addFreeForm(file, boundary, options);
  return file.finish(solids, unit, GAP * cellSize);
}
