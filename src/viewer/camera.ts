import { Box3, MOUSE, OrthographicCamera, Raycaster, TOUCH, Vector2, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Bounds, Point, Ray } from './drawings.ts';

/** Where the camera stands, seen from the part. Straight above, "up" would be undefined. */
const STANDPOINTS = { corner: [0.62, -1, 0.55], x: [1, 0, 0], y: [0, -1, 0], z: [0, -1e-4, 1] };
export type Standpoint = keyof typeof STANDPOINTS;

/** The share of the view that a framed part fills. */
const FILL = 0.76;

export function vectorOf([x, y, z = 0]: Point): Vector3 {
  return new Vector3(x, y, z);
}

/** A parallel projection that orbits a 3D part with z up, and pans over a 2D one. */
export class Camera {
  readonly lens = new OrthographicCamera();
  readonly controls: OrbitControls;
  readonly #element: HTMLElement;
  #box = new Box3(new Vector3(), new Vector3(1, 1, 1));
  #framed = new Vector2(1, 1);
  isFlat = false;

  constructor(element: HTMLElement, onChange: () => void) {
    this.#element = element;
    this.lens.up.set(0, 0, 1);
    this.controls = new OrbitControls(this.lens, element);
    Object.assign(this.controls, {
      zoomToCursor: true,
      minZoom: 0.2,
      maxZoom: 60,
      keyRotateSpeed: 12,
    });
    this.controls.listenToKeyEvents(element);
    this.controls.addEventListener('change', onChange);
  }

  /** The length of the part's diagonal. */
  get size(): number {
    return this.#box.min.distanceTo(this.#box.max);
  }

  enclose({ min, max }: Bounds): void {
    this.#box = new Box3(vectorOf(min), vectorOf(max));
    this.isFlat = min.length === 2;
    this.controls.enableRotate = !this.isFlat;
    this.controls.mouseButtons.LEFT = this.isFlat ? MOUSE.PAN : MOUSE.ROTATE;
    this.controls.touches.ONE = this.isFlat ? TOUCH.PAN : TOUCH.ROTATE;
  }

  /** Leaves the page its plain wheel and its upward and downward swipes. A pinch counts as Ctrl. */
  shareScrolling(): void {
    const sift = (event: MouseEvent): void => {
      this.controls.enableZoom = event.type !== 'wheel' || event.ctrlKey || event.metaKey;
    };
    for (const type of ['wheel', 'pointerdown'] as const)
      this.#element.addEventListener(type, sift, { capture: true, passive: true });
    this.#element.style.touchAction = 'pan-y';
  }

  frame(standpoint: Standpoint, points: readonly Point[] = []): void {
    const { lens, controls, size } = this;
    const offset = vectorOf(STANDPOINTS[this.isFlat ? 'z' : standpoint]).setLength(3 * size);
    lens.position.addVectors(this.#box.getCenter(controls.target), offset);
    Object.assign(lens, { near: 0.01 * size, far: 8 * size, zoom: 1 });
    controls.update();
    lens.updateMatrixWorld();
    const { x, y } = this.#box.clone().applyMatrix4(lens.matrixWorldInverse).getSize(new Vector3());
    this.#framed.set(x, y).divideScalar(this.isFlat ? 0.92 * FILL : 1.1 * FILL);
    for (const point of points) {
      const { x, y } = vectorOf(point).applyMatrix4(lens.matrixWorldInverse);
      this.#framed.max(new Vector2(Math.abs(x), Math.abs(y)).multiplyScalar(2 / (1.1 * FILL)));
    }
    this.resize();
  }

  resize(): void {
    const aspect = this.#element.clientWidth / this.#element.clientHeight || 1;
    const top = Math.max(this.#framed.y, this.#framed.x / aspect) / 2;
    Object.assign(this.lens, { top, bottom: -top, right: top * aspect, left: -top * aspect });
    this.lens.updateProjectionMatrix();
  }

  zoomBy(factor: number): void {
    const { minZoom, maxZoom } = this.controls;
    this.lens.zoom = Math.min(Math.max(this.lens.zoom * factor, minZoom), maxZoom);
    this.lens.updateProjectionMatrix();
  }

  rayAt({ clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>): Ray {
    const { left, top, width, height } = this.#element.getBoundingClientRect();
    const caster = new Raycaster();
    this.lens.updateMatrixWorld();
    const at = new Vector2((2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height);
    caster.setFromCamera(at, this.lens);
    return { origin: caster.ray.origin.toArray(), direction: caster.ray.direction.toArray() };
  }

  project(point: Point): [x: number, y: number] {
    this.lens.updateMatrixWorld();
    const { x, y } = vectorOf(point).project(this.lens);
    return [((1 + x) * this.#element.clientWidth) / 2, ((1 - y) * this.#element.clientHeight) / 2];
  }
}
