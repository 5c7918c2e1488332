import type { Field, Result } from '../index.ts';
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
  #clearings = 0;
  #drawing?: Promise<void>;

  constructor(panel: Panel, drawer: HewnWorker, signal: AbortSignal) {
    this.#panel = panel;
    this.#drawer = drawer;
    const viewer = (this.#viewer = new Viewer(panel.view));
    viewer.element.role = 'img';
    viewer.element.ariaLabel = 'The design';
    viewer.shareScrolling();
    viewer.addEventListener('navigate', () => (panel.reset.hidden = false), { signal });
    panel.reset.addEventListener('click', () => this.frame(), { signal });
    panel.view.addEventListener('transitionend', () => this.#paint(), { signal });
    // A hidden element has no transitions, so its colours are read again when it comes into view.
    const sight = new IntersectionObserver(() => this.#paint());
    sight.observe(panel.view);
    const dispose = (): void => {
      sight.disconnect();
      viewer.dispose();
      this.#viewer = this.#wanted = undefined;
    };
    signal.addEventListener('abort', dispose, { once: true });
  }

  frame(): void {
    this.#viewer?.frame();
    if (this.#panel.reset.matches(':focus')) this.#viewer?.element.focus();
    this.#panel.reset.hidden = true;
  }

  clearDesign(): void {
    this.#shape = this.#wanted = undefined;
    this.#clearings++;
    this.#paint();
  }

  /** The camera stays while the bounds do. */
  async showDomain(job: GridJob, signal: AbortSignal): Promise<void> {
    const part = await this.#drawer.call('loadPart', job.problem.domain, job);
    signal.throwIfAborted();
    const hasMoved = JSON.stringify(part.bounds) !== JSON.stringify(this.#part?.bounds);
    this.#part = part;
    this.#paint();
    if (hasMoved) this.frame();
  }

  showResult({ record, design, surface }: Result, mode?: Field): Promise<void> {
    return this.showDesign({ grid: record.grid, design, surface, mode });
  }

  /** Designs that come faster than they can be drawn are skipped, but never the last. */
  showDesign(request: DrawRequest): Promise<void> {
    this.#wanted = request;
    return (this.#drawing ??= this.#drawWanted().finally(() => (this.#drawing = undefined)));
  }

  async #drawWanted(): Promise<void> {
    for (let drawn; this.#wanted && drawn !== this.#wanted;) {
      const cleared = this.#clearings;
      const shape = await this.#drawer.call('draw', (drawn = this.#wanted));
      if (cleared === this.#clearings) this.#shape = shape;
      this.#paint();
    }
  }

  #paint(): void {
    if (!this.#viewer || !this.#part) return;
    const { palette } = this.#panel;
    this.#viewer.contents.showPart(this.#part, palette, !this.#shape);
    // Where a mode stands still, the part must not fade away as a thin density does.
    const faintest = this.#shape?.sway ? palette.edge : palette.part;
    this.#viewer.contents.showShape(this.#shape, palette, [faintest, palette.shape]);
  }
}
