import type { JSX } from 'react';
import { childLevel, describeRows, levelName, rowNoun } from '../../model/level';
import { useSession } from '../../store/session';
import { showManual } from '../../store/ui';
import { range } from '../../util/numbers';
import { counted } from '../../util/words';
import { IconButton } from '../controls/Icon';
import { useLevel } from '../hooks';
import { ArraySection } from './ArraySection';
import { DesignSection, FoldersSection, MappedFolder, SharingNotice } from './DesignSections';
import { RowSection } from './RowSection';
import { StationSection } from './StationSection';
import { ValueSections } from './ValueSections';

export function Inspector(): JSX.Element {
  const level = useLevel();
  const previewOf = useSession((session) => session.previewOf);
  const rows = useSession(({ selection }) => selection.rows).filter((row) => row < level.rows);
  const key = `${level.address.join()} ${rows.length} ${rows[0]}`;
  const station = level.parent
    ? level.place === 'station' && rows.length === 0 && level
    : rows.length === 1 && childLevel(level, rows[0]);
  const hasDesigns = level.place === 'root' || level.pairing.mode !== 'none';
  return (
    <>
      <div className="bar">
        <h2 className="clip">{rows.length > 0 ? describeRows(level, rows) : levelName(level)}</h2>
        {!level.parent && <span className="spacer" />}
        {level.parent && (
          <span className="muted clip shrink">
            {rows.length > 0 ? `in ${levelName(level)}` : counted(level.rows, rowNoun(level))}
          </span>
        )}
        <IconButton icon="help" label="The manual, on the inspector" onClick={() => showManual('guide.md#edit')} />
      </div>
      {previewOf && (
        <p className="notice" role="status">
          {previewOf} is being previewed. Apply or cancel it to go on editing.
        </p>
      )}
      <div className="scroller sections" key={key} inert={!!previewOf}>
        {level.parent && <SharingNotice level={level} />}
        {station && <StationSection station={station} />}
        {rows.length > 0 && <RowSection level={level} rows={rows} />}
        {rows.length > 0 && level.pairing.mode === 'mapped' && <MappedFolder level={level} rows={rows} />}
        {rows.length === 0 && !level.parent && <ArraySection level={level} />}
        {(rows.length > 0 || level.parent) && (
          <ValueSections
            level={level}
            rows={rows.length > 0 ? rows : range(level.rows)}
            isWholeLevel={rows.length === 0}
          />
        )}
        {hasDesigns &&
          (rows.length === 0 ? (
            <FoldersSection level={level} />
          ) : (
            childLevel(level, rows[0]) && <DesignSection level={level} rows={rows} />
          ))}
      </div>
    </>
  );
}
