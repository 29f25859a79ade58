import { idsIn, indexNodes, type Nodes, pack, unpack } from '../formats/packet';
import { forgetTable } from '../model/table';
import type { Folder } from '../model/tree';
import { InputError, messageOf } from '../util/errors';
import { buffersOf, type Reply, restoreFolders, separateFolders, type WorkerRequest } from './protocol';
import { runService } from './services';

let nodes: Nodes = new Map();
let sweeps = 0;

const reply = (message: Reply, transfer: Transferable[] = []): void => self.postMessage(message, { transfer });

self.onmessage = async ({ data: request }: MessageEvent<WorkerRequest>): Promise<void> => {
  const { call } = request;
  unpack(request.packet, nodes);
  if (request.keep) {
    const kept = indexNodes(request.keep.map((id) => nodes.get(id) as Folder));
    for (const [id, node] of nodes) if (!kept.has(id) && 'size' in node) forgetTable(node);
    nodes = kept;
    sweeps++;
  }
  const args = restoreFolders(request, nodes);
  let reportedAt = performance.now();
  const progress = (fraction: number): void => {
    if (performance.now() - reportedAt < 100) return;
    reportedAt = performance.now();
    reply({ type: 'progress', call, fraction });
  };
  try {
    const { roots, ...result } = separateFolders(await runService(request.method, args, progress));
    const packet = pack(roots, idsIn(roots.length > 0 ? separateFolders(args).roots : []));
    indexNodes(roots, nodes);
    reply({ type: 'done', call, sweeps, packet, ...result }, buffersOf(packet));
  } catch (error) {
    reply({ type: 'failed', call, message: messageOf(error), isInputError: error instanceof InputError });
  }
};

// The page waits on this lock, which is released only when the worker dies.
const lock = `oskar-worker-${Math.random()}`;
void navigator.locks?.request(lock, () => new Promise(() => reply({ type: 'alive', lock }))).catch(() => undefined);
