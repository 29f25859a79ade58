import * as v from 'valibot';
import { TOOLS } from '../../steps/all-steps';
import type { Tool } from '../../edits/tools/tool';
import { rootLevel } from '../../model/level';
import type { Folder } from '../../model/tree';
import { refuse } from '../../util/errors';
import type { Param, Values } from '../../util/keys';
import { Random } from '../../util/random';
import { type Aim, AIM_KEYS, depthOfAim, describeAim, listedRows, placeOfAim, rowsWhere } from '../target';
import { checkInputs } from '../check-inputs';
import { editAimed, type LevelEdit } from '../each-layout';
import { defineStep, key, type StepContext, suppliedText } from '../define';

/** Each tool is a step, with the tool's inputs as its keys. */

type ToolStep = Aim & { varied?: boolean; file?: string } & Record<string, unknown>;

/** Tools draw from streams of their own, so that errors made with one seed are not correlated. */
const streamOf = (text: string): number =>
  Array.from(text).reduce((hash, character) => Math.imul(hash, 31) + character.charCodeAt(0), 7);

function requireReach(tool: Tool, step: ToolStep): void {
  if (placeOfAim(step) === 'root' && !tool.array) refuse('It acts inside stations, so it needs "inside" or "at".');
  if (step.inside === 'tile' && (tool.stationsOnly || tool.skipsTiles))
    refuse('It acts on whole stations, not inside their tiles.');
  if (tool.stationsOnly && step.at) refuse('It takes "stations", not "at".');
  if (tool.isWhole && (step.rows || step.where || (step.stations && !step.inside)))
    refuse('It takes a whole layout, not some of its rows.');
  if (!tool.usesFeed && !step.where && (step.feed ?? 'both') !== 'both') refuse('It acts on both feeds.');
}

function runTool(tool: Tool, model: Folder, given: ToolStep, context: StepContext): Folder {
  let step: ToolStep = tool.stationsOnly ? { inside: 'station', ...given } : given;
  if (tool.stationsOnly && step.where) {
    const root = rootLevel(model);
    step = { ...step, where: undefined, stations: rowsWhere(root, listedRows(root, step), step.where, 'x', step.seed) };
  }
  requireReach(tool, step);
  const fromFile = step.file === undefined ? {} : tool.fromFile!(suppliedText(context, step.file));
  const values = checkInputs(tool.params(placeOfAim(step)), { ...step, ...fromFile });
  const numbers = values as Record<string, number>;
  const listed = tool.listed?.(model, listedRows(rootLevel(model), { stations: step.stations }), values);
  const variation = step.inside && tool.varies?.(values);
  const isVaried = variation === 'always' || (variation === 'optional' && step.varied !== false);
  const edit: LevelEdit = (level, rows, chosenFeed) => {
    const feed = tool.usesFeed ? chosenFeed : 'both';
    const stream = streamOf(`${tool.id} ${tool.stream?.(values)} ${feed}`);
    const random = new Random(numbers.seed ?? 0, stream, ...(isVaried ? level.address : []));
    if (rows.length === 0 && !tool.isWhole) return level.folder;
    return tool.run({
      level,
      rows: step.rows || (step.stations && !step.inside) ? rows.toSorted((a, b) => a - b) : rows,
      feed,
      values,
      numbers,
      random,
      listed: listed?.get(level.address[0]),
    });
  };
  const aim = listed ? { ...step, stations: [...listed.keys()] } : step;
  return editAimed(model, aim, context, edit, { isVaried, usesFeed: tool.usesFeed, rearranges: tool.rearranges });
}

/** Every input that the tool has anywhere. */
export const inputsOfTool = (tool: Tool): Param[] => [
  ...new Map([...tool.params('root'), ...tool.params('station')].map((param) => [param.id, param])).values(),
];

export const TOOL_STEPS = TOOLS.map((tool) =>
  defineStep({
    id: tool.id,
    about: tool.about,
    keys: {
      // Their ranges depend on the place, so `checkInputs` judges them.
      ...Object.fromEntries(inputsOfTool(tool).map(({ id }) => [id, v.optional(v.unknown())])),
      ...AIM_KEYS,
      ...(tool.varies && {
        varied: key('With `inside`: false gives every station the same draw.', v.optional(v.boolean())),
      }),
      ...(tool.fromFile && { file: key('A file that holds the list.', v.optional(v.string())) }),
    },
    rearranges: (step) => (!tool.rearranges ? undefined : tool.stationsOnly ? 'below' : depthOfAim(step)),
    inputs: ({ file }) => (typeof file === 'string' ? [{ path: file }] : []),
    describe: (step, model) =>
      tool.stationsOnly ? tool.title : `${tool.verb?.(step as Values) ?? `${tool.title}:`} ${describeAim(model, step)}`,
    run: (model, step, context) => runTool(tool, model, step as ToolStep, context),
  }),
);
