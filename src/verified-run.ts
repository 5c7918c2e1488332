import type { Backend } from './backend/backend.ts';
import type { RunOptions } from './design/ledger.ts';
import type { Progress, Result, Snapshot } from './record.ts';
import type { Shapes } from './shapes.ts';

type Options = Pick<RunOptions, 'signal' | 'onProgress' | 'onWarning'>;
type Searched = Omit<Result, 'warnings'>;

/** Of a run's progress. Verification takes up to about as long as the search. */
export const SEARCH_SHARE = 0.7;

function snapshotOf({ record: { grid }, design }: Searched): Snapshot {
  const [gradient, flipped] = [new Float32Array(design.length), new Uint8Array(design.length)];
  return { grid, design: design.slice(), density: Float32Array.from(design), gradient, flipped };
}

/** A search, and then the verification of its shape. After the loss of a device only the rest is done. */
export class VerifiedRun {
  private readonly options: Options;
  private readonly shapes: () => Promise<Shapes>;
  private levels = 1;
  private searched?: Searched;
  private started = 0;

  constructor(options: Options, shapes: () => Promise<Shapes>) {
    this.options = options;
    this.shapes = shapes;
  }

  /** For the search to report to. */
  readonly onProgress = (progress: Progress): unknown => {
    this.levels = progress.levels;
    return this.options.onProgress?.(progress);
  };

  /** A run that is stopped, even while it verifies, gives its design at once and without `shape`. */
  async run(backend: Backend, search: () => Promise<Searched>): Promise<Searched> {
    const { signal, onWarning } = this.options;
    if (!this.searched) {
      this.searched = await search();
      // A descent on the shape has verified it already.
      const { status, shape } = this.searched.record;
      if (status === 'interrupted' || shape) return this.searched;
      await this.announce(this.searched);
      this.started = performance.now();
    }
    const { record, design, fields } = this.searched;
    const { history, ...totals } = record;
    const seconds = (): number => record.seconds + (performance.now() - this.started) / 1000;
    try {
      signal?.throwIfAborted();
      const shapes = await this.shapes();
      const boundary = await shapes.boundaryOf(design);
      const found = await shapes.verify(backend, boundary, signal);
      const { shape, limits, surface, modes = [], warnings } = found;
      for (const warning of warnings) onWarning?.(warning);
      const verified = { ...totals, seconds: seconds(), shape, ...(limits && { limits }), history };
      return { record: verified, design, fields: [...fields, ...modes], surface };
    } catch (error) {
      if (!signal?.aborted || error !== signal.reason) throw error;
      return { record: { ...record, status: 'interrupted', seconds: seconds() }, design, fields };
    }
  }

  private async announce(searched: Searched): Promise<void> {
    const { objective, volumeFraction, work, seconds } = searched.record;
    const { levels } = this;
    await this.options.onProgress?.({
      ...{ phase: 'verification', level: levels - 1, levels, fraction: SEARCH_SHARE },
      ...{ objective, volumeFraction, work, seconds },
      snapshot: () => Promise.resolve(snapshotOf(searched)),
    });
  }
}
