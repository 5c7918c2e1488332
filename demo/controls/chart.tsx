import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import { palette, type Palette } from '../state/theme.ts';

export function axis(colours: Palette, options: uPlot.Axis): uPlot.Axis {
  return {
    stroke: colours.text,
    font: '11px Inter, sans-serif',
    grid: { stroke: colours.rule, width: 1 },
    ticks: { show: false },
    gap: 4,
    ...options,
  };
}

interface ChartProps {
  readonly label: string;
  readonly data: uPlot.AlignedData;
  /** Called again only when the theme changes. */
  readonly options: (colours: Palette) => Omit<uPlot.Options, 'width' | 'height'>;
}

/** A uPlot that fills its box. */
export function Chart({ label, data, options }: ChartProps): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(undefined);
  const colours = palette.value;
  useEffect(() => {
    const element = box.current as HTMLElement;
    const size = (): { width: number; height: number } => ({
      width: element.clientWidth,
      height: element.clientHeight,
    });
    const created = new uPlot(
      { ...size(), legend: { show: false }, ...options(colours) },
      data,
      element,
    );
    const observer = new ResizeObserver(() => created.setSize(size()));
    observer.observe(element);
    plot.current = created;
    return () => {
      observer.disconnect();
      created.destroy();
    };
  }, [colours]);
  useEffect(() => plot.current?.setData(data), [data]);
  return <div class="chart" ref={box} role="img" aria-label={label} />;
}
