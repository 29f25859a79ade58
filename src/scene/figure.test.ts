import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../testing/models';
import { ticksOf } from './figure';
import { clusterName } from './labels';
import { SvgPen } from './svg-pen';

test('an axis has at least two ticks within it, a round step apart', () =>
  fc.assert(
    fc.property(
      fc.integer({ min: -999, max: 999 }),
      fc.integer({ min: 1, max: 999 }),
      fc.integer({ min: -4, max: 4 }),
      fc.boolean(),
      (start, span, power, isReversed) => {
        const [low, high] = [start, start + span].map((end) => end * 10 ** power);
        const ticks = ticksOf(isReversed ? { from: high, to: low } : { from: low, to: high }, 2);
        expect(ticks.length).toBeGreaterThan(1);
        expect(ticks.filter((tick) => tick < low - 1e-9 || tick > high + 1e-9)).toEqual([]);
        expect(Math.abs(ticks[1] - ticks[0]).toExponential(4)).toMatch(/^[125]\.0000/);
      },
    ),
    SEEDED,
  ));

test('a logarithmic axis has ticks at 1, 2 and 5, or at decades', () => {
  expect(ticksOf({ from: 0.9, to: 60, isLog: true }, 8)).toEqual([1, 2, 5, 10, 20, 50]);
  expect(ticksOf({ from: 0.03, to: 60, isLog: true }, 4)).toEqual([0.1, 1, 10]);
});

test('an SVG closes its groups, and keeps text as text', () => {
  const pen = new SvgPen();
  pen.save();
  pen.translate(1, 2);
  pen.fillStyle = 'rgb(1 2 3 / 0.5)';
  pen.fillText('</text><script>\0', 0, 0);
  pen.restore();
  pen.fillRect(0, 0, 1, 1);
  expect(pen.toSvg(10, 10, [5, 5]).split('\n').slice(1, 5)).toEqual([
    '<g transform="translate(1 2)">',
    '<text x="0" y="0" font-size="10" text-anchor="start" fill="rgb(1,2,3)" fill-opacity="0.5">&#60;/text&#62;&#60;script&#62;\ufffd</text>',
    '</g>',
    '<rect x="0" y="0" width="1" height="1" fill="#000"/>',
  ]);
});

test('a cluster goes by what its names share', () =>
  expect(
    [
      ['S8-1', 'S8-2'],
      ['S8-1', 'S9-1', 'S9-2'],
      ['station004', 'station005', 'station006'],
    ].map(clusterName),
  ).toEqual(['S8 (2)', 'S8-1 and 2 more', '']));
