import { explainSize, LIMITS } from '../limits.ts';
import type { Body } from '../mesh/bodies.ts';
import type { MeshOptions } from '../mesh/read.ts';
import type { Reading } from '../mesh/triangles.ts';
import { quote, refuse } from '../messages.ts';
import { Drawing } from './curves.ts';
import { listLayers, platesOf } from './plates.ts';

/** The flat parts of a DXF or SVG file. A `body` that is a name is a layer, and only that is read. */
export async function readDrawing(
  format: 'dxf' | 'svg',
  bytes: Uint8Array,
  reading: Reading,
  { unit, body }: MeshOptions,
): Promise<Body[]> {
  const { where } = reading;
  if (bytes.length > LIMITS.cadBytes) refuse(where, explainSize(LIMITS.cadBytes));
  const layer = typeof body === 'string' ? body : undefined;
  const drawing = new Drawing(where, layer);
  const draw =
    format === 'dxf' ? (await import('./dxf.ts')).drawDxf : (await import('./svg.ts')).drawSvg;
  draw(bytes, drawing, reading, unit);
  if (layer && drawing.curves.length === 0) {
    refuse(where, `has no layer ${quote(layer)}; it has ${listLayers(drawing) || 'none'}`);
  }
  const plates = platesOf(drawing, where);
  reading.checkCount(plates.reduce((sum, { triangles }) => sum + triangles.length / 9, 0));
  return plates.map((plate) => ({ ...plate, name: layer ?? '' }));
}
