import { html, type Content, type Markup } from './html.ts';

export type Row = readonly Content[];

export function section(title: string, ...contents: Content[]): Markup {
  return html`<section>
    <h2>${title}</h2>
    ${contents}
  </section>`;
}

export function note(content: Content): Markup {
  return html`<p class="note">${content}</p>`;
}

/** Side by side where there is room. */
export function pair(...contents: Content[]): Markup {
  return html`<div class="pair">${contents}</div>`;
}

/** Each row's first cell names it. `figures` are set to the right, and `sums` rule off two rows. */
export function table(
  kind: 'words' | 'figures' | 'figures sums',
  head: Row,
  rows: readonly Row[],
): Markup {
  const body = rows.map(
    ([name, ...cells]) =>
      html`<tr>
        <th scope="row">${name}</th>
        ${cells.map((cell) => html`<td>${cell}</td>`)}
      </tr>`,
  );
  const titles = head.map((title) => html`<th scope="col">${title}</th>`);
  return html`<div class="table" tabindex="0">
    <table class="${kind}">
      <thead>
        <tr>
          ${titles}
        </tr>
      </thead>
      <tbody>
        ${body}
      </tbody>
    </table>
  </div>`;
}

/** Terms and what they are. Those that are nothing are left out. */
export function facts(entries: readonly (readonly [term: string, value: Content])[]): Markup {
  const rows = entries.map(
    ([term, value]) =>
      !!value &&
      html`<dt>${term}</dt>
        <dd>${value}</dd>`,
  );
  return html`<dl class="facts">${rows}</dl>`;
}

export function list(items: readonly Content[]): Markup {
  return html`<ul>
    ${items.map((item) => !!item && html`<li>${item}</li>`)}
  </ul>`;
}
