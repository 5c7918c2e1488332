import { decodeText, isLegacyText } from '../encoding.ts';
import { LIMITS, requireAtMost } from '../limits.ts';
import { forEachElement, type Attributes } from '../mesh/xml.ts';
import { refuse } from '../messages.ts';

export interface SvgElement {
  readonly tag: string;
  readonly attributes: Attributes;
  /** A property of its own: from its style, else from a rule for its class, else its attribute. */
  readonly style: (property: string) => string | undefined;
  readonly children: SvgElement[];
}

/** The declarations for each class. Editors write no other selectors that bear on outlines. */
function classRules(text: string): Map<string, string> {
  const rules = new Map<string, string>();
  const start = text.indexOf('<style');
  const sheet = start < 0 ? '' : text.slice(start, text.indexOf('</style', start));
  for (const rule of sheet.split('}')) {
    const [selectors, declarations = ''] = rule.split('{');
    for (const [, name] of selectors.matchAll(/\.([\w-]+)/g)) {
      rules.set(name, `${declarations};${rules.get(name) ?? ''}`.slice(0, 2000));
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
  forEachElement(text, where, (path, attributes) => {
    requireAtMost(++count, LIMITS.objects, 'entities and uses of them', where);
    const steps = path.split('/');
    const style = (property: string): string | undefined => {
      const classes = attributes('class')?.split(/\s+/, 20) ?? [];
      const declared = [attributes('style'), ...classes.map((name) => rules.get(name))]
        .join(';')
        .split(';')
        .map((declaration) => declaration.split(':'))
        .find(([name]) => name.trim() === property);
      return (declared?.[1] ?? attributes(property))?.trim().toLowerCase();
    };
    const element = { tag: steps[steps.length - 1], attributes, style, children: [] };
    open[steps.length - 3]?.children.push(element);
    open[steps.length - 2] = element;
    const id = attributes('id');
    if (id && !byId.has(id)) byId.set(id, element);
  });
  if (open[0]?.tag !== 'svg') refuse(where, 'is not an SVG file; export the outline as SVG or DXF');
  return { root: open[0], byId };
}
