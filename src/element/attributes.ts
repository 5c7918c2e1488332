import type { OptimizeOptions } from '../index.ts';
import type { OptimizerEventTarget } from './events.ts';

// A server that renders the page imports this module too.
const Base = (globalThis.HTMLElement ?? Object) as new () => OptimizerEventTarget;

/** In seconds. */
const DEFAULT_TIMEOUT = 30;

/** The element's attributes as properties, which is how frameworks set them. */
export class Attributes extends Base {
  /** The URL of a problem file or a project zip. Of this and `problem`, the last set counts. */
  get src(): string {
    return this.getAttribute('src') ?? '';
  }

  set src(url: string) {
    this.#write('src', url);
  }

  get autostart(): boolean {
    return this.hasAttribute('autostart');
  }

  set autostart(value: boolean) {
    this.#toggle('autostart', value);
  }

  get controls(): boolean {
    return this.hasAttribute('controls');
  }

  set controls(value: boolean) {
    this.#toggle('controls', value);
  }

  get backend(): NonNullable<OptimizeOptions['backend']> {
    return (this.getAttribute('backend') ?? 'auto') as NonNullable<OptimizeOptions['backend']>;
  }

  set backend(value: OptimizeOptions['backend']) {
    this.#write('backend', value);
  }

  /** How many seconds a server may stay silent before loading fails. */
  get timeout(): number {
    const seconds = Number(this.getAttribute('timeout'));
    return seconds > 0 ? seconds : DEFAULT_TIMEOUT;
  }

  set timeout(seconds: number) {
    this.#write('timeout', seconds);
  }

  /** With `false` runs are faster, but give no verified figures and no verdict. */
  get verify(): boolean {
    return this.getAttribute('verify') !== 'false';
  }

  set verify(value: boolean) {
    this.#write('verify', value);
  }

  #write(name: string, value?: string | number | boolean | null): void {
    if (value === undefined || value === null) this.removeAttribute(name);
    else this.setAttribute(name, String(value));
  }

  /** A template's bare attribute arrives as an empty string. */
  #toggle(name: string, value: unknown): void {
    this.toggleAttribute(name, value === '' || Boolean(value));
  }
}
