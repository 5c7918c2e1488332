import { strToU8, zipSync } from 'fflate';
import type { Grid } from '../grid/grid.ts';
import { decimalsOf } from './decimals.ts';
import type { Surface } from '../geometry/loops.ts';
import { TextFile } from './text-file.ts';
import { escapeXml } from './xml.ts';

const UNITS: Record<string, string> = {
  m: 'meter',
  cm: 'centimeter',
  mm: 'millimeter',
  in: 'inch',
};
const MODEL = '3D/3dmodel.model';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

const CONTENT_TYPES = `${DECLARATION}
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>`;

const RELATIONSHIPS = `${DECLARATION}
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/${MODEL}" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>`;

/** The surface as a 3MF package of one object. `unit` is the symbol of the problem's length. */
export function to3mf(
  grid: Grid,
  { positions, triangles }: Surface,
  { name = 'Hewn design', unit = 'mm' }: { name?: string; unit?: string },
): Uint8Array {
  const title = escapeXml(name);
  const decimals = decimalsOf(grid.cellSize / 10);
  const model = new TextFile();
  model.add(
    DECLARATION,
    `<model unit="${UNITS[unit]}" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">`,
    `<metadata name="Title">${title}</metadata>`,
    '<metadata name="Application">Hewn</metadata>',
    `<resources><object id="1" type="model" name="${title}"><mesh><vertices>`,
  );
  for (let at = 0; at < positions.length; at += 3) {
    const [x, y, z] = [at, at + 1, at + 2].map((i) => Number(positions[i].toFixed(decimals)));
    model.add(`<vertex x="${x}" y="${y}" z="${z}"/>`);
  }
  model.add('</vertices><triangles>');
  for (let at = 0; at < triangles.length; at += 3) {
    model.append('<triangle v1="').appendCount(triangles[at]);
    model.append('" v2="').appendCount(triangles[at + 1]);
    model
      .append('" v3="')
      .appendCount(triangles[at + 2])
      .append('"/>\n');
  }
  model.add(
    '</triangles></mesh></object></resources>',
    '<build><item objectid="1"/></build>',
    '</model>',
  );
  const parts = {
    '[Content_Types].xml': strToU8(CONTENT_TYPES),
    '_rels/.rels': strToU8(RELATIONSHIPS),
    [MODEL]: model.bytes(),
  };
  // A fixed date, so that the same design gives the same bytes.
  return zipSync(parts, { level: 3, mtime: new Date(2000, 0) });
}
