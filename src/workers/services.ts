/** All that a worker can be asked. Each service takes one object and returns one; their folders travel as packets. */
import { hasHdf5Library, holdsHdf5, loadHdf5Library, withHdf5 } from '../model/hdf5/library';
import type { Folder } from '../model/tree';
import type { Progress } from '../util/progress';
import * as edit from './edit-services';
import * as model from './model-services';
import * as patterns from './pattern-services';
import * as beams from './beam-services';
import * as uv from './uv-services';
import * as storage from './storage-services';
import { warmUp } from './warm-up';

const services = { warmUp, ...model, ...edit, ...beams, ...uv, ...patterns, ...storage };

export type Method = keyof typeof services;
export type ArgsOf<Name extends Method> = Parameters<(typeof services)[Name]>[0] & object;
export type ResultOf<Name extends Method> = Awaited<ReturnType<(typeof services)[Name]>>;

export async function runService(method: string, args: object, progress: Progress): Promise<object> {
  const run = (): object =>
    (services[method as Method] as (args: object, progress: Progress) => object)(args, progress);
  // The checks do without the library where it is missing, so it is loaded ahead of them.
  const { model: subject } = args as { model?: Folder };
  if (subject && !hasHdf5Library() && holdsHdf5(subject)) await loadHdf5Library();
  return withHdf5(run);
}
