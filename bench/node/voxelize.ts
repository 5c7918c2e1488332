import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { voxelize } from '../../src/index.ts';
import { readProblemFile } from '../../src/node/index.ts';
import {
  asciiStl,
  binaryStl,
  modelXml,
  objText,
  RELATIONSHIPS,
  type Mesh,
} from '../fuzz/writers.ts';
import { median, repeat } from '../timing.ts';
import { describeProcessor } from './options.ts';

const RESOLUTION = 128;
const [RING, TUBE] = [40, 20];
const RUNS = 3;

/** A torus that is tilted, so that no edge follows the grid. */
function torus(count: number, around = Math.round(Math.sqrt(count))): Mesh {
  const across = Math.round(count / 2 / around);
  const points: number[][] = [];
  const faces: number[][] = [];
  const vertex = (i: number, j: number): number => (i % around) * across + (j % across);
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++) {
      const [u, v] = [(2 * Math.PI * i) / around, (2 * Math.PI * j) / across];
      const radius = RING + TUBE * Math.cos(v);
      const [x, y, z] = [radius * Math.cos(u), radius * Math.sin(u), TUBE * Math.sin(v)];
      points.push([x, 0.8 * y - 0.6 * z, 0.6 * y + 0.8 * z].map((c) => Number(c.toFixed(6))));
      faces.push([vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1)]);
      faces.push([vertex(i, j), vertex(i + 1, j + 1), vertex(i, j + 1)]);
    }
  }
  return { points, faces };
}

function flipped({ points, faces }: Mesh): Mesh {
  return { points, faces: faces.map((face, i) => (i % 7 ? face : face.toReversed())) };
}

function threeMf(mesh: Mesh): Uint8Array {
  const parts = { '_rels/.rels': strToU8(RELATIONSHIPS), '3D/a.model': strToU8(modelXml(mesh)) };
  return zipSync(parts, { level: 1 });
}

const FILES: Record<string, (count: number) => Uint8Array | string> = {
  'binary STL': (count) => binaryStl(torus(count)),
  'binary STL of slivers': (count) => binaryStl(torus(count, 24)),
  'binary STL, 1 in 7 flipped': (count) => binaryStl(flipped(torus(count))),
  'ASCII STL': (count) => asciiStl(torus(count)),
  OBJ: (count) => objText(torus(count)),
  '3MF': (count) => threeMf(torus(count)),
};

/** From the files on disk to the cells. */
async function measure(path: string): Promise<{ wall: number; cpu: number; volume: number }> {
  const [started, before] = [performance.now(), process.cpuUsage()];
  const { problem, readFile } = await readProblemFile(path);
  const { grid, domain } = await voxelize(problem, { readFile });
  const { user, system } = process.cpuUsage(before);
  const wall = (performance.now() - started) / 1000;
  const volume = domain.reduce((sum, cell) => sum + cell, 0) * grid.cellSize ** 3;
  return { wall, cpu: (user + system) / 1e6, volume };
}

/** Takes the counts of triangles to try. */
export async function main(args: string[]): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'hewn-'));
  const path = join(folder, 'problem.json');
  const rest = { physics: 'heat', material: { conductivity: 1 }, sinks: [], sources: [] };
  writeFileSync(
    path,
    JSON.stringify({ ...rest, domain: { mesh: 'part' }, resolution: RESOLUTION }),
  );
  console.log(`${describeProcessor()}, Node ${process.versions.node}, median of ${RUNS} runs`);
  try {
    for (const [name, make] of Object.entries(FILES)) {
      for (const count of args.length > 0 ? args.map(Number) : [100_000, 1_000_000]) {
        writeFileSync(join(folder, 'part'), make(count));
        const runs = await repeat(RUNS, () => measure(path));
        const [wall, cpu] = (['wall', 'cpu'] as const).map((key) =>
          median(runs.map((run) => run[key])).toFixed(2),
        );
        const share = (runs[0].volume / (2 * Math.PI ** 2 * RING * TUBE ** 2)).toFixed(4);
        console.log(
          `${name}, ${count} triangles: ${wall} s, processor ${cpu} s, ${share} of the torus`,
        );
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
