import { crc32 } from '../util/crc';
import { LIGHT, type Theme } from './colours';
import { type Figure, paintFigure, type Sheet } from './figure';
import type { Pen } from './pen';
import { SvgPen } from './svg-pen';

/** A figure as a file for print: on white, with text of about 8 points whatever its size. */

export interface Page {
  readonly title: string;
  /** Its width and height. */
  readonly millimetres: readonly [number, number];
}

const PAPER: Theme = { ...LIGHT, background: 0xffffff, text: 0x111111 };
const PIXELS_PER_MM = 96 / 25.4;
export const DOTS_PER_INCH = 300;

const sheetOf = ({ title, millimetres }: Page): Sheet => ({
  theme: PAPER,
  title: title.trim() || undefined,
  width: millimetres[0] * PIXELS_PER_MM,
  height: millimetres[1] * PIXELS_PER_MM,
});

function paintPage(pen: Pen, figure: Figure, sheet: Sheet): void {
  pen.fillStyle = '#fff';
  pen.fillRect(0, 0, sheet.width + 1, sheet.height + 1);
  paintFigure(pen, figure, sheet);
}

export function paintOnCanvas(canvas: HTMLCanvasElement, figure: Figure, page: Page, dotsPerInch: number): void {
  const sheet = sheetOf(page);
  const ratio = dotsPerInch / 96;
  Object.assign(canvas, { width: Math.round(sheet.width * ratio), height: Math.round(sheet.height * ratio) });
  const context = canvas.getContext('2d')!;
  context.scale(ratio, ratio);
  paintPage(context, figure, sheet);
}

export function figureAsSvg(figure: Figure, page: Page): Blob {
  const sheet = sheetOf(page);
  const pen = new SvgPen();
  paintPage(pen, figure, sheet);
  return new Blob([pen.toSvg(sheet.width, sheet.height, page.millimetres)], { type: 'image/svg+xml' });
}

/** The chunk that gives a PNG its size on paper. */
function resolutionChunk(): Uint8Array<ArrayBuffer> {
  const chunk = Uint8Array.of(0, 0, 0, 9, ...new TextEncoder().encode('pHYs'), ...new Uint8Array(8), 1, 0, 0, 0, 0);
  const view = new DataView(chunk.buffer);
  for (const at of [8, 12]) view.setUint32(at, Math.round(DOTS_PER_INCH / 0.0254));
  view.setUint32(17, crc32(chunk.subarray(4, 17)));
  return chunk;
}

/** A PNG's signature and first chunk take this many bytes. */
const PNG_HEADER = 33;

export async function figureAsPng(figure: Figure, page: Page): Promise<Blob> {
  const canvas = document.createElement('canvas');
  paintOnCanvas(canvas, figure, page, DOTS_PER_INCH);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error('The image could not be made.');
  return new Blob([png.slice(0, PNG_HEADER), resolutionChunk(), png.slice(PNG_HEADER)], { type: 'image/png' });
}
