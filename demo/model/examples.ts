import type { Project } from './project.ts';
import { upgraded, type StoredProject } from './upgrade.ts';

export interface Example {
  /** The name of its file in meshes/. */
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  /** For a file that states no units of its own. */
  readonly metadata?: StoredProject['metadata'];
}

export const EXAMPLES: readonly Example[] = [
  {
    id: 'bracket',
    title: 'Pedestal bracket',
    summary: '3D · four bolts, two load cases',
    metadata: { units: 'mm', material: 'Aluminium' },
  },
  { id: 'swing-arm', title: 'Swing arm', summary: '3D · lightest within a deflection' },
  { id: 'drone-arm', title: 'Drone arm', summary: '3D · lightest above a frequency' },
  { id: 'milled-lever', title: 'Milled lever', summary: '3D · on two pins, cut from both sides' },
  { id: 'cantilever-3d', title: 'Cantilever', summary: '3D · clamped at one end' },
  { id: 'heat-sink-3d', title: 'Heat sink', summary: '3D · a heated cube' },
  { id: 'inverter-3d', title: 'Force inverter', summary: '3D · a quarter of a mechanism' },
  { id: 'mbb', title: 'MBB beam', summary: '2D · drag its load' },
  {
    id: 'hook',
    title: 'Lifting hook',
    summary: '2D · from a flat mesh',
    metadata: { units: 'mm', material: 'Steel' },
  },
  { id: 'link', title: 'Link', summary: '2D · on two pins, two load cases' },
  { id: 'l-bracket', title: 'L-bracket', summary: '2D · lightest within a stress' },
  { id: 'strut', title: 'Strut', summary: '2D · lightest that does not buckle' },
  { id: 'heat-sink', title: 'Cooled plate', summary: '2D · heat conduction' },
  { id: 'finned-sink', title: 'Finned sink', summary: '2D · cooled by air' },
  { id: 'inverter', title: 'Flat inverter', summary: '2D · half of a mechanism' },
  { id: 'source-control', title: 'Source control', summary: '2D · tracks a wavy target' },
  {
    id: 'source-control-3d',
    title: 'Source control in a cube',
    summary: '3D · tracks a wavy target',
  },
  { id: 'fishing', title: 'Fishing', summary: 'ODE · when to fish, and when not' },
];

const problems = import.meta.glob<Project['problem']>('../../meshes/*.json', {
  eager: true,
  import: 'default',
});
const meshes = import.meta.glob<string>('../../meshes/*.stl', {
  eager: true,
  query: '?url',
  import: 'default',
});

export async function loadExample({ id, title, metadata }: Example): Promise<Project> {
  const files = new Map<string, Blob>();
  const url = meshes[`../../meshes/${id}.stl`];
  if (url) {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`${id}.stl: the server answered ${response.status}`);
    files.set(`${id}.stl`, await response.blob());
  }
  return upgraded({
    problem: { ...problems[`../../meshes/${id}.json`], name: title },
    files,
    metadata,
  });
}
