import { estimateMemory } from './design/memory.ts';
import type { Model } from './grid/model.ts';
import { verificationMemory } from './verify/mesh-size.ts';

/** An estimate of a run's device memory, in bytes. The search has freed its own before verification. */
export function peakMemory(model: Model): number {
  const verification = model.physics === 'source-control' ? 0 : verificationMemory(model);
  return Math.max(estimateMemory(model), verification);
}
