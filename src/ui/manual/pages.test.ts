import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { anchorOf, IMAGES, PAGES } from './pages';

function exists(target) {
  const [page, anchor] = target.split('#');
  const anchors = Array.from(PAGES[page]?.matchAll(/^#+ (.*)/gm) ?? [], ([, heading]) => anchorOf(heading));
  return page in IMAGES || (page in PAGES && (!anchor || anchors.includes(anchor)));
}

test('every link in the manual leads to a page, a heading or a picture', () => {
  const links = Object.entries(PAGES).flatMap(([page, text]) =>
    Array.from(text.matchAll(/\]\((?!https:|\.\.)([^)]+)\)/g), ([, href]) =>
      href.startsWith('#') ? page + href : href,
    ),
  );
  expect(links.length).toBeGreaterThan(50);
  expect(links.filter((link) => !exists(link))).toEqual([]);
});

test('so does every help button', () => {
  const sources = readdirSync('src/ui', { recursive: true }).filter((path) => /(?<!test)\.tsx?$/.test(path));
  const links = sources.flatMap(
    (path) => readFileSync(`src/ui/${path}`, 'utf8').match(/(?<=['"])\w+\.md(#[\w-]+)?(?=['"])/g) ?? [],
  );
  expect(links.length).toBeGreaterThan(15);
  expect(links.filter((link) => !exists(link))).toEqual([]);
});
