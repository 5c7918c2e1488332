import { html } from '../html.ts';

/** Pictures, their keys and charts. */
export const FIGURES = html`<style>
  .pair,
  .panels {
    display: grid;
    gap: 1rem 2rem;
    align-items: start;
  }
  .pair {
    grid-template-columns: repeat(auto-fill, minmax(min(100%, max(19rem, 40%)), 1fr));
  }
  .panels {
    grid-template-columns: repeat(auto-fill, minmax(15rem, 1fr));
  }
  figure,
  tr,
  li,
  .tiles,
  .pair {
    break-inside: avoid;
  }
  figcaption b {
    color: var(--ink);
    font-size: 0.875rem;
  }
  figcaption b::first-letter {
    text-transform: uppercase;
  }
  svg {
    display: block;
    width: 100%;
    text-anchor: middle;
  }
  svg text {
    dominant-baseline: central;
  }
  .pair > :has(.plate) {
    display: grid;
    grid-row: span 2;
    grid-template-rows: subgrid;
    row-gap: 0;
  }
  .plate {
    align-self: end;
    overflow: visible;
    font-size: 24px;
  }
  .outline {
    fill: var(--brand);
    fill-rule: evenodd;
  }
  .at-rest {
    opacity: 0.2;
  }
  .axes {
    fill: var(--faint);
  }
  .axes path {
    stroke: var(--faint);
    stroke-width: 2;
  }
  .arrows {
    fill: #9c2f00;
    stroke: #fff;
    stroke-width: 3;
    stroke-linejoin: round;
    paint-order: stroke;
    font-size: 28px;
    font-weight: 600;
  }
  .arrows text {
    stroke-width: 7;
  }
  .arrows.supports {
    fill: #0b4a85;
  }
  .halo,
  .ring {
    fill: none;
    stroke: #fff;
    stroke-width: 9;
  }
  .ring {
    stroke: #000;
    stroke-width: 4;
  }
  .ring.hidden {
    stroke-dasharray: 9 6.35;
  }
  .bar,
  .ticks {
    display: flex;
    justify-content: space-between;
  }
  .bar {
    height: 0.6rem;
    margin-top: 0.25rem;
  }
  .bar i {
    flex: 1;
  }
  .swatch {
    margin-right: 0.6rem;
    white-space: nowrap;
  }
  .swatch i {
    display: inline-block;
    width: 0.8em;
    height: 0.8em;
    margin-right: 0.35em;
    outline: 1px solid #0003;
  }
  .chart {
    max-width: 20rem;
    fill: var(--faint);
    font-size: 12px;
  }
  .chart .end {
    text-anchor: end;
  }
  .rule {
    stroke: var(--line);
  }
  .goal {
    stroke: var(--good);
    stroke-dasharray: 4 3;
  }
  .curve {
    fill: none;
    stroke: var(--brand);
    stroke-width: 1.5;
    stroke-linejoin: round;
  }
  .dot {
    fill: var(--brand);
    stroke: var(--brand);
  }
  .dot.hollow {
    fill: #fff;
  }
</style>`;
