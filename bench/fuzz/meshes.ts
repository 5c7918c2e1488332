import { zipSync } from 'fflate';
import { mutate, saved } from './mutate.ts';
import { below, chance, number, pick, some } from './random.ts';
import { asciiStl, binaryStl, modelXml, objText, RELATIONSHIPS, type Mesh } from './writers.ts';

const FACES = ['021', '013', '123', '203'];
const point = (): number[] => [0, 1, 2].map(() => (chance(0.97) ? below(9) : number()));

/** Tetrahedra that overlap, with triangles lost, doubled or flipped, and now and then all flat. */
function soup(): Mesh {
  const isFlat = chance(0.1);
  const firsts = [0, ...some(2, (i) => 4 * (i + 1))];
  const points = firsts.flatMap(() => FACES.map(() => (isFlat ? point().with(2, 0) : point())));
  const faces = firsts
    .flatMap((first) => FACES.map((face) => [...face].map((corner) => first + Number(corner))))
    .flatMap((face) => (chance(0.9) ? [face] : pick([[], [face, face], [face.toReversed()]])));
  return { points, faces };
}

export function stl(): Uint8Array {
  if (chance(0.5)) return saved(asciiStl(soup()));
  const bytes = binaryStl(soup());
  bytes.write(pick(['', 'solid part']));
  if (chance(0.1)) bytes.writeUInt32LE(below(20), 80);
  return bytes;
}

export function obj(): Uint8Array {
  const mesh = soup();
  const corner = (): string =>
    `${pick(['', '-'])}${1 + below(mesh.points.length)}${pick(['', '/1', '//2'])}`;
  const lines = [
    ...some(2, () => `f 1 2 3 ${some(pick([3, 100]), corner).join(pick([' ', ' \\\n']))}`),
    ...some(2, () => pick(['g part', 'vn 0 0 1', '# note', 'l 1 2'])),
  ];
  return saved(objText(mesh) + lines.join('\n'));
}

function model(): string {
  const reference = (tag: string, id: number): string => {
    const transform = chance(0.5) ? '' : ` transform="${[0, 1, 2, 3].flatMap(point).join(' ')}"`;
    const path = chance(0.9) ? '' : ` p:path="/3D/${pick(['a', 'b'])}.model"`;
    return `<${tag} objectid="${id}"${transform}${path}/>`;
  };
  const groups = some(5, (i) => {
    const components = some(3, () => reference('component', below(chance(0.95) ? i + 1 : 9)));
    return `<object id="${i + 1}"><components>${components.join('')}</components></object>`;
  });
  return modelXml(soup(), groups.join(''), reference('item', groups.length));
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
    '_rels/.rels': RELATIONSHIPS,
    '3D/a.model': model(),
    ...(chance(0.3) && { '3D/b.model': model() }),
  });
}
