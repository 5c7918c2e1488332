import type { NodalVector } from '../../grid/model.ts';
import { TIE_PENALTY } from '../../grid/springs.ts';
import type { Layout } from '../layout.ts';
import { refuse } from '../messages.ts';
import type { LoadFields } from '../schema/loading.ts';
import { nodeAreas, surfacePoints, wallOn } from '../seats/wall.ts';
import { select } from '../selection.ts';
import type { Shape } from '../shapes.ts';

/** A load that is `rigid`, with its region's members. */
export interface RigidLoad {
  readonly path: string;
  readonly given: LoadFields;
  readonly shapes: readonly Shape[];
}

async function tiesOf({ path, given, shapes }: RigidLoad, layout: Layout): Promise<NodalVector> {
  const { grid, cells, seats } = layout;
  if (shapes.some(({ flatAxes }) => flatAxes.length > 1)) {
    refuse(`${path}.rigid`, 'needs a face or a volume, and its region is a point or an edge');
  }
  const isOnFaces = given.bearing ?? given.pressure !== undefined;
  const { nodes, weights, faces } = select(shapes, grid, cells, isOnFaces ? 'faces' : 'either');
  const seat = seats.get(path);
  const most = weights.reduce((a, b) => Math.max(a, b));
  const shares = seat
    ? nodeAreas(wallOn(seat, await surfacePoints(faces, layout), grid.cellSize), layout)
    : new Map(Array.from(nodes, (node, i) => [node, weights[i] / most]));
  return {
    nodes: Uint32Array.from(shares.keys()),
    values: Float64Array.from(shares.values(), (share) => Math.sqrt(TIE_PENALTY * share)),
  };
}

/** The regions that move as one body. One that several loads name comes once. */
export async function layRigid(
  loads: readonly RigidLoad[],
  layout: Layout,
): Promise<NodalVector[]> {
  const regions = new Map<string, NodalVector>();
  for (const load of loads) {
    const ties = await tiesOf(load, layout);
    const own = new Set(ties.nodes);
    const held = layout.supports.findIndex(({ nodes }) => nodes.some((node) => own.has(node)));
    if (held >= 0) {
      refuse(
        `${load.path}.rigid`,
        `cannot be given, as supports[${held}] holds some of its region; set them apart`,
      );
    }
    regions.set(ties.nodes.join(), ties);
  }
  return [...regions.values()];
}
