import { Matrix4, Vector3 } from 'three';
import { cellShape, indexOf, type Grid, type Triple } from '../../../grid/grid.ts';
import { frame, type Sheet } from '../../picture/picture.ts';
import type { Raster } from '../../picture/raster.ts';
import { illuminate } from '../../picture/shade.ts';
import { look, viewOf } from '../../picture/view.ts';
import type { Surface } from '../../../geometry/loops.ts';

/** What each pixel of a picture sees of a body. One serves to paint any number of fields. */
export interface Sight {
  readonly grid: Grid;
  readonly width: number;
  readonly height: number;
  /** The cell that it sees, or −1. */
  readonly cells: Int32Array;
  /** The point that it sees, in cells: three coordinates each. */
  readonly points: Float32Array;
  /** The triangle that it sees, if the body is seen through a surface. */
  readonly triangles?: Int32Array;
  /** From 0, in deep shadow, to 1. */
  readonly lights: Float32Array;
  /** Pixels to a cell. */
  readonly scale: number;
  /** From cells to pixels, and whether the body hides that point. */
  readonly project: (at: readonly number[]) => { x: number; y: number; isHidden: boolean };
}

/** In cells: how far under the smooth surface a point of the voxels' surface may lie. */
const SKIN = 2.5;
const EXPOSURE = 1.2;
const EDGE_LIGHT = 0;

function unseen(pixels: number): Pick<Sight, 'cells' | 'points' | 'lights'> {
  return {
    cells: new Int32Array(pixels).fill(-1),
    points: new Float32Array(3 * pixels),
    lights: new Float32Array(pixels).fill(1),
  };
}

const within = (value: number, count: number): number =>
  Math.max(0, Math.min(Math.floor(value), count - 1)) | 0;

/** The body's cell whose centre is nearest, within two cells of the point. Else the point's own. */
function nearestCell(shape: Triple, body: Uint8Array, points: Float32Array, at: number): number {
  const x = points[at];
  const y = points[at + 1];
  const z = points[at + 2];
  let nearest = indexOf(shape, within(x, shape[0]), within(y, shape[1]), within(z, shape[2]));
  for (let reach = 1; reach <= 2 && !body[nearest]; reach++) {
    const left = within(x - reach, shape[0]);
    const right = within(x + reach, shape[0]);
    let least = Infinity;
    for (let k = within(z - reach, shape[2]); k <= within(z + reach, shape[2]); k++) {
      for (let j = within(y - reach, shape[1]); j <= within(y + reach, shape[1]); j++) {
        const row = indexOf(shape, 0, j, k);
        for (let i = left; i <= right; i++) {
          if (!body[row + i]) continue;
          const distance = (i + 0.5 - x) ** 2 + (j + 0.5 - y) ** 2 + (k + 0.5 - z) ** 2;
          if (distance >= least) continue;
          least = distance;
          nearest = row + i;
        }
      }
    }
  }
  return nearest;
}

/** A 3D body, through its smooth surface. */
export function solidSight(
  grid: Grid,
  body: Uint8Array,
  surface: Surface,
  sheet: Sheet,
): Sight & Pick<Raster, 'triangles'> {
  const view = viewOf(grid, sheet, 1, surface.positions);
  const { width, height, matrix } = view;
  const raster = look(view, grid, surface);
  const toPixels = new Matrix4().scale(new Vector3().setScalar(grid.cellSize));
  toPixels.setPosition(new Vector3().fromArray(grid.origin)).premultiply(matrix);
  const m = toPixels.clone().invert().elements;
  const scale = toPixels.getMaxScaleOnAxis();
  const seen = unseen(width * height);
  const [shape, point] = [cellShape(grid), new Vector3()];
  const { cells, points, lights } = seen;
  const { depths } = raster;
  illuminate(width, raster, ({ y, diffuse }) => {
    for (let x = 0, pixel = width * y; x < width; x++, pixel++) {
      if (depths[pixel] === Infinity) continue;
      for (let k = 0; k < 3; k++)
        points[3 * pixel + k] = m[k] * x + m[4 + k] * y + m[8 + k] * depths[pixel] + m[12 + k];
      cells[pixel] = nearestCell(shape, body, points, 3 * pixel);
      lights[pixel] = Math.min(1, EXPOSURE * diffuse[x]);
    }
  });
  const project: Sight['project'] = (at) => {
    const { x, y, z } = point.fromArray(at).applyMatrix4(toPixels);
    const depth = raster.depths[Math.round(x) + width * Math.round(y)];
    return { x, y, isHidden: z > depth + SKIN * scale };
  };
  return { grid, width, height, ...seen, scale, project, triangles: raster.triangles };
}

/** A 2D body, or one layer of a 3D one, cell for cell. Its edges and those of `outlined` are dark. */
export function flatSight(
  grid: Grid,
  body: Uint8Array,
  sheet: Sheet,
  { outlined = body, z = 0 } = {},
): Sight {
  const shape = cellShape(grid);
  const [nx, ny, nz] = shape;
  const { width, height, scale } = frame(nx, ny, sheet);
  const seen = unseen(width * height);
  const kinds = new Uint8Array(width * height);
  const layer = Math.min(Math.floor(z), nz - 1);
  for (let pixel = 0; pixel < kinds.length; pixel++) {
    const x = nx / 2 + ((pixel % width) + 0.5 - width / 2) / scale;
    const y = ny / 2 - (Math.floor(pixel / width) + 0.5 - height / 2) / scale;
    if (x < 0 || x >= nx || y < 0 || y >= ny) continue;
    const cell = indexOf(shape, Math.floor(x), Math.floor(y), layer);
    if (!body[cell]) continue;
    seen.cells[pixel] = cell;
    seen.points[3 * pixel] = x;
    seen.points[3 * pixel + 1] = y;
    seen.points[3 * pixel + 2] = z;
    kinds[pixel] = outlined[cell] ? 2 : 1;
  }
  for (let pixel = width; pixel < kinds.length - width; pixel++) {
    const least = Math.min(
      kinds[pixel - 1],
      kinds[pixel + 1],
      kinds[pixel - width],
      kinds[pixel + width],
    );
    if (least < kinds[pixel]) seen.lights[pixel] = EDGE_LIGHT;
  }
  const project: Sight['project'] = ([x, y]) => ({
    x: width / 2 + scale * (x - nx / 2),
    y: height / 2 - scale * (y - ny / 2),
    isHidden: false,
  });
  return { grid, width, height, ...seen, scale, project };
}
