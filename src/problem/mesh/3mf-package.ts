import { readModel, type Model, type Tally } from './3mf-model.ts';
import { openZip, type ZipEntries } from '../archive.ts';
import { decodeText } from '../encoding.ts';
import { quote, refuse } from '../messages.ts';
import { looseKey } from '../paths.ts';
import { readRoles, type SlicerRoles } from './slicer.ts';
import type { Reading } from './triangles.ts';
import { forEachElement } from './xml.ts';

/** A part's name is a URI, which writers escape in the link, in the zip, in both or in neither. */
function keyOf(path: string): string {
  try {
    return looseKey(decodeURIComponent(path));
  } catch {
    return looseKey(path);
  }
}

/** The parts of a 3MF file, each unpacked when it is first needed. */
export class Package {
  readonly #entries: ZipEntries;
  readonly #reading: Reading;
  readonly #models = new Map<string, Model>();
  readonly #tally: Tally = { objects: 0, vertices: 0, triangles: 0 };

  constructor(bytes: Uint8Array, reading: Reading) {
    const entries = openZip(bytes, reading.where);
    this.#entries = new Map([...entries].map(([name, read]) => [keyOf(name), read]));
    this.#reading = reading;
  }

  root(): Model {
    const { where } = this.#reading;
    let target: string | undefined;
    forEachElement(this.#text('_rels/.rels') ?? '', where, (_, attributes) => {
      if (attributes('Type')?.endsWith('/3dmodel')) target ??= attributes('Target');
    });
    if (target !== undefined) return this.model(target);
    const remedy = 'unpack it, or export the part as STL, OBJ or 3MF';
    refuse(where, `is a zip archive that names no 3D model; ${remedy}`);
  }

  model(path: string): Model {
    const known = this.#models.get(keyOf(path));
    if (known) return known;
    const text =
      this.#text(path) ??
      refuse(this.#reading.where, `is not a whole 3MF file: it lacks ${quote(path)}`);
    const model = readModel(text, this.#reading, this.#tally);
    this.#models.set(keyOf(path), model);
    return model;
  }

  roles(): SlicerRoles {
    return readRoles(this.root(), (path) => this.#text(path), this.#reading.where);
  }

  #text(path: string): string | undefined {
    const read = this.#entries.get(keyOf(path));
    return read && decodeText(read());
  }
}
