// A path's figures, and the routes that lost to it.
import { badge, el, facts, note } from './dom.js';
import { count, quantity, route, words } from './format.js';

const TONES = { ACTIVE: 'good', FAILED: 'bad', RELEASED: 'idle' };

export const stateView = ({ state }) => badge(TONES[state] ?? 'busy', words(state));

export const channels = (path) =>
  (path.segments.length > 1 ? path.segments : [path]).map((part) => part.channel || '–').join(', ');

export const pathView = (path) => [
  el('p', { class: 'route' }, route(path.domainPath)),
  facts([
    ['Channel', channels(path)],
    ['Frequency', quantity(path.frequencyThz, 2, 'THz')],
    ['Hops', path.hops],
    ['Cost', quantity(path.cost, 3)],
    [el('abbr', { title: 'Effective number of available wavelengths' }, 'ENAW'), path.enaw],
    ['Latency', quantity(path.latencyMs, 2, 'ms')],
    ['OSNR', quantity(path.osnrDb, 1, 'dB')],
    ['Margin', quantity(path.marginDb, 1, 'dB')],
    ['PMD', quantity(path.pmdPs, 1, 'ps')],
    ['Dispersion', quantity(path.cdPsNm, 0, 'ps/nm')],
  ]),
  path.segments.length > 1 && note(`Converted at ${path.segments.slice(1).map((segment) => segment.from).join(', ')}`),
  path.services.length > 0 && note(`Services: ${path.services.join(', ')}`),
];

/** A route with no usable channel has only its length. */
const figures = (path) => [
  count(path.hops, 'hop'),
  path.enaw > 0 && `ENAW ${path.enaw}, cost ${quantity(path.cost, 3)}`,
  path.osnrDb != null && quantity(path.osnrDb, 1, 'dB'),
].filter(Boolean).join(', ');

export const candidatesView = (candidates = []) => candidates.length > 0 && [
  el('h3', {}, `Why: ${count(candidates.length, 'route')} compared`),
  el('ol', { class: 'candidates', tabindex: 0, 'aria-label': 'Routes compared' }, candidates.map(({ path, chosen, reason }) =>
    el('li', {},
      badge(chosen ? 'good' : 'idle', chosen ? 'Won' : 'Lost'),
      el('div', {}, route(path?.domainPath ?? []), path && note(figures(path)), reason && el('em', { class: 'note' }, reason))))),
];
