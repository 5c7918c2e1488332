import * as fs from 'node:fs/promises';
import { join } from 'node:path';
import { HewnError } from '../index.ts';
import { explainFileError } from '../node/index.ts';
import { replaceResults } from './output-folder.ts';

const NAME = 'checkpoint.hewn';
const SET_ASIDE = 'checkpoint.earlier.hewn';

const isMissing = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'ENOENT';

/** The checkpoint in a run's output folder. */
export class CheckpointFile {
  private readonly folder: string;
  private readonly path: string;
  private isWritten = false;

  constructor(folder: string) {
    this.folder = folder;
    this.path = join(folder, NAME);
  }

  /** A run that was killed before its first checkpoint has none, and starts again. */
  async read(): Promise<Uint8Array | undefined> {
    try {
      const bytes = await fs.readFile(this.path);
      console.error(`Resuming from ${this.path}`);
      return bytes;
    } catch (cause) {
      if (!isMissing(cause)) this.refuse(`cannot be read: ${explainFileError(cause)}`, cause);
      console.error(`There is no ${this.path}, so the run starts from the beginning.`);
      return undefined;
    }
  }

  /** Keeps an earlier run's checkpoint from a run that does not resume it. */
  async setAside(): Promise<undefined> {
    try {
      await fs.rename(this.path, join(this.folder, SET_ASIDE));
      console.error(`Without --resume the run starts anew. ${NAME} is kept as ${SET_ASIDE}.`);
    } catch (cause) {
      if (!isMissing(cause)) this.refuse(`cannot be moved: ${explainFileError(cause)}`, cause);
    }
  }

  /** A failure is no reason to end the run, and leaves the last checkpoint whole. */
  async write(bytes: Uint8Array, warn?: (warning: string) => void): Promise<void> {
    try {
      await replaceResults(this.folder, new Map([[NAME, bytes]]));
      this.isWritten = true;
    } catch (error) {
      if (!(error instanceof HewnError)) throw error;
      warn?.(`${NAME}: cannot be written: ${explainFileError(error.cause)}`);
    }
  }

  remove(): Promise<void> {
    return fs.rm(this.path, { force: true });
  }

  offer(): void {
    if (this.isWritten) console.error(`hewn run with --resume goes on from ${this.path}`);
  }

  /** Puts the file's name in the refusal of a checkpoint. */
  explain(error: unknown): never {
    if (!(error instanceof HewnError) || error.where !== 'resume') throw error;
    const cause = error.message.replace(/^resume: /, '');
    this.refuse(`${cause}. It is left as it is; without --resume the run starts anew`, error);
  }

  private refuse(reason: string, cause: unknown): never {
    throw new HewnError('input', `${this.path}: ${reason}`, { cause, where: this.path });
  }
}
