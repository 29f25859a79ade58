import type { Vector } from '../model/earth/geodesy';
import type { Level } from '../model/level';
import type { ScreenPoint } from './camera';
import type { Rgb } from './colours';

/** What one picture shows, in pixels from the middle of the view. WebGL, the 2D painter and picking all read it. */

export const MAX_POINTS = 60_000;
export const MAX_SEGMENTS = 40_000;

/** An open level, whose rows are marks. */
export interface Group {
  readonly level: Level;
  readonly origin: Vector;
  /** The usual distance between its rows, in pixels. */
  readonly spacing: number;
}

/** A station or tile that is large enough to draw at its true size. */
export interface Disc {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly colour: Rgb;
  readonly isSelected: boolean;
  readonly group: Group;
  readonly row: number;
  isOpen: boolean;
  /** Its corners on screen, where it is not round. */
  corners?: readonly ScreenPoint[];
}

export class DrawList {
  points = 0;
  /** x, y and 0 for each point. */
  readonly positions = new Float32Array(3 * MAX_POINTS);
  /** Red, green, blue, and if selected 255, or 1 where a halo shows that. */
  readonly colours = new Uint8Array(4 * MAX_POINTS);
  readonly sizes = new Float32Array(MAX_POINTS);
  /** The screen directions of the X and Y dipoles, or zeros for a dot. */
  readonly arms = new Float32Array(4 * MAX_POINTS);
  readonly rows = new Int32Array(MAX_POINTS);
  readonly groupIndexes = new Int32Array(MAX_POINTS);

  segments = 0;
  readonly segmentEnds = new Float32Array(6 * MAX_SEGMENTS);
  /** Four bytes for each end. With three, the driver would repack the whole buffer at every picture. */
  readonly segmentColours = new Uint8Array(8 * MAX_SEGMENTS);

  /** Lines that go over the marks, each as x and y of one end and then of the other. */
  whiskers: number[] = [];
  pairLines: number[] = [];
  /** The two strokes of a cross, for each element or tile with a dead feed. */
  dead: number[] = [];

  groups: Group[] = [];
  discs: Disc[] = [];
  /** Rings for selected dots. They go under all the dots, so that a cluster keeps its colours. */
  halos: Disc[] = [];
  hasDipoles = false;
  /** Some files were left for the next picture to read. */
  isPartial = false;
  /** Some stations were left closed, to stay within the limit on points. */
  isLimited = false;
  gridStep = 1;

  get hasWhiskers(): boolean {
    return this.whiskers.length > 0;
  }

  clear(): void {
    this.points = this.segments = 0;
    this.groups = [];
    this.discs = [];
    this.halos = [];
    this.whiskers = [];
    this.pairLines = [];
    this.dead = [];
    this.hasDipoles = this.isPartial = this.isLimited = false;
  }

  /** Adds a dot to the last group, and returns its index. */
  addPoint(x: number, y: number, size: number, colour: Rgb, isSelected: boolean, row: number): number {
    const at = Math.min(this.points, MAX_POINTS - 1);
    this.points = at + 1;
    this.positions[3 * at] = x;
    this.positions[3 * at + 1] = y;
    this.colours[4 * at] = colour >> 16;
    this.colours[4 * at + 1] = colour >> 8;
    this.colours[4 * at + 2] = colour;
    this.colours[4 * at + 3] = isSelected ? 255 : 0;
    this.sizes[at] = size;
    this.arms[4 * at] = this.arms[4 * at + 1] = this.arms[4 * at + 2] = this.arms[4 * at + 3] = 0;
    this.rows[at] = row;
    this.groupIndexes[at] = this.groups.length - 1;
    return at;
  }

  /** A selected station or tile that is drawn as a dot. */
  addHaloed(x: number, y: number, size: number, colour: Rgb, row: number): void {
    this.colours[4 * this.addPoint(x, y, size, colour, false, row) + 3] = 1;
    this.halos.push({
      x,
      y,
      radius: size / 2 + 2.5,
      colour,
      isSelected: true,
      isOpen: true,
      group: this.groups.at(-1)!,
      row,
    });
  }

  addSegment(x1: number, y1: number, x2: number, y2: number, colour: Rgb): void {
    if (this.segments === MAX_SEGMENTS) return;
    const bytes = [colour >> 16, colour >> 8, colour, 255];
    this.segmentEnds.set([x1, y1, 0, x2, y2, 0], 6 * this.segments);
    this.segmentColours.set([...bytes, ...bytes], 8 * this.segments++);
  }
}
