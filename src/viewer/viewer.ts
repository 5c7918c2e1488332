import {
  BufferAttribute,
  DoubleSide,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  Scene,
  WebGLRenderer,
  type BufferGeometry,
} from 'three';
import { Camera, type Standpoint } from './camera.ts';
import type { Arrow, Mark, Palette, Part, Point, Ray, Shape, Solid } from './drawings.ts';
import { Gizmo, type Grip } from './gizmo.ts';
import { arrowGeometries, thickened, unitSolid } from './glyphs.ts';
import { geometryOf, Layer } from './layer.ts';
import { SurfaceMaterial } from './surface-material.ts';

export type * from './drawings.ts';
export type { GizmoMode, Grip } from './gizmo.ts';
export type { Standpoint };

/** In the order in which they are drawn. */
const LAYERS = ['shape', 'marks', 'part', 'solids', 'highlight', 'arrows'] as const;
type LayerName = (typeof LAYERS)[number];

/**
 * Shows a part, its regions and a design in a canvas that fills `container`. It draws only when
 * something has changed, and fires `viewchange` when the camera has moved.
 */
export class Viewer extends EventTarget {
  readonly canvas: HTMLCanvasElement;
  readonly #renderer = new WebGLRenderer({ antialias: true, alpha: true });
  readonly #scene = new Scene();
  readonly #camera: Camera;
  readonly #gizmo: Gizmo;
  readonly #layers = new Map(LAYERS.map((name) => [name, new Layer()]));
  readonly #observer = new ResizeObserver(([entry]) => this.#resize(entry.contentRect));
  readonly #listening = new AbortController();
  #request?: number;

