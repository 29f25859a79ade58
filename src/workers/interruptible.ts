const SLICE = 12;

/** Lets waiting messages in. A timer would be slowed to 4 ms. */
function yieldToMessages(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Returns a runner of generators. Starting one abandons the one before it, which then resolves to undefined. */
export function newestOnly(): <Result>(work: Generator<void, Result>) => Promise<Result | undefined> {
  let newest: unknown;
  return async (work) => {
    newest = work;
    for (let since = performance.now(); newest === work;) {
      const step = work.next();
      if (step.done) return step.value;
      if (performance.now() - since < SLICE) continue;
      await yieldToMessages();
      since = performance.now();
    }
    return undefined;
  };
}
