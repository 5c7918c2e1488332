import { LIMITS, requireAtMost } from '../limits.ts';
import { quote, refuse } from '../messages.ts';
import { NumberList, type Reading } from './triangles.ts';
import { forEachElement, type Attributes } from './xml.ts';

/** A use of an object, which lies in another part of the package if it has a `path`. */
export interface Reference {
  readonly id?: string;
  readonly path?: string;
  /** The images of the three axes, then that of the origin. */
  readonly transform?: readonly number[];
}

export interface ModelObject {
  /** False for what a slicer adds to the part, such as supports. */
  readonly isPart: boolean;
  readonly vertices: NumberList;
  /** Three vertices for each triangle. */
  readonly corners: NumberList;
  readonly components: Reference[];
}

/** One model part of a 3MF package. */
export interface Model {
  unit: string;
  readonly objects: Map<string | undefined, ModelObject>;
  readonly items: Reference[];
}

/** What the parts of one package hold so far, as the limits count it. */
export type Tally = Record<'objects' | 'vertices' | 'triangles', number>;

const OBJECT = '/model/resources/object';
const UNREADABLE = /\/(beamlattice|booleanshape|displacementmesh|levelset)$/;

const numberOf = (text?: string): number => (text?.trim() ? Number(text) : NaN);

function referenceOf(attributes: Attributes, where: string): Reference {
  const text = attributes('transform')?.trim();
  const transform = text ? text.split(/\s+/, 13).map(Number) : undefined;
  if (text && !(transform?.length === 12 && transform.every(Number.isFinite))) {
    refuse(where, `is damaged: the transform ${quote(text)} is not 12 numbers`);
  }
  return { id: attributes('objectid')?.trim(), path: attributes('path'), transform };
}

export function readModel(text: string, { where, checkCount }: Reading, tally: Tally): Model {
  const model: Model = { unit: 'millimeter', objects: new Map(), items: [] };
  let object: ModelObject;
  const countObject = (): void =>
    requireAtMost(++tally.objects, LIMITS.objects, 'objects and components', where);
  forEachElement(text, where, (path, attributes) => {
    switch (path) {
      case `${OBJECT}/mesh/vertices/vertex`:
        requireAtMost(++tally.vertices, 3 * LIMITS.triangles, 'vertices', where);
        return ['x', 'y', 'z'].forEach((key) => object.vertices.push(numberOf(attributes(key))));
      case `${OBJECT}/mesh/triangles/triangle`:
        checkCount(++tally.triangles);
        return ['v1', 'v2', 'v3'].forEach((key) => object.corners.push(numberOf(attributes(key))));
      case OBJECT: {
        countObject();
        const id = attributes('id')?.trim();
        if (model.objects.has(id)) refuse(where, `is damaged: it has object ${id} twice`);
        const isPart = !/^(support|solidsupport|other)$/.test(attributes('type') ?? '');
        object = { isPart, vertices: new NumberList(), corners: new NumberList(), components: [] };
        return model.objects.set(id, object);
      }
      case `${OBJECT}/components/component`:
        countObject();
        return object.components.push(referenceOf(attributes, where));
      case '/model/build/item':
        countObject();
        return model.items.push(referenceOf(attributes, where));
      case '/model':
        return (model.unit = attributes('unit')?.trim().toLowerCase() ?? model.unit);
    }
    const extension = UNREADABLE.exec(path)?.[1];
    if (extension) refuse(where, `holds a ${extension}; export the part as a plain triangle mesh`);
  });
  return model;
}
