import { describe, expect, test } from 'vitest';
import { changesBetween } from '../analysis/changes';
import { fieldAt } from '../model/fields';
import { namesInOrder } from '../model/folder-names';
import { KINDS } from '../model/kinds';
import { levelAt, rootLevel } from '../model/level';
import { resolveModel } from '../model/resolve';
import { contentsOf, expectNear, modelOf, simpleModel, SITE, textAt } from '../testing/models';
import { mergeIdentical, renameFolder, splitOff } from './designs';
import { writeText } from './files';
import { revertChange } from './revert';
import { addRows, deleteRows, orderedDataOver, reorderRows } from './rows';
import { convertFrame, setSite } from './site';
import { moveRows, setFields, updateLevel } from './values';

const set = (model, id, rows, value, feed = 'both') =>
  updateLevel(model, [0], ({ folder, place }) =>
    setFields(folder, place, feed, rows, [{ field: fieldAt(place, id), value: () => value }]),
  );
const folders = (model) => model.folders.map(({ name }) => name);

describe('the text of an edited file', () => {
  test('changes only in the edited number', () => {
    const model = simpleModel({ 'layout.txt': '# pads\r\nA  0.10, 1.50E+01 # first\r\n\r\nB  2.00, 3.00' });
    expect(textAt(moveRows(model, 'root', [0], [0.2, 0, 0]), 'layout.txt')).toBe(
      '# pads\r\nA  0.3, 1.50E+01 # first\r\n\r\nB  2.00, 3.00',
    );
  });

  test('keeps a legacy code page', () => {
    const model = simpleModel({ 'layout.txt': Uint8Array.from('# Nan\xe7ay\n1 2\n3 4\n', (c) => c.charCodeAt(0)) });
    expect(contentsOf(moveRows(model, 'root', [1], [0, 0, 5]))['layout.txt']).toBe('# Nan\xe7ay\n1 2\n3 4 5\n');
  });

  test('keeps comment lines in place and takes trailing ones along', () => {
    const model = simpleModel({ 'layout.txt': '# core\n0 0 # a\n1 1 # b\n# arm\n2 2 # c\n# end\n' });
    expect(textAt(deleteRows(rootLevel(model), [1]), 'layout.txt')).toBe('# core\n0 0 # a\n# arm\n2 2 # c\n# end\n');
    expect(textAt(addRows(rootLevel(model), [[5, 6, 0]]), 'layout.txt')).toBe(
      '# core\n0 0 # a\n1 1 # b\n# arm\n2 2 # c\n5 6\n# end\n',
    );
  });

  test('lets an unclear cell be typed over', () => {
    const model = simpleModel({ 'station/layout.txt': '0,0,0\n1,,3\n1O0.5,4,0\n' });
    expect(textAt(set(set(model, 'north', [1], 2), 'east', [2], 100.5), 'station/layout.txt')).toBe(
      '0,0,0\n1 2 3\n100.5 4 0\n',
    );
  });

  test('keeps line ends through the raw editor', () => {
    expect(textAt(writeText(simpleModel({ 'layout.txt': '0 0\r\n' }), 'layout.txt', '0 0\n1 1\n'), 'layout.txt')).toBe(
      '0 0\r\n1 1\r\n',
    );
  });
});

describe('optional files', () => {
  test('appear on the first real edit', () => {
    const model = simpleModel();
    expect(set(model, 'gain', [1], 1)).toBe(model);
    expect(textAt(set(model, 'phase', [1], 30), 'station/gain_phase.txt')).toBe('1 0\n1 30\n1 0\n');
  });

  test('a single feed angle stays single until the elements differ', () => {
    const model = simpleModel({ 'station/feed_angle.txt': '# turn\n37.50\n' });
    expect(textAt(set(model, 'feed_angle', [0, 1, 2], 5), 'station/feed_angle.txt')).toBe('# turn\n5\n');
    expect(textAt(set(model, 'feed_angle', [1], 5), 'station/feed_angle.txt')).toBe('# turn\n37.50\n5\n37.50\n');
  });

  test('an impossible value is refused with the reason', () => {
    expect(() => set(simpleModel(), 'type', [0], 0.5)).toThrow('Element type must be a whole number');
  });

  test('amplitude and phase become real and imaginary without noise', () => {
    expect(
      textAt(set(set(simpleModel(), 'weight', [0], 0.5), 'weight_phase', [0], 90), 'station/apodisation.txt'),
    ).toBe('0 0.5\n1\n1\n');
  });
});

