import { refuse } from '../util/errors';

/** The releases in which the format changed, and those since. */
export const OSKAR_VERSIONS = [
  '2.7',
  '2.7.5',
  '2.7.7',
  '2.8',
  '2.8.1',
  '2.8.3',
  '2.9',
  '2.10',
  '2.10.1',
  '2.11',
  '2.12',
  '2.13',
];
export const LATEST_VERSION = OSKAR_VERSIONS.at(-1)!;

function ordinal(version: string): number {
  const [major, minor, patch = 0] = version.split('.').map(Number);
  return major * 1e6 + minor * 1e3 + patch;
}

export const isBefore = (version: string, other: string): boolean => ordinal(version) < ordinal(other);

export const ignoresFits = (version: string): boolean => !isBefore(version, '2.11');

export function parseVersion(text: string): string {
  if (text === 'latest') return LATEST_VERSION;
  if (/^2\.\d{1,2}(\.\d{1,2})?$/.test(text) && !isBefore(text, '2.7')) return text;
  return refuse(
    `"${text}" is not an OSKAR version that can be checked. Give 2.7 or later, such as 2.8.3, or "latest".`,
  );
}
