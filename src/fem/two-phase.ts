import type { CutCells } from '../cut/cut-cells.ts';
import { cellAlong, centroidAlong, elementNear, type Elements } from '../cut/elements.ts';
import { Growing } from '../cut/growing.ts';
import { momentWords, WHOLE } from '../cut/moments.ts';
import type { Mesh } from './mesh.ts';
import { VOID } from './stiffness.ts';

/** For each element of a shape, the element of the domain that it lies in, or −1. */
export function hostsOf(domain: Elements, shape: Elements): Int32Array {
  const centroid = new Float64Array(3);
  return new Int32Array(shape.count).map((_, element) => {
    for (let axis = 0; axis < 3; axis++)
      centroid[axis] = cellAlong(shape, element, axis) + centroidAlong(shape, element, axis);
    return elementNear(domain, centroid, 0);
  });
}

/** The domain's mesh with the moments of the conductivity: 1 in the shape, and `voidShare` round it. */
export function withConductor(domain: Mesh<CutCells>, shape: CutCells, voidShare: number): Mesh {
  const words = momentWords(domain.dimension);
  // The stiffness gives every void VOID in any case.
  const low = Math.max((voidShare - VOID) / (1 - VOID), 0);
  const moments = new Growing(Float32Array, domain.moments.length + shape.moments.length);
  const add = (kind: number, weight: number, source: ArrayLike<number>, from: number): number => {
    for (let k = 0; k < words; k++)
      moments.values[words * kind + k] += weight * source[words * from + k];
    return kind;
  };
  const newKind = (): number => moments.extend(words) / words;
  const [solid, empty] = [1, low].map((weight) => add(newKind(), weight, WHOLE, 0));
  const kinds = domain.kinds.map((kind) =>
    kind === 0 ? empty : add(newKind(), low, domain.moments, kind),
  );
  hostsOf(domain, shape).forEach((host, element) => {
    if (host < 0) return;
    if (shape.kinds[element] === 0) return void (kinds[host] = solid);
    if (kinds[host] === empty) kinds[host] = add(newKind(), low, WHOLE, 0);
    add(kinds[host], 1 - low, shape.moments, shape.kinds[element]);
  });
  return { ...domain, kinds, moments: moments.filled };
}
