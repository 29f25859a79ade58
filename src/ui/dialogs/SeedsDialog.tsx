import type { JSX } from 'react';
import { exportSeeds } from '../../app/runs';
import { observe, useObserving } from '../../store/observing';
import { report, showDialog } from '../../store/ui';
import { numberKey } from '../../util/keys';
import { counted } from '../../util/words';
import { KeyForm, useForm } from '../controls/KeyForm';
import { type DialogProps, Modal } from '../controls/Modal';

const SEED = { whole: true, min: 0, max: 2 ** 31 - 1 };
const KEYS = { firstSeed: numberKey('From seed', 1, '', SEED), lastSeed: numberKey('To seed', 100, '', SEED) };

export default function SeedsDialog({ onClose }: DialogProps): JSX.Element {
  const runOptions = useObserving((all) => all.runOptions);
  const form = useForm(KEYS, runOptions);
  const { firstSeed, lastSeed } = form.values;
  const isReady = form.isValid && firstSeed <= lastSeed;
  const withRuns = (): void => {
    observe({ runOptions: { ...runOptions, hasSeeds: true, firstSeed, lastSeed } });
    showDialog('run');
  };
  return (
    <Modal
      title="A model for each of many seeds"
      onClose={onClose}
      onSubmit={() => isReady && (onClose(), exportSeeds([firstSeed, lastSeed]).catch(report))}
      actions={
        <>
          <button type="button" disabled={!isReady} onClick={withRuns}>
            With OSKAR runs…
          </button>
          <button className="primary" disabled={!isReady}>
            Export {isReady ? counted(lastSeed - firstSeed + 1, 'model') : 'the models'}
          </button>
        </>
      }
    >
      <p className="muted">
        The history is repeated once for each seed, with that seed in all of its random steps. You get one zip, with a
        folder for each model.
      </p>
      <KeyForm form={form} />
      {firstSeed > lastSeed && (
        <p className="refusal" role="alert">
          The last seed must not be below the first.
        </p>
      )}
    </Modal>
  );
}
