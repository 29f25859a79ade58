import { type Command, InvalidArgumentError } from 'commander';
import { compareModels } from '../analysis/compare/compare';
import { describeArrayDifference, describeDifference } from '../analysis/compare/words';
import { looksLikeZip, readVerifiedZip, verifyTree } from '../formats/zip/read-zip';
import { wholeTree } from '../model/archive';
import { bytesOf } from '../model/file';
import { withHdf5 } from '../model/hdf5/library';
import { stationName } from '../model/station-names';
import { decodeText } from '../model/text/encoding';
import { find } from '../model/tree';
import { LATEST_VERSION } from '../model/versions';
import { nameOfStep } from '../steps/apply';
import { type Overridden, withOverrides } from '../steps/overrides';
import { parseRecipe, RECIPE_NAME, recipeIn, runRecipe, stepsOfRecipe } from '../steps/recipe';
import { isRecord } from '../util/check-keys';
import { refuse } from '../util/errors';
import { counted, formatLength, listed } from '../util/words';
import { about, containerFor, loadModel, type OpenedModel, readInput } from './disk';
import type { ModelOptions } from './model-commands';
import { print, printJson, problemLine, warn } from './output';
import { readSupplied } from './recipe-inputs';
import { type Outcome, outcomeOf } from './recipe-outcome';
import { parseSeeds, runSeeds } from './seeds';
import { readingLines } from './tables';
import { type OutputFlags, requireModelTarget, withModelOutput, writeModel } from './writing';

/** apply and diff. */

function addOverride(text: string, before: Record<string, unknown> = {}): Record<string, unknown> {
  const [, target, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!target) throw new InvalidArgumentError('Give KEY=VALUE or STEP.KEY=VALUE, such as seed=7.');
  try {
    return { ...before, [target]: JSON.parse(/^[+-]?(\d+\.?\d*|\.\d+)$/.test(value) ? String(Number(value)) : value) };
  } catch {
    return { ...before, [target]: value };
  }
}

/** Files that the work reads are verified on the way, which spares inflating them twice. Damage is reported before any other refusal. */
const verifiedAfter = <Result>(
  inputs: readonly [string, OpenedModel | undefined][],
  work: () => Result,
): Promise<Result> =>
  withHdf5(work).finally(() => {
    for (const [path, opened] of inputs)
      if (opened) about(path, () => verifyTree(wholeTree(opened.model, opened.container)));
  });

interface ApplyFlags extends ModelOptions, OutputFlags {
  set?: Record<string, unknown>;
  seeds?: [first: number, last: number];
}

