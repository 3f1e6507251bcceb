// The event stream, read with fetch because EventSource cannot send a token.

const FIRST_RETRY_MS = 1000;
const LAST_RETRY_MS = 15_000;
/** Three of the server's heartbeats. */
const SILENCE_MS = 45_000;

/** Watches for as long as the page is open and visible. `onLink` is told each time the stream opens or is lost. */
export async function watch(api, onEvent, onLink) {
  for (let wait = FIRST_RETRY_MS; ; wait = Math.min(2 * wait, LAST_RETRY_MS)) {
    // A browser has six connections to a server, which tabs in the background must not use up.
    while (document.hidden) await new Promise((go) => document.addEventListener('visibilitychange', go, { once: true }));
    const stop = new AbortController();
    // The map's stream stays open while the daemons behind it refuse its token.
    for (const change of ['visibilitychange', 'tokenchange']) document.addEventListener(change, () => stop.abort(), { signal: stop.signal });
    try {
      const response = await api.send('events', { signal: stop.signal });
      wait = FIRST_RETRY_MS;
      onLink(true);
      await read(response, stop, onEvent);
    } catch {
      // Whatever ended it, the remedy is to watch again.
    }
    stop.abort();
    onLink(false);
    await new Promise((go) => setTimeout(go, wait));
  }
}

async function read(response, stop, onEvent) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (;;) {
    const silence = setTimeout(() => stop.abort(), SILENCE_MS);
    const { value, done } = await reader.read().finally(() => clearTimeout(silence));
    if (done) return;
    const lines = (rest + value).split('\n');
    rest = lines.pop();
    lines.filter((line) => line.startsWith('data:')).forEach((line) => onEvent(JSON.parse(line.slice('data:'.length))));
  }
}
