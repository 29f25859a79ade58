import { copySelection, holdsRows, pasteRows } from '../app/row-clipboard';
import { getSelection, useSession } from '../store/session';
import { offerTable } from '../app/tables';
import { notify } from '../store/ui';

/** Copying and pasting outside any box or table. */

const isTaken = (event: ClipboardEvent): boolean =>
  event.defaultPrevented || !!(event.target as HTMLElement).closest?.('input, textarea, dialog, .code-editor');

/** The text may be copied rows, or any table. */
export function onWindowPaste(event: ClipboardEvent): void {
  if (isTaken(event)) return;
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (holdsRows(text))
    return useSession.getState().open
      ? void pasteRows(text)
      : notify('Open or make a model to paste these into.', 'error');
  offerTable({ name: '', text });
}

export function onWindowCopy(event: ClipboardEvent): void {
  if (isTaken(event) || document.getSelection()?.toString() || getSelection().rows.length === 0) return;
  event.preventDefault();
  void copySelection();
}
