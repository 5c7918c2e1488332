import { resultFiles, type ExportOptions, type Result, type SwitchingResult } from '../index.ts';
import { blobsOf, readerOf, type Job } from './job.ts';

export type ExportRequest = Job &
  Pick<ExportOptions, 'formats'> & { readonly result: Result | SwitchingResult };

export interface Exports {
  readonly files: ReadonlyMap<string, Blob>;
  readonly warnings: readonly string[];
}

async function write({ result, problem, files, formats }: ExportRequest): Promise<Exports> {
  const warnings: string[] = [];
  const written = await resultFiles(result, {
    problem: problem.physics === 'ode' ? undefined : problem,
    formats,
    readFile: readerOf(files),
    onWarning: (warning) => warnings.push(warning),
  });
  return { files: blobsOf(written), warnings };
}

addEventListener('message', ({ data }: MessageEvent<ExportRequest>) => {
  write(data).then(postMessage, (error: unknown) =>
    postMessage(new Error(error instanceof Error ? error.message : String(error))),
  );
});
