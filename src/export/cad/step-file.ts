import { Vector3 } from 'three';
import { TextFile } from '../text-file.ts';

/** The name of an entity, as `#12`. */
export type Id = `#${number}`;

/** An edge, and whether a loop runs along it. */
export type Side = readonly [edge: Id, isForward: boolean];

/** Text stands as it is written, and a number is a real. */
type Value = string | number | boolean | readonly Value[];

const SI_PREFIXES: Record<string, string> = { m: '$', cm: '.CENTI.', mm: '.MILLI.', in: '.MILLI.' };
const NO_NAME = "''";

function written(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? '.T.' : '.F.';
  if (typeof value !== 'number') return `(${value.map(written).join()})`;
  const [digits, exponent] = String(Number(value.toPrecision(13))).split('e');
  return `${digits}${digits.includes('.') ? '' : '.'}${exponent ? `E${exponent}` : ''}`;
}

/** All but plain ASCII is escaped, so that no name can end its string. */
function quoted(text: string): string {
  const hex = (character: string): string =>
    character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return `'${text.slice(0, 200).replace(/[^\w .,+-]/g, (character) => `\\X2\\${hex(character)}\\X0\\`)}'`;
}

export function perpendicularTo(axis: Vector3): Vector3 {
  const other = Math.abs(axis.x) < 0.7 ? new Vector3(1, 0, 0) : new Vector3(0, 1, 0);
  return other.projectOnPlane(axis).normalize();
}

/** The boundary representation of one part, written as ISO 10303-21 text of AP214. */
export class StepFile {
  readonly #text = new TextFile();
  readonly #shared = new Map<string, Id>();
  readonly #name: string;
  #count = 0;

