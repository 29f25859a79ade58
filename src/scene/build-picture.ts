import { add, type Vector } from '../model/earth/geodesy';
import { fieldAt } from '../model/fields';
import { GAIN_TABLE } from '../model/hdf5/library';
import { KINDS, placeBelow, type Feed, type Place } from '../model/kinds';
import { childFolder, childLevel, hasTiles, rootLevel, sameAddress, startsWith, type Level } from '../model/level';
import { deadRowsOf } from '../analysis/elements-off';
import { outlineOf } from '../analysis/outline';
import { cell } from '../model/rows';
import { sourceOf, tableIn } from '../model/sources';
import { spreadOf } from '../analysis/spread';
import { summarise, type Summary } from '../analysis/summary';
import { find, type Folder } from '../model/tree';
import type { Selection } from '../store/session';
import { clamp, DEGREE, niceStep } from '../util/numbers';
import { axesOf, groundAt, project, type Camera, type Size } from './camera';
import { colourOf, type ColourScale, type Rgb, type Theme } from './colours';
import { MAX_POINTS, type Disc, type DrawList } from './draw-list';

/** Decides what a picture shows: only what is in view, and the insides of a station only once they can be told apart. */

export interface Colouring {
  readonly field: string;
  readonly scale: ColourScale;
  /** Stations are coloured by their own value, and all inside them follows. */
  readonly byStation: boolean;
  readonly designMeans: ReadonlyMap<number, number>;
  /** In place of a field: each row's value, by the id of its folder's gain table. */
  readonly byGainTable?: ReadonlyMap<number, Float64Array>;
}

export interface PictureInput extends Size {
  readonly model: Folder;
  readonly camera: Camera;
  readonly selection: Selection;
  readonly feed: Feed;
  readonly theme: Theme;
  readonly colouring: Colouring | null;
  /** Station summaries from the worker, by folder id. */
  readonly designs: ReadonlyMap<number, Summary>;
  /** Pairs of rows of the selected level to join with a line. */
  readonly pairs: ArrayLike<number>;
  /** Milliseconds that may go on reading files. */
  readonly timeLimit?: number;
  /** No further station is opened once there are this many points. */
  readonly pointLimit: number;
}

const OPEN_AT_SPACING = 3;
const DIPOLES_AT_SPACING = 15;
const DISC_AT_RADIUS = 5;
/** A closed station's file is read for its outline only if it is this small. */
const OUTLINED_CLOSED = 2000;
/** A few unknown stations are summarised here; more are left to the worker. */
const SUMMARIES_ON_PAGE = 24;

/** The usual distance between rows, in metres. */
export const spacingOf = ({ rows, rowRadius }: Summary): number =>
  rows > 1 && rowRadius > 0 ? rowRadius * Math.sqrt(Math.PI / rows) : 2;
export const reachOf = (summary: Summary): number =>
  summary.radius + spacingOf(summary) * (summary.elements > summary.rows ? 0.15 : 0.6);

interface Candidate {
  disc: Disc;
  origin: Vector;
  spacing: number;
  priority: number;
}

function addGrid(list: DrawList, { camera, width, height, theme }: PictureInput): void {
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([x, y]) => groundAt(camera, [(x * width) / 2, (y * height) / 2]));
  const [low, high] = [Math.min, Math.max].map((pick) =>
    [0, 1].map((axis) => pick(...corners.map((corner) => corner[axis]))),
  );
  const step = (list.gridStep = niceStep(160 / camera.scale));
  for (const axis of [0, 1]) {
    for (
      let index = Math.ceil(low[axis] / step), count = 0;
      index * step <= high[axis] && count < 300;
      index++, count++
    ) {
      const [from, to] = [low, high].map((end) =>
        project(
          camera,
          axis === 0 ? [index * step, end[1], camera.centre[2]] : [end[0], index * step, camera.centre[2]],
        ),
      );
      list.addSegment(...from, ...to, index === 0 ? theme.axis : theme.grid);
    }
  }
}

const outlined = new WeakSet<Folder>();

class PictureBuilder {
  private readonly started = performance.now();
  private readonly candidates: Candidate[] = [];
  private readonly ownSummaries = new Set<number>();

  constructor(
    private readonly list: DrawList,
    private readonly input: PictureInput,
  ) {}

  private hasTime(): boolean {
    const hasTime = performance.now() - this.started < (this.input.timeLimit ?? 12);
    if (!hasTime) this.list.isPartial = true;
    return hasTime;
  }

