import {
  BufferAttribute,
  DoubleSide,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  type BufferGeometry,
} from 'three';
import { Camera } from './camera.ts';
import type { Arrow, Mark, Palette, Part, Shape, Solid } from './drawings.ts';
import { arrowGeometries, thickened, unitSolid } from './glyphs.ts';
import { geometryOf, Layer } from './layer.ts';
import { SurfaceMaterial } from './surface-material.ts';
import { sway } from './sway.ts';

/** In the order in which they are drawn. */
const LAYERS = ['shape', 'marks', 'part', 'solids', 'highlight', 'arrows'] as const;
type LayerName = (typeof LAYERS)[number];

/** What a viewer shows. Each method replaces one layer. */
export class Contents extends Group {
  readonly #layers = new Map(LAYERS.map((name) => [name, new Layer()]));
  readonly #camera: Camera;
  readonly #invalidate: () => void;
  #exaggeration = 0;
  #stopSwaying?: () => void;

  constructor(camera: Camera, onChange: () => void) {
    super();
    this.#camera = camera;
    this.#invalidate = onChange;
    this.add(...this.#layers.values());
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
    this.#stopSwaying?.();
    this.#stopSwaying = shape?.sway
      ? sway(shape.sway, (factor) => this.#displace(factor))
      : undefined;
    if (!shape) return this.#show('shape', []);
    if (!shape.sway) this.#displace(this.#exaggeration);
    const geometry = geometryOf(shape);
    if (shape.displacements)
      geometry.setAttribute('displacement', new BufferAttribute(shape.displacements, 3));
    if (shape.paint && !shape.paint.grid)
      geometry.setAttribute('level', new BufferAttribute(shape.paint.levels, 1, true));
    const mesh = this.#mesh('shape', '', geometry, palette.shape, 1);
    mesh.material.dress(shape, ramp);
    this.#show('shape', [mesh]);
  }

  /** Draws the shape's displacements this many times their size. */
  exaggerate(factor: number): void {
    this.#exaggeration = factor;
    if (!this.#stopSwaying) this.#displace(factor);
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

  free(): void {
    this.#stopSwaying?.();
    for (const layer of this.#layers.values()) layer.free();
  }

  #displace(factor: number): void {
    this.#material('shape', '').exaggerate(factor);
    this.#invalidate();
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
}
