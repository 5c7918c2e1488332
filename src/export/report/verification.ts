import type { RunRecord } from '../../record.ts';
import { percent } from '../../text.ts';
import { html, type Content } from './html.ts';
import { facts, section } from './layout.ts';
import { measure } from './words.ts';

/** How the shape was analysed, and how far its figures can be trusted. */
export function verificationSection({ shape, units, grid, objective }: RunRecord): Content {
  if (!shape) return undefined;
  const { volume, pieces, cavities, error, cases } = shape;
  const isCarried = Number.isFinite(objective);
  return section(
    'Verification',
    html`<p>
      The exported shape was analysed as it is, with its loads and supports on their true surfaces.
      The mesh was refined until the figures settled, or could be refined no further. Each error is
      estimated from the last two meshes.
    </p>`,
    facts([
      [
        cases.length > 0 ? 'Error in compliance and displacement' : 'Error in thermal compliance',
        isCarried && `± ${percent(error.compliance)}`,
      ],
      ['Error in peak stress', cases.length > 0 && `± ${percent(error.stress)}`],
      ['Volume', measure(volume, units && `${units.length}³`)],
      ['Pieces', String(pieces)],
      ['Sealed cavities', grid.cells.length === 3 && String(cavities)],
    ]),
  );
}
