import { parentPort, workerData } from 'node:worker_threads';
import { type Nodes, type Packet, unpack } from '../formats/packet';
import { withHdf5 } from '../model/hdf5/library';
import type { Folder } from '../model/tree';
import type { Step } from '../steps/all-steps';
import { runRecipe } from '../steps/recipe';
import { InputError, messageOf } from '../util/errors';
import { preferZlib } from './native-inflater';
import { type Outcome, outcomeOf } from './recipe-outcome';
import { writeTree } from './writing';

/** A thread of `apply --seeds`. It holds the model, and runs and writes one seed at a time. */

export interface SeedInputs {
  packet: Packet;
  /** Ids in the packet. */
  model?: number;
  supplied: number;
}

export interface SeedJob {
  steps: Step[];
  draft: string;
  isChecked: boolean;
}

export type SeedReply = Outcome | { message: string; isInputError: boolean; code?: string };

preferZlib();

const inputs = workerData as SeedInputs;
const nodes: Nodes = new Map();
unpack(inputs.packet, nodes);
const [model, supplied] = [inputs.model, inputs.supplied].map((id) => nodes.get(id!) as Folder | undefined);

async function run({ steps, draft, isChecked }: SeedJob): Promise<SeedReply> {
  try {
    const applied = await withHdf5(() => runRecipe(model, steps, supplied!));
    await writeTree(draft, applied.edited);
    return await outcomeOf(applied, isChecked);
  } catch (error) {
    return {
      message: messageOf(error),
      isInputError: error instanceof InputError,
      code: (error as NodeJS.ErrnoException).code,
    };
  }
}

parentPort!.on('message', async (job: SeedJob) => parentPort!.postMessage(await run(job), []));
