import { at } from '../shared/api.js';
import { byName, fold } from '../shared/format.js';
import { linksOf } from '../shared/graph.js';

const MIN_AGE_MS = 3000;
const MAX_AGE_MS = 60_000;
const MAX_ROUTES = 20_000;

/**
 * What the routes say of the world beyond this domain. It is read from what each peer announced, which is far smaller than
 * the RIB with its figures for every channel, and only when the routes are likely to have changed.
 */
export class Reach {
  /** Endpoints, by the folded name of their domain. */
  endpoints = new Map();
  /** `{name, a, b}` between remote domains, by id. */
  links = new Map();
  partial = false;
  #readAt = -Infinity;
  #counts = '';

  get destinations() {
    return [...this.endpoints.values()].flat().sort(byName);
  }

  async refresh(api, peers) {
    const age = performance.now() - this.#readAt;
    const counts = peers.map((peer) => [peer.name, peer.routesReceived, peer.routesFiltered]).join();
    if (age < (counts === this.#counts ? MAX_AGE_MS : MIN_AGE_MS)) return;
    const routes = [];
    let partial = false;
    for (const peer of peers.filter((each) => each.routesReceived > 0)) {
      const { items, more } = routes.length < MAX_ROUTES ? await api.list(at`peers/${peer.name}/routes`, 'routes') : { items: [], more: true };
      routes.push(...items.filter((route) => !route.reason));
      partial ||= more;
    }
    this.#learn(routes);
    this.partial = partial;
    this.#counts = counts;
    this.#readAt = performance.now();
  }

  #learn(routes) {
    this.endpoints = new Map();
    this.links = new Map();
    for (const destination of [...new Set(routes.map((route) => route.destination))].sort(byName)) {
      const domain = fold(destination.split(':')[0]);
      this.endpoints.set(domain, [...(this.endpoints.get(domain) ?? []), destination]);
    }
    routes.forEach((route) => linksOf(route).forEach((link) => this.links.set(link.id, link)));
  }
}
