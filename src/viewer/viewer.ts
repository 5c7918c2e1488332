import { Scene } from 'three';
import { Camera, type Standpoint } from './camera.ts';
import { Contents } from './contents.ts';
import type { Point, Ray } from './drawings.ts';
import { Gizmo, type Grip } from './gizmo.ts';
import { Screen } from './screen.ts';

export type * from './drawings.ts';
export type { GizmoMode, Grip } from './gizmo.ts';
export type { Standpoint };

/**
 * Shows a part, its regions and a design in a canvas that fills `container`. It draws only when
 * something has changed, and fires `viewchange` when the picture has shifted. If the camera
 * has moved, `navigate` follows.
 */
export class Viewer extends EventTarget {
  readonly #scene = new Scene();
  readonly #screen: Screen = new Screen(this.#scene, () => this.#camera.lens);
  /** Takes the pointer and the keys. */
  readonly element = this.#screen.element;
  readonly contents: Contents;
  /** Gives the points that `frame` keeps in view besides the part. */
  alsoFramed: () => readonly Point[] = () => [];
  readonly #camera: Camera;
  readonly #gizmo: Gizmo;
  readonly #observer = new ResizeObserver(([entry]) => this.#resize(entry.contentRect));

  constructor(container: HTMLElement) {
    super();
    const element = container.appendChild(this.element);
    this.#camera = new Camera(element, () => this.#navigated());
    this.#gizmo = new Gizmo(this.#scene, this.#camera, element, () => this.#screen.invalidate());
    this.contents = new Contents(this.#camera, () => this.#screen.invalidate());
    this.#scene.add(this.contents);
    this.#observer.observe(container);
    element.onkeydown = (event) => this.#zoomByKey(event);
  }

  get isOverGizmo(): boolean {
    return this.#gizmo.isUnderPointer;
  }

  /** Whether a drag moves the camera. */
  set navigable(value: boolean) {
    this.#camera.controls.enabled = value;
  }

  /** For a view within a page that scrolls. */
  shareScrolling(): void {
    this.#camera.shareScrolling();
  }

  /** Puts a gizmo on a solid, or takes it away. */
  grip(grip: Grip | undefined): void {
    this.#gizmo.hold(grip);
    this.#screen.invalidate();
  }

  frame(standpoint: Standpoint = 'corner'): void {
    this.#camera.frame(standpoint, this.alsoFramed());
    this.#moved();
  }

  rayAt(pointer: Pick<MouseEvent, 'clientX' | 'clientY'>): Ray {
    return this.#camera.rayAt(pointer);
  }

  /** Where a point appears, in CSS pixels from the canvas's top left corner. */
  project(point: Point): [x: number, y: number] {
    return this.#camera.project(point);
  }

  /** A PNG of the view, on a transparent ground. */
  picture(): Promise<Blob> {
    return this.#screen.picture();
  }

  dispose(): void {
    this.element.onkeydown = null;
    this.#observer.disconnect();
    this.#gizmo.dispose();
    this.#camera.controls.dispose();
    this.contents.free();
    this.#screen.dispose();
  }

  #zoomByKey({ key, ctrlKey, metaKey }: KeyboardEvent): void {
    if (ctrlKey || metaKey || !['+', '=', '-'].includes(key)) return;
    this.#camera.zoomBy(key === '-' ? 0.8 : 1.25);
    this.#navigated();
  }

  #resize({ width, height }: DOMRectReadOnly): void {
    if (width === 0 || height === 0) return;
    this.#screen.resize();
    this.#camera.resize();
    this.#moved();
  }

  #navigated(): void {
    this.#moved();
    this.dispatchEvent(new Event('navigate'));
  }

  #moved(): void {
    this.#screen.invalidate();
    this.dispatchEvent(new Event('viewchange'));
  }
}
