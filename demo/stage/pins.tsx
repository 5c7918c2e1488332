import { computed } from '@preact/signals';
import { TriangleAlert } from 'lucide-preact';
import type { JSX, RefObject } from 'preact';
import type { Point, Viewer } from '../../src/viewer/viewer.ts';
import { findingOf } from '../../src/worker/finding.ts';
import { formatQuantity } from '../model/format.ts';
import { isWithin } from '../model/paths.ts';
import { placeIn, sentenceOf } from '../model/wording.ts';
import { caution } from '../state/desk.ts';
import { isPicking } from '../state/selection.ts';
import { cursor, runUnits, runWarnings, showsRun } from '../state/session.ts';
import { stagedInspection, stagedItems, stagedProblem } from '../state/staged.ts';
import { hotSpot } from '../state/view.ts';
import { anchorOf, markers } from './markers.ts';
import { useOnStage } from './on-stage.ts';
import { viewpoint } from './scene.ts';

/** Each warning that names a point, or else a region. Those of one place share a pin. */
const warningPins = computed(() => {
  const ofRun = cursor.value === undefined ? runWarnings.value.map((each) => findingOf(each)) : [];
  const pins = new Map<string, { at: Point; texts: string[] }>();
  for (const { where, cause } of showsRun.value
    ? ofRun
    : (stagedInspection.value?.warnings ?? [])) {
    const item = stagedItems.value.find(
      ({ path, role }) => role !== 'domain' && isWithin(where, path),
    );
    const at = placeIn(cause) ?? (item && anchorOf(item));
    if (!at) continue;
    const text = sentenceOf(where ? `${where}: ${cause}` : cause, { problem: stagedProblem.value });
    pins.set(at.join(), { at, texts: [...(pins.get(at.join())?.texts ?? []), text] });
  }
  return [...pins.values()];
});

/** A ring on a point of the part, and below it, to one `side`, what it stands for. */
function usePin<T extends HTMLElement>(
  view: Viewer,
  at: Point,
  side: number,
): { ref: RefObject<T | null>; ring: Record<string, string> } {
  // It is placed anew when the camera or the labels move.
  void [viewpoint.value, markers.value];
  const [x, y] = view.project(at);
  const ref = useOnStage<T>([x + 4 * side, y + 4], [x, y]);
  return { ref, ring: { left: `${x}px`, top: `${y}px` } };
}

function WarningPin({
  view,
  at,
  texts,
}: {
  view: Viewer;
  at: Point;
  texts: string[];
}): JSX.Element {
  const { ref, ring } = usePin<HTMLButtonElement>(view, at, -1);
  return (
    <>
      <i class="ring warning" style={ring} />
      <button
        ref={ref}
        type="button"
        class="pin warning"
        title={texts.join('\n')}
        aria-label={`Warning here. ${texts.join(' ')}`}
        onClick={() => caution(texts)}
      >
        <TriangleAlert size={14} aria-hidden />
      </button>
    </>
  );
}

function HotSpot({ view, at, text }: { view: Viewer; at: Point; text: string }): JSX.Element {
  const { ref, ring } = usePin<HTMLParagraphElement>(view, at, 1);
  return (
    <>
      <i class="ring" style={ring} />
      <p ref={ref} class="pin hot-spot">
        {text}
      </p>
    </>
  );
}

export function Pins({ view }: { view: Viewer }): JSX.Element | null {
  const peak = hotSpot.value;
  // They might lie over the face that is to be picked.
  if (isPicking.value) return null;
  return (
    <>
      {peak && (
        <HotSpot
          view={view}
          at={peak.at}
          text={[`Peak ${formatQuantity(peak.stress, runUnits.value.stress)}`, peak.loadCase]
            .filter(Boolean)
            .join(' · ')}
        />
      )}
      {warningPins.value.map((pin) => (
        <WarningPin key={pin.at.join()} view={view} {...pin} />
      ))}
    </>
  );
}
