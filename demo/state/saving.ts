import type { ResultFormat } from '../../src/index.ts';
import { exportResult } from '../../src/worker/exports.ts';
import { fileStem } from '../model/format.ts';
import { pruned } from '../model/project.ts';
import type { Session } from '../model/runs.ts';
import { sentenceOf } from '../model/wording.ts';
import { caution, desk, filing } from './desk.ts';
import { problem, project } from './project.ts';
import { isOutdated, session, shownRun } from './session.ts';

/** A run's files have the project's name only while the project has that run's set-up. */
export function runStem(): string {
  if (!isOutdated.value) return fileStem(problem.value.name);
  return [fileStem(session.value?.of.problem.name), 'run', shownRun.value?.number]
    .filter(Boolean)
    .join('-');
}

export function save(blob: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(blob),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function saveProject(): Promise<void> {
  const setUp = pruned({ ...project.value, aside: undefined });
  const name = `${fileStem(setUp.problem.name)}.zip`;
  return filing(async () => save(await desk.call('writeProject', setUp), name));
}

async function resultFile(
  name: string,
  { result, of }: Required<Pick<Session, 'result' | 'of'>>,
): Promise<Blob> {
  if (name === 'result.json') return new Blob([`${JSON.stringify(result.record, null, 2)}\n`]);
  const formats = [name.split('.')[1] as ResultFormat];
  const { files, warnings } = await exportResult({ ...of, result, formats });
  const file = files.get(name);
  if (!file) {
    const reason = warnings.find((warning) => warning.startsWith(`${name}: `));
    throw new Error(reason ?? `${name}: cannot be written for this result`);
  }
  caution(warnings.map((warning) => sentenceOf(warning, of)));
  return file;
}

/** Saves one of the files that `hewn run` writes, for the set-up as it was when it ran. No other is made. */
export function saveResultFile(name: string): Promise<void> {
  return filing(async () => {
    const { result, of } = session.value ?? {};
    if (!result || !of) return;
    const saved =
      runStem() + (name.startsWith('design') ? name.slice('design'.length) : `-${name}`);
    save(await resultFile(name, { result, of }), saved);
  });
}
