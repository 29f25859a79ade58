import { mkdirSync, rmSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { refuse } from '../util/errors';
import { reasonFor } from './disk';

/** Output is written beside its place and then renamed, so that neither a failure nor Ctrl-C leaves half of it. */

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const drafts = new Set<string>();

/** Threads that write into drafts, and must stop before those are removed. */
export const writers = new Set<{ terminate(): Promise<unknown> }>();

let isInterrupted = false;

function listen(isOn: boolean): void {
  for (const signal of SIGNALS) process[isOn ? 'on' : 'off'](signal, interrupt);
}

async function interrupt(signal: NodeJS.Signals): Promise<void> {
  isInterrupted = true;
  if (writers.size > 0) await Promise.all(Array.from(writers, (writer) => writer.terminate()));
  for (const draft of drafts) rmSync(draft, { recursive: true, force: true });
  listen(false);
  process.kill(process.pid, signal);
}

/** Lets a signal be handled. After one, nothing goes on. */
export async function allowInterrupt(): Promise<void> {
  await setImmediate();
  if (isInterrupted) await new Promise(() => undefined);
}

/** `write` makes the draft and moves it into place. Failures name `path`, since the user never sees the draft. */
export async function withDraft(path: string, write: (draft: string) => void | Promise<void>): Promise<void> {
  const draft = join(dirname(resolve(path)), `${basename(path)}.${process.pid}.part`);
  // The listeners keep a signal waiting during long work, so they are there only while a draft is.
  if (drafts.size === 0) listen(true);
  drafts.add(draft);
  try {
    mkdirSync(dirname(draft), { recursive: true });
    try {
      await write(draft);
    } finally {
      await allowInterrupt();
      rmSync(draft, { recursive: true, force: true });
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code) refuse(`${path}: ${reasonFor(code)}.`);
    throw error;
  } finally {
    drafts.delete(draft);
    if (drafts.size === 0) listen(false);
  }
}
