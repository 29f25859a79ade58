/** Runs one job at a time. Of the jobs that arrive meanwhile, only the last is kept. */
export function latestOnly(): (job: () => Promise<void>) => void {
  let waiting: (() => Promise<void>) | undefined;
  let isBusy = false;
  return async (job) => {
    waiting = job;
    if (isBusy) return;
    isBusy = true;
    try {
      while (waiting) {
        const next: () => Promise<void> = waiting;
        waiting = undefined;
        await next();
      }
    } finally {
      isBusy = false;
    }
  };
}
