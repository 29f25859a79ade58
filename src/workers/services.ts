/** All that a worker can be asked. Each service takes one object and returns one; their folders travel as packets. */
import type { Progress } from '../util/progress';
import * as edit from './edit-services';
import * as model from './model-services';
import * as physics from './physics-services';
import * as storage from './storage-services';
import { warmUp } from './warm-up';

const services = { warmUp, ...model, ...edit, ...physics, ...storage };

export type Method = keyof typeof services;
export type ArgsOf<Name extends Method> = Parameters<(typeof services)[Name]>[0] & object;
export type ResultOf<Name extends Method> = Awaited<ReturnType<(typeof services)[Name]>>;

export async function runService(method: string, args: object, progress: Progress): Promise<object> {
  return (services[method as Method] as (args: object, progress: Progress) => object)(args, progress);
}
