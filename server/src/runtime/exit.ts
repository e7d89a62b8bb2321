const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const cleanUps = new Set<() => void>();

const cleanUpAll = (): void => cleanUps.forEach((cleanUp) => cleanUp());

function listen(method: 'on' | 'off'): void {
  process[method]('exit', cleanUpAll);
  for (const signal of SIGNALS) process[method](signal, onSignal);
}

function onSignal(signal: NodeJS.Signals): void {
  // A program that uses the library and has a handler of its own decides whether to stop.
  if (process.listenerCount(signal) > 1) return;
  cleanUpAll();
  listen('off');
  process.kill(process.pid, signal);
}

/**
 * Runs `cleanUp` if the process ends before the returned function is called. Until then a signal waits for the event loop,
 * so no long computation may come between.
 */
export function onExit(cleanUp: () => void): () => void {
  if (cleanUps.size === 0) listen('on');
  cleanUps.add(cleanUp);
  const stop = (): void => {
    if (cleanUps.delete(cleanUp) && cleanUps.size === 0) listen('off');
  };
  // A signal that came just now is delivered in the loop's next turn, and would be lost with its handler.
  return () => void setImmediate(() => setImmediate(stop));
}
