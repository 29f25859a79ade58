import { concatenate, fileOf, type ModelFile } from '../model/file';
import { LimitCounter, LIMITS } from '../model/limits';
import { byteString } from '../model/text/encoding';
import { type Folder, type Listed, treeOf } from '../model/tree';
import { InputError, messageOf, refuse } from '../util/errors';
import { followLinks } from './zip/links';
import { safePath } from './zip/read-zip';
import { LINK_TYPE } from './zip/records';

/** Reads a .tar or .tar.gz as a stream, under the limits and guards of a zip. */

const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** GNU tar's volume label is a first block of its own. */
const isLabel = (start: Uint8Array): boolean =>
  start.length >= 512 && /^[0-7]{6}\0 V\0+$/.test(byteString(start.subarray(148, 257)));

export const looksLikeTar = (start: Uint8Array): boolean =>
  isGzip(start) || isLabel(start) || byteString(start.subarray(257, 262)) === 'ustar';

/** Drops a volume label, and refuses a gzipped file that is no tar. */
function fromFirstEntry(): TransformStream<Uint8Array, Uint8Array> {
  let start: Uint8Array | undefined = new Uint8Array();
  const refuseOther = (): never => refuse('It is a single gzipped file, and not a tar archive. Unpack it first.');
  return new TransformStream({
    transform(chunk, output) {
      if (!start) return output.enqueue(chunk);
      start = concatenate([start, chunk]);
      if (start.length < 512) return;
      if (!start.subarray(0, 512).includes(0)) refuseOther();
      output.enqueue(start.subarray(isLabel(start) ? 512 : 0));
      start = undefined;
    },
    flush: () => void (start && refuseOther()),
  });
}

/** Stops a stream that unpacks to more than its headers admit. */
function limited(): TransformStream<Uint8Array, Uint8Array> {
  let total = 0;
  return new TransformStream({
    transform(chunk, output) {
      if ((total += chunk.length) > LIMITS.bytes + 2048 * LIMITS.files)
        refuse('It unpacks to more than 1 GB, which is the limit.');
      output.enqueue(chunk);
    },
  });
}

async function listEntries(archive: Blob): Promise<Listed[]> {
  const { createTarDecoder } = await import('modern-tar');
  const isPacked = isGzip(new Uint8Array(await archive.slice(0, 2).arrayBuffer()));
  const stream = isPacked ? archive.stream().pipeThrough(new DecompressionStream('gzip')) : archive.stream();
  const entries = stream
    .pipeThrough(limited())
    .pipeThrough(fromFirstEntry())
    .pipeThrough(createTarDecoder({ strict: true }))
    .getReader();
  const counter = new LimitCounter();
  const listing: Listed[] = [];
  const files = new Map<string, ModelFile>();
  for (let next = await entries.read(); !next.done; next = await entries.read()) {
    const {
      header: { name, type = 'file', size, mode = 0o644, linkname = '' },
      body,
    } = next.value;
    const path = safePath(name);
    const original =
      type === 'link'
        ? (files.get(safePath(linkname)) ?? refuse(`The hard link "${name}" leads to no file.`))
        : undefined;
    counter.take(path, type === 'directory' ? undefined : (original?.size ?? size));
    const bytes = new Uint8Array(await new Response(body).arrayBuffer());
    if (!['file', 'link', 'symlink', 'directory'].includes(type))
      refuse(`"${name}" is a ${type}, which a model cannot hold.`);
    const file =
      type === 'directory'
        ? undefined
        : (original ??
          (type === 'symlink' ? fileOf(linkname, LINK_TYPE | 0o777) : fileOf(bytes, 0o100000 | (mode & 0o777))));
    if (file) files.set(path, file);
    if (path) listing.push({ path, file });
  }
  return listing;
}

export async function readTar(archive: Blob): Promise<Folder> {
  const listing = await listEntries(archive).catch((error: unknown) => {
    if (error instanceof InputError) throw error;
    return refuse(`The tar file is damaged: ${messageOf(error).replace(/\.$/, '') || 'it cannot be unpacked'}.`);
  });
  return treeOf(followLinks(listing, () => undefined));
}
