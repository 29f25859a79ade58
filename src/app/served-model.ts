import { refuse } from '../util/errors';
import { lanes } from '../workers/lane';
import { openFound } from './opening';

/** The name of the model that `oskar-model open` serves beside this page, if it does. */
export const servedName = document.querySelector<HTMLMetaElement>('meta[name=model]')?.content;

export function openServed(name: string): Promise<void> {
  const label = decodeURIComponent(name);
  return openFound(label, async () => {
    const response = await fetch('model.zip');
    if (!response.ok) refuse('The command that served it has stopped.');
    return lanes.model.call('openArchive', { zip: new File([await response.blob()], label) });
  });
}
