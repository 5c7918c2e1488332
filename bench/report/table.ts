export interface Table {
  readonly title: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** How many columns name the row. The rest hold figures. */
  readonly labels: number;
  /** What it takes to read the figures, if that depends on the run or on constants in the code. */
  readonly note?: string;
}

/** From each heading to the text of a row under it. */
type Columns<Row> = Record<string, (row: Row, index: number) => string>;

export function tableOf<Row>(
  title: string,
  rows: readonly Row[],
  labels: Columns<Row>,
  figures: Columns<Row>,
): Table {
  const columns = { ...labels, ...figures };
  return {
    title,
    headings: Object.keys(columns),
    rows: rows.map((row, index) => Object.values(columns).map((cell) => cell(row, index))),
    labels: Object.keys(labels).length,
  };
}
