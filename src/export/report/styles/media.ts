import { html } from '../html.ts';

/** Phones and paper. These rules come last. */
export const MEDIA = html`<style>
  @media (max-width: 30rem) {
    table,
    thead th {
      font-size: 0.75rem;
    }
    th,
    td {
      padding-inline: 0.3rem;
    }
    .plate,
    .arrows {
      font-size: 32px;
    }
  }
  @page {
    margin: 16mm;
  }
  @media print {
    html {
      font-size: 13px;
    }
    body {
      max-width: none;
      padding: 0;
    }
    .table {
      overflow: visible;
    }
    .case {
      break-inside: avoid;
    }
  }
</style>`;
