import { isZip } from '../archive.ts';
import { decodeText } from '../encoding.ts';
import { refuseForeign } from '../foreign.ts';
import { explainSize, LIMITS } from '../limits.ts';
import { refuse } from '../messages.ts';
import type { Body } from './bodies.ts';
import type { MeshOptions } from './read.ts';
import { isBinaryStl, readStl } from './stl.ts';
import type { Reading, Triangles } from './triangles.ts';

type Format = 'stl' | 'obj' | '3mf' | 'step' | 'dxf' | 'svg';

const REMEDY = 'export the part as STEP, STL, OBJ or 3MF, or its outline as DXF or SVG';

const STARTS: [Format, RegExp][] = [
  ['stl', /^\s*solid\b/i],
  ['step', /^\s*ISO-10303-21/i],
  ['dxf', /^\s*(999\s.*\s+)?0\s+SECTION\s|^AutoCAD Binary DXF/i],
  ['svg', /^\s*<[^\0]*\bsvg[\s>]/],
  ['obj', /^(?![^]*\0)([^]*[\r\n])?v[ \t]+[-+.\d]/],
];

/** The contents decide where they can, since files get renamed. */
function formatOf(bytes: Uint8Array, name: string, where: string): Format {
  if (isBinaryStl(bytes)) return 'stl';
  if (isZip(bytes)) return '3mf';
  refuseForeign(bytes, where, REMEDY);
  const start = decodeText(bytes.subarray(0, 4096));
  const extension = /\.(obj|3mf|step|dxf|svg)$/.exec(name.toLowerCase().replace(/stp$/, 'step'));
  return (
    STARTS.find(([, pattern]) => pattern.test(start))?.[0] ?? (extension?.[1] as Format) ?? 'stl'
  );
}

/** Reads a file of any format. A mesh comes as one body. Each reader loads when it is first needed. */
export async function readFormat(
  bytes: Uint8Array,
  name: string,
  reading: Reading,
  options: MeshOptions,
): Promise<Body[]> {
  const { where } = reading;
  if (bytes.length === 0) refuse(where, 'is empty');
  if (bytes.length > LIMITS.fileBytes) refuse(where, explainSize(LIMITS.fileBytes));
  const whole = (triangles: Triangles): Body[] =>
    triangles.length > 0
      ? [{ name: '', triangles }]
      : refuse(where, 'holds no triangles; export the part with its faces');
  const format = formatOf(bytes, name, where);
  switch (format) {
    case 'stl':
      return whole(readStl(bytes, reading));
    case 'obj':
      return whole((await import('./obj.ts')).readObj(bytes, reading));
    case '3mf':
      return whole(await (await import('./3mf.ts')).read3mf(bytes, reading, options.unit));
    case 'step':
      return (await import('../cad/step.ts')).readStep(bytes, reading, options.unit);
    default:
      return (await import('../cad/drawing.ts')).readDrawing(format, bytes, reading, options);
  }
}
