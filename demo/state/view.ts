import { batch, computed, effect, signal } from '@preact/signals';
import type { Field } from '../../src/index.ts';
import type { Shape } from '../../src/viewer/viewer.ts';
import type { DrawRequest, Section } from '../../src/worker/client.ts';
import { COLOURINGS, splitName } from '../model/colourings.ts';
import { madeOf } from '../model/figures.ts';
import { desk, newestOnly } from './desk.ts';
import { cursor, design, isAdapting, isBusy, live, session, showsRun } from './session.ts';

/** In milliseconds. A live view is redrawn no more often, which leaves the cores to the run. */
const LIVE_INTERVAL = 120;

/** A key of `COLOURINGS`, or empty for none. */
export const colouring = signal('');
export const chosenCase = signal('');
export const blocky = signal(false);
export const section = signal<Section>();
/** From 0 to 1. */
export const deformation = signal(0);

export function resetView(): void {
  batch(() => {
    colouring.value = chosenCase.value = '';
    section.value = undefined;
    blocky.value = false;
    deformation.value = 0;
  });
}

export const frame = computed(() => session.value?.frames.at(cursor.value ?? -1));
/** The result, unless the replay is elsewhere. */
const finished = computed(() => (cursor.value === undefined ? design.value : undefined));

/** The exported shape, unless the cells are asked for. A run that was not verified has none. */
const surface = computed(() => (blocky.value ? undefined : finished.value?.surface));
const fields = computed(() => (surface.value ?? finished.value)?.fields ?? []);

export const loadCases = computed(() => [
  ...new Set(fields.value.flatMap((field) => splitName(field).loadCase ?? [])),
]);
export const loadCase = computed(
  (): string | undefined =>
    loadCases.value.find((name) => name === chosenCase.value) ?? loadCases.value[0],
);

function fieldOf(quantity: string): Field | undefined {
  return fields.value.find((field) => {
    const name = splitName(field);
    return name.quantity === quantity && name.loadCase === loadCase.value;
  });
}

export const colourings = computed(() =>
  Object.keys(COLOURINGS).filter((name) =>
    ['gradient', 'flipped'].includes(name) ? frame.value : fieldOf(name),
  ),
);
export const activeColouring = computed(
  () => colourings.value.find((name) => name === colouring.value && !isAdapting.value) ?? '',
);
export const canDeform = computed(() => fieldOf('displacement') !== undefined);
const isDeformed = computed(() => deformation.value > 0);

/** The load case whose field or deformation is on the stage, if there are several. */
export const caseInView = computed(() =>
  showsRun.value && (fieldOf(activeColouring.value) || isDeformed.value)
    ? loadCase.value
    : undefined,
);

/** The figures of the load case that is chosen. */
const caseFigures = computed(() => {
  const { cases = [] } = finished.value ? madeOf(finished.value.record) : {};
  return cases.find(({ name }) => name === loadCase.value) ?? cases.at(0);
});

/** The highest stress: of the case whose stress is in view, or on a plain shape of all cases. */
export const hotSpot = computed(() => {
  if (!showsRun.value || !finished.value || isDeformed.value) return undefined;
  const { cases = [] } = madeOf(finished.value.record);
  const [worst] = cases.toSorted((a, b) => b.maxVonMises - a.maxVonMises);
  const found = { '': worst, vonMises: caseFigures.value }[activeColouring.value];
  if (!found) return undefined;
  const { maxVonMises: stress, maxVonMisesAt: at, name } = found;
  return { stress, at, loadCase: cases.length > 1 ? name : undefined };
});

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
