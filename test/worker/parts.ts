import { strToU8, zipSync } from 'fflate';
import { ExtrudeGeometry, Path, Shape, Vector2 } from 'three';
import { trianglesOf } from '../problem/fixtures.ts';

const outline = (points) => new Shape(points.map(([x, y]) => new Vector2(x, y)));
const extruded = (shape, depth) =>
  new ExtrudeGeometry(shape, { depth, bevelEnabled: false, curveSegments: 16 });

/** From (200, 80, 30) to (300, 120, 42), with a bore of radius 14 through its middle along z. */
export function boredPlate() {
  const shape = outline([
    [0, 0],
    [100, 0],
    [100, 40],
    [0, 40],
  ]);
  shape.holes.push(new Path().absarc(50, 20, 14, 0, 2 * Math.PI));
  return trianglesOf(extruded(shape, 12).translate(200, 80, 30));
}

/** A right triangle with legs of 40 along x and 30 along y, 20 deep. */
export function wedge() {
  return trianglesOf(
    extruded(
      outline([
        [0, 0],
        [40, 0],
        [0, 30],
      ]),
      20,
    ),
  );
}

/** A corner of a cube of two inches. */
export const INCH_3MF = zipSync({
  '_rels/.rels': strToU8(
    '<Relationships><Relationship Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>',
  ),
  '3D/3dmodel.model': strToU8(
    `<model unit="inch"><resources><object id="1"><mesh><vertices>
    <vertex x="0" y="0" z="0"/><vertex x="2" y="0" z="0"/><vertex x="0" y="2" z="0"/><vertex x="0" y="0" z="2"/>
    </vertices><triangles>
    <triangle v1="0" v2="2" v3="1"/><triangle v1="0" v2="1" v3="3"/><triangle v1="0" v2="3" v3="2"/><triangle v1="1" v2="2" v3="3"/>
    </triangles></mesh></object></resources><build><item objectid="1"/></build></model>`,
  ),
});
