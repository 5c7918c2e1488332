import type { RunRecord } from '../index.ts';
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
    this.#warnings = add(this.view, 'div', { part: 'warnings', role: 'log' });
    const bar = add(root, 'div', { part: 'bar' });
    this.#progress = add(bar, 'div', { part: 'progress' });
    this.#status = add(bar, 'span', { part: 'status', role: 'status' });
    this.toggle = add(bar, 'button', { part: 'button' });
    this.stop = add(bar, 'button', { part: 'button' });
    this.stop.textContent = 'Stop';
  }

  get palette(): Palette {
    const [shape, part, edge] = this.#swatches.map(colourOf);
    return { shape, part, edge, highlight: shape };
  }

  showState(state: OptimizerState): void {
    const isUnderWay = state === 'running' || state === 'paused';
    this.toggle.textContent = state === 'running' ? 'Pause' : isUnderWay ? 'Resume' : 'Start';
    this.stop.disabled = !isUnderWay;
    // A screen reader would otherwise read out every step.
    this.#status.ariaBusy = String(state === 'running');
  }

  /** Adds those that are not yet shown. */
  warn(warnings: readonly string[]): void {
    for (const warning of warnings) {
      if ([...this.#warnings.children].some(({ textContent }) => textContent === warning)) continue;
      add(this.#warnings, 'p', {}).textContent = warning;
    }
  }

  clearWarnings(): void {
    this.#warnings.replaceChildren();
  }

  say(text: string, fraction = 0): void {
    this.#status.textContent = text;
    this.#progress.style.scale = `${fraction} 1`;
  }
}

type Figures = Pick<RunRecord, 'objective' | 'volumeFraction' | 'mass' | 'units' | 'limits'>;

export function describeDesign({
  objective,
  volumeFraction,
  mass,
  units,
  limits,
}: Figures): string {
  const figures = [
    `Objective ${Number(objective.toPrecision(4))}`,
    `volume ${(100 * volumeFraction).toFixed(0)}%`,
    mass && units && `${Number(mass.toPrecision(3))} ${units.mass}`,
    limits?.length && (limits.every(({ met }) => met) ? 'limits met' : 'a limit is not met'),
  ];
  return figures.filter(Boolean).join(' · ');
}
