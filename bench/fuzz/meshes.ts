import { zipSync } from 'fflate';
import { mutate, saved } from './mutate.ts';
import { below, chance, number, pick, some } from './random.ts';

type Triangle = number[][];

const FACES = ['021', '013', '123', '203'];
const point = (): number[] => [0, 1, 2].map(() => (chance(0.97) ? below(9) : number()));

/** Tetrahedra that overlap, with triangles lost, doubled or flipped, and now and then all flat. */
function soup(): Triangle[] {
  const isFlat = chance(0.1);
  const solids = [0, ...some(2, () => 0)].flatMap(() => {
    const corners = FACES.map(() => (isFlat ? point().with(2, 0) : point()));
    return FACES.map((face) => [...face].map((corner) => corners[Number(corner)]));
  });
  return solids.flatMap((t) => (chance(0.9) ? [t] : pick([[], [t, t], [t.toReversed()]])));
}

export function asciiStl(triangles: Triangle[]): string {
  const facets = triangles.map((triangle) => {
    const vertices = triangle.map((corner) => `vertex ${corner.join(' ')}\n`).join('');
    return `facet normal 0 0 0\nouter loop\n${vertices}endloop\nendfacet\n`;
  });
  return `solid part\n${facets.join('')}endsolid part\n`;
}

export function stl(): Uint8Array {
  const triangles = soup();
  if (chance(0.5)) return saved(asciiStl(triangles));
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.write(pick(['', 'solid part']));
  bytes.writeUInt32LE(chance(0.9) ? triangles.length : below(20), 80);
  triangles.forEach((triangle, t) =>
    triangle.flat().forEach((value, i) => bytes.writeFloatLE(value, 96 + 50 * t + 4 * i)),
  );
  return bytes;
}

export function obj(): Uint8Array {
  const triangles = soup();
  const corner = (): string =>
    `${pick(['', '-'])}${1 + below(3 * triangles.length)}${pick(['', '/1', '//2'])}`;
  const lines = [
    ...triangles.map((t) => `${t.map((p) => `v ${p.join(' ')}\n`).join('')}f -3 -2 -1`),
    ...some(2, () => `f 1 2 3 ${some(pick([3, 100]), corner).join(pick([' ', ' \\\n']))}`),
    ...some(2, () => pick(['g part', 'vn 0 0 1', '# note', 'l 1 2'])),
  ];
  return saved(lines.join('\n'));
}

function model(): string {
  const reference = (tag: string, id: number): string => {
    const transform = chance(0.5) ? '' : ` transform="${[0, 1, 2, 3].flatMap(point).join(' ')}"`;
    const path = chance(0.9) ? '' : ` p:path="/3D/${pick(['a', 'b'])}.model"`;
    return `<${tag} objectid="${id}"${transform}${path}/>`;
  };
  const corners = soup().flat();
  const vertices = corners.map(([x, y, z]) => `<vertex x="${x}" y="${y}" z="${z}"/>`);
  const faces = corners.map((_, i) =>
    i % 3 ? '' : `<triangle v1="${i}" v2="${i + 1}" v3="${i + 2}"/>`,
  );
  const groups = some(5, (i) => {
    const components = some(3, () => reference('component', below(chance(0.95) ? i + 1 : 9)));
    return `<object id="${i + 1}"><components>${components.join('')}</components></object>`;
  });
  return `<?xml version="1.0"?><model unit="${pick(['inch', 'millimeter'])}"><resources>
    <object id="0"><mesh><vertices>${vertices.join('')}</vertices><triangles>${faces.join('')}</triangles></mesh></object>
    ${groups.join('')}</resources><build>${reference('item', groups.length)}</build></model>`;
}

/** Edits either the zip or one file in it, as a checksum would hide the second behind the first. */
export function mutatedZip(files: Record<string, Uint8Array | string>): Uint8Array {
  const victim = pick([undefined, ...Object.keys(files)]);
  const entries = Object.entries(files).map(
    ([path, file]) => [path, path === victim ? mutate(file) : Buffer.from(file)] as const,
  );
  const level = victim === undefined ? pick([0, 1] as const) : 0;
  const zip = zipSync(Object.fromEntries(entries), { level, mtime: new Date(2000, 0) });
  return victim === undefined ? mutate(zip) : zip;
}

export function mutated3mf(): Uint8Array {
  return mutatedZip({
    '_rels/.rels':
      '<Relationships><Relationship Target="/3D/a.model" Type="/3dmodel"/></Relationships>',
    '3D/a.model': model(),
    ...(chance(0.3) && { '3D/b.model': model() }),
  });
}
