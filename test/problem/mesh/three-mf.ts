import { strToU8, zipSync } from 'fflate';

const LINK = 'http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel';

export function meshXml(triangles) {
  const vertices = triangles.flat().map(([x, y, z]) => `<vertex x="${x}" y="${y}" z="${z}"/>`);
  const faces = triangles.map(
    (_, t) => `<triangle v1="${3 * t}" v2="${3 * t + 1}" v3="${3 * t + 2}"/>`,
  );
  return `<mesh><vertices>${vertices.join('')}</vertices>\n<triangles>${faces.join('')}</triangles></mesh>`;
}

export function modelXml(objects, items = '<item objectid="1"/>') {
  return `<?xml version="1.0"?><model><resources>${objects}</resources><build>${items}</build></model>`;
}

/** A package whose root is `model`. It is stored as `name`, and linked to as `target`. */
export function threeMf(model, { name = '3D/a.model', target = `/${name}`, others = {} } = {}) {
  const links = `<Relationships><Relationship Target="${target}" Type="${LINK}"/></Relationships>`;
  const parts = Object.entries({ '_rels/.rels': links, [name]: model, ...others });
  return zipSync(
    Object.fromEntries(
      parts.map(([path, part]) => [path, typeof part === 'string' ? strToU8(part) : part]),
    ),
  );
}
