import type { Feed } from '../../model/kinds';

/** What a file's name suggests, for the user to confirm. */
export function guessFromName(name: string): { hertz?: number; feed?: Feed } {
  const stem = name.replace(/\.[a-z]\w*$/i, '');
  const [, number, unit = 'M'] =
    /(\d+(?:[.p]\d+)?)[ _-]?([kMG]?)Hz/i.exec(stem) ??
    /f ?= ?(\d+(?:\.\d+)?)/i.exec(stem) ??
    /[_-](\d{2,4}(?:\.\d+)?)(?:[_-](?:pol)?[xy])?$/i.exec(stem) ??
    [];
  const hertz = Number(number?.replace('p', '.')) * 1000 ** ['', 'k', 'm', 'g'].indexOf(unit.toLowerCase());
  const feed = /(?:^|[^a-z]|pol|feed)([xy])(?:pol|[^a-z]|$)/i.exec(stem)?.[1].toLowerCase() as Feed | undefined;
  return { hertz: Math.round(hertz) || undefined, feed };
}
