import { Viewer, type Part, type Shape } from '../viewer/viewer.ts';
import type { DrawRequest, HewnWorker } from '../worker/client.ts';
import type { GridJob } from './fetch-job.ts';
import type { Panel } from './panel.ts';

/** What an element draws, until a signal aborts: the domain, and the latest design in it. */
export class Scene {
  readonly #panel: Panel;
  readonly #drawer: HewnWorker;
  #viewer?: Viewer;
  #part?: Part;
  #shape?: Shape;
  #wanted?: DrawRequest;
  #drawing?: Promise<void>;

  constructor(panel: Panel, drawer: HewnWorker, signal: AbortSignal) {
    this.#panel = panel;
    this.#drawer = drawer;
    const viewer = (this.#viewer = new Viewer(panel.view));
    viewer.element.role = 'img';
    viewer.element.ariaLabel = 'The design';
    panel.view.addEventListener('transitionend', () => this.#paint(), { signal });
    const dispose = (): void => {
      viewer.dispose();
      this.#viewer = this.#wanted = undefined;
    };
    signal.addEventListener('abort', dispose, { once: true });
  }

  /** The last design and the camera stay while the bounds do, so that a slider does not flicker. */
  async showDomain(job: GridJob, signal: AbortSignal): Promise<void> {
    const part = await this.#drawer.call('loadPart', job.problem.domain, job);
    signal.throwIfAborted();
    const hasMoved = JSON.stringify(part.bounds) !== JSON.stringify(this.#part?.bounds);
    this.#part = part;
    if (hasMoved) this.#shape = this.#wanted = undefined;
    this.#paint();
    if (hasMoved) this.#viewer?.frame();
  }

  /** Designs that come faster than they can be drawn are skipped, but never the last. */
  showDesign(request: DrawRequest): Promise<void> {
    this.#wanted = request;
    return (this.#drawing ??= this.#drawWanted().finally(() => (this.#drawing = undefined)));
  }

  async #drawWanted(): Promise<void> {
    for (let drawn; this.#wanted && drawn !== this.#wanted;) {
      const shape = await this.#drawer.call('draw', (drawn = this.#wanted));
      if (this.#wanted) this.#shape = shape;
      this.#paint();
    }
  }

  #paint(): void {
    if (!this.#viewer || !this.#part) return;
    const { palette } = this.#panel;
    this.#viewer.contents.showPart(this.#part, palette, !this.#shape);
    this.#viewer.contents.showShape(this.#shape, palette, [palette.part, palette.shape]);
  }
}
