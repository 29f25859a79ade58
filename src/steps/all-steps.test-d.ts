import type { Step } from './all-steps';

/** Checked by `npm run types`: a line marked as an error fails it if it compiles. */
export const WRITTEN: Step[] = [
  { do: 'errors', inside: 'tile', quantity: 'phase', angleSigma: 3, allow: ['y-gains'] },
  // @ts-expect-error A misspelt step.
  { do: 'erors' },
  // @ts-expect-error A misspelt key.
  { do: 'errors', angelSigma: 3 },
  // @ts-expect-error Another step's key.
  { do: 'translate', angle: 3 },
  // @ts-expect-error A value that is not one of the choices.
  { do: 'taper', shape: 'tailor' },
  // @ts-expect-error A required key is missing.
  { do: 'duplicate' },
  // @ts-expect-error A target that the step does not take.
  { do: 'preset', at: [0] },
  // @ts-expect-error A misspelt key of a layout.
  { do: 'new', position: [0, 0, 0], array: { cuont: 3 } },
];
