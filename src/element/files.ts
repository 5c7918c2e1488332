import { resultFiles, type Result } from '../index.ts';
import { blobsOf, readerOf } from '../worker/job.ts';
import type { GridJob } from './fetch-job.ts';

export async function filesOf(
  result: Result,
  { problem, files }: GridJob,
  onWarning: (warning: string) => void,
): Promise<Map<string, Blob>> {
  return blobsOf(await resultFiles(result, { problem, readFile: readerOf(files), onWarning }));
}
