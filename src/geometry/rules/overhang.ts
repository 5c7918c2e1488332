import type { Triple } from '../../grid/grid.ts';
import type { Rules } from '../../grid/model.ts';
import { NodeLayers } from './layers.ts';
import { NEAR, type Setting } from './setting.ts';

/** In how many directions the layer below is searched for support, in 3D. */
const BEARINGS = 16;

/** A print holds if φ is at most its greatest value within tan(angle) cells, one layer down. */
export class Overhangs {
  readonly layers: NodeLayers;
  readonly radians: number;
  private readonly offsets: number[][];
  /** The nodes round the best support that was last found. */
  private readonly corners = new Int32Array(4);

  constructor(shape: Triple, overhang: NonNullable<Rules['overhang']>) {
    this.layers = new NodeLayers(shape, overhang);
    this.radians = (overhang.angle * Math.PI) / 180;
    const reach = Math.tan(this.radians);
    const bearings = this.layers.ends[1] === 0 ? 2 : BEARINGS;
    const rings = Math.ceil(reach - 1e-9);
    this.offsets = Array.from({ length: bearings * rings }, (_, i) => {
      const angle = (2 * Math.PI * i) / bearings;
      const radius = (reach * (1 + Math.floor(i / bearings))) / rings;
      return [Math.cos(angle), Math.sin(angle)].map(
        (part) => Math.round(1e9 * radius * part) / 1e9,
      );
    });
  }

  /** Takes away what leans too far. The plate lies on the nodes outside the domain. */
  trim(phi: Float32Array, isOutside: (node: number) => boolean): void {
    this.layers.upward((node, below, s, t) => {
      if (isOutside(below) && !isOutside(node)) return;
      phi[node] = Math.min(phi[node], this.supportOf(phi, phi[node], below, s, t));
    });
  }

  /** Adds what is lacking under the material, where there is most already. */
  prop({ wall }: Setting, phi: Float32Array): void {
    const { layers, corners } = this;
    layers.downward((node, below, s, t) => {
      if (phi[node] <= -NEAR || wall[node] <= 0 || wall[below] <= 0) return;
      const lack = phi[node] - this.supportOf(phi, phi[node], below, s, t);
      if (lack > 1e-4) for (const corner of new Set(corners)) phi[corner] += lack;
    });
  }

  /** The greatest φ within reach of a node, or the first that is `enough`. */
  private supportOf(phi: Float32Array, enough: number, node: number, s: number, t: number): number {
    const { offsets, corners } = this;
    const { strides, ends } = this.layers;
    let most = phi[node];
    if (most < enough) corners.fill(node);
    for (let i = 0; i < offsets.length && most < enough; i++) {
      const u = Math.min(Math.max(s + offsets[i][0], 0), ends[0]);
      const v = Math.min(Math.max(t + offsets[i][1], 0), ends[1]);
      const a = node + (Math.floor(u) - s) * strides[0] + (Math.floor(v) - t) * strides[1];
      const b = u % 1 ? a + strides[0] : a;
      const [c, d] = v % 1 ? [a + strides[1], b + strides[1]] : [a, b];
      const near = phi[a] + (u % 1) * (phi[b] - phi[a]);
      const value = near + (v % 1) * (phi[c] + (u % 1) * (phi[d] - phi[c]) - near);
      if (value <= most) continue;
      most = value;
      [corners[0], corners[1], corners[2], corners[3]] = [a, b, c, d];
    }
    return most;
  }
}
