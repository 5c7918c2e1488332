import uPlot from 'uplot';

const HEIGHT = 270;
const AXIS = { stroke: '#7d8792', grid: { stroke: '#7d879230' }, ticks: { show: false } };

/** For each part, its compliance by volume. */
export type Curves = readonly ReadonlyMap<number, number>[];

/** Makes a plot as wide as its container, and gives the function that fills it. */
export function tradeOffPlot(
  container: HTMLElement,
  parts: readonly { readonly label: string; readonly stroke: string }[],
): (curves: Curves) => void {
  const series = parts.map((part): uPlot.Series => ({
    ...part,
    width: 2,
    spanGaps: true,
    points: { show: true, size: 8, fill: part.stroke },
  }));
  const plot = new uPlot(
    {
      width: container.clientWidth,
      height: HEIGHT,
      legend: { live: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: [15, 75] },
        y: { range: (_plot, _low, high) => [0, 1.1 * (high ?? 1)] },
      },
      axes: [
        { ...AXIS, label: 'Volume, %', size: 30 },
        { ...AXIS, label: 'Compliance, N·mm' },
      ],
      series: [{}, ...series],
    },
    [[], ...parts.map(() => [])],
    container,
  );
  new ResizeObserver(() => plot.setSize({ width: container.clientWidth, height: HEIGHT })).observe(
    container,
  );
  return (curves) => {
    const said = curves.flatMap((curve, i) =>
      [...curve].map(
        ([at, value]) => `${parts[i].label} at ${at}%: ${Number(value.toPrecision(4))} N·mm`,
      ),
    );
    Object.assign(plot.over, { role: 'img', ariaLabel: said.join('; ') || 'No result yet' });
    const volumes = [...new Set(curves.flatMap((curve) => [...curve.keys()]))].sort(
      (a, b) => a - b,
    );
    plot.setData([volumes, ...curves.map((curve) => volumes.map((at) => curve.get(at) ?? null))]);
  };
}
