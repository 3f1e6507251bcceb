import { replaceToken, token } from './token.js';

const READ_TIMEOUT_MS = 30_000;
const PAGE_SIZE = 1000;
const MAX_PAGES = 5;

/** One daemon's JSON API, under a path relative to the page. A failure is an Error with the reply's fields. */
export class Api {
  #base;

  constructor(base = '') {
    this.#base = base;
  }

  async get(path, query = {}) {
    const given = Object.entries(query).filter(([, value]) => value !== '' && value != null && value.length !== 0);
    return (await this.send(given.length ? `${path}?${new URLSearchParams(given)}` : path, {}, READ_TIMEOUT_MS)).json();
  }

  /** The first pages of a list, and whether there are more. */
  async list(path, name) {
    const items = [];
    let pageToken = '';
    for (let page = 0; page < MAX_PAGES; page++) {
      const reply = await this.get(path, { pageSize: PAGE_SIZE, pageToken });
      items.push(...reply[name]);
      pageToken = reply.nextPageToken;
      if (!pageToken) break;
    }
    return { items, more: Boolean(pageToken) };
  }

  async post(path, body) {
    const json = body && { body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } };
    return (await this.send(path, { method: 'POST', ...json })).json();
  }

  async delete(path) {
    return (await this.send(path, { method: 'DELETE' })).json();
  }

  async send(path, options, timeoutMs) {
    for (;;) {
      const used = token();
      const response = await fetch(`${this.#base}v1/${path}`, {
        signal: timeoutMs && AbortSignal.timeout(timeoutMs),
        // Otherwise the browser answers a 401 with a prompt of its own, and remembers the answer beyond the tab.
        credentials: 'omit',
        ...options,
        headers: { ...options.headers, ...(used && { Authorization: `Bearer ${used}` }) },
      }).catch(() => {
        throw new Error('the server does not answer');
      });
      if (response.ok) return response;
      const reply = await response.json().catch(() => ({ message: `the server answered ${response.status}` }));
      if (response.status !== 401 || !(await replaceToken(used))) throw Object.assign(new Error(), reply);
    }
  }
}

/** A template tag that keeps each value within its segment of a path. */
export const at = (parts, ...values) => String.raw(parts, ...values.map(encodeURIComponent));