  private summaryOf(folder: Folder, place: Place, isWanted: boolean): Summary | undefined {
    const known = place === 'station' ? this.input.designs.get(folder.id) : summarise(folder, place);
    if (known) return known;
    if (
      !isWanted &&
      !this.ownSummaries.has(folder.id) &&
      (this.ownSummaries.size >= SUMMARIES_ON_PAGE || this.input.camera.scale < 0.2 || !this.hasTime())
    )
      return undefined;
    this.ownSummaries.add(folder.id);
    return summarise(folder, place);
  }

  private mayOutline(folder: Folder): boolean {
    return outlined.has(folder) || (this.hasTime() && !!outlined.add(folder));
  }

  private outline(disc: Disc, folder: Folder): void {
    const { xEast, xNorth, yEast, yNorth } = axesOf(this.input.camera);
    disc.corners ??= outlineOf(folder, placeBelow(disc.group.level.place))?.map(([east, north]) => [
      disc.x + east * xEast + north * xNorth,
      disc.y + east * yEast + north * yNorth,
    ]);
  }

  private colourer(level: Level, inherited: Rgb): (row: number, child?: Folder) => Rgb {
    const { colouring, feed, theme } = this.input;
    const field = colouring && fieldAt(level.place, colouring.field);
    if (!colouring || (colouring.byStation && level.place !== 'root')) return () => inherited;
    const shade = (value: number | undefined): Rgb =>
      value === undefined || Number.isNaN(value) ? theme.point : colourOf(colouring.scale, value);
    if (colouring.byGainTable) {
      const values = colouring.byGainTable.get(find(level.folder.files, GAIN_TABLE)?.id ?? 0);
      return (row) => (values ? shade(values[row]) : inherited);
    }
    if (level.place === 'root' && !colouring.byStation)
      return (_, child) =>
        shade(
          child &&
            (colouring.designMeans.get(child.id) ??
              (this.ownSummaries.has(child.id) ? spreadOf(child, 'station', colouring.field, feed)?.mean : undefined)),
        );
    const hasFile = (at?: Level): boolean =>
      !!at && !!field && !(field.kind.ofElements && hasTiles(at)) && !!sourceOf(at.folder, at.place, field.kind, feed);
    if (!field || (level.place === 'tile' && !hasFile(level) && hasFile(level.parent))) return () => inherited;
    const table = tableIn(level.folder, level.place, field.kind, feed);
    const isOwn = level.place === 'root' || level.pairing.mode === 'none' || hasFile(level);
    return (row, child) =>
      shade((!isOwn && child ? spreadOf(child, 'tile', field.id, feed)?.mean : undefined) ?? field.read(table, row));
  }

