const IDLE_MS = 5000;
const MIN_GAP_MS = 500;

/**
 * Runs a refresh every few seconds, and sooner when asked. One runs at a time and none while the tab is hidden, and each
 * is followed by a pause that grows with what it took, so a busy daemon is asked less often.
 */
export class Poller {
  #refresh;
  #timer;
  #running = false;
  #wanted = false;
  #earliest = 0;

  /** `refresh` reports its own failures. */
  constructor(refresh) {
    this.#refresh = refresh;
    document.addEventListener('visibilitychange', () => this.soon());
  }

  soon() {
    this.#wanted = true;
    if (!this.#running) this.#schedule();
  }

  #schedule() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#run(), Math.max(this.#earliest - performance.now(), this.#wanted ? 0 : IDLE_MS));
  }

  async #run() {
    if (document.hidden) return;
    const began = performance.now();
    this.#running = true;
    this.#wanted = false;
    try {
      await this.#refresh();
    } finally {
      const now = performance.now();
      this.#earliest = now + Math.min(Math.max(MIN_GAP_MS, now - began), IDLE_MS);
      this.#running = false;
      this.#schedule();
    }
  }
}
