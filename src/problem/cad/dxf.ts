import { LIMITS, requireAtMost } from '../limits.ts';
import type { Reading } from '../mesh/triangles.ts';
import { quote, refuse } from '../messages.ts';
import type { Units } from '../schema/material.ts';
import { compose, moved, scaled, turned, type Affine, type Drawing } from './curves.ts';
import { curvesOf, frameOf, pointIn, type Entity } from './dxf-entities.ts';
import { dxfRecords, numberIn, textIn, type DxfRecord } from './dxf-records.ts';
import { scaleFrom } from './scale.ts';

interface Document {
  header?: DxfRecord;
  /** By their names in upper case, as are the blocks. */
  readonly layers: Map<string, DxfRecord>;
  readonly blocks: Map<string, { start: DxfRecord; entities: Entity[] }>;
  readonly entities: Entity[];
}

/** By the value of $INSUNITS, each with its size in millimetres. */
const UNITS: Record<number, [name: string, size: number] | undefined> = {
  1: ['inch', 25.4],
  2: ['foot', 304.8],
  4: ['', 1],
  5: ['centimetre', 10],
  6: ['metre', 1000],
  8: ['microinch', 25.4e-6],
  9: ['mil', 0.0254],
  10: ['yard', 914.4],
  13: ['micron', 0.001],
  14: ['decimetre', 100],
};

/** The line types of centre lines, hidden edges and bends, which are not cut. */
const BROKEN_LINE = /CENTER|HIDDEN|PHANTOM|DASH|DOT|DIVIDE|ISO\d\dW/i;
const SOLIDS = /^(3DSOLID|3DFACE|REGION|BODY|MESH|HATCH)$/;
const FROZEN = 1;
const EXTERNAL = 4;

const bytesOf = ({ groups }: DxfRecord): number =>
  groups.reduce((sum, [, value]) => sum + (typeof value === 'string' ? 4 + value.length : 4), 4);
const nameOf = (record: DxfRecord): string => textIn(record, 2).toUpperCase();

function readDocument(bytes: Uint8Array, reading: Reading): Document {
  const document: Document = { layers: new Map(), blocks: new Map(), entities: [] };
  let list: Entity[] | undefined;
  let count = 0;
  for (const record of dxfRecords(bytes, reading)) {
    const { type } = record;
    if (type === 'SECTION') {
      if (nameOf(record) === 'HEADER') document.header = record;
      list = nameOf(record) === 'ENTITIES' ? document.entities : undefined;
    } else if (type === 'LAYER') document.layers.set(nameOf(record), record);
    else if (type === 'BLOCK') {
      document.blocks.set(nameOf(record), { start: record, entities: (list = []) });
    } else if (type === 'ENDBLK' || type === 'ENDSEC') list = undefined;
    else if (type === 'VERTEX') list?.at(-1)?.vertices.push(record);
    else if (list?.push({ ...record, vertices: [] })) {
      requireAtMost(++count, LIMITS.objects, 'entities and uses of them', reading.where);
    }
  }
  return document;
}

function scaleOf({ header }: Document, reading: Reading, unit?: Units['length']): number {
  const groups = header?.groups ?? [];
  const at = groups.findIndex(([, value]) => String(value).toUpperCase() === '$INSUNITS');
  const code = at < 0 ? 0 : Number(groups[at + 1]?.[1]);
  if (code === 0) return 1;
  const [name, size] = UNITS[code] ?? refuse(reading.where, `has the unknown unit ${code}`);
  return scaleFrom(size, name, unit, reading);
}

/** Adds the curves of a DXF file's model space to the drawing, in the problem's unit. */
export function drawDxf(
  bytes: Uint8Array,
  drawing: Drawing,
  reading: Reading,
  unit?: Units['length'],
): void {
  const { where } = reading;
  const document = readDocument(bytes, reading);
  const hiddenLayers = new Set(['DEFPOINTS']);
  const lineTypes = new Map<string, string>();
  for (const [name, layer] of document.layers) {
    if (numberIn(layer, 70) & FROZEN || numberIn(layer, 62) < 0) hiddenLayers.add(name);
    lineTypes.set(name, textIn(layer, 6));
  }

  const insert = (entity: Entity, outer: Affine, layer: string, depth: number): void => {
    const name = quote(textIn(entity, 2));
    const { start, entities } =
      document.blocks.get(nameOf(entity)) ?? refuse(where, `is damaged: it has no block ${name}`);
    if (numberIn(start, 70) & EXTERNAL)
      refuse(where, `refers to another drawing, ${name}; bind it`);
    const [x, y] = pointIn(start, 10);
    const place = [moved(...pointIn(entity, 10)), turned(numberIn(entity, 50))];
    const frame = compose(outer, frameOf(entity, where), ...place);
    const own = compose(scaled(numberIn(entity, 41, 1), numberIn(entity, 42, 1)), moved(-x, -y));
    const [columns, rows] = [70, 71].map((code) => Math.max(numberIn(entity, code) || 1, 1));
    const [across, up] = [44, 45].map((code) => numberIn(entity, code));
    for (let i = 0; i < columns * rows; i++) {
      drawing.visit(depth, 0);
      const copy = moved(across * (i % columns), up * Math.floor(i / columns));
      draw(entities, compose(frame, copy, own), layer, depth + 1);
    }
  };

  const draw = (entities: Entity[], frame: Affine, outerLayer: string, depth: number): void => {
    for (const entity of entities) {
      drawing.visit(
        depth,
        bytesOf(entity) + entity.vertices.reduce((sum, v) => sum + bytesOf(v), 0),
      );
      // In a block, what is on layer 0 takes the layer of the insert.
      const layer = textIn(entity, 8).replace(/^0?$/, () => outerLayer);
      const key = layer.toUpperCase();
      const lineType = textIn(entity, 6).replace(/^(BYLAYER)?$/i, () => lineTypes.get(key) ?? '');
      const isHidden = numberIn(entity, 67) || numberIn(entity, 60) || hiddenLayers.has(key);
      if (isHidden || BROKEN_LINE.test(lineType)) continue;
      if (entity.type === 'INSERT') insert(entity, frame, layer, depth);
      else drawing.add(curvesOf(entity, where), frame, [layer]);
    }
  };

  const scale = scaleOf(document, reading, unit);
  draw(document.entities, scaled(scale, scale), '0', 0);
  const solid =
    drawing.layers.size === 0 && document.entities.find(({ type }) => SOLIDS.test(type));
  if (solid)
    refuse(where, `holds a ${solid.type} and no outline; export its edges, or a STEP file`);
}