  private addLevel(level: Level, origin: Vector, spacing: number, inherited: Rgb): void {
    const { list, input } = this;
    const { camera, theme, selection } = input;
    const { xEast, xNorth, yEast, yNorth, yUp } = axesOf(camera);
    const [originX, originY] = project(camera, origin);
    const halfWidth = input.width / 2 + 30;
    const halfHeight = input.height / 2 + 30;
    const { rows, width, values } = tableIn(level.folder, level.place, KINDS.layout, input.feed);
    const isLeaf = level.place !== 'root' && level.pairing.mode === 'none';
    const group = { level, origin, spacing };
    list.groups.push(group);
    const colourAt = this.colourer(level, inherited);
    const selected = new Set(sameAddress(level.address, selection.address) ? selection.rows : []);
    const onRoute = startsWith(selection.address, level.address) ? selection.address[level.address.length] : -1;
    const angles =
      isLeaf && spacing >= DIPOLES_AT_SPACING
        ? (['x', 'y'] as const).map((feed) => tableIn(level.folder, level.place, KINDS.feedAngle, feed))
        : undefined;
    const isDead = deadRowsOf(level.folder, level.place);
    const dotSize = angles ? Math.min(spacing * 0.72, 52) : isLeaf ? clamp(spacing * 0.55, 2, 8) : rows > 2000 ? 4 : 7;
    // A layout with more rows than could be told apart is thinned.
    const stride = Math.max(
      1,
      Math.floor(Math.min(rows, (input.width * input.height) / spacing ** 2) / (MAX_POINTS / 3)),
    );

    for (let row = 0; row < rows; row++) {
      if (stride > 1 && row % stride !== 0 && !selected.has(row)) continue;
      const at = row * width;
      const east = values[at];
      const north = values[at + 1];
      const up = width > 2 ? values[at + 2] || 0 : 0;
      const x = originX + east * xEast + north * xNorth;
      const y = originY + east * yEast + north * yNorth + up * yUp;
      const outside = Math.max(Math.abs(x) - halfWidth, Math.abs(y) - halfHeight);
      if (!(outside < (isLeaf ? 0 : 500 * camera.scale + 1e4))) continue;
      const child = isLeaf ? undefined : childFolder(level.pairing, level.place, row);
      const isSelected = selected.size > 0 && selected.has(row);
      const summary =
        child && this.summaryOf(child, placeBelow(level.place), row === onRoute || (isSelected && selected.size === 1));
      const radius = summary ? reachOf(summary) * camera.scale : 0;
      if (outside > radius) continue;
      const colour = colourAt(row, child);
      if (radius >= DISC_AT_RADIUS) {
        const disc: Disc = { x, y, radius, colour, isSelected, group, row, isOpen: false };
        if (summary!.elements <= OUTLINED_CLOSED && this.mayOutline(child!)) this.outline(disc, child!);
        list.discs.push(disc);
        const inner = spacingOf(summary!) * camera.scale;
        if (radius >= 14 && (inner >= OPEN_AT_SPACING || row === onRoute || radius > 150)) {
          this.candidates.push({
            disc,
            origin: add(origin, [east, north, up]),
            spacing: inner,
            priority: row === onRoute || isSelected ? Math.hypot(x, y) - 1e9 : Math.hypot(x, y),
          });
        }
      } else if (isSelected && !isLeaf && dotSize > 4)
        list.addHaloed(x, y, dotSize, input.colouring ? colour : theme.accent, row);
      else {
        const point = list.addPoint(x, y, dotSize, colour, isSelected, row);
        if (angles) {
          const alpha = cell(angles[0], row, 0) * DEGREE;
          const beta = (cell(angles[1], row, 0) + 90) * DEGREE;
          for (const [arm, angle] of [alpha, beta].entries()) {
            list.arms[4 * point + 2 * arm] = (Math.cos(angle) * xEast + Math.sin(angle) * xNorth) / camera.scale;
            list.arms[4 * point + 2 * arm + 1] = (Math.cos(angle) * yEast + Math.sin(angle) * yNorth) / camera.scale;
          }
          list.hasDipoles = true;
        }
      }
      if (isDead?.(row)) {
        const arm = Math.max(2.5, 0.6 * radius, 0.4 * dotSize);
        list.dead.push(x - arm, y - arm, x + arm, y + arm, x - arm, y + arm, x + arm, y - arm);
      }
      if (width > 3) {
        const dEast = values[at + 3];
        const dNorth = width > 4 ? values[at + 4] : 0;
        const dUp = width > 5 ? values[at + 5] : 0;
        const dx = dEast * xEast + dNorth * xNorth;
        const dy = dEast * yEast + dNorth * yNorth + dUp * yUp;
        if (Math.abs(dx) + Math.abs(dy) > 1.5) list.whiskers.push(x, y, x + dx, y + dy);
      }
      if (yUp > 0 && (!isLeaf || angles)) {
        const drop = (level.place === 'root' ? up - camera.centre[2] : up) * yUp;
        if (Math.abs(drop) > 2 && Math.abs(drop) < 4000) list.addSegment(x, y, x, y - drop, theme.axis);
      }
    }
    if (sameAddress(level.address, selection.address)) {
      const place = (row: number): readonly [number, number] =>
        project(
          camera,
          add(origin, [values[row * width], values[row * width + 1], width > 2 ? values[row * width + 2] : 0]),
        );
      for (let at = 0; at < input.pairs.length; at += 2)
        list.pairLines.push(...place(input.pairs[at]), ...place(input.pairs[at + 1]));
    }
  }

  build(): void {
    const { list, input, candidates } = this;
    this.addLevel(rootLevel(input.model), [0, 0, 0], 40, input.theme.point);
    // Stations that overlap the open one stay closed, so that its own elements can be told from theirs.
    const open = candidates.find(({ disc }) => disc.row === input.selection.address[0])?.disc;
    const overlaps = (disc: Disc): boolean =>
      !!open &&
      disc !== open &&
      disc.group === open.group &&
      Math.hypot(disc.x - open.x, disc.y - open.y) < 0.85 * (disc.radius + open.radius);
    while (candidates.length > 0) {
      const batch = candidates
        .splice(0)
        .filter(({ disc }) => !overlaps(disc))
        .sort((a, b) => a.priority - b.priority);
      for (const [index, { disc, origin, spacing }] of batch.entries()) {
        list.isLimited = list.points >= input.pointLimit;
        if (list.isLimited || (index > 0 && !this.hasTime())) return;
        disc.isOpen = true;
        this.outline(disc, childLevel(disc.group.level, disc.row)!.folder);
        this.addLevel(childLevel(disc.group.level, disc.row)!, origin, spacing, disc.colour);
      }
    }
  }
}

export function buildPicture(list: DrawList, input: PictureInput): void {
  list.clear();
  addGrid(list, input);
  new PictureBuilder(list, input).build();
}
