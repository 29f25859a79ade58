import { type JSX, useMemo } from 'react';
import { fileOf } from '../../model/file';
import type { Level } from '../../model/level';
import type { DroppedFile } from '../../store/ui';
import { ParamForm, useForm } from '../controls/ParamForm';
import { FitFilePlots } from './FitFilePlots';
import { AddButtons, scopeParam, scopesOf } from './placing';

/** Files that already have OSKAR's names, and are added as they are. */
export function NewFiles({ level, inputs }: { level: Level; inputs: readonly DroppedFile[] }): JSX.Element {
  const form = useForm([scopeParam(level)]);
  const files = useMemo(() => inputs.map(({ name, bytes }) => ({ name, item: fileOf(bytes) })), [inputs]);
  const fit = files.find(({ name }) => name.endsWith('.bin'));
  return (
    <div className="master-detail">
      <div className="master fit-form">
        <div className="scroller padded stack" tabIndex={0} role="group" aria-label="Files to add">
          <ParamForm form={form} />
          {files.map(({ name }) => (
            <p key={name} className="muted">
              {name}
            </p>
          ))}
        </div>
        <AddButtons scope={scopesOf(level)[Number(form.values.scope)]} files={files} />
      </div>
      <div className="detail">
        {fit ? (
          <FitFilePlots file={fit.item} />
        ) : (
          <p className="empty">These files cannot be plotted here. They are added unchanged.</p>
        )}
      </div>
    </div>
  );
}
