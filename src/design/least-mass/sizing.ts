/** A volume that was tried, in free cells, and the highest ratio of a value to its limit there. */
export interface Sample {
  readonly volume: number;
  readonly ratio: number;
}

/** A design meets its limits up to here, which leaves room for the error of the solve. */
export const MOST_RATIO = 0.999;
/** From here on it is light enough. */
export const LEAST_RATIO = 0.98;
const AIM = 0.992;
/** Volumes closer than this are not told apart. */
const RESOLUTION = 0.004;

/** The ratio falls with at most this power of the volume, give or take a factor for chance. */
const STEEPEST = 3;
const STRAY = 1.1;

/** Seeks the least volume that meets the limits, taking the ratio for a power of the volume. */
export class Sizing {
  private readonly samples: Sample[] = [];
  private readonly least: number;
  private readonly most: number;

  constructor(least: number, most: number) {
    this.least = Math.min(least, most);
    this.most = most;
  }

  /** Gives the volume to try next, or nothing if the search is over. */
  next(sample: Sample): number | undefined {
    this.samples.push(sample);
    const [light, heavy] = this.bracket();
    if (heavy && heavy.ratio >= LEAST_RATIO) return undefined;
    if (light && heavy && heavy.volume - light.volume <= Math.max(RESOLUTION * heavy.volume, 1)) {
      return undefined;
    }
    const wanted =
      light && heavy ? interpolate(light, heavy) : this.extrapolate(light ?? heavy ?? sample);
    const volume = Math.min(Math.max(Math.round(wanted), this.least), this.most);
    return volume === sample.volume || volume === heavy?.volume ? undefined : volume;
  }

  /** The lightest sample that meets the limits, and the heaviest below it. Ratios are noisy. */
  private bracket(): [light?: Sample, heavy?: Sample] {
    const sorted = this.samples.toSorted((a, b) => a.volume - b.volume);
    const first = sorted.findIndex(({ ratio }) => ratio <= MOST_RATIO);
    if (first < 0) return [sorted.at(-1)];
    const heavy = sorted[first];
    // An early one that is far worse than its volume explains was a poor design, and bounds nothing.
    const isStray = (sample: Sample): boolean =>
      this.samples.indexOf(sample) < this.samples.findIndex(({ ratio }) => ratio <= MOST_RATIO) &&
      sample.ratio > STRAY * heavy.ratio * (heavy.volume / sample.volume) ** STEEPEST;
    const light = sorted.slice(0, first).findLast((sample) => !isStray(sample));
    return [light, heavy];
  }

  private extrapolate(from: Sample): number {
    const other = this.samples.findLast(
      ({ volume, ratio }) =>
        volume !== from.volume && ratio > MOST_RATIO === from.ratio > MOST_RATIO,
    );
    const seen = other
      ? Math.log(other.ratio / from.ratio) / Math.log(from.volume / other.volume)
      : 1;
    const power = Math.min(Math.max(seen || 0, 0.25), STEEPEST);
    const factor = Math.min(Math.max((from.ratio / AIM) ** (1 / power), 0.4), 2);
    return from.volume * factor + Math.sign(factor - 1);
  }
}

function interpolate(light: Sample, heavy: Sample): number {
  const share = Math.log(AIM / heavy.ratio) / Math.log(light.ratio / heavy.ratio);
  // A design that fell apart says little about its neighbours.
  const kept = light.ratio > 5 ? 0.5 : Math.min(Math.max(share, 0.1), 0.9);
  return heavy.volume * (light.volume / heavy.volume) ** kept;
}
