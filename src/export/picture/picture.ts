export type Colour = readonly [red: number, green: number, blue: number];

/** RGB pixels, row by row from the top. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
}

const PAPER: Colour = [250, 250, 248];
export const BOX_LINE: Colour = [176, 182, 190];

/** The room that a picture has, in pixels. */
export interface Sheet {
  readonly width: number;
  readonly greatestHeight: number;
  readonly margin: number;
}

export const PREVIEW: Sheet = { width: 1200, greatestHeight: 1000, margin: 48 };

/** The size of the picture for a subject, and the pixels per unit that fit the subject into it. */
export function frame(
  subjectWidth: number,
  subjectHeight: number,
  { width, greatestHeight, margin } = PREVIEW,
): { width: number; height: number; scale: number } {
  const scale = Math.min(
    (width - 2 * margin) / subjectWidth,
    (greatestHeight - 2 * margin) / subjectHeight,
  );
  return { width, height: Math.round(scale * subjectHeight) + 2 * margin, scale };
}

export function blankPicture(width: number, height: number): Picture {
  const data = new Uint8ClampedArray(3 * width * height);
  data.set(PAPER);
  for (let filled = 3; filled < data.length; filled *= 2) data.copyWithin(filled, 0, filled);
  return { width, height, data };
}

export function blend({ data }: Picture, pixel: number, colour: Colour, opacity: number): void {
  for (let channel = 0, at = 3 * pixel; channel < 3; channel++, at++) {
    data[at] += opacity * (colour[channel] - data[at]);
  }
}

/** Averages each square of four pixels. */
export function halve({ width, height, data }: Picture): Picture {
  const half = blankPicture(width / 2, height / 2);
  const row = 3 * width;
  for (let y = 0, to = 0; y < height; y += 2) {
    for (let x = 0; x < width; x += 2) {
      for (let channel = 0, at = y * row + 3 * x; channel < 3; channel++, at++) {
        half.data[to++] = (data[at] + data[at + 3] + data[at + row] + data[at + row + 3]) / 4;
      }
    }
  }
  return half;
}
