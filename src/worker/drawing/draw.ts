import type { Field, Grid } from '../../index.ts';
import type { Shape } from '../../viewer/drawings.ts';
import { blockyFacets, smoothFacets } from './facets.ts';
import { cut, type Section } from './lattice.ts';
import { displace, paintOf, type Colour } from './paint.ts';
import { drawMode, drawSurface, type Surface } from './surface.ts';

export interface DrawRequest {
  readonly grid: Grid;
  readonly design: Uint8Array;
  /** Drawn in place of the design. The fields are then those of its vertices. */
  readonly surface?: Surface;
  /** Of a design that is still grey, from 0 to 255. */
  readonly density?: Uint8Array;
  readonly blocky?: boolean;
  readonly colour?: Colour;
  /** Shows these cells too, and paints them: 0 where removed, 1 where added, and the rest ½. */
  readonly flipped?: Uint8Array;
  readonly displacement?: Field;
  /** A mode of the surface, to be animated. */
  readonly mode?: Field;
  readonly section?: Section;
}

function cellField(name: string, values: Float32Array): DrawRequest['colour'] {
  return { field: { name, location: 'cell', components: 1, values }, scale: 'unit' };
}

/** The densest cells, about as many as the grey design has material for. */
function densest(density: Uint8Array): Uint8Array {
  const histogram = new Uint32Array(256);
  let material = 0;
  for (const value of density) {
    histogram[value]++;
    material += value / 255;
  }
  let least = 255;
  for (let taken = histogram[255]; taken < material && least > 1;) taken += histogram[--least];
  return density.map((value) => Number(value >= least));
}

function choose(
  request: DrawRequest,
): Pick<DrawRequest, 'blocky' | 'colour'> & { solid: Uint8Array } {
  const { grid, design, density, flipped, colour, blocky } = request;
  if (flipped) {
    const change = new Float32Array(design).map((solid, cell) => (flipped[cell] ? solid : 0.5));
    const solid = design.map((value, cell) => value | flipped[cell]);
    return { solid, blocky: true, colour: cellField('change', change) };
  }
  if (!density) return { solid: design, blocky, colour };
  if (grid.cells.length === 3) return { solid: densest(density), blocky, colour };
  const grey = cellField(
    'density',
    new Float32Array(density).map((value) => value / 255),
  );
  return { solid: density.map((value) => Number(value > 4)), blocky, colour: colour ?? grey };
}

/** Turns a design into triangles and colours for the viewer. */
export async function draw(request: DrawRequest): Promise<Shape> {
  if (request.surface && request.mode) return drawMode(request.surface, request.mode, request);
  if (request.surface) return drawSurface(request.surface, request);
  const { grid, section, displacement } = request;
  const { solid, colour, blocky = false } = choose(request);
  const shown = section ? cut(grid, solid, section) : { grid, solid };
  const facets = blocky
    ? blockyFacets(shown.grid, shown.solid)
    : await smoothFacets(shown.grid, shown.solid);
  return {
    ...facets,
    grid,
    blocky,
    paint: colour && paintOf(grid, solid, colour),
    ...(displacement && displace(grid, solid, displacement, facets.positions)),
  };
}