  constructor(name = 'Hewn design') {
    this.#name = quoted(name);
    // A fixed date, so that the same design gives the same bytes.
    this.#text.add(
      'ISO-10303-21;',
      'HEADER;',
      "FILE_DESCRIPTION(('Hewn design'),'2;1');",
      `FILE_NAME(${this.#name},'2000-01-01T00:00:00',(''),(''),'Hewn','Hewn','');`,
      "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));",
      'ENDSEC;',
      'DATA;',
    );
  }

  /** An entity with an empty name before its other values. */
  add(type: string, ...values: Value[]): Id {
    return this.#put(type + written([NO_NAME, ...values]));
  }

  point = (point: Vector3): Id => this.#share('CARTESIAN_POINT', point);
  vertex = (point: Vector3): Id => this.add('VERTEX_POINT', this.point(point));

  placement(origin: Vector3, axis: Vector3, across = perpendicularTo(axis)): Id {
    const directions = [axis, across].map((each) => this.#direction(each));
    return this.add('AXIS2_PLACEMENT_3D', this.point(origin), ...directions);
  }

  line(from: Vector3, to: Vector3): Id {
    const vector = this.add('VECTOR', this.#direction(to.clone().sub(from)), 1);
    return this.add('LINE', this.point(from), vector);
  }

  /** Parabolas one after another, by their ends and the Bézier points between. */
  parabolas(controls: readonly Vector3[]): Id {
    const knots = Array.from({ length: (controls.length + 1) / 2 }, (_, i) => i);
    const repeats = knots.map((i) => (i % (knots.length - 1) ? '2' : '3'));
    const form = ['.UNSPECIFIED.', false, false, repeats, knots, '.UNSPECIFIED.'];
    return this.add('B_SPLINE_CURVE_WITH_KNOTS', '2', controls.map(this.point), ...form);
  }

  /** A biquadratic Bézier patch, by three rows of three points. */
  patch(rows: readonly Vector3[][]): Id {
    const [controls, repeats, knots] = [rows.map((row) => row.map(this.point)), ['3', '3'], [0, 1]];
    const form = ['.UNSPECIFIED.', false, false, false, repeats, repeats, knots, knots];
    return this.add('B_SPLINE_SURFACE_WITH_KNOTS', '2', '2', controls, ...form, '.UNSPECIFIED.');
  }

  edge(from: Id, to: Id, curve: Id): Id {
    return this.add('EDGE_CURVE', from, to, curve, true);
  }

  /** Seen from outside, each loop has the face on its left. The first is the outer one, if any is. */
  face(surface: Id, facesOut: boolean, loops: readonly (readonly Side[])[], hasOuter = true): Id {
    const bounds = loops.map((sides, i) => {
      const edges = sides.map((side) => this.add('ORIENTED_EDGE', '*', '*', ...side));
      const type = i === 0 && hasOuter ? 'FACE_OUTER_BOUND' : 'FACE_BOUND';
      return this.add(type, this.add('EDGE_LOOP', edges), true);
    });
    return this.add('ADVANCED_FACE', bounds, surface, facesOut);
  }

  /** The faces of a cavity are given as those of a solid that would fill it. */
  solid(faces: readonly Id[], cavities: readonly (readonly Id[])[] = []): Id {
    const [outer, ...inner] = [faces, ...cavities].map((each) => this.add('CLOSED_SHELL', each));
    const voids = inner.map((shell) => this.add('ORIENTED_CLOSED_SHELL', '*', shell, false));
    return voids.length > 0
      ? this.add('BREP_WITH_VOIDS', outer, voids)
      : this.add('MANIFOLD_SOLID_BREP', outer);
  }

  /** `gap` is how far an edge may lie from its faces, in the unit of length. */
  finish(solids: readonly Id[], unit: string, gap: number): Uint8Array {
    const [put, name] = [(text: string): Id => this.#put(text), this.#name];
    let length = put(`(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(${SI_PREFIXES[unit]},.METRE.))`);
    if (unit === 'in') {
      const size = put(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),${length})`);
      const exponents = put('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)');
      length = put(`(CONVERSION_BASED_UNIT('INCH',${size})LENGTH_UNIT()NAMED_UNIT(${exponents}))`);
    }
    const angle = put('(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))');
    const solidAngle = put('(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())');
    const accuracy = put(
      `UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(${written(gap)}),${length},'distance_accuracy_value','')`,
    );
    const space = put(
      `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${accuracy}))` +
        `GLOBAL_UNIT_ASSIGNED_CONTEXT((${length},${angle},${solidAngle}))REPRESENTATION_CONTEXT('',''))`,
    );
    const origin = this.placement(new Vector3(), new Vector3(0, 0, 1));
    const shape = this.add('ADVANCED_BREP_SHAPE_REPRESENTATION', [...solids, origin], space);
    const use = put("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
    put(
      `APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,${use})`,
    );
    const discipline = this.add('PRODUCT_CONTEXT', use, "'mechanical'");
    const product = put(`PRODUCT(${name},${name},'',(${discipline}))`);
    put(`PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(${product}))`);
    const version = this.add('PRODUCT_DEFINITION_FORMATION', NO_NAME, product);
    const stage = put(`PRODUCT_DEFINITION_CONTEXT('part definition',${use},'design')`);
    const definition = put(`PRODUCT_DEFINITION('design','',${version},${stage})`);
    const owner = this.add('PRODUCT_DEFINITION_SHAPE', NO_NAME, definition);
    put(`SHAPE_DEFINITION_REPRESENTATION(${owner},${shape})`);
    this.#text.add('ENDSEC;', 'END-ISO-10303-21;');
    return this.#text.bytes();
  }

  #direction(vector: Vector3): Id {
    return this.#share('DIRECTION', vector.clone().normalize());
  }

  #share(type: string, vector: Vector3): Id {
    const text = type + written([NO_NAME, vector.toArray()]);
    const id = this.#shared.get(text) ?? this.#put(text);
    this.#shared.set(text, id);
    return id;
  }

  /** Long lists are broken, as some readers limit the length of a line. */
  #put(text: string): Id {
    const id: Id = `#${++this.#count}`;
    this.#text.add(`${id}=${text.replace(/(#\d+,){16}/g, '$&\n')};`);
    return id;
  }
}
