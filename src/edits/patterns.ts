import { writeFit } from '../formats/patterns/binary';
import { refuse } from '../model/errors';
import { fileOf, type ModelFile } from '../model/file';
import { fitFileName, type PatternFeed } from '../model/patterns';
import type { PatternFit } from '../physics/spline';
import type { Entry } from '../model/tree';

export const FIT_FEEDS = ['xy', 'x', 'y', 'scalar'] as const;
export type FitFeed = (typeof FIT_FEEDS)[number];

/** A fit under OSKAR's names. One pattern serves both feeds, since OSKAR turns it by 90° for Y. */
export function fitFiles(fit: PatternFit, feed: FitFeed, type: number, hertz: number): Entry<ModelFile>[] {
  if (fit.isScalar !== (feed === 'scalar'))
    refuse(
      fit.isScalar
        ? 'These samples are scalar, so the feed must be "scalar".'
        : 'These samples are polarised, so the feed must be x, y or xy.',
    );
  const item = fileOf(writeFit(fit));
  const feeds: PatternFeed[] = feed === 'xy' ? ['x', 'y'] : [feed];
  return feeds.map((each) => ({ name: fitFileName(each, type, hertz), item }));
}
