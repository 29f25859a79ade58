/** What floats over the map: pointer tools, compass, scale bar, legend and read-out. */
import type { JSX } from 'react';
import { fieldAt, formatValue } from '../../model/fields';
import { levelName, rowName, rowNoun } from '../../model/level';
import { frameOf, sourceOf } from '../../model/sources';
import { extentReader } from '../../analysis/spread';
import { axesOf, zoomed } from '../../scene/camera';
import { useColouring } from '../../scene/colouring';
import type { Hit } from '../../scene/picking';
import { moveCamera, useReadout, useView, zoomTo } from '../../scene/view-state';
import { prefer, usePreferences } from '../../store/preferences';
import { shownFeedOf, useSession } from '../../store/session';
import { clamp, niceStep } from '../../util/numbers';
import { formatFigure, formatLength } from '../../util/words';
import { choosePointerTool, POINTER_TOOLS, saveMapFigure } from '../commands';
import { IconButton } from '../controls/Icon';
import { useLevel } from '../hooks';
import { Legend } from './Legend';

function Compass(): JSX.Element {
  const angle = useView(({ camera }) => Math.atan2(axesOf(camera).xNorth, axesOf(camera).yNorth));
  return (
    <svg className="compass" viewBox="-20 -20 40 40" role="img" aria-label="Compass, pointing north">
      <path d="M0-6 5 14 0 10-5 14z" transform={`rotate(${(angle * 180) / Math.PI})`} />
      <text x={13 * Math.sin(angle)} y={-13 * Math.cos(angle)}>
        N
      </text>
    </svg>
  );
}

function ScaleBar(): JSX.Element {
  const scale = useView(({ camera }) => camera.scale);
  const metres = niceStep(130 / scale);
  return (
    <div
      className="scale-bar"
      role="img"
      aria-label={`Scale bar: ${formatLength(metres)}`}
      style={{ width: metres * scale }}
    >
      {formatLength(metres)}
    </div>
  );
}

function HoverText({ hit }: { hit: Hit }): JSX.Element {
  const colourBy = usePreferences((all) => all.colourBy);
  const feed = useSession(shownFeedOf);
  const { level } = hit.group;
  const values = [...new Set(['east', 'north', 'up', 'gain', 'phase', 'weight', 'feed_angle', colourBy])].flatMap(
    (id) => {
      const field = fieldAt(level.place, id);
      if (
        !field ||
        !(field.kind.id === 'layout' || id === colourBy || sourceOf(level.folder, level.place, field.kind, feed))
      )
        return [];
      const [low, high] = extentReader(level, field, feed)(hit.row);
      if (low < high) return `${field.label} ${formatFigure(low)} to ${formatFigure(high)}${field.unit}`;
      const text = formatValue(low, field, level.place === 'root' ? frameOf(level.folder) : undefined);
      return `${field.label} ${text.length > 9 ? Number(Number(text).toFixed(4)) : text}${field.unit === '°' ? '°' : field.unit && ` ${field.unit}`}`;
    },
  );
  return (
    <>
      <strong>
        {level.parent && `${levelName(level)} › `}
        {rowName(level, hit.row)}
      </strong>{' '}
      {values.join(' · ')}
    </>
  );
}

function Readout(): JSX.Element | null {
  const cursor = useReadout((all) => all.cursor);
  const hover = useReadout((all) => all.hover);
  const pointerTool = useView((view) => view.pointerTool);
  const level = useLevel();
  const decimals = clamp(Math.ceil(Math.log10(useView.getState().camera.scale)), 0, 4);
  const hint =
    pointerTool === 'add'
      ? `Click to add ${rowNoun(level) === 'element' ? 'an element' : `a ${rowNoun(level)}`}. `
      : pointerTool === 'ruler'
        ? 'Drag to measure. '
        : '';
  if (!cursor && !hint) return null;
  return (
    <div className="readout">
      {hover && !hint ? (
        <HoverText hit={hover} />
      ) : (
        `${hint}${cursor ? `E ${cursor[0].toFixed(decimals)} m · N ${cursor[1].toFixed(decimals)} m` : ''}`
      )}
    </div>
  );
}

function Keys(): JSX.Element | null {
  const colouring = useColouring((all) => all.colouring);
  const hasDipoles = useReadout((all) => all.hasDipoles);
  const hasWhiskers = useReadout((all) => all.hasWhiskers);
  const hasDead = useReadout((all) => all.hasDead);
  const hasGhosts = useView(({ ghosts }) => ghosts.some(({ there }) => there));
  const hasChanged = useView(({ ghosts }) => ghosts.some(({ isChanged }) => isChanged));
  const hasOwn = useView(({ ghosts }) => ghosts.some(({ there, isChanged }) => !there && !isChanged));
  if (!colouring && !hasChanged && !hasOwn && !hasDipoles && !hasWhiskers && !hasGhosts && !hasDead) return null;
  return (
    <div className="map-legend">
      {colouring && <Legend scale={colouring.scale} />}
      <div className={`keys ${colouring ? '' : 'by-feed'}`}>
        {hasDipoles && (
          <>
            <span>
              <i className="stroke feed-x" />X feed
            </span>
            <span>
              <i className="stroke feed-y" />Y feed
            </span>
          </>
        )}
        {hasDead && (
          <span title="One feed or both have a gain of 0">
            <b className="error-text">×</b> dead
          </span>
        )}
        {hasChanged && (
          <span>
            <b className="warning-text">○</b> changed
          </span>
        )}
        {hasOwn && (
          <span>
            <b className="error-text">□</b> only in this model
          </span>
        )}
        {hasGhosts && (
          <span>
            <i className="swatch ghost" />
            in the other model
          </span>
        )}
        {hasWhiskers && (
          <span>
            <i className="stroke whisker" />
            to true position
          </span>
        )}
      </div>
    </div>
  );
}

export function MapControls(): JSX.Element {
  const pointerTool = useView((view) => view.pointerTool);
  const showLabels = usePreferences((all) => all.showLabels);
  return (
    <>
      <div className="pointer-tools">
        <div role="group" aria-label="Pointer tools">
          {POINTER_TOOLS.map(({ id, label, key }) => (
            <IconButton
              key={id}
              icon={id}
              label={label}
              title={`${label} (${key})`}
              aria-pressed={id === pointerTool}
              onClick={() => choosePointerTool(id)}
            />
          ))}
        </div>
        <div role="group" aria-label="View">
          <IconButton icon="zoomIn" label="Zoom in" onClick={() => moveCamera((camera) => zoomed(camera, 2))} />
          <IconButton icon="zoomOut" label="Zoom out" onClick={() => moveCamera((camera) => zoomed(camera, 0.5))} />
          <IconButton
            icon="fit"
            label="Zoom to the selection"
            title="Zoom to the selection (F)"
            onClick={() => zoomTo()}
          />
          <IconButton
            icon="label"
            label="Labels"
            aria-pressed={showLabels}
            onClick={() => prefer({ showLabels: !showLabels })}
          />
          <IconButton icon="save" label="Save the map as a figure" onClick={saveMapFigure} />
        </div>
      </div>
      <Compass />
      <Readout />
      <div className="map-foot">
        <ScaleBar />
        <Keys />
      </div>
    </>
  );
}
