// Draws the example parts, in millimetres. Their problem files repeat the places of the holes.
import { writeFileSync } from 'node:fs';
import loadManifold from 'manifold-3d';
import { BufferAttribute, BufferGeometry, Mesh } from 'three';
import { STLExporter } from 'three/addons/exporters/STLExporter.js';

const manifold = await loadManifold();
manifold.setup();
manifold.setCircularSegments(48);
const { CrossSection, Manifold } = manifold;

/** @type {(x: number, y: number, radius: number) => import('manifold-3d').CrossSection} */
const disc = (x, y, radius) => CrossSection.circle(radius).translate(x, y);

/** A pedestal on four M8 bolts, with a lug for a 16 mm pin that overhangs its foot. */
function bracket() {
  const bolts = [12, 58].flatMap((x) => [-26, 26].map((y) => [x, y]));
  const footHeight = 10;
  const foot = CrossSection.hull(bolts.map(([x, y]) => disc(x, y, 12))).extrude(footHeight);
  /** @type {(x: number, z: number, radius: number, width: number) => import('manifold-3d').Manifold} */
  const across = (x, z, radius, width) =>
    Manifold.cylinder(width, radius, radius, 0, true).rotate([90, 0, 0]).translate([x, 0, z]);

  const body = Manifold.hull([foot, across(36, 52, 18, 52), across(104, 54, 16, 28)]);
  const holes = bolts.map(([x, y]) =>
    disc(x, y, 4.5)
      .extrude(footHeight + 2)
      .translate([0, 0, -1]),
  );
  const spannerRoom = bolts.map(([x, y]) =>
    CrossSection.hull([disc(x, y, 9), disc(x, 2 * y, 9)])
      .extrude(80)
      .translate([0, 0, footHeight]),
  );
  const part = Manifold.difference([body, across(104, 54, 8, 80), ...holes, ...spannerRoom]);
  const { vertProperties, triVerts } = part.translate([200, 80, 30]).getMesh();
  return meshOf(vertProperties, triVerts);
}

/** A flat lifting hook that hangs from a 20 mm pin. */
function hook() {
  const blank = CrossSection.hull([disc(0, 174, 26), disc(-30, 110, 50), disc(-10, 62, 62)]);
  const throat = CrossSection.hull([disc(0, 66, 22), disc(90, 140, 34)]);
  const outlines = CrossSection.difference([blank, throat, disc(0, 174, 10)]).toPolygons();
  const points = outlines.flat().flatMap(([x, y]) => [x, y, 0]);
  return meshOf(Float32Array.from(points), Uint32Array.from(manifold.triangulate(outlines).flat()));
}

/** @type {(points: Float32Array, corners: Uint32Array) => Mesh} */
const meshOf = (points, corners) =>
  new Mesh(
    new BufferGeometry()
      .setAttribute('position', new BufferAttribute(points, 3))
      .setIndex(new BufferAttribute(corners, 1)),
  );

const stl = new STLExporter();
writeFileSync(new URL('bracket.stl', import.meta.url), stl.parse(bracket(), { binary: true }));
writeFileSync(new URL('hook.stl', import.meta.url), stl.parse(hook()));
