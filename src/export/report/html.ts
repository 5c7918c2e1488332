import { escapeXml } from '../xml.ts';

/** Text that is safe to put into the page as it is. Only `html` makes it. */
class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type { Markup };

/** Strings and numbers are text. `undefined` and `false` are nothing. */
export type Content = Markup | string | number | undefined | false | readonly Content[];

function sourceOf(content: Content): string {
  if (content === undefined || content === false) return '';
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object') return content.map(sourceOf).join('');
  return escapeXml(String(content));
}

/** A template that escapes all that is put into it, between tags or in a quoted attribute. */
export function html(parts: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  const pieces = parts.map((part, i) => part.replace(/\n\s+/g, '\n') + sourceOf(contents[i]));
  return new Markup(pieces.join(''));
}
