import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readZip } from '../formats/zip/read-zip';
import { writeZip } from '../formats/zip/write-zip';
import { FIELDS, fieldValues } from '../model/fields';
import { FRAMES } from '../model/kinds';
import { childLevel, levelAt, rootLevel } from '../model/level';
import { resolveModel } from '../model/resolve';
import { currentModel, record, startHistory, travel } from '../steps/history';
import { contentsOf, errorsOf, expanded, expectNear, SEEDED } from '../testing/models';
import { randomModel } from '../testing/random-models';
import { InputError } from '../util/errors';
import { range } from '../util/numbers';
import { withDesigns } from './combine/assign-designs';
import { designsOf, mergeIdentical, renameFolder, splitOff } from './designs';
import { addRows, deleteRows, duplicateRows, reorderRows } from './rows';
import { convertFrame, setSite } from './site';
import { moveRows, setFields, updateLevel } from './values';

const meaning = (model) => expanded(resolveModel(model));

/** All that belongs to each row of a level, its design included. */
function rowsAt(model, address) {
  const { stations } = meaning(model);
  if (address.length === 0) return stations;
  const design = address.slice(1).reduce((parent, row) => parent.children[row], stations[address[0]].design);
  const feedRow = (feed, row) => Object.fromEntries(Object.entries(feed).map(([key, values]) => [key, values[row]]));
  return design.elementTypes.map((type, row) => ({
    type,
    x: feedRow(design.x, row),
    y: feedRow(design.y, row),
    child: design.children[row] ?? {},
  }));
}

/** Each edit returns the new model, having checked what it promises. */
const EDITS = {
  delete({ model, level, row, at }) {
    const next = at(() => deleteRows(level, [row]));
    expect(rowsAt(next, level.address)).toEqual(rowsAt(model, level.address).toSpliced(row, 1));
    return next;
  },
  reorder({ model, level, row, other, at }) {
    const next = at(() => reorderRows(level, [row], other));
    const before = rowsAt(model, level.address);
    expect(rowsAt(next, level.address)).toEqual(before.toSpliced(row, 1).toSpliced(other, 0, before[row]));
    return next;
  },
  duplicate({ model, level, row, at }) {
    const next = at(() => duplicateRows(level, [row], [0, 0, 0]));
    const before = rowsAt(model, level.address);
    expect(rowsAt(next, level.address)).toEqual([...before, before[row]]);
    return next;
  },
  add({ model, level, row, amount, at }) {
    const next = at(() => addRows(level, [[amount, 7, 0]], row));
    const rows = rowsAt(next, level.address);
    expect(rows.slice(0, -1)).toEqual(rowsAt(model, level.address));
    expectNear((rows.at(-1).x ?? rows.at(-1)).measured, [amount, 7, 0], 1e-5);
    return next;
  },
  move({ model, level, row, amount, at }) {
    const next = at(() => moveRows(level.folder, level.place, [row], [amount, 0, 0]));
    const east = (state) => rowsAt(state, level.address).map((entry) => (entry.y ?? entry).measured[0]);
    expectNear(east(next), east(model).with(row, east(model)[row] + amount), 1e-5);
    return next;
  },
  set({ level, row, choice, amount, at }) {
    const fields = FIELDS[level.place].filter(({ id }) => !/^(ecef|lon|lat|alt|weight_phase)/.test(id));
    const field = fields[choice % fields.length];
    const feed =
      field.kind.feeds && !(level.place === 'root' && field.kind.id === 'layout')
        ? ['both', 'x', 'y'][choice % 3]
        : 'both';
    const value = field.whole ? choice % 2 : Math.abs(amount);
    const next = at(() => setFields(level.folder, level.place, feed, [row], [{ field, value: () => value }]));
    for (const side of ['x', 'y']) {
      const read = (folder) => [...fieldValues(folder, level.place, field, level.rows, side)];
      expectNear(
        read(levelAt(next, level.address).folder),
        feed === 'both' || feed === side ? read(level.folder).with(row, value) : read(level.folder),
        1e-5,
      );
    }
    return next;
  },
  copy({ model, level, row, other, at }) {
    if (level.pairing.mode === 'none') return model;
    const next = at(() =>
      withDesigns(
        level,
        [other],
        [other].map(() => designsOf(level)[row]),
      ),
    );
    const from = rowsAt(model, level.address)[row];
    const to = rowsAt(next, level.address)[other];
    expect(to.design ?? to.child).toEqual(from.design ?? from.child);
    return next;
  },
  site: ({ model, choice, amount }) =>
    setSite(model, [116.76 + amount / 1e4, -26.82, 360], choice % 2 ? 'move' : 'stay'),
};

/** These change the files and not what they mean. */
const RESTRUCTURINGS = {
  split: ({ model, level, choice }) => splitOff(model, level.address, choice % 2 === 0),
  merge: ({ level, at }) => at(() => mergeIdentical(level)),
  rename: ({ model, level, row, choice, at }) =>
    level.pairing.mode === 'none'
      ? model
      : at(() => renameFolder(level, row, ['Alpha', 'zulu', 'station007', 'Nançay'][choice % 4])),
  convert: ({ model, choice }) => convertFrame(model, FRAMES[choice % 3]),
};

const randomEdit = fc.record({
  name: fc.constantFrom(...Object.keys(EDITS), ...Object.keys(RESTRUCTURINGS), 'set', 'set'),
  route: fc.array(fc.nat(20), { maxLength: 3 }),
  picks: fc.tuple(fc.nat(20), fc.nat(20)),
  choice: fc.noBias(fc.nat(1000)),
  amount: fc.integer({ min: -5000, max: 5000 }).map((value) => value / 100),
});

function applied(model, { name, route, picks, choice, amount }) {
  const level = route.reduce((parent, pick) => childLevel(parent, pick % parent.rows) ?? parent, rootLevel(model));
  const [row, other] = picks.map((pick) => pick % level.rows);
  const context = { model, level, row, other, choice, amount, at: (edit) => updateLevel(model, level.address, edit) };
  if (EDITS[name]) return EDITS[name](context);
  const next = RESTRUCTURINGS[name](context);
  expectNear(meaning(next), meaning(model), 1e-5);
  return next;
}

// The random models have element types and no patterns.
const faultsOf = (model) => errorsOf(model).filter(({ code }) => code !== 'type-out-of-range');

test('random edits keep rows together, survive export, and undo to the byte', async () => {
  let tried = 0;
  let refused = 0;
  await fc.assert(
    fc.asyncProperty(randomModel, fc.array(randomEdit, { minLength: 4, maxLength: 10 }), async (original, edits) => {
      const bytes = contentsOf(original);
      expect(faultsOf(original)).toEqual([]);
      let history = startHistory(original, null);
      for (const edit of edits) {
        tried++;
        try {
          history = record(
            history,
            { label: edit.name, model: applied(currentModel(history), edit), view: null },
            null,
          );
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          refused++;
        }
        expect(faultsOf(currentModel(history))).toEqual([]);
      }
      const reopened = readZip(await writeZip(currentModel(history)));
      expect(contentsOf(reopened)).toEqual(contentsOf(currentModel(history)));
      expect(resolveModel(reopened)).toEqual(resolveModel(currentModel(history)));
      const undone = range(edits.length).reduce((state) => travel(state, -1), history);
      expect(contentsOf(readZip(await writeZip(currentModel(undone))))).toEqual(bytes);
    }),
    { ...SEEDED, numRuns: 250, endOnFailure: true },
  );
  expect(refused / tried).toBeLessThan(0.15);
});
