#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';
import { writeZip } from '../formats/zip/write-zip';
import { aloneAs, wholeTree } from '../model/archive';
import { InputError, messageOf, refuse } from '../util/errors';
import { numberArgument } from './arguments';
import { loadModel, nameOfModel, reasonFor } from './disk';
import { addImportCommand } from './import-command';
import { addModelCommands } from './model-commands';
import { preferZlib } from './native-inflater';
import { print, printJson, warn } from './output';
import { addPatternCommands } from './pattern-commands';
import { addPhysicsCommands } from './physics-commands';
import { addRecipeCommands } from './recipe-commands';
import { serve } from './serve';
import { addSettingsCommand } from './settings-command';

preferZlib();

const APP = fileURLToPath(new URL(/* @vite-ignore */ '../app', import.meta.url));
const portArgument = numberArgument({ label: 'The port', min: 0, max: 65535, whole: true });

const program = new Command('oskar-model')
  .description('Edit and check OSKAR telescope models. With no command, serves the editor on this machine.')
  .version(version)
  .exitOverride()
  .enablePositionalOptions()
  .allowExcessArguments()
  .showHelpAfterError('See --help.')
  .option('--port <number>', 'the port to serve on; 0 picks a free one', portArgument)
  .action(async ({ port }: { port?: number }) => {
    if (program.args.length > 0) program.error(`error: unknown command ${JSON.stringify(program.args[0])}`);
    print(`OSKAR model editor: ${await serve(APP, port)}`);
  });

program
  .command('open')
  .description('serve the editor with a model loaded, links followed; the model on disk is never changed')
  .argument('<model>', 'a folder, a zip or a tar file')
  .option('--root <path>', 'which model to use, where the folder or zip holds several')
  .option('--port <number>', 'the port to serve on; 0 picks a free one', portArgument)
  .action(async (path: string, { root, port = program.opts().port }: { root?: string; port?: number }) => {
    const opened = await loadModel(path, root);
    const name = nameOfModel(opened, path);
    const address = await serve(APP, port, { name, zip: await writeZip(wholeTree(opened.model, aloneAs(name))) });
    const { port: served } = new URL(address);
    print(
      `OSKAR model editor: ${address}`,
      `From another machine, forward the port first: ssh -L ${served}:127.0.0.1:${served} THIS_HOST`,
    );
  });
addModelCommands(program);
addImportCommand(program);
addRecipeCommands(program);
addPatternCommands(program);
addPhysicsCommands(program);
addSettingsCommand(program);
for (const command of program.commands) command.allowExcessArguments(false);
program.hook('preSubcommand', (_, command) => {
  if (program.opts().port !== undefined && command.name() !== 'open')
    refuse('--port goes with "open", or with no command.');
});

// A reader such as `head` may close the pipe early.
process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => {
  if (code === 'EPIPE') process.exit();
  warn(`oskar-model: the output could not be written: ${reasonFor(code)}.`);
  process.exit(2);
});

// With nowhere to complain, the exit status must still tell.
process.stderr.on('error', () => undefined);

try {
  await program.parseAsync();
} catch (error) {
  const isUsage = error instanceof CommanderError;
  const message = isUsage
    ? error.message.replace(/^error: /, '')
    : `${error instanceof InputError ? '' : 'unexpected failure: '}${messageOf(error)}`;
  if (!isUsage) warn(`oskar-model: ${message}`);
  process.exitCode = isUsage && error.exitCode === 0 ? 0 : 2;
  if (process.exitCode && process.argv.includes('--json')) printJson({ error: message });
}
