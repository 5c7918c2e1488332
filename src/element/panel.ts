import type { Palette } from '../viewer/drawings.ts';
import type { OptimizerState } from './events.ts';
import { styleSheet } from './styles.ts';

function add<Tag extends keyof HTMLElementTagNameMap>(
  parent: ParentNode,
  tag: Tag,
  attributes: Record<string, string>,
): HTMLElementTagNameMap[Tag] {
  const child = parent.appendChild(document.createElement(tag));
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
  return child;
}

/** three reads only some of CSS's colours, so a canvas converts them. */
function colourOf(swatch: Element): string {
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  const { color } = getComputedStyle(swatch);
  if (!context) return color;
  context.fillStyle = color;
  context.fillRect(0, 0, 1, 1);
  return `rgb(${context.getImageData(0, 0, 1, 1).data.subarray(0, 3).join()})`;
}

/** The contents of the shadow root. */
export class Panel {
  readonly view: HTMLElement;
  readonly toggle: HTMLButtonElement;
  readonly stop: HTMLButtonElement;
  readonly reset: HTMLButtonElement;
  readonly #status: HTMLElement;
  readonly #warnings: HTMLElement;
  readonly #progress: HTMLElement;
  readonly #swatches: readonly HTMLElement[];

  constructor(root: ShadowRoot) {
    root.adoptedStyleSheets = [styleSheet()];
    this.view = add(root, 'div', { part: 'view' });
    this.#swatches = ['shape', 'part', 'edge'].map((name) =>
      add(this.view, 'span', { class: `swatch ${name}` }),
    );
    this.#warnings = add(root, 'div', { part: 'warnings', role: 'log', tabindex: '0' });
    const bar = add(root, 'div', { part: 'bar' });
    this.#progress = add(bar, 'div', { part: 'progress' });
    this.#status = add(bar, 'span', { part: 'status', role: 'status' });
    this.toggle = add(bar, 'button', { part: 'button' });
    this.stop = add(bar, 'button', { part: 'button' });
    this.stop.textContent = 'Stop';
    this.reset = add(root, 'button', { part: 'button reset', hidden: '' });
    this.reset.textContent = 'Reset view';
  }

  get palette(): Palette {
    const [shape, part, edge] = this.#swatches.map(colourOf);
    return { shape, part, edge, highlight: shape };
  }

  showState(state: OptimizerState): void {
    const isUnderWay = state === 'running' || state === 'paused';
    this.toggle.textContent =
      state === 'running'
        ? 'Pause'
        : isUnderWay
          ? 'Resume'
          : state === 'error'
            ? 'Try again'
            : 'Start';
    this.stop.disabled = !isUnderWay;
    // A screen reader would otherwise read out every step.
    this.#status.ariaBusy = String(state === 'running');
  }

  /** Adds those that are not yet shown, and gives them. */
  warn(warnings: readonly string[]): string[] {
    const shown = [...this.#warnings.children].map(({ textContent }) => textContent);
    const fresh = [...new Set(warnings)].filter((warning) => !shown.includes(warning));
    for (const warning of fresh) add(this.#warnings, 'p', {}).textContent = warning;
    return fresh;
  }

  clearWarnings(): void {
    this.#warnings.replaceChildren();
  }

  say(text: string, fraction = 0): void {
    this.#status.textContent = text;
    this.#progress.style.scale = `${fraction} 1`;
  }
}
