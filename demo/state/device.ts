import { computed, effect, signal } from '@preact/signals';
import type { RunRecord } from '../../src/index.ts';
import type { Bounds } from '../../src/viewer/viewer.ts';
import type { SolveSettings } from '../../src/worker/client.ts';
import { sidesOf } from '../model/project.ts';
import { desk } from './desk.ts';

export const BACKENDS = { auto: 'Automatic', webgpu: 'WebGPU', cpu: 'CPU' } as const;

const REASONS = {
  'no WebGPU': 'this browser offers no WebGPU here',
  'no adapter': 'WebGPU found no adapter',
  'only a software adapter': 'WebGPU has only a software adapter, which is slower',
  'a faulty GPU': 'the GPU did not run the shaders correctly',
};

/** How many cells in the grid keep a run short, in 2D and in 3D. */
const CELLS = { gpu: [250_000, 1_000_000], cpu: [40_000, 130_000], software: [4_000, 8_000] };

const asked = new URLSearchParams(location.search).get('backend') ?? '';
export const backend = signal(
  (Object.hasOwn(BACKENDS, asked) ? asked : 'auto') as NonNullable<SolveSettings['backend']>,
);

/** What that choice gives. Undefined while it is being tried. */
export const device = signal<RunRecord['backend'] | Error>();

effect(() => {
  const choice = backend.value;
  device.value = undefined;
  void desk
    .call('probe', choice)
    .catch((error: Error) => error)
    .then((found) => choice === backend.peek() && (device.value = found));
});

export const deviceText = computed(() => {
  const found = device.value;
  if (!found) return 'Looking for a device…';
  if (found instanceof Error) return found.message;
  if (found.kind === 'webgpu')
    return `WebGPU on ${found.adapter}${found.software ? ', a software adapter' : ''}`;
  return `Runs on the ${found.adapter}${found.reason ? `: ${REASONS[found.reason]}` : ''}`;
});

export function suitedResolution(bounds: Bounds): number {
  const found = device.value;
  const isGpu = found && !(found instanceof Error) && found.kind === 'webgpu';
  const sides = sidesOf(bounds);
  const cells = CELLS[isGpu ? (found.software ? 'software' : 'gpu') : 'cpu'][sides.length - 2];
  const cellSize = (sides.reduce((a, b) => a * b) / cells) ** (1 / sides.length);
  return Math.max(8, 8 * Math.round(Math.max(...sides) / cellSize / 8)) || 8;
}
