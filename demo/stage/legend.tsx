import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { COLOURINGS } from '../model/colourings.ts';
import { formatNumber, formatQuantity } from '../model/format.ts';
import { drawn } from '../state/drawing.ts';
import { runUnits, showsRun } from '../state/session.ts';
import { caseFigures, caseInView, finished } from '../state/view.ts';

/** The frequency or the factor that a mode belongs to. */
function eigenvalueOf(colouring: string): string {
  if (colouring === 'buckling mode')
    return `Factor ${formatNumber(caseFigures.value?.bucklingFactor ?? Infinity)}`;
  const [, number] = /^mode (\d)$/.exec(colouring) ?? [];
  const frequency = finished.value?.record.shape?.frequencies?.[Number(number) - 1];
  return frequency === undefined ? '' : formatQuantity(frequency, 'Hz');
}

export const legend = computed(() => {
  const { shape, colouring = '' } = drawn.value ?? {};
  if (!showsRun.value || !shape?.paint || !colouring) return undefined;
  const { title, ramp, unit: quantity, scale } = COLOURINGS[colouring];
  const { low, high, peak } = shape.paint;
  const unit = quantity ? runUnits.value[quantity] : '';
  const numbers = [low, (low + high) / 2, high].map((value) => formatNumber(value));
  // The gradient is known only up to a factor, so its numbers would mean nothing.
  const words = {
    flipped: ['Removed', 'Unchanged', 'Added'],
    gradient: ['A flip pays', '0', 'A flip costs'],
  }[colouring];
  return {
    ramp,
    title: unit ? `${title} (${unit})` : title,
    loadCase: caseInView.value === undefined ? '' : `Load case: ${caseInView.value}`,
    ticks: words ?? numbers,
    isStepped: colouring === 'flipped',
    remark:
      scale === 'peaked' && peak > high
        ? `Peak ${formatQuantity(peak, unit)}`
        : eigenvalueOf(colouring),
  };
});

export function Legend(): JSX.Element | null {
  if (!legend.value) return null;
  const { title, ramp, ticks, remark, loadCase, isStepped } = legend.value;
  const stops = isStepped
    ? ramp.map((colour, i) => `${colour} 0 ${(100 * (i + 1)) / ramp.length}%`)
    : ramp;
  return (
    <figure class="legend float">
      <figcaption>
        <b>{title}</b>
        <span>{remark}</span>
      </figcaption>
      {loadCase && <span>{loadCase}</span>}
      <div class="ramp" style={{ background: `linear-gradient(to right, ${stops.join()})` }} />
      <div class="ticks">
        {ticks.map((tick, i) => (
          <span key={i}>{tick}</span>
        ))}
      </div>
    </figure>
  );
}
