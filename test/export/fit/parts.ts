import loadManifold from 'manifold-3d';
import { BufferAttribute, BufferGeometry, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { fittedShape } from '../../../src/export/fit/fit.ts';
import { toStl } from '../../../src/export/stl.ts';
import { toSvg } from '../../../src/export/svg.ts';
import { Cell } from '../../../src/grid/model.ts';
import { loadModel } from '../../../src/problem/load.ts';
import { cantilever } from '../../support/problems.ts';
import { designOf } from '../designs.ts';
import { type Mesh, readStl, readSvgLoops } from '../mesh-checks.ts';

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
  const shape = await fittedShape(design, { problem, model, readFile }, warn);
  const common = { warnings, design, grid };
  if (Array.isArray(shape)) return { ...common, loops: readSvgLoops(toSvg(grid, design, shape)) };
  const stl = toStl(grid, design, shape);
  return { ...common, stl, mesh: readStl(stl) };
}

/** The distance from a point to the nearest triangle. */
export function distanceTo({ vertices, faces }: Mesh) {
  const positions = new Float32Array(faces.flat().flatMap((vertex) => vertices[vertex].toArray()));
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
  const tree = new MeshBVH(geometry);
  return (point: Vector3) => tree.closestPointToPoint(point).distance;
}

/** How many holes go through a surface of one sheet. */
export const genusOf = ({ vertices, faces }: Mesh) => 1 - (vertices.length - faces.length / 2) / 2;
