import { colourOf, type ColourScale, type Rgb } from '../../scene/colours';

/** A square of values, row by row from the bottom. NaN is left clear. */
export interface PlotImage {
  readonly values: ArrayLike<number>;
  readonly scale: ColourScale;
  /** Cells above zero here are drawn in the highlight's colour. */
  readonly highlight?: ArrayLike<number>;
}

export const HIGHLIGHT: Rgb = 0xff5d8f;

export const sideOf = ({ values }: PlotImage): number => Math.round(Math.sqrt(values.length));

export function paintImage(image: PlotImage): HTMLCanvasElement {
  const canvas = document.createElement('canvas');
  const { values, scale, highlight } = image;
  const side = (canvas.width = canvas.height = sideOf(image));
  const pixels = new ImageData(side, side);
  const view = new DataView(pixels.data.buffer);
  for (let at = 0; at < values.length; at++) {
    if (Number.isNaN(values[at])) continue;
    const colour = highlight && highlight[at] > 0 ? HIGHLIGHT : colourOf(scale, values[at]);
    view.setUint32(4 * ((side - 1 - Math.floor(at / side)) * side + (at % side)), (colour << 8) | 255);
  }
  canvas.getContext('2d')!.putImageData(pixels, 0, 0);
  return canvas;
}
