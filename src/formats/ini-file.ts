import { fileOf, type ModelFile } from '../model/file';
import { refuse } from '../util/errors';
import { clipped } from '../util/words';

/** OSKAR's settings files, and the keys that a user passes through to them. */

export type Sections = Record<string, Record<string, string | number | boolean>>;

export interface Setting {
  readonly section: string;
  readonly key: string;
  readonly value: string;
}

const SECTIONS = ['simulator', 'sky', 'observation', 'telescope', 'interferometer', 'beam_pattern'];

/** Other settings are worked out from these. */
const FIXED: Readonly<Record<string, string>> = {
  'telescope/input_directory': 'the model',
  'observation/phase_centre_ra_deg': 'the right ascension',
  'observation/phase_centre_dec_deg': 'the declination',
};

/** Only characters that mean nothing to an INI file or a shell. */
export const plainName = (name: string): string =>
  name
    .replace(/[^\w.+-]+/g, '_')
    .replace(/^[-+.]+/, '')
    .slice(0, 100);

/** Each is `section/key=value`, as OSKAR's own `--set` names its keys. */
export function parseSettings(texts: readonly string[]): Setting[] {
  const seen = new Set<string>();
  return texts.map((text) => {
    const [, section, key, value] = /^\s*(\w+)\/([\w/]*\w)\s*=\s*(\P{Cc}*?)\s*$/u.exec(text) ?? [];
    const name = `${section}/${key}`;
    if (!value)
      refuse(`"${clipped(text, 80)}" is not a setting. Write section/key=value, such as telescope/pol_mode=Scalar.`);
    if (!SECTIONS.includes(section))
      refuse(`OSKAR's simulators have no section "${clipped(section)}". They have ${SECTIONS.join(', ')}.`);
    if (FIXED[name]) refuse(`${name} comes from ${FIXED[name]} of the run, so it cannot be passed through.`);
    if (seen.size === seen.add(name).size) refuse(`${name} is given twice. Keep one.`);
    return { section, key, value };
  });
}

/** A passed setting goes into each file that has its section. One that replaces a value adds to `notes`. */
export function iniFile(passed: readonly Setting[], notes: string[], sections: Sections): ModelFile {
  const parts = Object.entries(sections).map(([name, own]) => {
    const keys = new Map(Object.entries(own));
    for (const { key, value } of passed.filter(({ section }) => section === name)) {
      if (keys.has(key)) notes.push(`${name}/${key} is ${value}, in place of the value that was worked out.`);
      keys.set(key, value);
    }
    return `[${name}]\n${Array.from(keys, ([key, value]) => `${key}=${value}\n`).join('')}`;
  });
  return fileOf(parts.join('\n'));
}
