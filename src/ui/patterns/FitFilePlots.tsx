import { type JSX, useCallback } from 'react';
import type { ModelFile } from '../../model/file';
import { fitOf } from '../../model/patterns/pattern-files';
import { lanes } from '../../workers/lane';
import { useLatest, usePhysicsLane } from '../hooks';
import { PatternPlots } from './PatternPlots';

export function FitFilePlots({ file }: { file: ModelFile }): JSX.Element {
  usePhysicsLane();
  const { result, error } = useLatest(
    useCallback(async () => lanes.physics.call('inspectFit', { fit: fitOf(file) }), [file]),
  );
  return result ? (
    <PatternPlots inspection={result} />
  ) : (
    <p className="empty">{error ? `The file is damaged. ${error}` : 'Plotting…'}</p>
  );
}
