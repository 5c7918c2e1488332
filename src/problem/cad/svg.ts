import type { Reading } from '../mesh/triangles.ts';
import { quote, refuse } from '../messages.ts';
import type { Units } from '../schema/material.ts';
import { compose, moved, scaled, type Affine, type Drawing } from './curves.ts';
import { scaleFrom } from './scale.ts';
import { curvesOf, lengthOf, numbersOf, PIXELS, transformOf, unitOf } from './svg-shapes.ts';
import { readTree, type SvgElement } from './svg-tree.ts';

/** What an element takes from those around it. */
interface Context {
  readonly frame: Affine;
  readonly layers: readonly string[];
  readonly styles: Readonly<Record<(typeof INHERITED)[number], string>>;
  readonly depth: number;
}

const INHERITED = ['fill', 'stroke', 'stroke-dasharray', 'visibility'] as const;
const GROUPS = ['svg', 'g', 'a', 'switch'];
const WHITE = /^(white|#fff|#ffffff|none)$/;
const MILLIMETRES_PER_PIXEL = 25.4 / 96;

/** From the element's viewBox to its width and height, as large as fits unless it may stretch. */
function viewScale({ attributes }: SvgElement, size = attributes): [number, number] {
  const [, , ...box] = numbersOf(attributes('viewBox'));
  const scales = ['width', 'height'].map((name, k) => lengthOf(size(name)) / box[k]);
  const known = scales.filter((scale) => scale > 0 && scale < Infinity);
  if (known.length === 2 && attributes('preserveAspectRatio') === 'none')
    return [known[0], known[1]];
  const scale = known.length > 0 ? Math.min(...known) : 1;
  return [scale, scale];
}

/** Of a symbol or an inner svg, whose viewBox is centred in the size that it is given. */
function viewFrame(element: SvgElement, size = element.attributes): Affine {
  const [x, y, width, height] = numbersOf(element.attributes('viewBox'));
  if (height === undefined) return scaled(1, 1);
  const [sx, sy] = viewScale(element, size);
  const spare = (name: string, used: number): number => ((lengthOf(size(name)) || used) - used) / 2;
  const centring = moved(spare('width', sx * width), spare('height', sy * height));
  return compose(centring, scaled(sx, sy), moved(-x, -y));
}

/** From the root's user units to the problem's, with y up. */
function pageFrame(root: SvgElement, reading: Reading, unit?: Units['length']): Affine {
  const { attributes, children } = root;
  const [, top = 0, , height = lengthOf(attributes('height')) || 0] = numbersOf(
    attributes('viewBox'),
  );
  // A drawing that mirrors itself, as design.svg does, has y up and its own origin already.
  const isMirrored = children.some((child) =>
    /^scale\(1[, ]+-1\)$/.test(child.attributes('transform') ?? ''),
  );
  const flip = compose(moved(0, top === 0 && !isMirrored ? height : 0), scaled(1, -1));
  const own = unitOf(attributes('width') ?? attributes('height'));
  if (own === 'px' || !PIXELS.has(own)) {
    const cause = `has no size in mm, cm or in, so its numbers are taken to be in ${unit}`;
    if (unit) reading.warn(reading.where, cause);
    return flip;
  }
  const scale = scaleFrom(MILLIMETRES_PER_PIXEL, own === 'mm' ? '' : own, unit, reading);
  const [sx, sy] = viewScale(root);
  return compose(scaled(scale * sx, scale * sy), flip);
}

/** A white or empty rectangle behind the whole page, which some programs add. */
function isBackground(
  { tag, attributes }: SvgElement,
  root: SvgElement,
  styles: Context['styles'],
): boolean {
  if (tag !== 'rect') return false;
  const [, , ...box] = numbersOf(root.attributes('viewBox'));
  const fills = (name: string, k: number): boolean =>
    lengthOf(attributes(name)) >= (box[k] ?? lengthOf(root.attributes(name)));
  const isBlank = WHITE.test(styles.fill) && WHITE.test(styles.stroke);
  return attributes('width') === '100%' || (isBlank && ['width', 'height'].every(fills));
}

/** Adds the visible shapes of an SVG file to the drawing, in the problem's unit. */
export function drawSvg(
  bytes: Uint8Array,
  drawing: Drawing,
  reading: Reading,
  unit?: Units['length'],
): void {
  const { where } = reading;
  const { root, byId } = readTree(bytes, where);

  const draw = (element: SvgElement, outer: Context, user?: SvgElement): void => {
    const { tag, attributes, style, children } = element;
    drawing.visit(outer.depth, element.length);
    if (style('display') === 'none') return;
    const styles = { ...outer.styles };
    for (const name of INHERITED) styles[name] = style(name) ?? styles[name];
    const isView = element !== root && (tag === 'svg' || tag === 'symbol');
    const [x, y] = ['x', 'y'].map((name) => lengthOf(attributes(name)));
    const frame = compose(
      outer.frame,
      transformOf(attributes('transform'), where),
      isView || tag === 'use' ? moved(x, y) : moved(0, 0),
      isView
        ? viewFrame(element, (name) => user?.attributes(name) ?? attributes(name))
        : moved(0, 0),
    );
    const name = tag === 'g' && (attributes('label') ?? attributes('id'));
    const layers = name ? [...outer.layers, name] : outer.layers;
    const context = { frame, layers, styles, depth: outer.depth + 1 };
    if (tag === 'use') {
      const link = attributes('href') ?? '';
      const used = byId.get(link.slice(1));
      draw(used ?? refuse(where, `uses ${quote(link)}, which it does not hold`), context, element);
    } else if (GROUPS.includes(tag) || (tag === 'symbol' && user)) {
      for (const child of children) draw(child, context);
    } else if (styles.visibility === 'visible' && !isBackground(element, root, styles)) {
      const isFilled = styles.fill !== 'none' && styles.stroke === 'none';
      const isDashed = styles.fill === 'none' && /[1-9]/.test(styles['stroke-dasharray']);
      if (!isDashed) drawing.add(curvesOf(tag, attributes, isFilled, where), frame, layers);
    }
  };

  const styles = { fill: 'black', stroke: 'none', 'stroke-dasharray': '', visibility: 'visible' };
  draw(root, { frame: pageFrame(root, reading, unit), layers: [], styles, depth: 0 });
}
