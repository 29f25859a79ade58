import { describe, expect, test } from 'vitest';
import { aloneAs } from '../model/archive';
import { folderOf } from '../model/tree';
import { startHistory, stepsSoFar } from '../steps/history';
import { simpleModel, textAt } from '../testing/models';
import { after } from '../testing/tools';
import { holdDraft, useDrafts } from '../store/drafts';
import { stepHistory, submit, trySteps } from './gate';
import { duplicateSelection } from './row-actions';
import { chooseFeed, getModel, NO_PREVIEW, NOTHING_SELECTED, select, setPreview, useSession } from '../store/session';
import { useUi } from '../store/ui';

function open(model = simpleModel()) {
  useSession.setState({
    open: {
      key: `key ${model.id}`,
      name: 'test',
      container: aloneAs('test'),
      original: model,
      safe: model,
      safeAs: 'copy',
      supplied: folderOf(),
      history: startHistory(model, NOTHING_SELECTED),
      isRead: true,
    },
    selection: NOTHING_SELECTED,
    ...NO_PREVIEW,
  });
  useUi.setState({ notices: [] });
  return model;
}
const east = (row, value) => ({ do: 'set', stations: [row], values: { east: value } });
const layout = () => textAt(getModel(), 'layout.txt');
const type = (base, text) =>
  holdDraft({ text, apply: (typed) => trySteps(base, east(1, Number(typed))), close: () => undefined });
const answer = async (choice) => {
  useUi.getState().question.answer(choice);
  await Promise.resolve();
};

test('a step is one entry of the history, in words', () => {
  expect(trySteps(open(), east(1, 5))).toBeUndefined();
  expect(useSession.getState().open.history.entries[1]).toMatchObject({
    label: 'Set east of station 1',
    steps: [east(1, 5)],
  });
  stepHistory(-1);
  expect(layout()).toBe('0 0\n100 0\n0 100\n');
});

test('a step made against another model, or a preview, is refused', () => {
  const first = open();
  trySteps(first, { do: 'delete', stations: [0] });
  expect(trySteps(first, east(1, 5))).toMatch('has changed');
  const preview = after(getModel(), { do: 'delete', stations: [0] });
  setPreview(preview, 'A repair');
  for (const base of [preview, getModel()]) expect(trySteps(base, east(0, 5))).toMatch('A repair is being previewed');
  expect(layout()).toBe('100 0\n0 100\n');
});

test.each([
  ['the selection', () => select([], [2])],
  ['the feed', () => chooseFeed('y')],
  ['the preview', () => setPreview(simpleModel(), 'A tool')],
  ['the model', () => (select([], [0]), duplicateSelection())],
])('typed text lands where it was typed before %s changes', (_, change) => {
  type(open(), '555');
  change();
  expect(layout()).toMatch(/^0 0\n555 0\n0 100\n/);
  expect(useDrafts.getState().held).toEqual([]);
});

test('typed text that is refused is reported', () => {
  type(open(), 'abc');
  select([], [2]);
  expect(useUi.getState().notices[0].text).toMatch('"abc" was not applied');
});

describe('a question', () => {
  const withHarp = () => open(simpleModel({ 'HARP_100.h5': 'x' }));
  test('that is answered is recorded in the step', async () => {
    submit(withHarp(), { do: 'delete', stations: [0] });
    expect(layout()).toBe('0 0\n100 0\n0 100\n');
    await answer(0);
    expect(stepsSoFar(useSession.getState().open.history)).toEqual([
      { do: 'delete', stations: [0], allow: ['ordered-data'] },
    ]);
  });
  test('goes with its model', async () => {
    submit(withHarp(), { do: 'delete', stations: [0] });
    const { question } = useUi.getState();
    const other = open();
    expect(useUi.getState().question).toBeNull();
    question.answer(0);
    await Promise.resolve();
    expect(getModel()).toBe(other);
  });
});