  constructor(container: HTMLElement) {
    super();
    const canvas = (this.canvas = this.#renderer.domElement);
    const { signal } = this.#listening;
    canvas.tabIndex = 0;
    Object.assign(canvas.style, {
      position: 'absolute',
      inset: '0',
      width: '100%',
      height: '100%',
    });
    container.append(canvas);
    this.#camera = new Camera(canvas, () => this.#moved());
    this.#gizmo = new Gizmo(this.#scene, this.#camera, canvas, () => this.#invalidate());
    this.#scene.add(...this.#layers.values());
    this.#observer.observe(container);
    canvas.addEventListener('webglcontextrestored', () => this.#invalidate(), { signal });
    canvas.addEventListener('keydown', (event) => this.#zoomByKey(event), { signal });
  }

  get isOverGizmo(): boolean {
    return this.#gizmo.isUnderPointer;
  }

  /** Whether a drag moves the camera. */
  set navigable(value: boolean) {
    this.#camera.controls.enabled = value;
  }

  /** Draws the part's edges, and with `filled` its faces, through which the marks show. */
  showPart(part: Part, palette: Palette, filled: boolean): void {
    this.#camera.enclose(part.bounds);
    const { isFlat } = this.#camera;
    const ink = this.#layer('part').material(
      'edges',
      () => new LineBasicMaterial({ transparent: true }),
    );
    ink.color.set(palette.edge);
    ink.opacity = filled ? 0.9 : 0.35;
    ink.depthTest = !isFlat;
    const edges = new LineSegments(geometryOf({ positions: part.edges }), ink);
    const geometry = geometryOf(part);
    // The first pass writes only depth, so that the second tints each pixel once.
    const passes = [false, true].map((colorWrite) => {
      const mesh = this.#mesh('part', `${colorWrite}`, geometry, palette.part, isFlat ? 1 : 0.6);
      Object.assign(mesh.material, {
        colorWrite,
        polygonOffset: true,
        polygonOffsetFactor: 1,
        polygonOffsetUnits: 4,
      });
      return mesh;
    });
    this.#show('part', filled ? [...passes, edges] : [edges]);
    if (isFlat) for (const pass of passes) pass.renderOrder = -1;
  }

  /** `ramp` lists the colours of the shape's paint, from low to high. */
  showShape(shape: Shape | undefined, palette: Palette, ramp?: readonly string[]): void {
    if (!shape) return this.#show('shape', []);
    const geometry = geometryOf(shape);
    if (shape.displacements)
      geometry.setAttribute('displacement', new BufferAttribute(shape.displacements, 3));
    const mesh = this.#mesh('shape', '', geometry, palette.shape, 1);
    mesh.material.dress(shape, ramp);
    this.#show('shape', [mesh]);
  }

  /** Draws the shape's displacements this many times their size. */
  exaggerate(factor: number): void {
    this.#material('shape', '').exaggerate(factor);
    this.#invalidate();
  }

  showMarks(marks: readonly Mark[]): void {
    const meshes = marks.map(({ shape, colour, opacity }, i) => {
      const mesh = this.#mesh('marks', `${i}`, geometryOf(shape), colour, opacity);
      mesh.material.dress(shape).depthWrite = opacity === 1;
      return mesh;
    });
    this.#show('marks', meshes);
  }

  showSolids(solids: readonly Solid[]): void {
    const meshes = solids.map(({ kind, matrix, colour }) => {
      const geometry = unitSolid(kind).applyMatrix4(thickened(matrix, this.#camera.size));
      const mesh = this.#mesh(
        'solids',
        colour,
        geometry,
        colour,
        this.#camera.isFlat ? 0.55 : 0.35,
      );
      // A support often ends flush with the design's own face.
      Object.assign(mesh.material, {
        depthWrite: false,
        polygonOffset: true,
        polygonOffsetFactor: -2,
        polygonOffsetUnits: -4,
      });
      return mesh;
    });
    this.#show('solids', meshes);
  }

  showArrows(arrows: readonly Arrow[]): void {
    const meshes = arrows.flatMap((arrow) =>
      arrowGeometries(arrow, this.#camera.size).map((geometry) =>
        this.#mesh('arrows', arrow.colour, geometry, arrow.colour, 1),
      ),
    );
    for (const { material } of meshes) material.depthTest = false;
    this.#show('arrows', meshes);
  }

  /** Lights up triangles of the part, such as the face under the pointer. */
  highlight(positions: Float32Array | undefined, palette: Palette): void {
    const mesh = this.#mesh('highlight', '', geometryOf({ positions }), palette.highlight, 0.55);
    mesh.material.tint(palette.highlight, 0.55, false).side = DoubleSide;
    mesh.material.forceSinglePass = true;
    this.#show('highlight', positions ? [mesh] : []);
  }

  /** Puts a gizmo on a solid, or takes it away. */
  grip(grip: Grip | undefined): void {
    this.#gizmo.hold(grip);
    this.#invalidate();
  }

  frame(standpoint: Standpoint = 'corner'): void {
    this.#camera.frame(standpoint);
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
    this.#draw();
    return new Promise((resolve, reject) =>
      this.canvas.toBlob((blob) =>
        blob ? resolve(blob) : reject(new Error('The view is empty.')),
      ),
    );
  }

  dispose(): void {
    this.#listening.abort();
    this.#observer.disconnect();
    this.#gizmo.dispose();
    this.#camera.controls.dispose();
    if (this.#request !== undefined) cancelAnimationFrame(this.#request);
    for (const layer of this.#layers.values()) layer.free();
    this.#renderer.dispose();
    this.#renderer.forceContextLoss();
    this.canvas.remove();
  }

  #layer(name: LayerName): Layer {
    return this.#layers.get(name) as Layer;
  }

  #material(layer: LayerName, key: string): SurfaceMaterial {
    return this.#layer(layer).material(key, () => new SurfaceMaterial());
  }

  #mesh(
    layer: LayerName,
    key: string,
    geometry: BufferGeometry,
    colour: string,
    opacity: number,
  ): Mesh<BufferGeometry, SurfaceMaterial> {
    const { isFlat } = this.#camera;
    const material = this.#material(layer, key).tint(colour, opacity, !isFlat);
    material.depthTest = !isFlat;
    return new Mesh(geometry, material);
  }

  #show(name: LayerName, objects: readonly (Mesh | LineSegments)[]): void {
    objects.forEach(
      (object, i) => (object.renderOrder = LAYERS.indexOf(name) + i / objects.length),
    );
    if (objects.length === 0 && this.#layer(name).children.length === 0) return;
    this.#layer(name).show(objects);
    this.#invalidate();
  }

  #zoomByKey({ key, ctrlKey, metaKey }: KeyboardEvent): void {
    if (ctrlKey || metaKey || !['+', '=', '-'].includes(key)) return;
    this.#camera.zoomBy(key === '-' ? 0.8 : 1.25);
    this.#moved();
  }

  #resize({ width, height }: DOMRectReadOnly): void {
    if (width === 0 || height === 0) return;
    this.#renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
    this.#camera.resize();
    this.#moved();
  }

  #moved(): void {
    this.#invalidate();
    this.dispatchEvent(new Event('viewchange'));
  }

  #invalidate(): void {
    if (this.#listening.signal.aborted) return;
    this.#request ??= requestAnimationFrame(() => {
      this.#request = undefined;
      this.#draw();
    });
  }

  #draw(): void {
    this.#renderer.render(this.#scene, this.#camera.lens);
  }
}
