import { computed, effect, signal } from '@preact/signals';
import type { Shape } from '../../src/viewer/viewer.ts';
import type { DrawRequest } from '../../src/worker/client.ts';
import { COLOURINGS } from '../model/colourings.ts';
import { madeOf } from '../model/figures.ts';
import { desk, newestOnly } from './desk.ts';
import { isBusy, live, session } from './session.ts';
import {
  activeColouring,
  blocky,
  caseFigures,
  deformation,
  fieldOf,
  finished,
  frame,
  isDeformed,
  section,
  showsMode,
  surface,
} from './view.ts';

/** In milliseconds. A live view is redrawn no more often, which leaves the cores to the run. */
const LIVE_INTERVAL = 120;

const request = computed((): DrawRequest | undefined => {
  const name = activeColouring.value;
  const style = { blocky: blocky.value, section: section.value };
  const field = fieldOf(name);
  if (finished.value && (field || !name)) {
    const { record, design } = finished.value;
    const displacement = isDeformed.value ? fieldOf('displacement') : undefined;
    // In 2D nothing hides a field that lives in the void too.
    const fillsGrid =
      field && record.grid.cells.length === 2 && ['state', 'target', 'adjoint'].includes(name);
    // The scale ends at the figure that the table gives.
    const { maxVonMises, maxDisplacement } = caseFigures.value ?? {};
    const { maxTemperature } = madeOf(record);
    const top = {
      vonMises: maxVonMises,
      displacement: maxDisplacement,
      temperature: maxTemperature,
    }[name];
    const colour = field && { field, scale: COLOURINGS[name].scale, top };
    return {
      ...style,
      grid: record.grid,
      design: fillsGrid ? design.map(() => 1) : design,
      surface: surface.value,
      displacement,
      mode: showsMode.value ? field : undefined,
      colour,
    };
  }
  if (!frame.value) return undefined;
  const { grid, design, density, gradient, flipped } = frame.value;
  if (name === 'flipped') return { ...style, grid, design, flipped };
  if (name !== 'gradient') return { ...style, grid, design, density };
  const colour = {
    field: { name, location: 'cell', components: 1, values: gradient },
    scale: 'signed',
  } as const;
  if (grid.cells.length === 3) return { ...style, grid, design, density, colour };
  return {
    ...style,
    grid,
    design: design.map((solid, cell) => solid | Number(gradient[cell] !== 0)),
    colour,
  };
});

const latest = signal<{
  readonly shape: Shape;
  readonly colouring: string;
  readonly of: DrawRequest;
  readonly runId?: string;
}>();
const runId = computed(() => session.value?.id);
const followsDrag = computed(() => live.value?.isAdaptation);

/** The shown run's shape. One that adapts to a drag shows the shape before it until it has its own. */
export const drawn = computed(() =>
  latest.value?.runId === runId.value || followsDrag.value ? latest.value : undefined,
);
export const isDrawn = computed(() => drawn.value?.of === request.value);

const queue = newestOnly();
effect(() => {
  const wanted = { of: request.value, colouring: activeColouring.value, runId: runId.value };
  const { of } = wanted;
  if (!of) return;
  queue(async () => {
    if (of !== request.value || of === latest.value?.of) return;
    const started = performance.now();
    latest.value = { ...wanted, of, shape: await desk.call('draw', of) };
    const rest = Math.max(LIVE_INTERVAL, performance.now() - started);
    if (isBusy.value) await new Promise((resolve) => setTimeout(resolve, rest));
  });
});

/** The full slider moves the farthest point by this share of the part's length. */
const LARGEST_DEFORMATION = 0.15;

export const exaggeration = computed(() => {
  const { grid, largestDisplacement } = drawn.value?.shape ?? {};
  if (!grid || !largestDisplacement) return 0;
  return (
    (deformation.value * LARGEST_DEFORMATION * Math.max(...grid.cells) * grid.cellSize) /
    largestDisplacement
  );
});
