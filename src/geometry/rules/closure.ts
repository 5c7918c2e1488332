import { indexOf, nodeShape, type Grid } from '../../grid/grid.ts';
import type { Rules } from '../../grid/model.ts';
import { forEachInBlock } from '../../problem/block.ts';
import { ventRadiusOf } from '../../rules/cavities.ts';
import { mirrorOf, partingOf, type Part } from '../part.ts';
import { coverKept } from './cover.ts';
import { clearWay, fillUndercuts, mostLeanOf } from './draw.ts';
import { NodeLayers } from './layers.ts';
import { Overhangs } from './overhang.ts';
import { placeOn, settingOf, type Setting } from './setting.ts';
import { fillCorners } from './tool.ts';
import { ventCavities } from './vents.ts';

/** In degrees. The facets of a curved wall lean a little more or less than φ does. */
const DRAFT_MARGIN = 0.25;
/** In cells of φ: added to the tool's radius for the grid's error, and to a vent's so that this tool passes it. */
const [TOOL_MARGIN, VENT_MARGIN] = [0.25, 0.4];

export function hasProcess(rules?: Rules): rules is Rules {
  return Boolean(rules?.draw ?? rules?.overhang ?? rules?.toolCells ?? rules?.vented);
}

/**
 * The rules of a process, as one operator on the level sets of a grid. The descent applies it to each
 * trial, and the export to every design. It only adds material, but for vents and the mould's way.
 */
export class RuleClosure {
  /** By how much φ must fall along the draw, in each layer. */
  readonly slope: number;
  private readonly grid: Grid;
  private readonly rules: Rules;
  private readonly setting: Setting;
  /** Of the mould: one, or two. */
  private readonly halves: NodeLayers[];
  /** φ covers the kept faces that break a rule, and keeps out of the mould's way. */
  private readonly least: Float32Array;
  private readonly most: Float32Array;
  private readonly overhangs?: Overhangs;
  /** The cells of φ in one of the problem's. */
  private readonly scale: number;
  private readonly mirrors: (number | undefined)[];

  constructor(part: Part, rules: Rules, grid: Grid) {
    const { draw, overhang } = rules;
    const setting = (this.setting = settingOf(part, grid));
    [this.grid, this.rules, this.scale] = [grid, rules, part.grid.cellSize / grid.cellSize];
    const onGrid = (axis: number, place?: number): number | undefined =>
      place === undefined ? undefined : placeOn(grid, part, axis, place);
    this.mirrors = grid.origin.map((_, axis) => onGrid(axis, mirrorOf(part, axis)));
    this.least = new Float32Array(setting.wall.length).fill(-Infinity);
    this.most = new Float32Array(setting.wall.length).fill(Infinity);

    this.slope = draw?.draft ? Math.tan(((draw.draft + DRAFT_MARGIN) * Math.PI) / 180) : 0;
    const ways = draw ? [draw, ...(draw.inHalves ? [{ ...draw, sign: -1 as const }] : [])] : [];
    this.halves = ways.map(
      (way) => new NodeLayers(setting.shape, way, onGrid(way.axis, partingOf(part))),
    );
    for (const half of this.halves) {
      clearWay(setting, half, this.slope, this.most);
      coverKept(setting, half, mostLeanOf(this.slope), this.least);
    }
    if (!overhang) return;
    this.overhangs = new Overhangs(setting.shape, overhang);
    coverKept(setting, this.overhangs.layers, Math.sin(this.overhangs.radians), this.least);
  }

  /** Changes φ, in place, so that its shape obeys the rules. It must be constant along an extrusion. */
  apply(phi: Float32Array): void {
    const [{ shape }, nodes] = [this.setting, nodeShape(this.grid)];
    if (this.rules.extrude === undefined) return this.close(phi);
    const profile = new Float32Array(this.most.length);
    const forEachNode = (visit: (node: number, place: number) => void): void =>
      forEachInBlock({ start: [0, 0, 0], end: nodes }, (x, y, z) =>
        visit(indexOf(nodes, x, y, z), indexOf(shape, x % shape[0], y % shape[1], z % shape[2])),
      );
    forEachNode((node, place) => (profile[place] = phi[node]));
    this.close(profile);
    forEachNode((node, place) => (phi[node] = profile[place]));
  }

  private close(phi: Float32Array): void {
    const { setting, halves, slope, least, most, overhangs, scale } = this;
    const { toolCells, vented, draw } = this.rules;
    const fill = (): void => halves.forEach((half) => fillUndercuts(setting, half, slope, phi));
    for (let node = 0; node < phi.length; node++)
      phi[node] = Math.max(Math.min(phi[node], most[node]), least[node]);
    overhangs?.prop(setting, phi);
    fill();
    if (toolCells) {
      fillCorners(setting, phi, scale * toolCells + TOOL_MARGIN);
      // Fillets have the draft of their walls, but for the grid's error.
      fill();
    }
    // A mould leaves no cavity of its own.
    if (!vented || draw) return;
    const radius = scale * ventRadiusOf(toolCells) + VENT_MARGIN;
    if (ventCavities(setting, phi, radius, this.mirrors))
      overhangs?.trim(phi, (node) => setting.wall[node] <= 0);
  }
}
