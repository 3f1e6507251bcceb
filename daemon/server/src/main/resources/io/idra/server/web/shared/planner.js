import { badge, el, field, fill, fillOptions, note, option } from './dom.js';
import { candidatesView, pathView, stateView } from './path-view.js';

const MAX_SUGGESTIONS = 2000;

const text = (name, attributes) => el('input', { name, autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false', ...attributes });
const number = (name, attributes) => el('input', { name, type: 'number', step: 'any', ...attributes });
const select = (name, choices) => el('select', { name }, Object.entries(choices).map(([value, label]) => option(value, label)));

const lightpathView = (lightpath) => [
  stateView(lightpath), ' ', el('b', {}, lightpath.name), note(lightpath.problem),
  lightpath.state === 'ACTIVE' && pathView(lightpath.path),
  lightpath.backup && [el('h3', {}, 'Backup'), pathView(lightpath.backup)],
];

/** The form that computes a path or sets up a lightpath, and its outcome. */
export class Planner {
  #suggestions = el('datalist', { id: 'destinations' });
  #result = el('div', { id: 'result', role: 'status' });
  #form;
  #page;
  #busy = false;
  /** The lightpath that the outcome shows, and whether a list has had it yet. */
  #lit = null;

  /** `page.source(from)` gives `{api, node}`; `onPath` is told of a computed path or null, and `onLit` of a lightpath. */
  constructor(page) {
    this.#page = page;
    this.#form = el('form', { class: 'planner', onsubmit: (event) => this.#submit(event), onchange: () => this.#adapt() },
      el('div', { class: 'pair' },
        field('From', el('select', { name: 'from', required: true })),
        field('To', text('to', { required: true, list: 'destinations', placeholder: 'domain:node', title: 'domain:node, or an IP address or prefix' }))),
      el('details', {}, el('summary', {}, 'Constraints'), el('div', { class: 'pair' },
        field('Least OSNR (dB)', number('minOsnrDb')),
        field('Most latency (ms)', number('maxLatencyMs', { min: 0 })),
        field('Avoid domains', text('avoid', { placeholder: 'a, b' })),
        field('Services', text('services', { placeholder: 'a, b' })),
        field('Channel', number('channel', { min: 1, step: 1, placeholder: 'any' })))),
      el('details', {}, el('summary', {}, 'Name and protection'), el('div', { class: 'pair' },
        field('Name', text('name', { placeholder: 'automatic' })),
        field('Release after (min)', number('minutes', { min: 1, step: 1, placeholder: 'never' })),
        field('After a cut', select('protection', { RESTORE: 'Reroute', DEDICATED: 'Use a backup', NONE: 'Only report' })),
        field('Backup shares no', select('disjoint', { LINK: 'Link', NODE: 'Node', DOMAIN: 'Domain' })))),
      el('div', { class: 'actions' },
        el('button', { value: 'compute' }, 'Compute'),
        el('button', { value: 'light', class: 'primary' }, 'Set up')),
      this.#suggestions);
    this.element = el('section', { class: 'card' }, el('header', {}, el('h2', {}, 'New lightpath')), this.#form, this.#result);
    this.#adapt();
  }

  /** The options of From, and the endpoints to suggest for To. */
  offer(sources, destinations) {
    fillOptions(this.#form.elements.from, sources);
    fill(this.#suggestions, destinations.slice(0, MAX_SUGGESTIONS).map((endpoint) => option(endpoint, '')));
  }

  /** Sets fields by name. */
  choose(values) {
    Object.entries(values).forEach(([name, value]) => { this.#form.elements[name].value = value; });
  }

  compute() {
    return this.#ask('Computing…', async (api, request) => {
      const { path, candidates } = await api.get('path', { ...request, explain: true });
      this.#page.onPath(path);
      return [badge('good', 'Path found'), ' ', el('small', {}, 'Nothing is reserved.'), pathView(path), candidatesView(candidates)];
    });
  }

  light() {
    return this.#ask('Setting up…', async (api, request) => {
      const { name, minutes, protection, disjoint } = this.#values();
      const lit = await api.post('lightpaths', {
        ...request, name, protection, disjoint, duration: minutes && `${60 * minutes}s`,
      });
      this.#page.onLit(lit);
      this.choose({ name: '' });
      this.#lit = { origin: lit.origin, name: lit.name, listed: false };
      return lightpathView(lit);
    });
  }

  /** Keeps the outcome true as its lightpath is restored or released. */
  follow(lightpaths) {
    if (!this.#lit) return;
    const now = lightpaths.find(({ origin, name }) => origin === this.#lit.origin && name === this.#lit.name);
    this.#lit.listed ||= Boolean(now);
    if (this.#lit.listed) fill(this.#result, now && lightpathView(now));
  }

  #submit(event) {
    event.preventDefault();
    return event.submitter?.value === 'light' ? this.light() : this.compute();
  }

  #adapt() {
    const { protection, disjoint } = this.#form.elements;
    disjoint.disabled = protection.value !== 'DEDICATED';
  }

  /** The fields that are filled in. */
  #values() {
    return Object.fromEntries([...new FormData(this.#form)].map(([name, value]) => [name, value.trim()]).filter(([, value]) => value));
  }

  /** One request at a time, so that a double click does not light two paths. */
  async #ask(progress, action) {
    if (this.#busy || !this.#form.reportValidity()) return;
    const { from, to, minOsnrDb, maxLatencyMs, channel, avoid, services } = this.#values();
    const { api, node } = this.#page.source(from);
    const figure = (value) => value && Number(value);
    const names = (value) => value?.split(/[\s,]+/).filter(Boolean);
    this.#busy = true;
    this.#lit = null;
    this.#page.onPath(null);
    fill(this.#result, badge('busy', progress));
    try {
      fill(this.#result, await action(api, {
        from: node, to, minOsnrDb: figure(minOsnrDb), maxLatencyMs: figure(maxLatencyMs), channel: figure(channel),
        avoid: names(avoid), services: names(services),
      }));
    } catch (error) {
      fill(this.#result, badge('bad', error.code === 429 ? 'Blocked' : 'Failed'),
        el('p', {}, error.message.replace(/^blocked: /, '')), candidatesView(error.candidates));
    } finally {
      this.#busy = false;
    }
  }
}
