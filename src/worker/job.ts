import type { Problem, SwitchingFile } from '../index.ts';
import { plainPath } from './named-files.ts';

type Unit = NonNullable<Extract<Problem, { physics: 'heat' }>['units']>['length'] | undefined;

/** A problem and the files that it names. Blobs cross to a worker without a copy. */
export interface Job {
  readonly problem: Problem | SwitchingFile;
  readonly files: ReadonlyMap<string, Blob>;
}

export async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}

export function readerOf(files: Job['files']): (path: string) => Promise<Uint8Array> {
  return (path) => {
    const file = files.get(plainPath(path));
    return file ? bytesOf(file) : Promise.reject(new Error('it is not in the project'));
  };
}

/** That to which a mesh with a unit of its own is converted. */
export function lengthUnitOf(problem: Job['problem']): Unit {
  return 'units' in problem ? problem.units?.length : undefined;
}

export function blobsOf(files: ReadonlyMap<string, Uint8Array>): Map<string, Blob> {
  return new Map(
    [...files].map(([name, bytes]) => [name, new Blob([bytes as Uint8Array<ArrayBuffer>])]),
  );
}
