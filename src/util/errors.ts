/** Input that cannot be used. The message is written for the user and shown as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

export function refuse(reason: string): never {
  throw new InputError(reason);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Puts a file's path before any refusal about it. */
export function aboutFile<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) error.message = `${path}: ${error.message}`;
    throw error;
  }
}

/** Storage can be full or forbidden, and preferences then last for the visit only. */
export function quietly<Result>(work: () => Result): Result | null {
  try {
    return work();
  } catch {
    return null;
  }
}

/** For forms, which show a refusal in place. */
export function attempt<Result>(work: () => Result): { result?: Result; error?: Error } {
  try {
    return { result: work() };
  } catch (error) {
    return { error: error instanceof Error ? error : new Error(String(error)) };
  }
}
