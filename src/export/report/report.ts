import type { LoadedModel } from '../../problem/load.ts';
import type { Problem } from '../../problem/schema.ts';
import type { Result } from '../../record.ts';
import type { Loop } from '../outline.ts';
import type { Surface } from '../surface.ts';
import { html } from './html.ts';

export interface Subject {
  readonly result: Result;
  /** As it is exported: an outline in cells, or a surface in the problem's coordinates. */
  readonly shape: readonly Loop[] | Surface;
  readonly problem?: Problem;
  readonly loaded?: LoadedModel;
}

/** One page that needs nothing else. */
export function toReport({ result: { record }, problem }: Subject): string {
  const title = problem?.name ?? 'Optimized design';
  return html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <title>${title}</title>
      <h1>${title}</h1>
      <p>Objective ${record.objective}, volume ${record.volumeFraction}, ${record.status}.</p>
    </html>`.source;
}
