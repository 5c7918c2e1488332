/** Three numbers for each vertex, and three vertices for each triangle. */
export interface Mesh {
  readonly points: readonly number[][];
  readonly faces: readonly number[][];
}

export const RELATIONSHIPS =
  '<Relationships><Relationship Target="/3D/a.model" Type="/3dmodel"/></Relationships>';

export function asciiStl({ points, faces }: Mesh): string {
  const facets = faces.map((face) => {
    const vertices = face.map((corner) => `vertex ${points[corner].join(' ')}\n`).join('');
    return `facet normal 0 0 0\nouter loop\n${vertices}endloop\nendfacet\n`;
  });
  return `solid part\n${facets.join('')}endsolid part\n`;
}

export function binaryStl({ points, faces }: Mesh): Buffer {
  const bytes = Buffer.alloc(84 + 50 * faces.length);
  bytes.writeUInt32LE(faces.length, 80);
  faces.forEach((face, t) =>
    face.forEach((corner, i) =>
      points[corner].forEach((value, k) => bytes.writeFloatLE(value, 96 + 50 * t + 12 * i + 4 * k)),
    ),
  );
  return bytes;
}

export function objText({ points, faces }: Mesh): string {
  const vertices = points.map((point) => `v ${point.join(' ')}\n`);
  return vertices.join('') + faces.map(([a, b, c]) => `f ${a + 1} ${b + 1} ${c + 1}\n`).join('');
}

/** The mesh as object 0 of a 3MF model, which has `others` too and builds `item`. */
export function modelXml(
  { points, faces }: Mesh,
  others = '',
  item = '<item objectid="0"/>',
): string {
  const vertices = points.map(([x, y, z]) => `<vertex x="${x}" y="${y}" z="${z}"/>`).join('');
  const triangles = faces.map(([a, b, c]) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>`).join('');
  const mesh = `<mesh><vertices>${vertices}</vertices><triangles>${triangles}</triangles></mesh>`;
  const resources = `<resources><object id="0">${mesh}</object>${others}</resources>`;
  return `<?xml version="1.0"?><model unit="inch">${resources}<build>${item}</build></model>`;
}
