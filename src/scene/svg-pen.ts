import { DEGREE, roundTo } from '../util/numbers';
import type { Pen } from './pen';

/** Records a drawing as SVG. It keeps to SVG 1.1, with text as text, so that drawing programs can edit it. */

const short = (value: number): number => roundTo(value, 2);

const escaped = (text: string): string =>
  text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');

function paint(role: 'fill' | 'stroke', style: Pen['fillStyle']): string {
  const [, red, green, blue, alpha = '1'] = /^rgb\((\d+) (\d+) (\d+)(?: \/ ([\d.]+))?\)$/.exec(String(style)) ?? [];
  const colour = red === undefined ? String(style) : `rgb(${red},${green},${blue})`;
  return `${role}="${colour}"${alpha === '1' ? '' : ` ${role}-opacity="${alpha}"`}`;
}

const STYLES = [
  'fillStyle',
  'strokeStyle',
  'lineWidth',
  'lineCap',
  'lineJoin',
  'font',
  'textAlign',
  'textBaseline',
  'dashes',
  'openGroups',
] as const;

export class SvgPen implements Pen {
  fillStyle: Pen['fillStyle'] = '#000';
  strokeStyle: Pen['strokeStyle'] = '#000';
  lineWidth = 1;
  lineCap: CanvasLineCap = 'butt';
  lineJoin: CanvasLineJoin = 'miter';
  font = '10px sans-serif';
  textAlign: CanvasTextAlign = 'left';
  textBaseline: CanvasTextBaseline = 'alphabetic';
  private dashes: number[] = [];
  private openGroups = 0;
  private path = '';
  private readonly parts: string[] = [];
  private readonly saved: Record<string, unknown>[] = [];

  private openGroup(attribute: string): void {
    this.parts.push(`<g ${attribute}>`);
    this.openGroups++;
  }

  save(): void {
    this.saved.push(Object.fromEntries(STYLES.map((name) => [name, this[name]])));
    this.openGroups = 0;
  }

  restore(): void {
    if (this.openGroups > 0) this.parts.push('</g>'.repeat(this.openGroups));
    Object.assign(this, this.saved.pop());
  }

  translate = (x: number, y: number): void => this.openGroup(`transform="translate(${short(x)} ${short(y)})"`);
  rotate = (angle: number): void => this.openGroup(`transform="rotate(${short(angle / DEGREE)})"`);
  setLineDash = (dashes: Iterable<number>): void => void (this.dashes = [...dashes]);
  beginPath = (): void => void (this.path = '');
  moveTo = (x: number, y: number): void => void (this.path += `M${short(x)} ${short(y)}`);
  lineTo = (x: number, y: number): void => void (this.path += `${this.path ? 'L' : 'M'}${short(x)} ${short(y)}`);
  closePath = (): void => void (this.path += 'Z');

  rect(x: number, y: number, width: number, height: number): void {
    this.path += `M${short(x)} ${short(y)}h${short(width)}v${short(height)}h${short(-width)}Z`;
  }

  /** Always a whole, upright one. */
  ellipse(x: number, y: number, across: number, down: number): void {
    const [a, b] = [across, down].map(short);
    this.path += `M${short(x - a)} ${short(y)}a${a} ${b} 0 1 0 ${2 * a} 0a${a} ${b} 0 1 0 ${-2 * a} 0Z`;
  }

  fill(): void {
    if (this.path) this.parts.push(`<path d="${this.path}" ${paint('fill', this.fillStyle)}/>`);
  }

  stroke(): void {
    const dashes = this.dashes.length > 0 ? ` stroke-dasharray="${this.dashes.join(' ')}"` : '';
    const style = `stroke-width="${short(this.lineWidth)}" stroke-linecap="${this.lineCap}" stroke-linejoin="${this.lineJoin}"`;
    if (this.path)
      this.parts.push(`<path d="${this.path}" fill="none" ${paint('stroke', this.strokeStyle)} ${style}${dashes}/>`);
  }

  clip(): void {
    const id = `clip${this.parts.length}`;
    this.parts.push(`<clipPath id="${id}"><path d="${this.path}"/></clipPath>`);
    this.openGroup(`clip-path="url(#${id})"`);
  }

  private box = (...sides: number[]): string =>
    ['x', 'y', 'width', 'height'].map((name, at) => `${name}="${short(sides[at])}"`).join(' ');

  fillRect(x: number, y: number, width: number, height: number): void {
    this.parts.push(`<rect ${this.box(x, y, width, height)} ${paint('fill', this.fillStyle)}/>`);
  }

  fillText(text: string, x: number, y: number): void {
    const size = Number(/([\d.]+)px/.exec(this.font)![1]);
    // Not every program knows `dominant-baseline`.
    const drop = size * (this.textBaseline === 'middle' ? 0.35 : this.textBaseline === 'top' ? 0.8 : 0);
    const anchor = this.textAlign === 'center' ? 'middle' : this.textAlign === 'right' ? 'end' : 'start';
    this.parts.push(
      `<text x="${short(x)}" y="${short(y + drop)}" font-size="${size}" text-anchor="${anchor}" ${paint('fill', this.fillStyle)}>${escaped(text)}</text>`,
    );
  }

  drawImage(image: HTMLCanvasElement, x: number, y: number, width: number, height: number): void {
    this.parts.push(
      `<image ${this.box(x, y, width, height)} preserveAspectRatio="none" xlink:href="${image.toDataURL()}"/>`,
    );
  }

  /** A document that shows `width` by `height` of the drawing's units, at a size in millimetres. */
  toSvg(width: number, height: number, millimetres: readonly number[]): string {
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${millimetres[0]}mm" height="${millimetres[1]}mm" viewBox="0 0 ${short(width)} ${short(height)}" font-family="Helvetica, Arial, sans-serif">`,
      ...this.parts,
      `${'</g>'.repeat(this.openGroups)}</svg>\n`,
    ].join('\n');
  }
}
