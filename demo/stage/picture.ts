import { runStem, save } from '../state/saving.ts';
import { palette } from '../state/theme.ts';
import { legend } from './legend.tsx';
import { viewer } from './scene.ts';

const LEGEND = { width: 240, margin: 24 };

function drawLegend(pen: CanvasRenderingContext2D, bottom: number): void {
  if (!legend.value) return;
  const { title, ramp, ticks, remark, loadCase } = legend.value;
  const { width, margin } = LEGEND;
  ramp.forEach((colour, i) => {
    pen.fillStyle = colour;
    pen.fillRect(margin + (i * width) / ramp.length, bottom - 50, width / ramp.length + 1, 10);
  });
  pen.fillStyle = palette.value.text;
  pen.font = '12px Inter, sans-serif';
  pen.fillText([title, loadCase, remark].filter(Boolean).join('. '), margin, bottom - 58);
  ticks.forEach((tick, i) => {
    pen.textAlign = (['left', 'center', 'right'] as const)[i];
    pen.fillText(tick, margin + (i * width) / 2, bottom - margin);
  });
}

/** Saves the view with its legend. */
export async function savePicture(): Promise<void> {
  if (!viewer.value) return;
  const { clientWidth, clientHeight } = viewer.value.element;
  const image = await createImageBitmap(await viewer.value.picture());
  const canvas = Object.assign(document.createElement('canvas'), {
    width: image.width,
    height: image.height,
  });
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  pen.fillStyle = palette.value.ground;
  pen.fillRect(0, 0, image.width, image.height);
  pen.drawImage(image, 0, 0);
  pen.scale(image.width / clientWidth, image.height / clientHeight);
  drawLegend(pen, clientHeight);
  canvas.toBlob((blob) => blob && save(blob, `${runStem()}.png`));
}
