import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { temporaryFolder } from '../node/temporary-folder.ts';

function run(folder: string, tool: string, ...args: string[]) {
  try {
    return execFileSync(tool, args, { cwd: folder, encoding: 'utf8' });
  } catch (cause) {
    const isMissing = cause.code === 'ENOENT';
    const message = isMissing
      ? `${tool} is not installed; see .ci/run`
      : cause.stdout + cause.stderr;
    throw new Error(message, { cause });
  }
}

/** What CalculiX prints for each step: rows of a node's number and its values. */
export function solveWithCalculix(deck: Uint8Array) {
  const folder = temporaryFolder({ 'design.inp': deck });
  const log = run(folder, 'ccx', 'design');
  if (/\*(ERROR|WARNING)/.test(log)) throw new Error(log);
  const [statics] = readFileSync(join(folder, 'design.dat'), 'utf8').split(
    /B U C K L I N G|E I G E N/,
  );
  const [, ...steps] = statics.split(/^.* for set .*$/m);
  return steps.map((step) =>
    step.match(/^ +\d+ .*$/gm).map((row) => row.trim().split(/\s+/).map(Number)),
  );
}

/** The lowest buckling factor of each of a deck's buckling steps, and its frequencies. */
export function modesByCalculix(deck: Uint8Array) {
  const folder = temporaryFolder({ 'design.inp': deck });
  run(folder, 'ccx', 'design');
  const text = readFileSync(join(folder, 'design.dat'), 'utf8');
  const tables = (title) =>
    text
      .split(title)
      .slice(1)
      .map((rest) => /(^ +\d+ .*\n)+/m.exec(rest)[0].trim().split('\n'))
      .map((rows) => rows.map((row) => row.trim().split(/\s+/).map(Number)));
  return {
    bucklingFactors: tables('B U C K L I N G   F A C T O R').map(([[, factor]]) => factor),
    frequencies: tables('E I G E N V A L U E   O U T P U T')[0].map((row) => row[3]),
  };
}

/** The counts that admesh reports, by label. */
export function checkWithAdmesh(stl: Uint8Array) {
  const log = run(temporaryFolder({ 'design.stl': stl }), 'admesh', 'design.stl');
  const counts = [...log.matchAll(/^(\w[\w ]*\w) *: +(\d+)/gm)];
  return Object.fromEntries(counts.map(([, label, count]) => [label, Number(count)]));
}

/** The nodes, quadratic tetrahedra and boundary triangles that gmsh fills an STL with, as it is. */
export function meshWithGmsh(stl: Uint8Array) {
  const script = 'Merge "design.stl";\nSurface Loop(1) = {1};\nVolume(1) = {1};\n';
  const folder = temporaryFolder({
    'design.stl': stl,
    'design.geo': new TextEncoder().encode(script),
  });
  run(folder, 'gmsh', 'design.geo', '-3', '-order', '2', '-v', '1', '-o', 'mesh.inp');
  const blocks = readFileSync(join(folder, 'mesh.inp'), 'utf8').split(/^\*/m);
  const rowsOf = (heading: RegExp) =>
    blocks
      .filter((block) => heading.test(block))
      .flatMap((block) => block.trim().split('\n').slice(1))
      .map((row) => row.split(',').map(Number));
  return {
    nodes: new Map(rowsOf(/^NODE/).map(([node, ...point]) => [node, point])),
    tetrahedra: rowsOf(/^ELEMENT, type=C3D10/).map((row) => row.slice(1)),
    triangles: rowsOf(/^ELEMENT, type=CPS6/).map((row) => row.slice(1)),
  };
}

/** Debian's own, which has the modules that apt installs. */
const PYTHON = '/usr/bin/python3';

/** What gmsh finds in a STEP file, or ezdxf in a DXF file. */
export function readCad(name: string, bytes: Uint8Array) {
  const folder = temporaryFolder({ [name]: bytes });
  run(folder, PYTHON, fileURLToPath(new URL('read-cad.py', import.meta.url)), name);
  return JSON.parse(readFileSync(join(folder, 'found.json'), 'utf8'));
}

/** The file that a script writes. */
export function runPython(script: string, name: string) {
  const folder = temporaryFolder({});
  run(folder, PYTHON, '-c', script);
  return readFileSync(join(folder, name));
}
