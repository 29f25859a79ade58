/** Builds the package whenever npm installs it from git, packs it or sets up a clone. */
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const run = (command) => execSync(command, { stdio: ['ignore', process.stderr, 'inherit'] });

// In a global install from git, npm links its temporary clone into place, unpacks through the link and then deletes the clone.
if (process.env.npm_config_global === 'true' && basename(process.cwd()).startsWith('git-clone')) {
  const target = join(execSync('npm root --global', { encoding: 'utf8' }).trim(), process.env.npm_package_name);
  if (existsSync(target) && realpathSync(target) === realpathSync('.')) {
    unlinkSync(target);
    mkdirSync(target);
  }
}

if (!existsSync('node_modules/vite')) run('npm run setup');
run('npm run build');
