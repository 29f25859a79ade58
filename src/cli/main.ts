#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { InputError, messageOf } from '../util/errors';
import { numberArgument } from './arguments';
import { reasonFor } from './disk';
import { addImportCommand } from './import-command';
import { addModelCommands } from './model-commands';
import { print, warn } from './output';
import { addPatternCommands } from './pattern-commands';
import { addPhysicsCommands } from './physics-commands';
import { serve } from './serve';

const program = new Command('oskar-model')
  .description('Edit and check OSKAR telescope models. With no command, serves the editor on this machine.')
  .version(version)
  .exitOverride()
  .enablePositionalOptions()
  .allowExcessArguments()
  .showHelpAfterError('See --help.')
  .option(
    '--port <number>',
    'the port to serve on; 0 picks a free one',
    numberArgument({ label: 'The port', min: 0, max: 65535, whole: true }),
  )
  .action(async ({ port }: { port?: number }) => {
    if (program.args.length > 0) program.error(`error: unknown command ${JSON.stringify(program.args[0])}`);
    print(
      `OSKAR model editor: ${await serve(fileURLToPath(new URL(/* @vite-ignore */ '../app', import.meta.url)), port)}`,
    );
  });

addModelCommands(program);
addImportCommand(program);
addPatternCommands(program);
addPhysicsCommands(program);
for (const command of program.commands) command.allowExcessArguments(false);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => {
  if (code === 'EPIPE') process.exit();
  warn(`oskar-model: the output could not be written: ${reasonFor(code)}.`);
  process.exit(2);
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError))
    warn(`oskar-model: ${error instanceof InputError ? '' : 'unexpected failure: '}${messageOf(error)}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
