import type { Observation, ObservedField, ObservedStation } from '../formats/observations/observation';
import { type Geodetic, localFrame, siteAmid } from '../model/earth/geodesy';
import type { ModelFile } from '../model/file';
import { numberedName, safeLabel } from '../model/folder-names';
import { roundedInFrame } from '../model/frames';
import { FEEDS, fileNameOf, type Kind, KINDS } from '../model/kinds';
import { DISH } from '../model/level';
import { requireFewFiles, requireWithinLimits } from '../model/limits';
import { quotedNames } from '../model/station-names';
import { writeValues } from '../model/text/plain-writer';
import { type Entry, type Folder, folderOf, sameFolders } from '../model/tree';
import { groupBy } from '../util/group';
import { range, roundTo, sameNumbers, tidy, wrapDegrees } from '../util/numbers';
import { counted, formatCount } from '../util/words';
import { tableEntry } from './new-model';

/** The model of an observation's telescope, and what there is to say about it. */

const joined = (parts: readonly Float64Array[]): Float64Array =>
  parts.length === 1 ? parts[0] : Float64Array.from(parts.flatMap((part) => [...part]));

/** `values` fill the kind's first columns, `width` to a row. */
function fileWith(kind: Kind, values: Float64Array, width: number, round = tidy): ModelFile {
  const stride = kind.columns.length;
  const all = new Float64Array((values.length / width) * stride);
  for (let at = 0; at < values.length; at++) all[Math.floor(at / width) * stride + (at % width)] = round(values[at]);
  return writeValues(kind, all);
}

const layoutEntry = (offsets: Float64Array): Entry<ModelFile> => ({
  name: fileNameOf(KINDS.layout),
  item: fileWith(KINDS.layout, offsets, 3),
});

/** No file for defaults, one where the feeds agree, and otherwise one for each. */
function feedEntries(kind: Kind, values: readonly Float64Array[]): Entry<ModelFile>[] {
  const entry = (feed: number, name: string): Entry<ModelFile> => ({
    name,
    item: fileWith(kind, values[feed], 1, (value) => value),
  });
  if (!sameNumbers(values[0], values[1])) return FEEDS.map((feed, at) => entry(at, fileNameOf(kind, feed)));
  return values[0].every((value) => value === kind.columns[0].initial) ? [] : [entry(0, fileNameOf(kind))];
}

const rowsIn = ({ offsets }: ObservedField): number => offsets.length / 3;

const angleEntries = (fields: readonly ObservedField[], count: (field: ObservedField) => number): Entry<ModelFile>[] =>
  feedEntries(
    KINDS.feedAngle,
    range(2).map((feed) =>
      joined(fields.map((field) => new Float64Array(count(field)).fill(tidy(wrapDegrees(field.angles[feed]))))),
    ),
  );

function tileFolders(fields: readonly ObservedField[]): Entry<Folder>[] {
  const designs = fields.map((field) => {
    const { tile = new Float64Array(3) } = field;
    return folderOf([layoutEntry(tile), ...angleEntries([field], () => tile.length / 3)]);
  });
  if (designs.every((design) => sameFolders(design, designs[0]))) return [{ name: 'tile', item: designs[0] }];
  const all = fields.flatMap((field, at) => range(rowsIn(field)).map(() => designs[at]));
  return all.map((item, row) => ({ name: numberedName('tile', row, all.length), item }));
}

function designOf({ fields }: ObservedStation): Folder {
  if (fields.length === 0) return DISH;
  const files = [
    layoutEntry(joined(fields.map(({ offsets }) => offsets))),
    ...feedEntries(
      KINDS.gain,
      range(2).map((feed) => joined(fields.map(({ gains }) => gains[feed]))),
    ),
  ];
  return fields.some(({ tile }) => tile)
    ? folderOf(files, tileFolders(fields))
    : folderOf([...files, ...angleEntries(fields, rowsIn)]);
}

