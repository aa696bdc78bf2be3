const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** Lets the event loop turn, which is when a signal is heard. The first turn may come before it has looked for any. */
export const heedSignals = (): Promise<void> => nextTurn().then(nextTurn);

/** If a signal such as Ctrl-C ends the process, `cleanUp` is called first. Returns the way to call that off. */
export function cleanUpOnExit(cleanUp: () => void): () => Promise<void> {
  const stopListening = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    process.off('exit', cleanUp);
  };
  function onSignal(signal: NodeJS.Signals): void {
    // A program with a listener of its own decides for itself whether to stop.
    if (process.listenerCount(signal) > 1) return;
    cleanUp();
    stopListening();
    // Windows hears SIGHUP when its console closes, but cannot send it.
    process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : signal);
  }
  for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  process.on('exit', cleanUp);
  return async () => {
    await heedSignals();
    stopListening();
  };
}
