import { exportResult, type Exports } from '../../src/worker/exports.ts';
import { fileStem } from '../model/format.ts';
import { pruned } from '../model/project.ts';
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

const exported = new WeakMap<object, Exports>();

/** Saves one of the files that `hewn run` writes, for the set-up as it was when it ran. */
export function saveResultFile(name: string): Promise<void> {
  return filing(async () => {
    const { result, of } = session.value ?? {};
    if (!result || !of) return;
    const stem = runStem();
    // STEP takes a while, so it is made only when it is asked for.
    const formats = name === 'design.step' ? (['step'] as const) : undefined;
    const made =
      (!formats && exported.get(result)) || (await exportResult({ ...of, result, formats }));
    if (!formats) exported.set(result, made);
    const file = made.files.get(name);
    if (!file) {
      const reason = made.warnings.find((warning) => warning.startsWith(`${name}: `));
      throw new Error(reason ?? `${name}: cannot be written for this result`);
    }
    caution(made.warnings.map((warning) => sentenceOf(warning, of)));
    save(file, stem + (name.startsWith('design') ? name.slice('design'.length) : `-${name}`));
  });
}
