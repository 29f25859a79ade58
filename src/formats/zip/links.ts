import { bytesOf, type ModelFile } from '../../model/file';
import { LimitCounter } from '../../model/limits';
import { type Entry, find, type Folder, joinPath, type Listed, parentPath, splitPath, treeOf } from '../../model/tree';
import { refuse } from '../../util/errors';
import { LINK_TYPE, TYPE_MASK } from './records';

export const isLink = (file: ModelFile | undefined): boolean => !!file && (file.mode & TYPE_MASK) === LINK_TYPE;

export const refuseLoop = (path: string): never =>
  refuse(`The link "${path}" leads back to itself or its own folder. Remove it.`);

interface Target {
  path: string;
  file?: ModelFile;
  folder?: Folder;
}

/** Replaces each symbolic link by what it points at, as OSKAR would see it. One that leads out of the zip stays a link. */
export function followLinks(listing: Listed[], verify: (path: string, file: ModelFile) => void): Listed[] {
  if (!listing.some(({ file }) => isLink(file))) return listing;
  const root = treeOf(listing);
  let hops = 0;

  function follow(path: string, link: ModelFile): Target | undefined {
    if (++hops > 40) refuseLoop(path);
    verify(path, link);
    const text = new TextDecoder().decode(bytesOf(link).subarray(0, 4096));
    return text.startsWith('/') ? undefined : locate([...splitPath(parentPath(path)), ...text.split('/')]);
  }

  function locate(parts: readonly string[]): Target | undefined {
    let at: Target | undefined = { path: '', folder: root };
    for (const part of parts.filter((name) => name && name !== '.')) {
      if (!at?.folder || (part === '..' && !at.path)) return undefined;
      at = part === '..' ? locate(splitPath(parentPath(at.path))) : enter(at, part);
    }
    return at;
  }

  function enter({ path: parent, folder }: Target, name: string): Target | undefined {
    const path = joinPath(parent, name);
    const file = find(folder!.files, name);
    const child = find(folder!.folders, name);
    return isLink(file) ? follow(path, file!) : file || child ? { path, file, folder: child } : undefined;
  }

  const counter = new LimitCounter();
  const result: Listed[] = [];
  function copy(source: Target, to: string, ancestors: readonly string[]): void {
    const entries: readonly Entry<unknown>[] = [...source.folder!.files, ...source.folder!.folders];
    for (const { name } of entries) {
      hops = 0;
      const path = joinPath(to, name);
      const target = enter(source, name) ?? { path, file: find(source.folder!.files, name) };
      if (target.folder && ancestors.includes(target.path)) refuseLoop(joinPath(source.path, name));
      counter.take(path, target.file?.size);
      result.push({ path, file: target.file });
      if (target.folder) copy(target, path, [...ancestors, target.path]);
    }
  }
  copy({ path: '', folder: root }, '', ['']);
  return result;
}
