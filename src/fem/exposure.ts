import type { CutCells } from '../cut/cut-cells.ts';
import type { Boundary } from '../geometry/boundary.ts';
import { shellsOf } from '../geometry/measure.ts';
import { coveringOf, type Conditions } from '../grid/conditions.ts';
import { takesSurface } from './regions.ts';
import { forEachOnSurface, newSample, Samples, type Sample } from './samples.ts';
import { hostsOf } from './two-phase.ts';

/** Whether air reaches a point of a shape's surface: not on a sink, a heated face or a face with convection of its own. */
export function exposure(
  conditions: Conditions,
  boundary: Boundary,
): (sample: Sample, facet: number) => boolean {
  const covering = coveringOf(conditions.supports, conditions.cases[0].loads);
  const { shells, indices } = shellsOf(boundary);
  // A hole in a 2D part is a channel, but a cavity in 3D is sealed.
  const isSealed = (facet: number): boolean =>
    boundary.dimension === 3 && shells[indices[facet]].volume < 0;
  return (sample, facet) =>
    !isSealed(facet) && !covering.some((member) => takesSurface(member, sample, conditions));
}

/** A quadrature rule on the surface of a shape that air reaches, in the elements of the domain. */
export function sampleExposed(
  conditions: Conditions,
  boundary: Boundary,
  shape: CutCells,
  domain: CutCells,
): Samples {
  const [samples, sample, isExposed] = [
    new Samples(domain),
    newSample(),
    exposure(conditions, boundary),
  ];
  hostsOf(domain, shape).forEach((host, element) => {
    if (host < 0) return;
    sample.element = element;
    forEachOnSurface(shape, sample, (_, facet) => {
      if (isExposed(sample, facet)) samples.add({ ...sample, element: host });
    });
  });
  return samples;
}
