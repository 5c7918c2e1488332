import { decodeText, isLegacyText } from '../encoding.ts';
import { LIMITS, requireAtMost } from '../limits.ts';
import { forEachElement, type Attributes } from '../mesh/xml.ts';
import { refuse } from '../messages.ts';

export interface SvgElement {
  readonly tag: string;
  readonly attributes: Attributes;
  /** A property of its own: from its style, else from a rule for its class, else its attribute. */
  readonly style: (property: string) => string | undefined;
  /** Of its opening tag. */
  readonly length: number;
  readonly children: SvgElement[];
}

/** Of a property's value, and of one class. Editors stay far below both. */
const [LONGEST_VALUE, MOST_RULES] = [100, 20];

type Declarations = ReadonlyMap<string, string>;

function declarationsOf(text = ''): Declarations {
  const pairs = text
    .split(';')
    .map((declaration) => declaration.split(':').map((part) => part.trim()));
  return new Map(pairs.map(([property, value = '']) => [property, value.slice(0, LONGEST_VALUE)]));
}

/** The rules for each class. Editors write no other selectors that bear on outlines. */
function classRules(text: string): Map<string, Declarations[]> {
  const rules = new Map<string, Declarations[]>();
  const start = text.indexOf('<style');
  const sheet = start < 0 ? '' : text.slice(start, text.indexOf('</style', start));
  for (const rule of sheet.split('}', LIMITS.objects)) {
    const [selectors, body] = rule.split('{');
    const declarations = declarationsOf(body);
    for (const [, name] of selectors.matchAll(/\.([\w-]+)/g)) {
      rules.set(name, [declarations, ...(rules.get(name) ?? [])].slice(0, MOST_RULES));
    }
  }
  return rules;
}

/** The root element of an SVG file, and each element that has an id. */
export function readTree(
  bytes: Uint8Array,
  where: string,
): { root: SvgElement; byId: Map<string, SvgElement> } {
  const text = decodeText(bytes, isLegacyText(bytes) ? 'windows-1252' : undefined);
  const rules = classRules(text);
  const open: SvgElement[] = [];
  const byId = new Map<string, SvgElement>();
  let count = 0;
  forEachElement(text, where, (path, attributes, length) => {
    requireAtMost(++count, LIMITS.objects, 'entities and uses of them', where);
    const steps = path.split('/');
    let sources: Declarations[] | undefined;
    const style = (property: string): string | undefined => {
      sources ??= [
        declarationsOf(attributes('style')),
        ...(attributes('class')?.split(/\s+/) ?? []).flatMap((name) => rules.get(name) ?? []),
      ];
      const declared = sources.find((each) => each.has(property))?.get(property);
      return (declared ?? attributes(property))?.trim().toLowerCase();
    };
    const element = { tag: steps[steps.length - 1], attributes, style, length, children: [] };
    open[steps.length - 3]?.children.push(element);
    open[steps.length - 2] = element;
    const id = attributes('id');
    if (id && !byId.has(id)) byId.set(id, element);
  });
  if (open[0]?.tag !== 'svg') refuse(where, 'is not an SVG file; export the outline as SVG or DXF');
  return { root: open[0], byId };
}
