import { Api, at } from '../shared/api.js';
import { byName, fold } from '../shared/format.js';
import { linkId } from '../shared/graph.js';

/** Events say which domains to read again. A few are also read in turn, for what changes without an event. */
const IN_TURN = 2;
const AT_ONCE = 4;
/** The first picture waits this long for all the links, so that the map is laid out once. */
const FIRST_WAIT_MS = 5000;

/** The whole lab, pieced together from what each daemon says of itself. */
export class Mesh {
  /** `{name, page, latitude, longitude, api}`, and either `error` or `domain`, `peers`, `links` and `lightpaths`. */
  members = [];
  /** Between domains, once each, with the members at their ends. */
  links = [];
  #api;
  #changed = new Set();
  #reading = new Set();
  #turn = 0;
  #loaded = false;
  #onRead;

  /** `onRead` is called after each domain has been read, with whether it has changed again meanwhile. */
  constructor(api, onRead) {
    this.#api = api;
    this.#onRead = onRead;
  }

  member(name) {
    return this.members.find((member) => fold(member.name) === fold(name));
  }

  get answering() {
    return this.members.filter((member) => member.domain && !member.error);
  }

  /** Each lightpath as its origin sees it. */
  get lightpaths() {
    return this.answering.flatMap((member) => member.lightpaths.items.filter((lightpath) => lightpath.role === 'ORIGIN'));
  }

  changed(name) {
    const member = this.member(name);
    if (member) this.#changed.add(member);
  }

  /** After the first time it does not wait for the daemons, so that a slow one holds up no other. */
  async refresh() {
    const { domains } = await this.#api.get('lab');
    if (this.members.length === 0) {
      this.members = domains.sort((a, b) => byName(a.name, b.name)).map((each) => ({ ...each, api: new Api(at`v1/domains/${each.name}/`) }));
      this.members.forEach((member) => this.#changed.add(member));
      await Promise.race([Promise.all(this.#startReaders()), new Promise((go) => setTimeout(go, FIRST_WAIT_MS))]);
      this.#loaded = true;
    } else if (domains.length !== this.members.length || domains.some(({ name, page }) => this.member(name)?.page !== page)) {
      // Another lab now has this port.
      location.reload();
    } else {
      for (let i = 0; i < IN_TURN; i++) this.#changed.add(this.members[this.#turn++ % this.members.length]);
      this.#startReaders();
    }
    this.#join();
  }

  /** Each passes once over the domains that are due, so a stream of events cannot keep it going. */
  #startReaders() {
    const due = [...this.#changed];
    return Array.from({ length: AT_ONCE - this.#reading.size }, async () => {
      for (const member of due) {
        if (this.#reading.has(member) || !this.#changed.delete(member)) continue;
        this.#reading.add(member);
        await read(member);
        this.#reading.delete(member);
        this.#join();
        if (this.#loaded) this.#onRead(this.#changed.has(member));
      }
    });
  }

  #join() {
    const links = new Map();
    // What a silent daemon said last comes first, so that the other end of each link replaces it.
    for (const member of [...this.members.filter((each) => each.error), ...this.answering]) {
      for (const link of member.links?.filter((each) => each.peer) ?? []) {
        const id = linkId(link.name, member.name, link.peer);
        const other = links.get(id);
        links.set(id, {
          ...link,
          id,
          a: member.name,
          b: link.peer,
          ends: [member.name, link.peer].sort(byName).join(' – '),
          grid: member.domain,
          up: link.up && (!other || other.stale || other.up),
          stale: Boolean(member.error),
        });
      }
    }
    this.links = [...links.values()].sort((a, b) => byName(a.name, b.name));
  }
}

async function read(member) {
  const { api } = member;
  try {
    // One after another, since a daemon that hangs must not take all of the browser's connections.
    const domain = await api.get('domain');
    const { peers } = await api.get('peers');
    const { links } = await api.get('links');
    const lightpaths = await api.list('lightpaths', 'lightpaths');
    Object.assign(member, { domain, peers, links, lightpaths, error: '' });
  } catch (error) {
    member.error = error.message;
  }
}
