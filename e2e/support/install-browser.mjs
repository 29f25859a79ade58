import { spawnSync } from 'node:child_process';
import { findChromium, findFirefox } from './browser.mjs';

const isRoot = process.getuid?.() === 0;
const attempts = [
  // Debian's package also brings the libraries and fonts that a bare container lacks.
  ...(isRoot
    ? ['apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium fonts-liberation']
    : []),
  `npx playwright install ${isRoot ? '--with-deps ' : ''}chromium`,
];

for (const command of attempts) {
  if (findChromium()) break;
  console.log(`Installing Chromium: ${command}`);
  spawnSync(command, { shell: true, stdio: 'inherit' });
}
if (!findChromium()) {
  console.error(
    'Chromium could not be installed. Install Chromium or Chrome, and if it is not on the PATH, set CHROMIUM_PATH.',
  );
  process.exit(1);
}

if (isRoot && !findFirefox())
  spawnSync('apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq firefox-esr', {
    shell: true,
    stdio: 'inherit',
  });
if (!findFirefox()) console.log('There is no Firefox, so its one test is left out. Install it, or set FIREFOX_PATH.');
