import { button, el, fill, fillOptions, note, option } from '../shared/dom.js';
import { fold, quantity, route } from '../shared/format.js';
import { actionsTitle, Pager, Table } from '../shared/table.js';

const PAGE_SIZE = 25;
const TYPING_MS = 250;
const MAX_MATCHES = 30;

const chosen = (each) => each.channels.find((state) => state.channel === each.bestChannel);
const looksLikeAddress = (text) => /^(\d+(\.\d+){3}|[\da-f]*:[\da-f]*:[\da-f:.]*)(\/\d+)?$/i.test(text);

/** The RIB, read from the daemon a page at a time. */
export class Rib {
  #search = el('input', { type: 'search', placeholder: 'Domain, endpoint or IP', 'aria-label': 'Search routes', oninput: () => this.#typed() });
  #from = el('select', { 'aria-label': 'Count figures from', onchange: () => this.#turnTo(['']) });
  #matches = el('div', { class: 'matches' });
  #pager = new Pager((by) => this.#turnTo(by < 0 ? this.#tokens.slice(0, -1) : [...this.#tokens, this.#nextToken]));
  /** The token of each page up to this one. */
  #tokens = [''];
  #nextToken = '';
  #latest = 0;
  #timer;
  #table;
  #api;
  #reach;

  constructor(api, reach, onCompute) {
    this.#api = api;
    this.#reach = reach;
    this.#table = new Table({
      label: 'Routes',
      key: (each) => [each.destination, each.from, each.domainPath, each.links, each.copy].join('/'),
      columns: [
        { title: 'Destination', class: 'name', cell: (each) => (each.best ? el('b', {}, `${each.destination}\u00a0★`) : each.destination) },
        { title: 'Domains', class: 'grow', cell: (each) => [route(each.domainPath), each.stale && note('Stale: the peer is restarting')] },
        { title: 'Hops', class: 'number extra', cell: (each) => each.hops },
        { title: 'Feasible', class: 'number', cell: (each) => `${each.channels.filter((state) => state.feasible).length} of ${each.channels.length}` },
        { title: 'Channel', class: 'number extra', cell: (each) => each.bestChannel || '–' },
        { title: 'ENAW', class: 'number extra', cell: (each) => chosen(each)?.enaw ?? '–' },
        { title: 'Cost', class: 'number extra', cell: (each) => quantity(chosen(each)?.cost, 3) },
        { title: 'OSNR', class: 'number extra', cell: (each) => quantity(chosen(each)?.osnrDb, 1, 'dB') },
        { title: actionsTitle(), class: 'buttons extra', cell: (each) => each.best && button(
          'Why?', () => onCompute({ from: each.from, to: each.destination }), { 'aria-label': `Why this route to ${each.destination}?` }) },
      ],
    });
    this.element = el('section', { class: 'card routes' },
      el('header', {}, el('h2', {}, 'Routes'), this.#from, this.#search),
      this.#matches, this.#table.element, this.#pager.element,
      el('footer', {}, '★ is the best route to its destination. The figures are those of each route’s best channel.'));
  }

  offer(nodes) {
    fillOptions(this.#from, [option('', 'From the border'), nodes.map((node) => option(node.name, `From ${node.name}`))]);
  }

  async refresh() {
    const request = ++this.#latest;
    const { to, matches = [] } = this.#resolve(this.#search.value.trim());
    let page = { routes: [], nextPageToken: '' };
    let empty = matches.length ? 'Choose one of these.' : 'No route matches.';
    try {
      if (to != null) page = await this.#api.get('routes', { to, from: this.#from.value, pageSize: PAGE_SIZE, pageToken: this.#tokens.at(-1) });
    } catch (error) {
      empty = error.message;
    }
    if (request !== this.#latest) return;
    this.#nextToken = page.nextPageToken;
    fill(this.#matches, matches.slice(0, MAX_MATCHES).map((name) => button(name, () => this.#choose(name))));
    this.#table.show(page.routes.map((each, copy) => ({ ...each, copy })), empty);
    this.#pager.show(`Page ${this.#tokens.length}`, this.#tokens.length > 1, Boolean(page.nextPageToken));
  }

  /** The daemon takes whole names and addresses, so part of a name is completed here. */
  #resolve(text) {
    if (text === '' || looksLikeAddress(text)) return { to: text };
    const { destinations, partial } = this.#reach;
    const names = text.includes(':') ? destinations : [...new Set(destinations.map((endpoint) => endpoint.split(':')[0]))];
    const matches = names.filter((name) => fold(name).includes(fold(text)));
    if (matches.some((name) => fold(name) === fold(text)) || (partial && matches.length === 0)) return { to: text };
    return matches.length === 1 ? { to: matches[0] } : { matches };
  }

  #choose(name) {
    this.#search.value = name;
    this.#search.focus();
    this.#turnTo(['']);
  }

  #typed() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#turnTo(['']), TYPING_MS);
  }

  #turnTo(tokens) {
    this.#tokens = tokens.length ? [...new Set(tokens)] : [''];
    this.refresh();
  }
}
