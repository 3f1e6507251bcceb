import { at } from '../shared/api.js';
import { byName, fold } from '../shared/format.js';
import { linksOf } from '../shared/graph.js';
import { crossingsOf, domainOf, endpointsOf, readAbstracts } from './abstracts.js';

const MIN_AGE_MS = 3000;
const MAX_AGE_MS = 60_000;
const MAX_ROUTES = 20_000;

/**
 * What the routes say of the world beyond this domain. It is read from what each peer announced, which is far smaller than
 * the RIB with its figures for every channel, and only when the routes are likely to have changed. A link-state
 * speaker is announced no routes, and its abstracts are read instead.
 */
export class Reach {
  /** Endpoints, by the folded name of their domain. */
  endpoints = new Map();
  /** `{name, a, b}` between remote domains, by id. */
  links = new Map();
  partial = false;
  #readAt = -Infinity;
  #counts = '';
  #flooded = false;

  get destinations() {
    return [...this.endpoints.values()].flat().sort(byName);
  }

  async refresh(api, domain, peers) {
    const age = performance.now() - this.#readAt;
    const counts = peers.map((peer) => [peer.name, peer.routesReceived, peer.routesFiltered]).join();
    if (age < (counts === this.#counts && !this.#flooded ? MAX_AGE_MS : MIN_AGE_MS)) return;
    const routes = [];
    let partial = false;
    for (const peer of peers.filter((each) => each.routesReceived > 0)) {
      const { items, more } = routes.length < MAX_ROUTES ? await api.list(at`peers/${peer.name}/routes`, 'routes') : { items: [], more: true };
      routes.push(...items.filter((route) => !route.reason));
      partial ||= more;
    }
    const known = routes.length === 0 && await readAbstracts(api);
    this.#flooded = known.databaseAbstracts > 0;
    if (this.#flooded) {
      this.#learn(endpointsOf(known.abstracts).filter((name) => fold(domainOf(name)) !== fold(domain.name)), crossingsOf(known.abstracts));
      partial = known.more;
    } else {
      this.#learn(routes.map((route) => route.destination), routes.flatMap(linksOf));
    }
    this.partial = partial;
    this.#counts = counts;
    this.#readAt = performance.now();
  }

  #learn(destinations, links) {
    this.endpoints = new Map();
    this.links = new Map(links.map((link) => [link.id, link]));
    for (const destination of [...new Set(destinations)].sort(byName)) {
      const domain = fold(domainOf(destination));
      this.endpoints.set(domain, [...(this.endpoints.get(domain) ?? []), destination]);
    }
  }
}
