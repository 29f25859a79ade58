import { InvalidArgumentError } from 'commander';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { pack } from '../formats/packet';
import { bytesOf, fileOf } from '../model/file';
import { type Folder, folderOf } from '../model/tree';
import type { Step } from '../steps/all-steps';
import { InputError, refuse } from '../util/errors';
import { range } from '../util/numbers';
import { formatCount } from '../util/words';
import { isModelFolder } from './disk';
import { writers } from './drafts';
import { showProgress } from './output';
import type { Outcome } from './recipe-outcome';
import type { SeedInputs, SeedJob, SeedReply } from './seed-thread';
import { type OutputFlags, requireFolderTarget, writeFolder } from './writing';

/** `apply --seeds`: one model for each seed, on a thread for each core. */

const MOST_SEEDS = 100_000;

export function parseSeeds(text: string): [number, number] {
  const [, from, to = from] = /^(\d{1,9})(?:-(\d{1,9}))?$/.exec(text) ?? [];
  const [first, last] = [Number(from), Number(to)];
  if (!(first <= last)) throw new InvalidArgumentError('Give the first and the last, such as 1-100.');
  if (last - first >= MOST_SEEDS) throw new InvalidArgumentError(`Give at most ${formatCount(MOST_SEEDS)} at a time.`);
  return [first, last];
}

/** Every seed writes every file, so a zip's files are inflated once. */
const withFilesInflated = ({ files, folders }: Folder): Folder =>
  folderOf(
    files.map(({ name, item }) => ({ name, item: fileOf(bytesOf(item), item.mode) })),
    folders.map(({ name, item }) => ({ name, item: withFilesInflated(item) })),
  );

async function runOn(thread: Worker, job: SeedJob, seed: number): Promise<Outcome> {
  thread.postMessage(job, []);
  const [reply] = (await once(thread, 'message')) as [SeedReply];
  if ('labels' in reply) return reply;
  const message = `Seed ${seed}: ${reply.message}`;
  throw reply.isInputError ? new InputError(message) : Object.assign(new Error(message), { code: reply.code });
}

/** Reports the first seed's outcome, with any further notes of the others. Checking them all would take a third longer. */
export async function runSeeds(
  { output, force, seeds: [first, last] }: OutputFlags & { seeds: [number, number] },
  input: string,
  { model, supplied }: { model?: Folder; supplied: Folder },
  stepsFor: (seed: number) => Step[],
): Promise<Outcome & { outputs: string[] }> {
  if (isModelFolder(output) || /\.zip$/i.test(output))
    refuse(`${output}: With --seeds, the output is a folder that holds one model for each seed. Choose another place.`);
  const outputs = range(last - first + 1, first).map((seed) => join(output, `seed-${seed}.tm`));
  for (const path of outputs) requireFolderTarget(path, input, force);
  const inflated = model && withFilesInflated(model);
  const workerData: SeedInputs = {
    packet: pack(inflated ? [inflated, supplied] : [supplied], new Set()),
    model: inflated?.id,
    supplied: supplied.id,
  };
  let firstOutcome!: Outcome;
  const notes = new Map<string, Outcome['notes'][number]>();
  let next = first;
  let done = 0;
  async function work(): Promise<void> {
    const thread = new Worker(new URL(/* @vite-ignore */ 'seed-thread.js', import.meta.url), { workerData });
    writers.add(thread);
    try {
      while (next <= last) {
        const seed = next++;
        await writeFolder(outputs[seed - first], async (draft) => {
          const outcome = await runOn(thread, { steps: stepsFor(seed), draft, isChecked: seed === first }, seed);
          if (seed === first) firstOutcome = outcome;
          for (const note of outcome.notes) notes.set(`${note.step} ${note.message}`, note);
        });
        showProgress(`${++done} of ${formatCount(outputs.length)} seeds`);
      }
    } finally {
      // After a failure the other threads finish the seed that they have, and take no more.
      next = Infinity;
      await thread.terminate();
      writers.delete(thread);
    }
  }
  showProgress(`0 of ${formatCount(outputs.length)} seeds`);
  const results = await Promise.allSettled(range(Math.min(availableParallelism(), outputs.length)).map(work));
  showProgress();
  for (const result of results) if (result.status === 'rejected') throw result.reason;
  return { ...firstOutcome, notes: [...notes.values()], outputs };
}
