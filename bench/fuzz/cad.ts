import { mutatedZip } from './meshes.ts';
import { mutate, saved } from './mutate.ts';
import { below, chance, number, pick, some } from './random.ts';
import { modelXml, RELATIONSHIPS } from './writers.ts';

type Group = readonly [code: number, value: string | number];

const value = (): number => (chance(0.97) ? below(9) : number());
const values = (count: number): string => Array.from({ length: count }, value).join(' ');
const groups = (...codes: number[]): Group[] => codes.map((code) => [code, value()]);
const points = (code: number, count: number): Group[] =>
  Array.from({ length: count }, () => groups(code, code + 10)).flat();

function entity(): Group[] {
  const count = 3 + below(3);
  const knots = Array.from({ length: count + 3 }, (_, i): Group => [
    40,
    chance(0.98) ? i : value(),
  ]);
  const vertex = (): Group[] => groups(10, 20, ...(chance(0.3) ? [42] : []));
  const kinds: Record<string, () => Group[]> = {
    LINE: () => groups(10, 20, 11, 21),
    CIRCLE: () => groups(10, 20, 40),
    ARC: () => groups(10, 20, 40, 50, 51),
    ELLIPSE: () => groups(10, 20, 11, 21, 40),
    LWPOLYLINE: () => [[70, 1], ...some(5, vertex).flat()],
    POLYLINE: () => [...groups(70), ...some(4, (): Group[] => [[0, 'VERTEX'], ...vertex()]).flat()],
    SPLINE: () =>
      chance(0.5) ? [[71, 2], ...knots, ...points(10, count)] : [[70, 1], ...points(11, count)],
    INSERT: () => [[2, pick(['a', 'a', 'b'])], ...groups(10, 20, 41, 50, 70, 71, 44, 45)],
    TEXT: () => [[1, 'note']],
  };
  const type = pick(Object.keys(kinds));
  return [[0, type], ...kinds[type](), ...(chance(0.1) ? groups(pick([210, 230, 67])) : [])];
}

function binaryDxf(all: readonly Group[]): Uint8Array {
  const parts = all.map(([code, content]) => {
    const bytes = Buffer.alloc(10);
    bytes.writeUInt16LE(code);
    if (typeof content === 'string')
      return Buffer.concat([bytes.subarray(0, 2), Buffer.from(`${content}\0`)]);
    if (code >= 60 && code < 80) return bytes.fill(content, 2, 3).subarray(0, 4);
    bytes.writeDoubleLE(content, 2);
    return bytes;
  });
  return Buffer.concat([Buffer.from('AutoCAD Binary DXF\r\n\x1a\0'), ...parts]);
}

export function dxf(): Uint8Array {
  const section = (name: string, inner: Group[]): Group[] => [
    [0, 'SECTION'],
    [2, name],
    ...inner,
    [0, 'ENDSEC'],
  ];
  const all: Group[] = [
    ...section('HEADER', [
      [9, '$INSUNITS'],
      [70, below(7)],
    ]),
    ...section('BLOCKS', [[0, 'BLOCK'], [2, 'a'], ...some(2, entity).flat(), [0, 'ENDBLK']]),
    ...section('ENTITIES', [...entity(), ...some(2, entity).flat()]),
    [0, 'EOF'],
  ];
  return mutate(chance(0.2) ? binaryDxf(all) : saved(all.flat().join('\n')));
}

const COMMANDS = Object.entries({ L: 2, h: 1, V: 1, c: 6, S: 4, q: 4, T: 2, m: 2, z: 0 });

function element(depth: number): string {
  const step = (): string => {
    const [letter, count] = pick(COMMANDS);
    return chance(0.2)
      ? `a${values(3)} ${below(2)} ${below(2)} ${values(2)}`
      : letter + values(count);
  };
  const transform = pick([
    `rotate(${values(3)})`,
    `matrix(${values(6)})`,
    `skewX(${values(1)})`,
    '',
    '',
    '',
  ]);
  const lengths = (...names: string[]): string =>
    names.map((name) => `${name}="${value()}"`).join(' ');
  const kinds: Record<string, () => string> = {
    path: () => `d="M${values(2)}${some(4, step).join('')}"`,
    rect: () => lengths('x', 'width', 'height', 'rx'),
    ellipse: () => lengths('cx', 'rx', 'ry'),
    polygon: () => `points="${values(6)}"`,
    use: () => `href="#${pick(['a', 'b'])}" ${lengths('x', 'width')}`,
    g: () => `id="${pick(['a', 'b'])}" ${pick(['', 'class="c"', 'style="fill:none"'])}`,
    symbol: () => `id="b" viewBox="${values(4)}"`,
  };
  const tag = pick(Object.keys(kinds));
  const inner = depth < 3 && /^(g|symbol)$/.test(tag) ? some(2, () => element(depth + 1)) : [];
  return `<${tag} transform="${transform}" ${kinds[tag]()}>${inner.join('\n')}</${tag}>`;
}

export function svg(): Uint8Array {
  const size = `width="${value()}${pick(['mm', 'in', '', '%'])}" viewBox="${values(4)}"`;
  const inner = [element(0), ...some(2, () => element(0))].join('\n');
  return mutate(saved(`<svg ${size}><style>.c{stroke:red}</style>${inner}</svg>`));
}

/** Only the text of a STEP file is Hewn's to parse. OpenCASCADE has a worker and a time limit. */
export function step(): Uint8Array {
  const entities = [
    "#1=(CONVERSION_BASED_UNIT('INCH',#2)LENGTH_UNIT());",
    '#2=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#1,#2)));',
    ...some(
      6,
      (i) =>
        `#${i + 3} = POINT('it''s',/* ( */(${values(3).replaceAll(' ', ',')}),#${below(i + 5)});`,
    ),
  ];
  return mutate(saved(`ISO-10303-21;\nDATA;\n${entities.join('\n')}\nENDSEC;\nEND-ISO-10303-21;`));
}

/** Tetrahedra in one mesh, with the roles that PrusaSlicer gives them. */
export function slicerProject(): Uint8Array {
  const firsts = [0, 4, ...some(1, () => 8)];
  const mesh = {
    points: firsts.flatMap(() =>
      ['000', '900', '090', '009'].map((corner) => [...corner].map((c) => 2 * Number(c) + value())),
    ),
    faces: firsts.flatMap((first) =>
      ['021', '013', '123', '203'].map((face) => [...face].map((c) => first + Number(c))),
    ),
  };
  const volumes = firsts.map((first) => {
    const type = first ? pick(['NegativeVolume', 'ParameterModifier', 'ModelPart']) : 'ModelPart';
    const range = `firstid="${first}" lastid="${chance(0.95) ? first + 3 : value()}"`;
    return `<volume ${range}><metadata key="volume_type" value="${type}"/></volume>`;
  });
  return mutatedZip({
    '_rels/.rels': RELATIONSHIPS,
    '3D/a.model': modelXml(mesh, '', '<item objectid="0"/>'),
    'Metadata/Slic3r_PE_model.config': `<config><object id="0">${volumes.join('')}</object></config>`,
  });
}
