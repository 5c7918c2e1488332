import { cellAlong } from '../cut/elements.ts';
import { interpolate, toLocal, type Mesh } from '../fem/mesh.ts';
import type { Sites } from '../fem/recovery.ts';
import { countOf, indexOf, nodeShape, type Field, type Grid } from '../grid/grid.ts';
import { longest } from './figures.ts';
import type { ModalFindings } from './modes.ts';
import type { Eigenvalue } from './spectrum.ts';

/** The mode's displacement along x, y and z at points, each in an element of its mesh or −1. */
function displacementsAt(
  { modes: { family, mesh, shapes }, index }: Eigenvalue,
  elements: ArrayLike<number>,
  pointAt: (site: number) => ArrayLike<number>,
): Float32Array {
  const shape = shapes[index];
  const values = new Float32Array(3 * elements.length);
  const [local, value] = [new Float64Array(3), new Float64Array(shape.length / mesh.nodeCount)];
  for (let site = 0; site < elements.length; site++) {
    const element = elements[site];
    if (element < 0) continue;
    interpolate(mesh, shape, element, toLocal(mesh, element, pointAt(site), 0, local), value);
    // A plate's middle surface has only its deflection.
    for (let k = family === 'plate' ? 2 : 0; k < value.length; k++) values[3 * site + k] = value[k];
  }
  return values;
}

/** For each node of the grid the nearest element within a cell, or −1. The design's cells jut out so far. */
function elementsAtNodes(grid: Grid, mesh: Mesh): Int32Array {
  const nodes = nodeShape(grid);
  const elements = new Int32Array(countOf(nodes)).fill(-1);
  const gaps = new Float32Array(elements.length).fill(Infinity);
  const size = mesh.lattice.cellSize / grid.cellSize;
  const [middle, low, high] = [0, 1, 2].map(() => [0, 0, 0]);
  for (let element = 0; element < mesh.count; element++) {
    for (let axis = 0; axis < mesh.dimension; axis++) {
      const shift = (mesh.lattice.origin[axis] - grid.origin[axis]) / grid.cellSize;
      middle[axis] = shift + size * (cellAlong(mesh, element, axis) + 0.5);
      low[axis] = Math.max(Math.ceil(middle[axis] - size / 2 - 0.9), 0);
      high[axis] = Math.min(middle[axis] + size / 2 + 0.9, nodes[axis] - 1);
    }
    for (let z = low[2]; z <= high[2]; z++) {
      for (let y = low[1]; y <= high[1]; y++) {
        for (let x = low[0], node = indexOf(nodes, x, y, z); x <= high[0]; x++, node++) {
          const gap = (x - middle[0]) ** 2 + (y - middle[1]) ** 2 + (z - middle[2]) ** 2;
          if (gap >= gaps[node]) continue;
          gaps[node] = gap;
          elements[node] = element;
        }
      }
    }
  }
  return elements;
}

/**
 * Each mode at the shape's vertices, whose `sites` are on the finest mesh, and at the grid's nodes.
 * A mode has no size or sign of its own. Here it moves the shape by 1 at most, and mostly forward.
 */
export function modeFields(
  { structure, named }: ModalFindings,
  sites: Sites,
  grid: Grid,
): { onSurface: Field[]; onGrid: Field[] } {
  const [onSurface, onGrid]: Field[][] = [[], []];
  const atNodes = new Map<Mesh, Int32Array>();
  const [nodes, point] = [nodeShape(grid), [0, 0, 0]];
  const nodeAt = (node: number): number[] => {
    for (let axis = 0, rest = node; axis < grid.origin.length; axis++) {
      point[axis] = grid.origin[axis] + grid.cellSize * (rest % nodes[axis]);
      rest = Math.floor(rest / nodes[axis]);
    }
    return point;
  };
  for (const [name, mode] of named) {
    const { mesh } = mode.modes;
    const ancestors = structure.ancestors(0, structure.meshes.indexOf(mesh));
    const hosts = sites.elements.map((element) => ancestors[element]);
    const values = displacementsAt(mode, hosts, (site) => sites.points.subarray(3 * site));
    const peak = values.reduce(
      (most, value) => (Math.abs(value) > Math.abs(most) ? value : most),
      0,
    );
    const scale = Math.sign(peak) / longest(values, 3) || 0;
    const fieldOf = (raw: Float32Array): Field => {
      for (let i = 0; i < raw.length; i++) raw[i] *= scale;
      return { name, location: 'node', components: 3, values: raw };
    };
    const elements = atNodes.get(mesh) ?? elementsAtNodes(grid, mesh);
    atNodes.set(mesh, elements);
    onSurface.push(fieldOf(values));
    onGrid.push(fieldOf(displacementsAt(mode, elements, nodeAt)));
  }
  return { onSurface, onGrid };
}
