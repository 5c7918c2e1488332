import type { Backend } from './backend/backend.ts';
import type { Boundary } from './geometry/boundary.ts';
import { levelSetOf } from './geometry/design-level-set.ts';
import { drawable } from './geometry/drawable.ts';
import type { LevelSet } from './geometry/level-set.ts';
import { readPart, type Part } from './geometry/part.ts';
import { boundaryOfRegion } from './geometry/region.ts';
import { boundaryOf } from './geometry/shape.ts';
import type { Conditions } from './grid/conditions.ts';
import { cellShape, indexOf } from './grid/grid.ts';
import type { MaterialModel } from './grid/model.ts';
import { conditionsOf } from './problem/conditions.ts';
import type { LoadedModel } from './problem/load.ts';
import { RegionReader, type ReadFile } from './problem/regions.ts';
import type { Problem } from './problem/schema.ts';
import { lengthUnitOf } from './problem/units.ts';
import type { ShapeSurface } from './record.ts';
import { verify, type Verification } from './verify/verify.ts';

/** A solid in any file that can be a domain. */
export interface ShapeFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Makes and verifies the shapes of one problem. */
export class Shapes {
  readonly part: Part;
  readonly conditions: Conditions;
  private readonly loaded: LoadedModel;
  private readonly warn: (where: string, cause: string) => void;

  private constructor(
    loaded: LoadedModel,
    part: Part,
    conditions: Conditions,
    warn: (warning: string) => void,
  ) {
    this.loaded = loaded;
    this.part = part;
    this.conditions = conditions;
    this.warn = (where, cause) => warn(`${where}: ${cause}`);
  }

  static async of(
    problem: Problem,
    loaded: LoadedModel & { model: MaterialModel },
    readFile: ReadFile | undefined,
    warn: (warning: string) => void,
  ): Promise<Shapes> {
    const { model, parsed, reader } = loaded;
    return new Shapes(
      loaded,
      await readPart(problem, model, readFile),
      await conditionsOf(parsed, model, reader),
      warn,
    );
  }

  /** The shape of a level set or a 0/1 design, or without either the whole domain. */
  boundaryOf(design?: LevelSet | Uint8Array): Promise<Boundary> {
    const levelSet = design instanceof Uint8Array ? levelSetOf(this.part, design) : design;
    return boundaryOf(this.part, levelSet, this.warn);
  }

  /** The solid in a file, and the cells whose centres it holds. */
  async read(
    { name, bytes }: ShapeFile,
    path: string,
  ): Promise<{ boundary: Boundary; design: Uint8Array }> {
    const { grid, cells } = this.part;
    const [readFile, unit] = [() => Promise.resolve(bytes), lengthUnitOf(this.loaded.parsed)];
    const boundary = await boundaryOfRegion({ mesh: name }, { grid, path, readFile, unit });
    const design = new Uint8Array(cells.length);
    for (const shape of await new RegionReader(readFile, this.warn, unit).shapesOf(
      { mesh: name },
      path,
    )) {
      shape.forEachCell(grid, (x, y, z) => (design[indexOf(cellShape(grid), x, y, z)] = 1));
    }
    return { boundary, design };
  }

  async verify(
    backend: Backend,
    boundary: Boundary,
    signal?: AbortSignal,
  ): Promise<Verification & { surface: ShapeSurface }> {
    const { conditions, part } = this;
    const domain = conditions.physics === 'heat' ? await this.boundaryOf() : undefined;
    const verified = await verify(backend, { conditions, boundary, domain, signal }, part.volume);
    return { ...verified, surface: verified.surface ?? { ...drawable(boundary), fields: [] } };
  }
}
