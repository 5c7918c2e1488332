import { html } from '../html.ts';

/** The type, the colours, the verdict and the tiles. */
export const PAGE = html`<style>
  :root {
    --ink: #1b2633;
    --faint: #566272;
    --line: #d9dee5;
    --wash: #f4f6f9;
    --brand: #34506e;
    --good: #17693c;
    --bad: #b02318;
    color-scheme: only light;
  }
  * {
    box-sizing: border-box;
    print-color-adjust: exact;
    -webkit-print-color-adjust: exact;
  }
  body {
    max-width: 62rem;
    margin: 0 auto;
    padding: clamp(1rem, 4vw, 3rem);
    background: #fff;
    color: var(--ink);
    font:
      0.9375rem/1.5 system-ui,
      sans-serif;
    overflow-wrap: anywhere;
  }
  h1,
  h2,
  h3,
  p,
  dl,
  dd,
  ul,
  figure {
    margin: 0;
  }
  h1 {
    font-size: clamp(1.5rem, 4vw, 2.1rem);
    line-height: 1.2;
    letter-spacing: -0.015em;
  }
  h2 {
    padding-bottom: 0.35rem;
    border-bottom: 2px solid var(--brand);
    color: var(--brand);
    font-size: 1.2rem;
  }
  h3 {
    font-size: 1rem;
  }
  h2,
  h3 {
    break-after: avoid;
  }
  b,
  strong,
  h1,
  h2,
  h3 {
    font-weight: 600;
  }
  header p {
    margin-bottom: 0.4rem;
    color: var(--faint);
  }
  section,
  footer {
    margin-top: 2.5rem;
  }
  main > :not(section),
  section > * + *,
  .case > * + * {
    margin-top: 1rem;
  }
  .case {
    margin-top: 1.75rem;
  }
  ul {
    padding-left: 1.2rem;
  }
  li + li {
    margin-top: 0.3rem;
  }
  small,
  .note,
  figcaption,
  footer {
    color: var(--faint);
    font-size: 0.8125rem;
  }
  small,
  figcaption b {
    display: block;
  }
  .good {
    color: var(--good);
  }
  .bad {
    color: var(--bad);
  }

  .verdict {
    padding: 0.8rem 1rem;
    border-left: 5px solid;
    border-radius: 4px;
    background: var(--wash);
  }
  .verdict strong {
    font-size: 1.1rem;
  }
  .verdict.plain {
    color: var(--brand);
  }
  .verdict.good {
    background: #ebf6ef;
  }
  .verdict.bad {
    background: #fdeeec;
  }
  .tiles {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr));
    gap: 0.75rem;
  }
  .tiles div {
    padding: 0.75rem 0.9rem;
    border: 1px solid var(--line);
    border-radius: 6px;
    color: var(--faint);
    font-size: 0.8125rem;
  }
  .tiles b {
    display: block;
    color: var(--ink);
    font-size: clamp(1.15rem, 2.6vw, 1.6rem);
    line-height: 1.35;
  }
</style>`;
