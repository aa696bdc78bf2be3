const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Lets the event loop turn, which is when a signal is heard. */
export const heedSignals = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** Runs `work`, and if a signal such as Ctrl-C ends the process meanwhile, calls `cleanUp` first. */
export async function withCleanUp(cleanUp: () => void, work: () => Promise<void>): Promise<void> {
  const stopListening = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    process.off('exit', cleanUp);
  };
  function onSignal(signal: NodeJS.Signals): void {
    // A program with a listener of its own decides for itself whether to stop.
    if (process.listenerCount(signal) > 1) return;
    cleanUp();
    stopListening();
    process.kill(process.pid, signal);
  }
  for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  process.on('exit', cleanUp);
  try {
    await work();
  } finally {
    // The first turn may come before the loop has looked for signals.
    await heedSignals();
    await heedSignals();
    stopListening();
  }
}
