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

const VERTEX = /* glsl */ `
attribute vec3 displacement;
attribute float level;
uniform float exaggeration;
uniform vec4 clip;
varying float vertexLevel;
varying float beyondClip;
varying vec3 cutFacing;
varying vec3 place;
varying vec3 outward;
varying vec3 facing;

void main() {
  place = position;
  outward = normal;
  vertexLevel = level;
  beyondClip = dot(clip.xyz, position) - clip.w;
  cutFacing = normalMatrix * clip.xyz;
  facing = normalMatrix * normal;
  gl_Position = projectionMatrix * modelViewMatrix * vec4(position + exaggeration * displacement, 1.0);
}`;

// Colours stay in sRGB throughout, so that a flat surface shows exactly those of its legend.
const FRAGMENT = /* glsl */ `
uniform vec3 colour;
uniform float opacity;
uniform float shading;
uniform bool painted;
uniform bool paintedByVertex;
uniform bool blocky;
uniform highp sampler3D levels;
uniform sampler2D ramp;
uniform vec3 paintOrigin;
uniform vec3 paintSize;
uniform vec3 gridOrigin;
uniform float cellSize;
uniform bool clipped;
varying float vertexLevel;
varying float beyondClip;
varying vec3 cutFacing;
varying vec3 place;
varying vec3 outward;
varying vec3 facing;

void main() {
  if (beyondClip > 0.0) discard;
  // Through a cut the inside of the far surface shows, and stands for the cut face.
  bool isCut = clipped && !gl_FrontFacing;
  vec3 base = isCut ? 0.8 * colour : colour;
  if (painted && !isCut) {
    vec3 inside = place - 0.05 * cellSize * outward;
    float level = paintedByVertex ? vertexLevel : texture(levels, (inside - paintOrigin) / paintSize).r;
    float stops = float(textureSize(ramp, 0).x);
    base = texture(ramp, vec2((0.5 + level * (stops - 1.0)) / stops, 0.5)).rgb;
  }
  if (blocky) {
    vec3 cell = (place - gridOrigin) / cellSize;
    vec3 width = fwidth(cell) + 1e-6;
    vec3 pixels = abs(fract(cell + 0.5) - 0.5) / width + 9.0 * abs(outward);
    float line = 1.0 - min(1.0, min(pixels.x, min(pixels.y, pixels.z)));
    base *= 1.0 - 0.25 * line * (1.0 - smoothstep(0.15, 0.4, max(width.x, max(width.y, width.z))));
  }
  vec3 n = normalize(isCut ? cutFacing : facing);
  if (n.z < -0.3) n = -n;
  float key = max(dot(n, vec3(-0.36, 0.66, 0.66)), 0.0);
  float fill = max(dot(n, vec3(0.8, -0.1, 0.59)), 0.0);
  float gloss = pow(max(dot(n, vec3(-0.2, 0.36, 0.91)), 0.0), 28.0);
  vec3 lit = base * (0.42 + 0.58 * key + 0.17 * fill) + 0.1 * gloss;
  gl_FragColor = vec4(mix(base, lit, shading), opacity);
}`;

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
