import type { JSX } from 'react';
import { pickFiles } from '../../app/drops';
import { useOther } from '../../store/other-model';
import { showTab } from '../../store/ui';
import { IconButton } from '../controls/Icon';
import { Differences } from './Differences';

export default function ComparePanel(): JSX.Element {
  const other = useOther((all) => all.other);
  if (!other)
    return (
      <div className="empty">
        <p>Drop a second model on the page to see how it differs, and to copy its stations and values into this one.</p>
        <button onClick={() => pickFiles('compare')}>Choose a model’s zip…</button>
      </div>
    );
  return (
    <Differences other={other}>
      <strong className="clip other-name" title={other.name}>
        Compared with {other.name}
      </strong>
      <IconButton
        icon="close"
        label="Stop comparing"
        onClick={() => (useOther.setState({ other: null }), showTab('table'))}
      />
    </Differences>
  );
}
