import { exportResult, type Exports } from '../../src/worker/exports.ts';
import { fileStem } from '../model/format.ts';
import { sentenceOf } from '../model/wording.ts';
import { caution, desk, filing } from './desk.ts';
import { problem, project } from './project.ts';
import { session } from './session.ts';

export function save(blob: Blob, suffix: string): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(blob),
    download: fileStem(problem.value.name) + suffix,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function saveProject(): Promise<void> {
  return filing(async () => save(await desk.call('writeProject', project.value), '.zip'));
}

const exported = new WeakMap<object, Exports>();

/** Saves one of the files that `hewn run` writes, for the set-up as it was when it ran. */
export function saveResultFile(name: string): Promise<void> {
  return filing(async () => {
    const { result, of } = session.value ?? {};
    if (!result || !of) return;
    const made = exported.get(result) ?? (await exportResult({ ...of, result }));
    exported.set(result, made);
    const file = made.files.get(name);
    if (!file) {
      const reason = made.warnings.find((warning) => warning.startsWith(`${name}: `));
      throw new Error(reason ?? `${name}: cannot be written for this result`);
    }
    caution(made.warnings.map((warning) => sentenceOf(warning, of)));
    save(file, name.startsWith('design') ? name.slice('design'.length) : `-${name}`);
  });
}
