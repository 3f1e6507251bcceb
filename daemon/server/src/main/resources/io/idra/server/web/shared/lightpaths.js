import { at } from './api.js';
import { confirmed, dialog } from './dialog.js';
import { button, el, facts, fill, note } from './dom.js';
import { eventItem } from './event-log.js';
import { fold, moment, quantity, route, words } from './format.js';
import { channels, pathView, stateView } from './path-view.js';
import { attempt } from './shell.js';
import { actionsTitle, Listing } from './table.js';

const idOf = (lightpath) => `${lightpath.origin}:${lightpath.name}`;
const source = (lightpath) => (lightpath.role === 'ORIGIN' ? `${lightpath.origin}:${lightpath.from}` : lightpath.origin);
const isLit = (lightpath) => lightpath.state === 'ACTIVE' && lightpath.path;

/** The table of lightpaths, and which of them, or which computed path, the graph picks out. */
export class Lightpaths {
  #all = [];
  #traced = null;
  #computed = null;
  #footer = el('footer');
  #listing;
  #page;

  /** `page.apiOf(lightpath)` gives the API that knows it; `onTrace` asks for a redraw, and `onChange` for a refresh. */
  constructor(page) {
    this.#page = page;
    this.#listing = new Listing({
      label: 'Lightpaths',
      empty: 'No lightpaths yet.',
      pageSize: 10,
      footer: this.#footer,
      key: idOf,
      text: (each) => [each.name, source(each), each.to, words(each.state), each.role, ...(each.path?.domainPath ?? [])],
      columns: [
        { title: 'Name', class: 'name', cell: (each) => [this.#traceButton(each), each.role !== 'ORIGIN' && note(words(each.role))] },
        { title: 'State', cell: (each) => [stateView(each), each.standby && note('Standby')] },
        { title: 'Route', class: 'grow', cell: (each) => [
          isLit(each) && el('span', { class: 'working' }, route(each.path.domainPath)),
          note(`${source(each)} to ${each.to}`),
          each.backup && note(`Backup: ${route(each.backup.domainPath)}`),
          note(each.problem),
        ] },
        { title: 'Channel', class: 'number extra', cell: (each) => (isLit(each) ? channels(each.path) : '–') },
        { title: 'OSNR', class: 'number extra', cell: (each) => quantity(isLit(each) ? each.path.osnrDb : null, 1, 'dB') },
        { title: actionsTitle(), class: 'buttons', cell: (each) => [
          button('Details', () => attempt(() => this.#details(each)), { 'aria-label': `Details of ${each.name}` }),
          each.role === 'ORIGIN' && button('Release', () => attempt(() => this.#release(each)), { 'aria-label': `Release ${each.name}` }),
        ] },
      ],
    });
    this.element = this.#listing.element;
  }

  show(lightpaths, more) {
    this.#all = lightpaths;
    this.#listing.show(lightpaths);
    fill(this.#footer, more && 'There are more than this page reads; "idra lightpath list" shows them all.');
  }

  trace(lightpath) {
    this.#pick(lightpath && idOf(lightpath), null);
  }

  traceComputed(path) {
    this.#pick(null, path);
  }

  /** What the graph draws: the paths that are lit, and the one picked out with its backup and local links. */
  get marks() {
    const traced = this.#all.find((each) => idOf(each) === this.#traced && isLit(each));
    return {
      lit: this.#all.filter(isLit).map((each) => each.path),
      path: this.#computed ?? traced?.path,
      backup: traced?.backup,
      bookings: traced?.bookings ?? [],
    };
  }

  #pick(traced, computed) {
    this.#traced = traced;
    this.#computed = computed;
    this.#listing.show();
    this.#page.onTrace();
  }

  #traceButton(lightpath) {
    const traced = idOf(lightpath) === this.#traced;
    return button(lightpath.name, () => this.trace(traced ? null : lightpath),
      { class: 'trace', 'aria-pressed': String(traced), title: 'Pick out on the graph' });
  }

  async #details(listed) {
    const lightpath = await this.#page.apiOf(listed).get(at`lightpaths/${idOf(listed)}`);
    const bookings = lightpath.bookings.map(({ link, fibre, channel }) => `${link} (fibre ${fibre}, channel ${channel})`);
    await dialog({
      title: `${lightpath.name}: ${source(lightpath)} to ${lightpath.to}`,
      body: [
        facts([
          ['State', stateView(lightpath)], ['Protection', words(lightpath.protection)],
          ['Created', moment(lightpath.created)], ['Expires', moment(lightpath.expires)],
        ]),
        lightpath.problem && el('p', { class: 'alert' }, lightpath.problem),
        lightpath.path && [el('h3', {}, 'Path'), pathView(lightpath.path)],
        bookings.length > 0 && note(`In this domain: ${bookings.join(', ')}`),
        lightpath.backup && [el('h3', {}, 'Backup'), pathView(lightpath.backup)],
        lightpath.history.length > 0 && [el('h3', {}, 'History'), el('ol', { class: 'events' }, lightpath.history.map(eventItem))],
      ],
    });
  }

  async #release(lightpath) {
    if (!(await confirmed(`Release ${lightpath.name}?`, 'It stops carrying traffic, and every domain frees its channel.', 'Release'))) return null;
    const reply = await this.#page.apiOf(lightpath).delete(at`lightpaths/${lightpath.name}`);
    this.#page.onChange();
    return `${lightpath.name} is ${fold(words(reply.state))}`;
  }
}
