import type { Geodetic } from '../../model/earth/geodesy';
import type { Table } from '../table/find-table';
import type { Part } from '../table/limit';
import type { Corrections } from '../table/question';

/** What every format of antenna list gives. */

export const LIST_FRAMES = ['enu', 'ecef', 'wgs84', 'utm', 'ecef-offsets', 'meridian-offsets'] as const;
export type ListFrame = (typeof LIST_FRAMES)[number];

/** What a list says, or its user, besides its columns. */
export interface ListFacts {
  readonly frame?: ListFrame;
  /** The origin of ENU coordinates. */
  readonly origin?: Geodetic;
  readonly zone?: number;
  readonly south?: boolean;
  readonly datum?: string;
  /** The columns of the three coordinates, in OSKAR's order, and of the name. They count from 0, and -1 is none. */
  readonly places?: readonly number[];
}

export interface ListFormat {
  recognises(text: string): boolean;
  /** The lists that one file holds, where it can hold several. */
  parts?(text: string): Part[];
  read(text: string, corrections: Corrections): ListFacts & { readonly table: Table };
}

/** The value of a comment such as `# observatory=ALMA`. */
export const settingIn = (text: string, key: string): string | undefined =>
  new RegExp(`^[ \\t]*#[ \\t]*${key}[ \\t]*=(.*)`, 'im').exec(text)?.[1].trim();

export const countsFromSite = (frame: ListFrame): boolean => frame === 'enu' || frame.endsWith('offsets');
