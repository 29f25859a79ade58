/** Keeps a spreadsheet from running a name as a formula, or splitting it. Numbers pass unchanged. */
export function defused(text: string): string {
  const flat = text.replace(/[\t\r\n]/g, ' ');
  return /^\s*[=+\-@"]/.test(flat) && !Number.isFinite(Number(flat)) ? `'${flat}` : flat;
}

export const csvText = (text: string): string => `"${defused(text).replaceAll('"', '""')}"`;
