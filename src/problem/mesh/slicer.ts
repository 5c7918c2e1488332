import type { Model } from './3mf-model.ts';
import { forEachElement } from './xml.ts';

/** What a slicer makes of a piece of an object. Modifiers and support blockers are ignored. */
export type Role = 'solid' | 'negative' | 'ignored';

/** The triangles from `first` up to, but without, `end`. */
export interface Volume {
  readonly first: number;
  readonly end: number;
  role: Role;
}

/** By the id of an object of the root model. */
export interface SlicerRoles {
  readonly root: Model;
  /** Orca Slicer and Bambu Studio give each part an object, and name it by that object's id. */
  readonly parts: Map<string | undefined, Map<string | undefined, Role>>;
  /** PrusaSlicer puts all the parts into one mesh. */
  readonly volumes: Map<string | undefined, Volume[]>;
}

function roleOf(type = ''): Role {
  if (/^negative/i.test(type)) return 'negative';
  return /modifier|^support/i.test(type) ? 'ignored' : 'solid';
}

/** Reads the settings that slicers keep beside the model. `textOf` gives a part of the package. */
export function readRoles(
  root: Model,
  textOf: (path: string) => string | undefined,
  where: string,
): SlicerRoles {
  const roles: SlicerRoles = { root, parts: new Map(), volumes: new Map() };
  for (const name of ['model_settings', 'Slic3r_PE_model']) {
    let parts = new Map<string | undefined, Role>();
    let volumes: Volume[] = [];
    let id: string | undefined;
    forEachElement(textOf(`Metadata/${name}.config`) ?? '', where, (path, attributes) => {
      if (path === '/config/object') {
        [id, parts, volumes] = [attributes('id')?.trim(), new Map<string, Role>(), []];
      } else if (path === '/config/object/part') {
        roles.parts.set(id, parts.set(attributes('id')?.trim(), roleOf(attributes('subtype'))));
      } else if (path === '/config/object/volume') {
        const [first, last] = ['firstid', 'lastid'].map((key) => Number(attributes(key)));
        volumes.push({ first, end: last + 1, role: 'solid' });
        roles.volumes.set(id, volumes);
      } else if (path === '/config/object/volume/metadata') {
        const [volume, key, value] = [
          volumes[volumes.length - 1],
          attributes('key'),
          attributes('value'),
        ];
        if (key === 'volume_type') volume.role = roleOf(value);
        // Older versions have only this key. Newer ones write it beside the type.
        if (key === 'modifier' && value === '1' && volume.role === 'solid') volume.role = 'ignored';
      }
    });
  }
  return roles;
}
