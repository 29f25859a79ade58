import { type JSX, useMemo } from 'react';
import { fileOf } from '../../model/file';
import type { Level } from '../../model/level';
import { parsePatternName } from '../../model/patterns/pattern-files';
import type { DroppedFile } from '../../store/ui';
import { KeyForm, useForm } from '../controls/KeyForm';
import { FitFilePlots } from './FitFilePlots';
import { AddButtons, addFilesStep, scopeKey, scopesOf } from './placing';
import { WavePlots } from './WavePlots';

/** Files that already have OSKAR's names, and are added as they are. */
export function NewFiles({ level, inputs }: { level: Level; inputs: readonly DroppedFile[] }): JSX.Element {
  const form = useForm({ scope: scopeKey(level) });
  const scope = scopesOf(level)[Number(form.values.scope)];
  const files = useMemo(() => inputs.map(({ name, bytes }) => ({ name, item: fileOf(bytes) })), [inputs]);
  const first = parsePatternName(files[0].name)!;
  const fit = files.find(({ name }) => name.endsWith('.bin'));
  return (
    <div className="master-detail">
      <div className="master fit-form">
        <div className="scroller padded stack" tabIndex={0} role="group" aria-label="Files to add">
          <KeyForm form={form} />
          {files.map(({ name }) => (
            <p key={name} className="muted">
              {name}
            </p>
          ))}
        </div>
        <AddButtons scope={scope} names={files.map(({ name }) => name)} steps={() => [addFilesStep(scope, files)]} />
      </div>
      <div className="detail">
        {fit ? (
          <FitFilePlots file={fit.item} />
        ) : first.format === 'harp' ? (
          <p className="empty">HARP data cannot be plotted. It is added unchanged.</p>
        ) : (
          <WavePlots files={files} type={first.type ?? 0} feed={first.feed === 'y' ? 'y' : 'x'} />
        )}
      </div>
    </div>
  );
}
