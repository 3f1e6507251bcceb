// Links by channels. Each cell is a gauge that fills as the channel's fibres are taken, so no colour is needed to read it.
import { badge, button, el, fill, note } from './dom.js';
import { quantity, sum } from './format.js';
import { actionsTitle, Listing } from './table.js';

/** With more channels than this a cell has no room for a number. */
const MAX_NUMBERED = 24;
const MAX_TICKS = 12;
const GAUGE_STEPS = 10;
const MOVES = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };

function status(link) {
  if (!link.up) return badge('bad', 'Down');
  if (link.drained) return badge('busy', 'Drained');
  return link.problem ? badge('busy', 'Unusable') : badge('good', 'Up');
}

function gauge(free, usable, numbered) {
  if (usable === 0) return el('i', { class: 'unusable' });
  // Rounding must not make a cell look empty or full when it is neither.
  const steps = Math.min(Math.ceil((GAUGE_STEPS * (usable - free)) / usable), free > 0 ? GAUGE_STEPS - 1 : GAUGE_STEPS);
  const cell = el('i', { class: free === 0 && 'full' }, numbered && String(free));
  if (steps > 0) cell.style.setProperty('--used', `${(100 * steps) / GAUGE_STEPS}%`);
  return cell;
}

const key = (free, usable, text) => el('span', {}, el('span', { class: 'strip' }, gauge(free, usable, false)), text);

/** A link is the API's, with an `id`, the `ends` to show and the `grid` of the domain that reported it. */
export class Occupancy {
  #axis = el('div', { class: 'strip axis', 'aria-hidden': 'true' });
  #readout = el('output', {}, 'For a channel’s free fibres, point at it or use the arrow keys.');
  #links = new Map();
  #cursor = 0;
  #width = 0;
  #listing;

  /** `action(link)` names what `onToggle(id)` will do. */
  constructor({ action, onToggle }) {
    this.#listing = new Listing({
      label: 'Links',
      empty: 'No links.',
      key: (link) => link.id,
      text: (link) => [link.name, link.ends, link.up ? 'up' : 'down'],
      footer: el('footer', { class: 'legend' },
        key(2, 2, 'Free'), key(1, 2, 'Partly taken'), key(0, 2, 'Full'), key(0, 0, 'Not usable'), this.#readout),
      columns: [
        { title: 'Link', class: 'name', cell: (link) => [el('b', {}, link.name), note(link.ends)] },
        { title: 'State', cell: (link) => [status(link), note(link.problem || (link.lengthKm > 0 && quantity(link.lengthKm, 0, 'km')))] },
        { title: ['Channel', this.#axis], class: 'channels', cell: (link) => this.#strip(link) },
        { title: actionsTitle(), class: 'buttons', cell: (link) =>
          button(action(link), () => onToggle(link.id), { 'aria-label': `${action(link)} ${link.name}` }) },
      ],
    });
    this.element = this.#listing.element;
  }

  show(links) {
    this.#links = new Map(links.map((link) => [link.id, link]));
    this.#width = Math.max(1, ...links.map((link) => link.free.length));
    const every = this.#width <= MAX_NUMBERED ? 1 : Math.ceil(this.#width / MAX_TICKS);
    this.element.style.setProperty('--channels', this.#width);
    this.element.classList.toggle('dense', this.#width > MAX_NUMBERED);
    fill(this.#axis, Array.from({ length: this.#width }, (_, i) => el('span', {}, i % every === 0 && String(i + 1))));
    this.#listing.show(links);
  }

  #strip({ id, name, up, free, usable }) {
    return el('div', {
      class: up ? 'strip' : 'strip down',
      tabindex: 0,
      role: 'img',
      'aria-label': `${name}: ${sum(free)} of ${sum(usable)} free`,
      onfocus: ({ currentTarget }) => this.#read(id, currentTarget, this.#cursor),
      onpointerover: ({ currentTarget, target }) =>
        target === currentTarget || this.#read(id, currentTarget, [...currentTarget.children].indexOf(target)),
      onkeydown: (event) => {
        if (!(event.key in MOVES)) return;
        event.preventDefault();
        this.#read(id, event.currentTarget, this.#cursor + MOVES[event.key]);
      },
    }, free.map((n, i) => gauge(n, usable[i], this.#width <= MAX_NUMBERED)));
  }

  #read(id, strip, index) {
    const { name, free, usable, grid } = this.#links.get(id);
    const i = Math.max(0, Math.min(index, free.length - 1));
    this.#cursor = i;
    this.element.querySelector('[data-cursor]')?.removeAttribute('data-cursor');
    strip.children[i].setAttribute('data-cursor', '');
    const frequency = quantity(grid.firstThz + (i * grid.spacingGhz) / 1000, 3, 'THz');
    fill(this.#readout, `${name}, channel ${i + 1} (${frequency}): ${free[i]} of ${usable[i]} fibres free`);
  }
}
