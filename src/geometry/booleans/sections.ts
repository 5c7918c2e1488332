import type { CrossSection, ManifoldToplevel, Vec2 } from 'manifold-3d';
import type { Grid } from '../../grid/grid.ts';
import { boundaryOfLoops, loopsOf } from '../loops.ts';
import type { Geometry } from '../members.ts';
import {
  chordsOf,
  endsNearGrid,
  MARGIN,
  type Modeller,
  nearGrid,
  WIDEST_CRACK,
} from './modeller.ts';

function polygonsOf(grid: Grid, geometry: Geometry): Vec2[][] {
  if ('min' in geometry) {
    const [[x0, y0], [x1, y1]] = [nearGrid(grid, geometry.min), nearGrid(grid, geometry.max)];
    return [[x0, x1, x1, x0].map((x, i) => [x, i < 2 ? y0 : y1])];
  }
  if ('center' in geometry) {
    const { center, radius } = geometry;
    const length = chordsOf(radius);
    const angles = Array.from({ length }, (_, i) => (2 * Math.PI * i) / length);
    return [
      angles.map((a) => [center[0] + radius * Math.cos(a), center[1] + radius * Math.sin(a)]),
    ];
  }
  if ('from' in geometry) {
    const [from, to] = endsNearGrid(grid, geometry.from, geometry.to);
    const scale = geometry.radius / Math.hypot(to[0] - from[0], to[1] - from[1]);
    const [x, y] = [scale * (to[1] - from[1]), scale * (from[0] - to[0])];
    return [[from, to, to, from].map(([u, v], i) => (i < 2 ? [u + x, v + y] : [u - x, v - y]))];
  }
  const { triangles } = geometry;
  return Array.from({ length: triangles.length / 9 }, (_, triangle) => {
    const [a, b, c] = [0, 3, 6].map((at): Vec2 => {
      return [triangles[9 * triangle + at], triangles[9 * triangle + at + 1]];
    });
    return (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]) ? [a, b, c] : [a, c, b];
  });
}

export function sections(library: ManifoldToplevel, grid: Grid): Modeller<CrossSection> {
  const { CrossSection } = library;
  const offset = (section: CrossSection, by: number): CrossSection =>
    section.offset(by, 'Miter', 4);
  const closed = (section: CrossSection, crack: number): CrossSection =>
    offset(offset(section, crack / 2), -crack / 2);
  return {
    exact(geometry) {
      const section = new CrossSection(polygonsOf(grid, geometry), 'Positive');
      return 'triangles' in geometry ? closed(section, MARGIN) : section;
    },
    free: (boundary) =>
      boundary.facets.length > 0
        ? new CrossSection(loopsOf(boundary) as Vec2[][], 'Positive')
        : CrossSection.union([]),
    weld(all) {
      if (all.length < 2) return all;
      const whole = closed(CrossSection.union(all), WIDEST_CRACK);
      return all.map((section) => offset(section, WIDEST_CRACK).intersect(whole));
    },
    unite: (all) => CrossSection.union(all),
    grown: (section) => offset(section, MARGIN),
    draftOf(section) {
      // A loop thinner than the margin is what rounding leaves between outlines that coincide.
      const boundary = boundaryOfLoops(closed(section, MARGIN / 2).toPolygons());
      // The library does not say where a segment came from, so all are treated as the input's.
      return { ...boundary, isFree: new Uint8Array(boundary.facets.length / 2) };
    },
  };
}
