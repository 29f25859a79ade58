import { join } from 'node:path';
import type { ReportedProblem } from '../api-types';
import { countOf } from '../checks/problem';
import { counted, formatFigure } from '../util/words';

const escapeCode = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Names and comments come from users' files, and must not reach the terminal as control codes. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, escapeCode);

export function print(...lines: string[]): void {
  for (const line of lines) process.stdout.write(`${printable(line)}\n`);
}

export const warn = (line: string): void => void process.stderr.write(`${printable(line)}\n`);

/** One line that rewrites itself, on a terminal only. Without a text it is cleared. */
export function showProgress(text = ''): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\u001b[K${text}`);
}

export const printJson = (value: unknown): void => print(JSON.stringify(value));

export function problemLine({ path, line, severity, message, code, paths }: ReportedProblem, prefix: string): string {
  const more = paths.length > 1 ? ` Also in ${counted(paths.length - 1, 'other place')}.` : '';
  return `${join(prefix, path)}${line ? `:${line}` : ''}: ${severity}: ${message}${more} [${code}]`;
}

export function printProblems(problems: readonly ReportedProblem[], prefix: string): void {
  for (const problem of problems) print(problemLine(problem, prefix));
  const fixable = problems.filter((problem) => problem.fixable).length;
  const totals = `${counted(countOf(problems, 'error'), 'error')}, ${counted(countOf(problems, 'warning'), 'warning')}`;
  print(
    problems.length === 0 ? 'No problems.' : `${totals}.${fixable ? ` "oskar-model fix" repairs ${fixable}.` : ''}`,
  );
}

/** A table that `numpy.loadtxt` can read. */
export function printRows(header: string, rows: readonly (readonly number[])[]): void {
  print(`# ${header}`);
  for (const row of rows) print(row.map((value) => (Number.isNaN(value) ? 'nan' : formatFigure(value, 10))).join(' '));
}
