import {
  Color,
  Data3DTexture,
  DataTexture,
  DoubleSide,
  FrontSide,
  LinearFilter,
  NearestFilter,
  RedFormat,
  ShaderMaterial,
  Vector3,
  Vector4,
} from 'three';
import type { Grid } from '../index.ts';
import type { Shape } from './drawings.ts';
import { FRAGMENT, VERTEX } from './surface-shaders.ts';

function srgb(colour: string): number[] {
  const hex = new Color(colour).getHex();
  return [hex >> 16, (hex >> 8) & 255, hex & 255];
}

function originOf({ origin: [x, y, z = 0] }: Grid): [number, number, number] {
  return [x, y, z];
}

/** Lit from the camera, and coloured by a field that is sampled at the undeformed place. */
export class SurfaceMaterial extends ShaderMaterial {
  readonly #values = {
    colour: { value: new Vector3() },
    opacity: { value: 1 },
    shading: { value: 1 },
    exaggeration: { value: 0 },
    painted: { value: false },
    paintedByVertex: { value: false },
    clipped: { value: false },
    clip: { value: new Vector4(0, 0, 0, 0) },
    blocky: { value: false },
    levels: { value: null as Data3DTexture | null },
    ramp: { value: null as DataTexture | null },
    paintOrigin: { value: new Vector3() },
    paintSize: { value: new Vector3() },
    gridOrigin: { value: new Vector3() },
    cellSize: { value: 1 },
  };

  constructor() {
    // All are transparent, so that one shader serves them and `renderOrder` alone sorts them.
    super({ vertexShader: VERTEX, fragmentShader: FRAGMENT, transparent: true });
    this.uniforms = this.#values;
    Object.assign(this.defaultAttributeValues, {
      displacement: [0, 0, 0],
      normal: [0, 0, 1],
      level: [0],
    });
  }

  tint(colour: string, opacity: number, shaded: boolean): this {
    this.#values.colour.value.fromArray(srgb(colour)).divideScalar(255);
    this.#values.opacity.value = opacity;
    this.#values.shading.value = Number(shaded);
    return this;
  }

  exaggerate(factor: number): void {
    this.#values.exaggeration.value = factor;
  }

  dress({ grid, blocky, paint, clip }: Shape, ramp: readonly string[] = []): this {
    const values = this.#values;
    this.#freeTextures();
    values.clipped.value = this.forceSinglePass = clip !== undefined;
    values.clip.value.fromArray(clip ?? [0, 0, 0, 0]);
    this.side = clip ? DoubleSide : FrontSide;
    values.blocky.value = blocky;
    values.gridOrigin.value.set(...originOf(grid));
    values.cellSize.value = grid.cellSize;
    values.painted.value = paint !== undefined && ramp.length > 0;
    if (!paint || ramp.length === 0) return this;

    const stops = Uint8Array.from(ramp.flatMap((colour) => [...srgb(colour), 255]));
    const colours = (values.ramp.value = new DataTexture(stops, ramp.length, 1));
    colours.minFilter = colours.magFilter = LinearFilter;
    colours.needsUpdate = true;
    values.paintedByVertex.value = !paint.grid;
    if (!paint.grid) return this;

    const [nx, ny, nz = 1] = paint.grid.cells;
    const levels = (values.levels.value = new Data3DTexture(paint.levels, nx, ny, nz));
    levels.format = RedFormat;
    levels.minFilter = levels.magFilter =
      blocky && paint.grid.cells[0] === grid.cells[0] ? NearestFilter : LinearFilter;
    levels.needsUpdate = true;
    values.paintOrigin.value.set(...originOf(paint.grid));
    values.paintSize.value.set(nx, ny, nz).multiplyScalar(paint.grid.cellSize);
    return this;
  }

  override dispose(): void {
    this.#freeTextures();
    super.dispose();
  }

  #freeTextures(): void {
    for (const texture of [this.#values.levels, this.#values.ramp]) {
      texture.value?.dispose();
      texture.value = null;
    }
  }
}
