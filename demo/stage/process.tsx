import type { JSX } from 'preact';
import type { Viewer } from '../../src/viewer/viewer.ts';
import { AXES, formatDirection, formatQuantity } from '../model/format.ts';
import { valueAt } from '../model/paths.ts';
import { labelsOf } from '../model/units.ts';
import { stagedProblem } from '../state/staged.ts';
import { viewpoint } from './scene.ts';

const read = <T,>(path: string): T | undefined =>
  valueAt(stagedProblem.value, path) as T | undefined;

/** An arrow along `+z`, say, as the camera sees it. A bare axis has a head at each end. */
function Arrow({ view, direction }: { view: Viewer; direction: string }): JSX.Element {
  const axis = AXES.findIndex((name) => direction.toLowerCase().endsWith(name));
  const [x0, y0] = view.project([0, 0, 0]);
  const [x, y] = view.project([0, 0, 0].with(axis, direction.startsWith('-') ? -1 : 1));
  const isEndOn = Math.hypot(x - x0, y - y0) < 1e-6;
  const path = `M-8 0H8M4-4L8 0L4 4${direction.length === 1 ? 'M-4-4L-8 0L-4 4' : ''}`;
  const degrees = (Math.atan2(y - y0, x - x0) * 180) / Math.PI;
  return (
    <svg viewBox="-10 -10 20 20" aria-hidden>
      {isEndOn ? <circle r={4} /> : <path d={path} transform={`rotate(${degrees})`} />}
    </svg>
  );
}

/** What acts on the whole part, and so has no place on it: its process, and air round all of it. */
export function ProcessNotes({ view }: { view: Viewer }): JSX.Element | null {
  void viewpoint.value;
  const [draw, print] = ['drawDirection', 'overhang.direction'].map(read<string>);
  const [draft, radius] = ['draftAngle', 'toolRadius'].map(read<number>);
  const isCooled = read<{ region?: unknown }[]>('convection')?.some(({ region }) => !region);
  const notes = [
    draw && [
      `Drawn along ${formatDirection(draw)}${draft ? `, with ${draft}° of draft` : ''}`,
      draw,
    ],
    print && [`Printed towards ${formatDirection(print)}`, print],
    radius && [`Tool radius ${formatQuantity(radius, labelsOf(stagedProblem.value).length)}`],
    read('sealedCavities') === false && ['No sealed cavities'],
    isCooled && ['Convection on all of its surface'],
  ].filter((note) => Array.isArray(note));
  if (notes.length === 0) return null;
  return (
    <ul class="process" aria-label="Process">
      {notes.map(([text, direction]) => (
        <li key={text}>
          {text}
          {direction && <Arrow view={view} direction={direction} />}
        </li>
      ))}
    </ul>
  );
}
