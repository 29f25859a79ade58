import { fileSave } from 'browser-fs-access';
import { messageOf } from '../util/errors';
import { Cancelled } from '../workers/lane';
import { ask } from '../store/ui';

function download(blob: Blob, fileName: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: fileName });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

const isNamed = (error: unknown, name: string): boolean => error instanceof DOMException && error.name === name;

/**
 * A picker may empty the file that it is to replace, so it opens only once the content exists. By then the user's gesture
 * may have expired, and another is asked for.
 */
export async function saveFile(content: Blob | Promise<Blob>, fileName: string): Promise<'saved' | 'downloaded'> {
  const blob = await content;
  for (let isAsked = false; ; isAsked = true) {
    try {
      return (await fileSave(blob, { fileName, extensions: [fileName.slice(fileName.lastIndexOf('.'))] }))
        ? 'saved'
        : 'downloaded';
    } catch (error) {
      if (isNamed(error, 'AbortError')) throw error;
      if (isNamed(error, 'SecurityError') && !isAsked) {
        if ((await ask(`${fileName} is ready`, [], ['Save it'])) !== 0) throw new Cancelled();
        continue;
      }
      download(blob, fileName);
      if (isNamed(error, 'SecurityError')) return 'downloaded';
      throw new Error(
        `The chosen file could not be written (${messageOf(error)}), so ${fileName} went to the browser's downloads.`,
        { cause: error },
      );
    }
  }
}