async function apply(first: string, second: string | undefined, options: ApplyFlags): Promise<void> {
  const { seeds, set = {} } = options;
  if (seeds && 'seed' in set) refuse('Give either --seeds or --set seed, not both.');
  if (!seeds) requireModelTarget(options, first);
  const recipePath = second ?? first;
  const bytes = readInput(recipePath);
  const bundle = looksLikeZip(bytes)
    ? about(recipePath, () => recipeIn(readVerifiedZip(bytes)) ?? refuse(`It is a zip without a ${RECIPE_NAME}.`))
    : undefined;
  const { text } = decodeText(bundle ? bytesOf(find(bundle.files, RECIPE_NAME)!) : bytes);
  function stepsWith(seed?: number): Overridden {
    let result!: Overridden;
    const overrides = seed === undefined ? set : { ...set, seed };
    const checked = about(recipePath, () =>
      stepsOfRecipe(parseRecipe(text), (written) => (result = withOverrides(written, overrides)).steps),
    );
    return { ...result, steps: checked };
  }
  const { steps, ...overridden } = stepsWith(seeds?.[0]);
  if (seeds && !overridden.reached.seed) refuse('The seeds reach nothing random, so every model would be the same.');
  const opened = second === undefined ? undefined : await loadModel(first, options.root, !seeds);
  const typed = new Set(
    Object.values(set)
      .flatMap((value) => (isRecord(value) ? Object.values(value) : value))
      .map(String),
  );
  const { supplied, read } = await readSupplied(steps, { path: recipePath, bundle, typed });
  async function runOnce(): Promise<Outcome> {
    const applied = await verifiedAfter([[first, opened]], () =>
      runRecipe(opened?.model, steps, supplied, { version: LATEST_VERSION }),
    );
    await writeModel(options, applied.edited, opened?.container ?? containerFor(options.output), first);
    return outcomeOf(applied);
  }
  const {
    labels,
    readings,
    notes: stepNotes,
    problems,
    outputs,
  } = seeds
    ? await runSeeds({ ...options, seeds }, first, { model: opened?.model, supplied }, (seed) => stepsWith(seed).steps)
    : { ...(await runOnce()), outputs: undefined };
  const notes = [
    ...overridden.notes,
    ...stepNotes.map(({ step, message }) => `${nameOfStep(step, steps[step])}: ${message}`),
  ];
  if (options.json)
    return printJson({
      output: options.output,
      outputs,
      steps: labels,
      read,
      readings: readings.map((each) => ({ ...each, step: each.step + 1 })),
      set: overridden.reached,
      notes,
      problems,
    });
  print(
    ...read.map((place) => `Read ${place}.`),
    ...Object.entries(overridden.reached).map(
      ([key, numbers]) => `Set ${key} in step${numbers.length > 1 ? 's' : ''} ${listed(numbers.map(String))}.`,
    ),
    ...labels.flatMap((label, at) => [
      `${at + 1}. ${label}`,
      ...readings
        .filter(({ step }) => step === at)
        .flatMap(readingLines)
        .map((line) => `   ${line}`),
    ]),
    ...notes.map((note) => `note: ${note}`),
    outputs ? `Wrote ${counted(outputs.length, 'model')}, starting with ${outputs[0]}.` : `Wrote ${options.output}.`,
  );
  for (const problem of problems) if (problem.severity === 'error') warn(problemLine(problem, ''));
}

async function diff(
  pathA: string,
  pathB: string,
  options: { json?: boolean; rootA?: string; rootB?: string },
): Promise<void> {
  const first = await loadModel(pathA, options.rootA, true);
  const second = await loadModel(pathB, options.rootB, true);
  const [a, b] = [first, second].map(({ model }) => model);
  const comparison = await verifiedAfter(
    [
      [pathA, first],
      [pathB, second],
    ],
    () => compareModels(a, b),
  );
  if (!comparison.same) process.exitCode = 1;
  if (options.json) return printJson(comparison);
  for (const what of comparison.array) print(`${describeArrayDifference(what, a, b)}.`);
  for (const row of comparison.added) print(`${stationName(b, row)} was added.`);
  for (const row of comparison.removed) print(`${stationName(a, row)} was removed.`);
  for (const { a: row, metres } of comparison.moved) print(`${stationName(a, row)} moved ${formatLength(metres)}.`);
  for (const { a: row, details } of comparison.changed)
    print(`${stationName(a, row)}: ${details.map((each) => describeDifference(each)).join('; ')}.`);
  if (comparison.same) print('The models mean the same.');
}

export function addRecipeCommands(program: Command): void {
  withModelOutput(program.command('apply'))
    .description('run a recipe on a model, or alone if it starts with a "new" or an "import" step')
    .usage('[options] [model] <recipe>')
    .argument('<model>', 'a folder, a zip or a tar file')
    .argument('[recipe]', 'the JSON file, or the zip that the editor saved it in')
    .option(
      '--seeds <first-last>',
      'run it once for each seed, and write seed-N.tm for each into the output folder',
      parseSeeds,
    )
    .option(
      '--set <key=value>',
      'give a key another value in every step that has it (seed=7) or in one (2.seed=7); may be repeated',
      addOverride,
    )
    .option('--root <path>', 'which model to use, where the folder or zip holds several')
    .option('--json', 'print JSON')
    .action(apply);
  program
    .command('diff')
    .description('list how two models differ in meaning; exits 1 if they do')
    .argument('<a>', 'a model')
    .argument('<b>', 'another')
    .option('--root-a <path>', 'which model of the first to use')
    .option('--root-b <path>', 'which model of the second to use')
    .option('--json', 'print JSON')
    .action(diff);
}
