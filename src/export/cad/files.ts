import type { Boundary } from '../../geometry/boundary.ts';
import type { Warn } from '../../problem/shapes.ts';
import type { ExportOptions, NamedFile } from '../files.ts';
import { cylindersOf } from './cylinders.ts';
import { toDxf } from './dxf.ts';
import { prismOf, profileOf } from './profile.ts';
import type { StepOptions } from './step.ts';

/** design.dxf and design.step, as far as they are wanted and the shape can have them. */
export async function cadFiles(
  boundary: Boundary,
  options: ExportOptions & StepOptions & Readonly<Record<'dxf' | 'step', boolean>>,
  warn: Warn,
): Promise<NamedFile[]> {
  const { problem, readFile, cellSize, unit } = options;
  const rounds = problem ? await cylindersOf(problem, readFile) : [];
  const files: NamedFile[] = [];
  if (options.dxf) {
    const prism =
      boundary.dimension === 2 ? { section: boundary, axis: 2 } : prismOf(boundary, cellSize);
    const profile = prism && profileOf(prism.section, rounds, cellSize, prism.axis);
    if (profile)
      files.push(['design.dxf', new TextEncoder().encode(toDxf(profile, cellSize, unit))]);
    else warn('design.dxf', 'is left out, as the part is not one section drawn along an axis');
  }
  if (options.step && boundary.facets.length === 0)
    warn('design.step', 'is left out, as the design is empty');
  else if (options.step) {
    const { toStep } = await import('./step.ts');
    const { thickness } = (problem ?? {}) as { thickness?: number };
    files.push(['design.step', toStep(boundary, { ...options, rounds, thickness })]);
  }
  return files;
}
