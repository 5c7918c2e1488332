import { Mesh, type Object3D } from 'three';
import { TransformControls } from 'three/addons/controls/TransformControls.js';
import type { Camera } from './camera.ts';
import type { Solid } from './drawings.ts';
import { thickened, unitSolid } from './glyphs.ts';
import { Layer } from './layer.ts';
import { SurfaceMaterial } from './surface-material.ts';

export type GizmoMode = 'translate' | 'rotate' | 'scale';

export interface Grip {
  readonly solid: Solid;
  readonly mode: GizmoMode;
  /** Gets the solid's matrix when a drag ends. */
  readonly onPlace: (matrix: number[]) => void;
}

/** Handles that move, turn and resize one solid. */
export class Gizmo {
  readonly #layer = new Layer();
  readonly #camera: Camera;
  readonly #controls: TransformControls;
  #grip?: Grip;

  constructor(scene: Object3D, camera: Camera, element: HTMLElement, onChange: () => void) {
    this.#camera = camera;
    const controls = (this.#controls = new TransformControls(camera.lens, element));
    controls.size = 0.8;
    controls.addEventListener('change', onChange);
    controls.addEventListener(
      'dragging-changed',
      ({ value }) => (camera.controls.enabled = !value),
    );
    controls.addEventListener('mouseUp', () => {
      controls.object.updateMatrix();
      this.#grip?.onPlace(controls.object.matrix.toArray());
    });
    scene.add(this.#layer, controls.getHelper());
  }

  get isUnderPointer(): boolean {
    return this.#controls.axis !== null;
  }

  hold(grip: Grip | undefined): void {
    const controls = this.#controls;
    if (controls.dragging && grip) return;
    this.#grip = grip;
    controls.detach();
    this.#layer.show([]);
    if (!grip) return;
    const { solid, mode } = grip;
    const { isFlat, size } = this.#camera;
    const material = this.#layer.material('solid', () => new SurfaceMaterial());
    material.tint(solid.colour, 0.3, !isFlat).depthTest = false;
    const mesh = new Mesh(unitSolid(solid.kind), material);
    mesh.renderOrder = 8;
    thickened(solid.matrix, size).decompose(mesh.position, mesh.quaternion, mesh.scale);
    this.#layer.show([mesh]);
    controls.mode = mode;
    controls.showX = controls.showY = !isFlat || mode !== 'rotate';
    controls.showZ = !isFlat || mode === 'rotate';
    controls.attach(mesh);
  }

  dispose(): void {
    this.#controls.dispose();
    this.#layer.free();
  }
}
