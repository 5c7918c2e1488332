import type { Arena } from '../backend/arena.ts';
import { coarsenElements } from '../cut/coarsen.ts';
import { cutCells, type CutCells, type Window } from '../cut/cut-cells.ts';
import { firstFrom } from '../cut/elements.ts';
import { halved } from '../cut/lattice.ts';
import { Assembly } from '../fem/assembly.ts';
import { loadAtRest } from '../fem/lifting.ts';
import { interpolate, type Mesh } from '../fem/mesh.ts';
import { diagonal } from '../fem/springs.ts';
import { CutSystem, stiffnessUnit, type NodalField } from '../fem/system.ts';
import { hostsOf } from '../fem/two-phase.ts';
import { TOLERANCE, type Subject } from './two-meshes.ts';

/** A shape or a part of it, with a displacement field for each load case. */
export interface Solved {
  readonly mesh: Mesh<CutCells>;
  readonly fields: readonly NodalField[];
  /** 1 for each element that is held to a coarser solution. */
  readonly driven?: Uint8Array;
}

export interface Submodel extends Solved {
  /** For each element, that of the coarser mesh that it lies in. */
  readonly parents: Int32Array;
}

/** Of the springs that hold a node to the coarser solution, in those of a cell. */
const GRIP = 100;

function windowOf(mesh: Mesh<CutCells>, chosen: Uint8Array): Window {
  const { fragments, bounding, lattice, xs, rows, rowStarts } = mesh;
  const [height, facets, chosenRows] = [
    lattice.cells[1],
    new Set<number>(),
    new Uint8Array(rowStarts.length),
  ];
  chosen.forEach((isChosen, element) => {
    if (!isChosen) return;
    chosenRows[rows[element]] = 1;
    for (let i = bounding.starts[element]; i < bounding.starts[element + 1]; i++)
      facets.add(fragments.facets[bounding.order[i]]);
  });
  const parentRow = (row: number): number =>
    ((row % (2 * height)) >> 1) + height * (Math.floor(row / (2 * height)) >> 1);
  const holds = (x: number, row: number): boolean => {
    const element = firstFrom(mesh, parentRow(row), x >> 1);
    return chosen[element] === 1 && xs[element] === x >> 1 && rows[element] === parentRow(row);
  };
  return { facets: [...facets], meetsRow: (row) => chosenRows[parentRow(row)] === 1, holds };
}

/** For each element, bit 2·axis + side for each face at which it meets one that was not chosen. */
function cutFaces({ count, links }: Mesh, chosen: Uint8Array): Uint8Array {
  const faces = new Uint8Array(count);
  for (let at = 0; at < links.length; at += 3) {
    const [lower, upper, axis] = [links[at], links[at + 1], links[at + 2]];
    if (chosen[lower] > chosen[upper]) faces[lower] |= 2 << (2 * axis);
    if (chosen[upper] > chosen[lower]) faces[upper] |= 1 << (2 * axis);
  }
  return faces;
}

/**
 * Solves the chosen elements again on half their spacing. Where they are cut from the rest they move
 * as they did. All pieces of a cell must be chosen together. `peaks` scale the solves' tolerance.
 */
export async function solveSubmodel(
  arena: Arena,
  { conditions, boundary, signal }: Subject,
  whole: Assembly,
  parent: Solved,
  chosen: Uint8Array,
  peaks: readonly number[],
): Promise<Submodel> {
  const cells = cutCells(boundary, halved(parent.mesh.lattice), windowOf(parent.mesh, chosen));
  const assembly = new Assembly(conditions, cells, whole);
  const { mesh, springs } = assembly;
  const { dimension } = mesh;
  const coarse = coarsenElements(cells);
  const hosts = hostsOf(parent.mesh, coarse.elements);
  const parents = Int32Array.from(coarse.parents, (element) => hosts[element]);
  const faces = cutFaces(parent.mesh, chosen);

  const guesses = parent.fields.map(() => new Float32Array(dimension * mesh.nodeCount));
  const [isKnown, isHeld, driven] = [mesh.nodeCount, mesh.nodeCount, mesh.count].map(
    (count) => new Uint8Array(count),
  );
  const [inParent, inChild, value] = [3, 3, dimension].map((length) => new Float64Array(length));
  const grip = diagonal([GRIP, GRIP, GRIP]);
  mesh.corners.forEach((node, slot) => {
    const element = slot >> dimension;
    let onFaces = 0;
    for (let axis = 0; axis < dimension; axis++) {
      inChild[axis] = (slot >> axis) & 1;
      inParent[axis] = (inChild[axis] + ((coarse.octants[element] >> axis) & 1)) / 2;
      if (inParent[axis] !== 0.5) onFaces |= 1 << (2 * axis + inParent[axis]);
    }
    for (let field = 0; !isKnown[node] && field < guesses.length; field++) {
      guesses[field].set(
        interpolate(parent.mesh, parent.fields[field], parents[element], inParent, value),
        dimension * node,
      );
    }
    isKnown[node] = 1;
    if (!(onFaces & faces[parents[element]])) return;
    if (!isHeld[node]) springs.add(element, inChild, grip, 1);
    isHeld[node] = driven[element] = 1;
  });

  const system = new CutSystem(arena, conditions, mesh, springs);
  const pull = GRIP * stiffnessUnit(conditions, mesh);
  const volume = conditions.thickness * mesh.count * mesh.lattice.cellSize ** dimension;
  const fields: NodalField[] = [];
  for (const [index, guess] of guesses.entries()) {
    const holding = assembly.holdingTo(guess);
    const load = loadAtRest({ assembly }, index).map(
      (force, i) => force + holding[i] + pull * isHeld[Math.floor(i / dimension)] * guess[i],
    );
    const absolute = TOLERANCE * peaks[index] * Math.sqrt(volume / conditions.modulus);
    fields.push((await system.solve(load, { tolerance: 0, absolute, signal }, guess)).u);
  }
  return { mesh, fields, driven, parents };
}
