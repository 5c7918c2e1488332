import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { HewnError, type RunRecord } from '../index.ts';
import { readDesignFile } from '../node/index.ts';
import { shownRecord } from '../shown.ts';
import type { Outcome } from './points.ts';

export const MANIFEST = 'sweep.json';

export function hasCheckpoint(folder: string): boolean {
  return existsSync(join(folder, 'checkpoint.hewn'));
}

/** A digest of what every point is made from: the problem, and the files that it names. */
export async function fingerprintOf(problem: unknown, files: Iterable<string>): Promise<string> {
  const hash = createHash('sha256').update(JSON.stringify(problem));
  for (const path of files) hash.update(await readFile(path));
  return hash.digest('hex');
}

/**
 * The text of the manifest, with the fingerprints of these points added to it. It refuses a folder
 * whose work would pass for that of a problem that has changed since.
 */
export async function updatedManifest(
  folder: string,
  fingerprints: ReadonlyMap<string, string>,
): Promise<string> {
  const earlier = await readFile(join(folder, MANIFEST), 'utf8')
    .then((text) => new Map(Object.entries(JSON.parse(text) as object)))
    .catch(() => new Map<string, unknown>());
  for (const [point, fingerprint] of fingerprints) {
    const hasChanged = earlier.has(point) && earlier.get(point) !== fingerprint;
    const path = join(folder, point);
    if (hasChanged && (hasCheckpoint(path) || (await readOutcome(path)))) {
      const cause = `its ${point} is of another problem; remove it, or take another folder`;
      throw new HewnError('input', `--out ${folder}: ${cause}`);
    }
  }
  return `${JSON.stringify(Object.fromEntries([...earlier, ...fingerprints]), null, 2)}\n`;
}

function findingsOf({ mass, units, limits }: RunRecord): Pick<Outcome, 'weighed' | 'limits'> {
  return {
    weighed: mass === undefined ? undefined : { mass, unit: units?.mass },
    limits: limits && {
      met: limits.every(({ met }) => met),
      utilization: Math.max(...limits.map(({ value, max }) => value / max)),
    },
  };
}

/** What `hewn run` left in a folder, unless it is unreadable or was interrupted. */
export async function readOutcome(folder: string): Promise<Outcome | undefined> {
  try {
    const stored = JSON.parse(await readFile(join(folder, 'result.json'), 'utf8')) as RunRecord;
    const record = shownRecord(stored);
    const { status, objective, volumeFraction, seconds, grid, shape } = record;
    if (status === 'interrupted') return undefined;
    const design = await readDesignFile(join(folder, 'design.npy'), grid);
    const cells = design.reduce((sum, cell) => sum + cell, 0);
    const mass = shape?.volume ?? cells * grid.cellSize ** grid.cells.length;
    const kind = { verified: shape !== undefined, hasLimits: stored.limits !== undefined };
    return { status, objective, volumeFraction, mass, seconds, ...kind, ...findingsOf(record) };
  } catch {
    return undefined;
  }
}
