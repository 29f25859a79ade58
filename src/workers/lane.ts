import { idsIn, indexNodes, pack, unpack, weightOf } from '../formats/packet';
import type { Folder } from '../model/tree';
import { InputError } from '../util/errors';
import { clamp, range } from '../util/numbers';
import type { Progress } from '../util/progress';
import { buffersOf, restoreFolders, separateFolders, type Reply, type WorkerRequest } from './protocol';
import type { ArgsOf, Method, ResultOf } from './services';

export class Cancelled extends Error {}

interface Pending {
  method: Method;
  args: object;
  progress?: Progress;
  resolve(result: object): void;
  reject(error: unknown): void;
}

/** How much may be sent before the worker is told to forget old versions of the model. */
const SWEEP_AFTER = 4e5;

/** One worker with its own copy of the model, kept up to date by sending only what changed. */
export class Lane {
  private worker?: Worker;
  private readonly pending = new Map<number, Pending>();
  private known = new Set<number>();
  /** The latest tree under each argument name, which a sweep keeps. */
  private recent = new Map<string, number>();
  private recentRoots: Folder[] = [];
  private sentSinceSweep = 0;
  private sweeps = 0;
  private calls = 0;
  private deaths = 0;

  private start(): Worker | undefined {
    if (this.worker || this.deaths >= 2) return this.worker;
    try {
      const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
      worker.onmessage = ({ data }: MessageEvent<Reply>): void => this.receive(worker, data);
      worker.onerror = worker.onmessageerror = (): void => this.replaceDeadWorker(worker);
      return (this.worker = worker);
    } catch {
      return undefined;
    }
  }

  call<Name extends Method>(method: Name, args: ArgsOf<Name>, progress?: Progress): Promise<ResultOf<Name>> {
    return new Promise((resolve, reject) =>
      this.send({ method, args, progress, resolve: resolve as Pending['resolve'], reject }),
    );
  }

  /** Stops all work at once and frees the worker's memory. The next call starts a new one. */
  cancel(): void {
    for (const { reject } of this.reset()) reject(new Cancelled());
  }

  private reset(): Pending[] {
    const waiting = [...this.pending.values()];
    this.worker?.terminate();
    this.worker = undefined;
    this.pending.clear();
    this.recent.clear();
    this.known = new Set();
    this.recentRoots = [];
    this.sentSinceSweep = 0;
    this.sweeps = 0;
    return waiting;
  }

  /** A dead worker is replaced once. After that the page does the work itself: slower, but nothing is lost. */
  private replaceDeadWorker(worker: Worker): void {
    if (worker !== this.worker) return;
    this.deaths++;
    for (const pending of this.reset()) this.send(pending);
  }

  private send(pending: Pending): void {
    const { method, args, progress = () => undefined } = pending;
    const worker = this.start();
    if (!worker)
      return void import('./services')
        .then(({ runService }) => runService(method, args, progress))
        .then(pending.resolve, pending.reject);
    const { roots, ...envelope } = separateFolders(args);
    const request: WorkerRequest = { ...envelope, call: ++this.calls, method, packet: pack(roots, this.known) };
    for (const [key, id] of Object.entries(envelope.folderIds)) this.recent.set(key, id);
    const keep = [...this.recent.values()];
    this.recentRoots = [...new Set([...roots, ...this.recentRoots])].filter(({ id }) => keep.includes(id));
    this.sentSinceSweep += weightOf(request.packet);
    if (this.sentSinceSweep > SWEEP_AFTER && roots.length > 0) {
      request.keep = keep;
      this.known = idsIn(this.recentRoots);
      this.sentSinceSweep = 0;
      this.sweeps++;
    }
    this.pending.set(request.call, pending);
    worker.postMessage(request, buffersOf(request.packet));
  }

  private receive(worker: Worker, reply: Reply): void {
    if (reply.type === 'alive') return void navigator.locks.request(reply.lock, () => this.replaceDeadWorker(worker));
    const pending = this.pending.get(reply.call);
    if (!pending) return;
    if (reply.type === 'progress') return pending.progress?.(reply.fraction);
    this.pending.delete(reply.call);
    if (reply.type === 'failed') return pending.reject(new (reply.isInputError ? InputError : Error)(reply.message));
    const nodes = indexNodes(Object.keys(reply.folderIds).length > 0 ? separateFolders(pending.args).roots : []);
    unpack(reply.packet, nodes);
    const result = restoreFolders(reply, nodes);
    // The worker still has what it returned, unless a sweep crossed the reply.
    if (reply.sweeps === this.sweeps)
      for (const id of indexNodes(separateFolders(result).roots).keys()) this.known.add(id);
    this.sentSinceSweep += weightOf(reply.packet);
    pending.resolve(result);
  }
}

export const lanes = {
  /** Opening, checking, autosaving and exporting. */
  model: new Lane(),
  /** Tools, repairs and fits, which the user may cancel. */
  jobs: new Lane(),
  /** The beam and uv panels. */
  physics: new Lane(),
  /** One for each further core. They take a share of the stations in a long job, and are stopped after it. */
  helpers: range(clamp((globalThis.navigator?.hardwareConcurrency ?? 2) - 1, 0, 7)).map(() => new Lane()),
};

export function stopHelpers(): void {
  for (const helper of lanes.helpers) helper.cancel();
}
