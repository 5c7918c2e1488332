import loadManifold from 'manifold-3d';
import { Vector3 } from 'three';
import { toStl } from '../../src/export/stl.ts';
import { toSvg } from '../../src/export/svg.ts';
import { shapeOf } from '../../src/geometry/design-shape.ts';
import { drawingOf } from '../../src/geometry/loops.ts';
import { readPart } from '../../src/geometry/part.ts';
import { Cell } from '../../src/grid/model.ts';
import { loadModel } from '../../src/problem/load.ts';
import { cantilever } from '../support/problems.ts';
import { designOf } from '../export/designs.ts';
import { type Mesh, readStl, readSvgLoops } from '../export/mesh-checks.ts';
import { depthIn } from './boundaries.ts';

const library = await loadManifold();
library.setup();
/** To draw input meshes with. */
export const { Manifold } = library;

export const box = (min, max) => ({ box: { min, max } });
export const cylinder = (from, to, radius) => ({ cylinder: { from, to, radius } });

/** A clamped block of 2 mm cells. */
export const block = (size, overrides = {}) =>
  cantilever(size, { resolution: size[0] / 2, volumeFraction: 1, filterRadius: 5, ...overrides });

/** An OBJ file in which each triangle has corners of its own, as in an STL. */
export function objOf(solid, edit = (triangles) => triangles) {
  const mesh = solid.getMesh();
  const triangles = Array.from({ length: mesh.numTri }, (_, face) =>
    [...mesh.verts(face)].map((vertex) => [...mesh.position(vertex)]),
  );
  const faces = edit(triangles).map(
    (corners) => `${corners.map((corner) => `v ${corner.join(' ')}\n`).join('')}f -3 -2 -1\n`,
  );
  return new TextEncoder().encode(faces.join(''));
}

/** Exports the kept cells and the free ones whose centres `holds` takes, and reads the file back. */
export async function exported(problem, holds: (centre: Vector3) => boolean, files = {}) {
  const readFile = async (name) => files[name];
  const { model } = await loadModel(problem, readFile);
  const { grid, cells } = model;
  const origin = new Vector3(...grid.origin);
  const design = designOf(grid, (p) => holds(p.multiplyScalar(grid.cellSize).add(origin))).map(
    (solid, cell) => (cells[cell] === Cell.free ? solid : Number(cells[cell] === Cell.kept)),
  );
  const warnings: string[] = [];
  const warn = (where, cause) => warnings.push(`${where}: ${cause}`);
  const part = await readPart(problem, model, readFile);
  const shape = drawingOf(await shapeOf(part, design, warn), grid);
  const common = { warnings, design, grid, model, part };
  if (Array.isArray(shape)) return { ...common, loops: readSvgLoops(toSvg(grid, shape)) };
  const stl = toStl(grid, shape);
  return { ...common, stl, mesh: readStl(stl) };
}

/** The distance from a point to the nearest triangle. */
export function distanceTo(mesh: Mesh) {
  const depthAt = depthIn(mesh);
  return (point: Vector3) => Math.abs(depthAt(point));
}

/** How many holes go through a surface of one sheet. */
export const genusOf = ({ vertices, faces }: Mesh) => 1 - (vertices.length - faces.length / 2) / 2;