describe('folders', () => {
  test.each([
    [
      ['station002_b', 'station001_a'],
      ['station001_b', 'station002_a'],
    ],
    [
      ['station345_S8-1', 'station430', undefined],
      ['station345_S8-1', 'station430', 'station431'],
    ],
    [
      ['CS002', 'CS001'],
      ['station000_CS002', 'station001_CS001'],
    ],
    [
      ['station8', 'station9', undefined],
      ['station000', 'station001', 'station002'],
    ],
    [
      ['Zulu', 'alpha'],
      ['Zulu', 'alpha'],
    ],
  ])('%j become %j', (wanted, names) => expect(namesInOrder(wanted, 'root')).toEqual(names));

  test('a split writes a folder for each station, or a type map on request, and merging undoes it', () => {
    const split = splitOff(simpleModel(), [1]);
    expect(folders(split)).toEqual(['station000', 'station001', 'station002']);
    expect(contentsOf(mergeIdentical(rootLevel(split)))).toEqual(contentsOf(simpleModel()));
    expect(textAt(splitOff(simpleModel(), [1], true), 'station_type_map.txt')).toBe('0\n1\n0\n');
  });

  test('a name follows the number, and travels with its station', () => {
    const named = renameFolder(rootLevel(splitOff(simpleModel(), [0])), 0, 'S8-1');
    expect(folders(reorderRows(rootLevel(named), [0], 2))).toEqual(['station000', 'station001', 'station002_S8-1']);
  });

  test('rows are not rearranged past a file with the wrong count', () => {
    const level = levelAt(simpleModel({ 'station/gain_phase.txt': '1\n2\n' }), [0]);
    expect(() => deleteRows(level, [0])).toThrow('gain_phase.txt has 2 rows for 3 elements');
    expect(textAt(deleteRows(level, [2]), 'gain_phase.txt')).toBe('1\n2\n');
  });

  test('HARP data that depends on the order is found', () => {
    const model = simpleModel({ 'gain_model.h5': 'x', 'HARP_100.h5': 'x', 'other.h5': 'x' });
    expect(orderedDataOver(rootLevel(model))).toEqual(['HARP_100.h5']);
    expect(orderedDataOver(levelAt(model, [0]))).toEqual(['HARP_100.h5']);
  });

  test('reverting every change gives back the original', () => {
    const original = simpleModel();
    const split = splitOff(simpleModel(), [1]);
    const reverted = changesBetween(original, split).reduce(
      (model, change) => revertChange(model, original, change),
      split,
    );
    expect(contentsOf(reverted)).toEqual(contentsOf(original));
  });
});

describe('frames', () => {
  const model = modelOf({ 'position.txt': SITE, 'layout.txt': '# pads\n10.5 -2000.25 3 # a\n-40000 7 0.001\n' });

  test('a round trip through all three returns the digits', () => {
    const back = [KINDS.ecef, KINDS.wgs84, KINDS.layout].reduce(convertFrame, model);
    expect(contentsOf(back)).toEqual(contentsOf(model));
  });

  test('stations move with the site or stay on Earth', () => {
    const site = [116.8, -26.9, 300];
    const earth = (state) =>
      textAt(convertFrame(state, KINDS.ecef), 'layout_ecef.txt')
        .match(/-?[\d.]+/g)
        .map(Number);
    expectNear(earth(setSite(model, site, 'stay')), earth(model), 1e-5);
    expectNear(
      resolveModel(setSite(convertFrame(model, KINDS.wgs84), site, 'move')).stations,
      resolveModel(model).stations,
      1e-5,
    );
  });

  test('position errors are not lost to WGS84', () => {
    expect(() => convertFrame(simpleModel({ 'layout.txt': '0 0 0 0.1\n' }), KINDS.wgs84)).toThrow(
      'no columns for position errors',
    );
  });
});

test('a new folder takes a free number between its neighbours, and they keep theirs', () => {
  expect(namesInOrder(['station346_A', undefined, 'station348_B'], 'root')).toEqual([
    'station346_A',
    'station347',
    'station348_B',
  ]);
});
