/** OSKAR's binary file of a fitted pattern: a 64-byte header, then tagged blocks. */
import { crc32c } from '../../util/crc';
import { refuse } from '../../util/errors';
import { viewOf } from '../../util/inflate';
import { range } from '../../util/numbers';
import { concatenate } from '../file';
import { byteString } from '../text/encoding';
import type { PatternFit, Spline } from './types';

const MAGIC = 'OSKARBIN\0';
const HEADER_BYTES = 64;
const TAG_BYTES = 20;
const BIG_ENDIAN = 0x20;
const HAS_CRC = 0x40;
const EXTENDED = 0x80;
const INT = 2;
const FLOAT = 4;
const DOUBLE = 8;
const SPLINE_GROUP = 9;
const ELEMENT_GROUP = 10;
const TAG = { surface: 1, thetaCount: 1, phiCount: 2, thetaKnots: 3, phiKnots: 4, coefficients: 5, smoothing: 6 };

const sizeOf = (type: number): number => (type === DOUBLE ? 8 : 4);

export const looksLikeFit = (bytes: Uint8Array): boolean => byteString(bytes.subarray(0, 9)) === MAGIC;

function readBlocks(bytes: Uint8Array): Map<string, Float64Array> {
  if (bytes.length < HEADER_BYTES || !looksLikeFit(bytes)) refuse('It is not an OSKAR binary file.');
  if (bytes[9] !== 1 && bytes[9] !== 2) refuse(`It has binary format version ${bytes[9]}, and only 1 and 2 are known.`);
  const view = viewOf(bytes);
  const blocks = new Map<string, Float64Array>();
  for (let at = HEADER_BYTES; at < bytes.length;) {
    const start = at + TAG_BYTES;
    const flags = bytes[at + 4];
    const type = bytes[at + 5];
    const group = bytes[at + 6];
    if (start > bytes.length) refuse(`It is cut short at byte ${bytes.length}.`);
    if (bytes[at] !== 84 || bytes[at + 2] !== 71) refuse(`No block starts at byte ${at}, where one should.`);
    const next = start + Number(view.getBigUint64(at + 12, true));
    const end = next - (flags & HAS_CRC ? 4 : 0);
    if (next > bytes.length || end < start) refuse(`It is cut short inside the block at byte ${at}.`);
    if (flags & HAS_CRC && crc32c(bytes.subarray(at, end)) !== view.getUint32(end, true))
      refuse(`The block at byte ${at} does not match its checksum.`);
    if (!(flags & EXTENDED) && [SPLINE_GROUP, ELEMENT_GROUP].includes(group) && [INT, FLOAT, DOUBLE].includes(type)) {
      const read = (type === INT ? view.getInt32 : type === FLOAT ? view.getFloat32 : view.getFloat64).bind(view);
      const values = Float64Array.from({ length: Math.floor((end - start) / sizeOf(type)) }, (_, index) =>
        read(start + index * sizeOf(type), !(flags & BIG_ENDIAN)),
      );
      blocks.set(`${group} ${bytes[at + 7]} ${view.getInt32(at + 8, true)} ${type}`, values);
    }
    at = next;
  }
  return blocks;
}

export function readFit(bytes: Uint8Array): PatternFit {
  const blocks = readBlocks(bytes);
  const surface = blocks.get(`${ELEMENT_GROUP} ${TAG.surface} 0 ${INT}`)?.[0];
  if (surface !== 0 && surface !== 1) refuse('It does not say whether it holds a scalar or a Ludwig-3 pattern.');
  const splines = range(surface === 0 ? 2 : 4).map((index): Spline => {
    const block = (tag: number, type: number): Float64Array | undefined =>
      blocks.get(`${SPLINE_GROUP} ${tag} ${index} ${type}`);
    const [thetas, phis] = [TAG.thetaCount, TAG.phiCount].map(
      (tag) => block(tag, INT)?.[0] ?? refuse(`Spline ${index} is missing.`),
    );
    const isEmpty = thetas === 0 || phis === 0;
    if (!isEmpty && (thetas < 8 || phis < 8)) refuse(`Spline ${index} has too few knots.`);
    const values = (tag: number, count: number): Float64Array => {
      if (isEmpty) return new Float64Array(0);
      if ([DOUBLE, FLOAT].some((type) => (block(tag, type)?.length ?? 0) < count))
        refuse(`Spline ${index} lacks some of its values in single or double precision.`);
      const found = block(tag, DOUBLE)!.slice(0, count);
      const isSound = found.every(
        (value, at) => Number.isFinite(value) && (tag === TAG.coefficients || at === 0 || value >= found[at - 1]),
      );
      return isSound ? found : refuse(`Spline ${index} has a value that is not a number, or knots out of order.`);
    };
    return {
      thetaKnots: values(TAG.thetaKnots, thetas),
      phiKnots: values(TAG.phiKnots, phis),
      coefficients: values(TAG.coefficients, (thetas - 4) * (phis - 4)),
    };
  });
  return { isScalar: surface === 0, splines };
}

function writeBlock(group: number, tag: number, index: number, type: number, values: ArrayLike<number>): Uint8Array {
  const end = TAG_BYTES + values.length * sizeOf(type);
  const bytes = new Uint8Array(end + 4);
  const view = viewOf(bytes);
  bytes.set([84, 66, 71, sizeOf(type), HAS_CRC, type, group, tag]);
  view.setInt32(8, index, true);
  view.setBigUint64(12, BigInt(bytes.length - TAG_BYTES), true);
  const write = (type === INT ? view.setInt32 : type === FLOAT ? view.setFloat32 : view.setFloat64).bind(view);
  for (let at = 0; at < values.length; at++) write(TAG_BYTES + at * sizeOf(type), values[at], true);
  view.setUint32(end, crc32c(bytes.subarray(0, end)), true);
  return bytes;
}

/** OSKAR reads the precision that it runs in, so both are written. It does not use the smoothing factor, but needs the block. */
export function writeFit({ isScalar, splines }: PatternFit): Uint8Array {
  const header = new Uint8Array(HEADER_BYTES);
  header.set(new TextEncoder().encode(`${MAGIC}\x02`));
  const blocksOf = (spline: Spline, index: number): Uint8Array[] => [
    writeBlock(SPLINE_GROUP, TAG.thetaCount, index, INT, [spline.thetaKnots.length]),
    writeBlock(SPLINE_GROUP, TAG.phiCount, index, INT, [spline.phiKnots.length]),
    ...[DOUBLE, FLOAT].flatMap((type) =>
      (['thetaKnots', 'phiKnots', 'coefficients'] as const).map((name) =>
        writeBlock(SPLINE_GROUP, TAG[name], index, type, spline[name]),
      ),
    ),
    writeBlock(SPLINE_GROUP, TAG.smoothing, index, DOUBLE, [0]),
  ];
  return concatenate([
    header,
    writeBlock(ELEMENT_GROUP, TAG.surface, 0, INT, [isScalar ? 0 : 1]),
    ...splines.flatMap(blocksOf),
  ]);
}