const roundedSite = ([lon, lat, alt]: Geodetic, decimals: number): Geodetic => [
  roundTo(lon, decimals + 5),
  roundTo(lat, decimals + 5),
  roundTo(alt, decimals),
];

/** The layout is east, north and up where the observation has a site of its own, and else Earth-centred, as it came. */
export function observedModel({ stations, site: own }: Observation, given?: Geodetic): Folder {
  requireFewFiles(stations.length);
  const positions = stations.map(({ position }) => position);
  const site = given ?? (own ? roundedSite(own, 7) : roundedSite(siteAmid(positions), 2));
  const [frame, rows] = own ? [KINDS.layout, positions.map(localFrame(site).toEnu)] : [KINDS.ecef, positions];
  const designs = stations.map(designOf);
  const isShared = stations.every(({ name }, row) => !name && sameFolders(designs[row], designs[0]));
  const model = folderOf(
    [
      tableEntry(KINDS.position, [site]),
      tableEntry(
        frame,
        rows.map((row) => roundedInFrame(row, frame)),
      ),
    ],
    isShared
      ? [{ name: 'station', item: designs[0] }]
      : stations.map(({ name }, row) => ({
          name: numberedName('station', row, stations.length, safeLabel(name)),
          item: designs[row],
        })),
  );
  requireWithinLimits(model);
  return model;
}

const deadIn = (gains: Float64Array): number => gains.reduce((count, gain) => count + Number(gain === 0), 0);

/** Such as "128 tiles, 45 dead dipoles, 1 flagged tile kept". Each feed is a dipole of its own. */
export function describeObservation({ nouns: [station, element], stations, flagged, absent }: Observation): string {
  const fields = stations.flatMap((each) => each.fields);
  const sum = (count: (field: ObservedField) => number): number =>
    fields.reduce((total, field) => total + count(field), 0);
  const noun = fields.some(({ tile }) => tile) ? 'tile' : element;
  const [x, y] = range(2).map((feed) => sum(({ gains }) => deadIn(gains[feed])));
  const areAlike = fields.every(({ gains }) => sameNumbers(gains[0], gains[1]));
  const dead =
    element !== 'dipole' && areAlike
      ? counted(x, `dead ${noun}`)
      : `${counted(x + y, element === 'dipole' ? 'dead dipole' : 'dead feed')} (${formatCount(x)} X, ${formatCount(y)} Y)`;
  return [
    counted(stations.length, station),
    fields.length > 0 && element !== 'dipole' && counted(sum(rowsIn), noun),
    x + y > 0 && dead,
    flagged.length > 0 && `${counted(flagged.length, `flagged ${station}`)} kept`,
    absent.length > 0 && `${counted(absent.length, `absent ${station}`)} left out`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function notesOn(
  { nouns: [, element], stations, flagged, absent, notes, site }: Observation,
  given?: Geodetic,
): string[] {
  const isDeaf = ({ fields }: ObservedStation): boolean =>
    fields.length > 0 && range(2).some((feed) => fields.every(({ gains }) => !gains[feed].some(Boolean)));
  const deaf = stations.filter(isDeaf).map(({ name }) => name);
  const repeated = [...groupBy(stations, ({ name }) => name)].filter(([name, { length }]) => name && length > 1);
  return [
    absent.length > 0 && `Left out, since they have no position: ${quotedNames(absent, 100)}.`,
    flagged.length > 0 && `Flagged in this observation, and kept: ${quotedNames(flagged, 100)}.`,
    deaf.length > 0 &&
      `Every ${element} of one feed or both is dead in ${quotedNames(deaf, 20)}. Delete those before a run, or OSKAR's beam for them may be NaN.`,
    repeated.length > 0 && `Several stations are named ${quotedNames(repeated.map(([name]) => name))}.`,
    !site && !given && 'The site is the middle of the array.',
    ...notes,
  ].filter((note) => typeof note === 'string');
}
