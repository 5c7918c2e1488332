import { WebGLRenderer, type Camera, type Scene } from 'three';

/** In milliseconds: how long the browser gets to restore a lost context by itself. */
const PATIENCE = 500;
/**
 * In milliseconds. A replacement that is lost sooner waits for a click, since on a page with more
 * views than the browser has contexts, each new one would take that of another for ever.
 */
const SHORTEST_LIFE = 60_000;

const FILL = { position: 'absolute', inset: '0', width: '100%', height: '100%' };
const LOST = 'The browser took away the graphics of this view. Click to draw it again.';

/** A canvas that draws on demand, and that is replaced if its WebGL context is lost for good. */
export class Screen {
  /** Holds the canvas of the moment, and takes the pointer and the keys. */
  readonly element = document.createElement('div');
  readonly #scene: Scene;
  readonly #lens: () => Camera;
  #renderer = this.#newRenderer();
  #replacedAt = -Infinity;
  #request?: number;
  #timer?: ReturnType<typeof setTimeout>;
  #isDisposed = false;

  constructor(scene: Scene, lens: () => Camera) {
    this.#scene = scene;
    this.#lens = lens;
    this.element.tabIndex = 0;
    const centred = { display: 'grid', placeContent: 'center', textAlign: 'center' };
    Object.assign(this.element.style, FILL, centred, { outlineOffset: '-2px' });
    this.element.onclick = () => this.#replaceIfLost();
  }

  resize(): void {
    const { clientWidth, clientHeight } = this.element;
    this.#renderer.setDrawingBufferSize(clientWidth, clientHeight, Math.min(devicePixelRatio, 2));
  }

  /** Draws before the next frame, however often it is called. */
  invalidate(): void {
    if (this.#isDisposed) return;
    this.#request ??= requestAnimationFrame(() => {
      this.#request = undefined;
      this.#renderer.render(this.#scene, this.#lens());
    });
  }

  /** A PNG of the view, on a transparent ground. */
  picture(): Promise<Blob> {
    this.#replaceIfLost();
    this.#renderer.render(this.#scene, this.#lens());
    return new Promise((resolve, reject) =>
      this.#renderer.domElement.toBlob((blob) =>
        blob ? resolve(blob) : reject(new Error('The view is empty.')),
      ),
    );
  }

  dispose(): void {
    this.#isDisposed = true;
    if (this.#request !== undefined) cancelAnimationFrame(this.#request);
    clearTimeout(this.#timer);
    this.#renderer.dispose();
    if (!this.#isLost) this.#renderer.forceContextLoss();
    this.element.onclick = null;
    this.element.remove();
  }

  get #isLost(): boolean {
    return this.#renderer.getContext().isContextLost();
  }

  #newRenderer(): WebGLRenderer {
    const renderer = new WebGLRenderer({ antialias: true, alpha: true });
    const canvas = renderer.domElement;
    Object.assign(canvas.style, FILL);
    this.element.replaceChildren(canvas);
    canvas.addEventListener('webglcontextlost', () => {
      if (!this.#isDisposed) this.#timer = setTimeout(() => this.#recover(), PATIENCE);
    });
    canvas.addEventListener('webglcontextrestored', () => {
      if (renderer !== this.#renderer) return renderer.forceContextLoss();
      this.element.replaceChildren(canvas);
      this.invalidate();
    });
    return renderer;
  }

  #recover(): void {
    if (performance.now() - this.#replacedAt > SHORTEST_LIFE) this.#replaceIfLost();
    else if (this.#isLost) this.element.replaceChildren(LOST);
  }

  #replaceIfLost(): void {
    if (!this.#isLost) return;
    const lost = this.#renderer;
    try {
      this.#renderer = this.#newRenderer();
    } catch {
      return this.element.replaceChildren(LOST);
    }
    lost.dispose();
    this.#replacedAt = performance.now();
    this.resize();
    this.invalidate();
  }
}
