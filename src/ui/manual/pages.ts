/** The manual is the `docs` folder, built into the page. */

const inDocs = (files: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [path.replace(/^.*\/docs\//, ''), content]));

export const PAGES = inDocs(import.meta.glob('../../../docs/*.md', { query: '?raw', import: 'default', eager: true }));
export const IMAGES = inDocs(
  import.meta.glob('../../../docs/images/*.png', { query: '?url&no-inline', import: 'default', eager: true }),
);

const FIRST = [
  'tutorial',
  'guide',
  'tables',
  'observations',
  'beams',
  'antennas',
  'recipes',
  'steps',
  'problems',
  'command',
  'functions',
  'limits',
];
const placeOf = (name: string): number => [...FIRST, name.replace('.md', '')].indexOf(name.replace('.md', ''));

export const CONTENTS = Object.keys(PAGES)
  .sort((a, b) => placeOf(a) - placeOf(b))
  .map((name) => ({ name, title: /^# (.*)/.exec(PAGES[name])![1] }));

/** As GitHub makes it, so that one link serves there and here. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
