/** Feed × element type × frequency: which file applies, and where it comes from. */
import { type JSX, useCallback } from 'react';
import type { ModelFile } from '../../model/file';
import type { PatternFeed, PatternFile } from '../../model/patterns/pattern-files';
import { type Entry, parentPath } from '../../model/tree';
import { lanes } from '../../workers/lane';
import { useLatest } from '../hooks';
import { useFolderOf } from './useFolderOf';

const FEEDS: Record<PatternFeed, string> = { x: 'X', y: 'Y', scalar: 'Scalar' };
const FORMATS = { fit: 'Splines', wave: 'Waves', hdf5: 'FEKO', harp: 'HARP' };

const rowKey = ({ format, type, megahertz, name, convention }: PatternFile): string =>
  type === undefined ? name : `${format} ${type} ${megahertz} ${convention}`;

/** A spherical-wave set is the files of both feeds, which belong together. */
export const setOf = (files: readonly PatternFile[], member: PatternFile): PatternFile[] =>
  files.filter((file) => rowKey(file) === rowKey(member) && (member.format === 'wave' || file.feed === member.feed));

export const inTableOrder = (files: readonly PatternFile[]): PatternFile[] =>
  files.toSorted(
    (a, b) =>
      a.format.localeCompare(b.format) ||
      (a.type ?? 0) - (b.type ?? 0) ||
      (a.megahertz ?? 0) - (b.megahertz ?? 0) ||
      a.feed.length - b.feed.length,
  );

/** HARP data is large, and has no part in which pattern applies. */
export const loadedEntries = (files: readonly PatternFile[]): Entry<ModelFile>[] =>
  files.filter(({ format }) => format !== 'harp').map(({ name, file }) => ({ name, item: file }));

interface Props {
  files: readonly PatternFile[];
  hertz: number;
  chosen: readonly PatternFile[];
  feed: PatternFeed;
  onChoose(file: PatternFile, feed: PatternFeed): void;
}

export function PatternTable({ files, hertz, chosen, feed: chosenFeed, onChoose }: Props): JSX.Element {
  const rows = [...new Map(files.map((file) => [rowKey(file), file])).values()];
  const folder = useFolderOf(loadedEntries(files));
  const { result: inUse } = useLatest(
    useCallback(() => lanes.physics.call('patternsInUse', { files: folder, hertz }), [folder, hertz]),
  );
  function cellOf(row: PatternFile, feed: PatternFeed): JSX.Element | string {
    const peers = files.filter((file) => rowKey(file) === rowKey(row));
    const file =
      peers.find((peer) => peer.feed === feed) ?? peers.find((peer) => peer.feed === 'xy' && feed !== 'scalar');
    if (!file) return '';
    const isPicked = file.format === 'harp' || peers.some(({ name }) => inUse?.[feed].includes(name));
    return (
      <button
        className={`quiet ${isPicked ? 'picked' : ''}`}
        title={`${file.path}${isPicked ? ', used at this frequency' : ''}`}
        aria-label={`${file.path}${isPicked ? ', used' : ''}`}
        aria-pressed={chosen.includes(file) && (file.feed !== 'xy' || feed === chosenFeed)}
        onClick={() => onChoose(file, feed)}
      >
        <span className="clip">{parentPath(file.path) || 'array'}</span>
      </button>
    );
  }
  return (
    <table className="pattern-table" aria-label="Pattern files">
      <thead>
        <tr>
          {['Kind', 'Type', 'MHz', ...Object.values(FEEDS)].map((title) => (
            <th key={title}>{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={rowKey(row)}>
            <td>{FORMATS[row.format]}</td>
            <td>{row.type ?? 'all'}</td>
            <td>{row.megahertz ?? 'all'}</td>
            {(Object.keys(FEEDS) as PatternFeed[]).map((feed) => (
              <td key={feed}>{cellOf(row, feed)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
