import { structuredPatch } from 'diff';
import { type JSX, useMemo } from 'react';
import { bytesOf, type ModelFile } from '../../model/file';
import { decodeText, looksLikeText } from '../../model/text/encoding';
import { counted, formatCount } from '../../util/words';

const MOST_LINES = 300;

interface DiffLine {
  sign: string;
  number?: number;
  text: string;
}

/** Shows what would otherwise be invisible, since that is often the whole difference. */
function visibleLines(file: ModelFile | undefined): string[] {
  if (!file) return [];
  const { text, hadMark, encoding } = decodeText(bytesOf(file));
  const prefix = encoding === 'wide' ? '‹UTF-16›' : hadMark ? '‹BOM›' : '';
  const lines = (prefix + text)
    .replace(/\r(?!\n)/g, '‹CR›\n')
    .replace(/[\u00a0\u202f]/g, '‹NBSP›')
    .split(/\r?\n/);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

function diffLines(before: string[], after: string[]): DiffLine[] {
  const joined = (lines: string[]): string => lines.map((line) => `${line}\n`).join('');
  const patch = structuredPatch('', '', joined(before), joined(after), '', '', { context: 2, maxEditLength: 400 });
  if (!patch) {
    // With this many differences, comparing line by line is as telling and far quicker.
    return (before.length > after.length ? before : after).flatMap((_, at) =>
      before[at] === after[at]
        ? []
        : [
            { sign: '-', number: at + 1, text: before[at] },
            { sign: '+', number: at + 1, text: after[at] },
          ].filter(({ text }) => text !== undefined),
    );
  }
  return patch.hunks.flatMap(({ oldStart, newStart, lines }, index) => {
    let oldLine = oldStart;
    let newLine = newStart;
    let isInStep = true;
    const numbered = lines.map((line) => {
      if (line[0] === ' ' && oldLine !== newLine) isInStep = false;
      const number = line[0] === '-' ? oldLine : newLine;
      if (line[0] !== '+') oldLine++;
      if (line[0] !== '-') newLine++;
      return { sign: line[0], number, text: line.slice(1) };
    });
    // Where no line was added or lost, each new line stands under the one that it replaces.
    if (isInStep) numbered.sort((a, b) => a.number - b.number);
    return index > 0 ? [{ sign: ' ', text: '⋯' }, ...numbered] : numbered;
  });
}

export function Diff({ before, after }: { before?: ModelFile; after?: ModelFile }): JSX.Element {
  const lines = useMemo(() => {
    const isText = [before, after].every((file) => !file || (file.size < 2e7 && looksLikeText(bytesOf(file))));
    return isText ? diffLines(visibleLines(before), visibleLines(after)) : undefined;
  }, [before, after]);
  if (!lines)
    return <p className="muted">A binary or very large file, of {counted((after ?? before)!.size, 'byte')}.</p>;
  if (lines.length === 0)
    return <p className="muted">{before && after ? 'Only line ends differ.' : 'An empty file.'}</p>;
  return (
    <div className="diff">
      {lines.slice(0, MOST_LINES).map(({ sign, number, text }, index) => (
        <div key={index} className={sign === '+' ? 'added' : sign === '-' ? 'removed' : undefined}>
          <span className="line-number">{number}</span>
          {sign} {text.slice(0, 400)}
        </div>
      ))}
      {lines.length > MOST_LINES && (
        <div className="muted">and {formatCount(lines.length - MOST_LINES)} more lines</div>
      )}
    </div>
  );
}
