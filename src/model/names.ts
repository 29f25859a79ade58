/** What a file's or folder's name means to OSKAR. */
import { ALL_KINDS, type Feed, FEEDS, hasFeeds, type Kind, type Place } from './kinds';

export interface Role {
  readonly kind: Kind;
  readonly feed?: Feed;
  /** The name as OSKAR wants it spelled. */
  readonly properName: string;
  /** Among files of one kind and feed, the lowest rank wins. */
  readonly rank: number;
}

function rolesIn(place: Place): Map<string, Role> {
  const roles = new Map<string, Role>();
  for (const kind of ALL_KINDS.filter(({ places }) => places.includes(place))) {
    for (const [rank, stem] of kind.stems.entries()) {
      for (const feed of [undefined, ...(hasFeeds(kind, place) ? FEEDS : [])]) {
        const properName = `${stem}${feed ? `_${feed}` : ''}.txt`;
        roles.set(properName, { kind, feed, properName, rank });
      }
    }
  }
  return roles;
}

const ROLES: Record<Place, Map<string, Role>> = {
  root: rolesIn('root'),
  station: rolesIn('station'),
  tile: rolesIn('tile'),
};

export const specialNames = (place: Place): string[] => [...ROLES[place].keys()];

/** Also recognises wrong letter case, stray spaces and a doubled extension, where what was meant is clear. */
export function roleOf(name: string, place: Place): Role | undefined {
  const roles = ROLES[place];
  return (
    roles.get(name) ??
    roles.get(
      name
        .toLowerCase()
        .trim()
        .replace(/ ?(\.txt){1,4}$/, '.txt'),
    )
  );
}

export const roleAnywhere = (name: string): Role | undefined => roleOf(name, 'station') ?? roleOf(name, 'root');

/** Folders left by other programs. OSKAR counts them as stations; the editor does not. */
export function isHiddenFolder(name: string): boolean {
  return name.startsWith('.') || name === '__MACOSX' || name === '__pycache__' || name === '@eaDir';
}

/** Data that OSKAR pairs with elements by their order, and that the editor cannot rearrange. */
export const isOrderedData = (name: string): boolean => name.includes('HARP') && name[0] !== '.';

export function objectionToName(name: string): string | undefined {
  if (!name.trim()) return 'A name cannot be empty';
  if (/[/\\:*?"<>|\p{Cc}]/u.test(name)) return 'A name cannot hold / \\ : * ? " < > or |';
  if (name !== name.trim() || name.endsWith('.')) return 'A name cannot start or end with a space, or end with a dot';
  if (isHiddenFolder(name)) return 'That name would make a hidden folder';
  return name.length > 120 ? 'A name can have at most 120 characters' : undefined;
}
