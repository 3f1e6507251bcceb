import { el } from './dom.js';
import { clock, fold, words } from './format.js';

const MAX_EVENTS = 100;

export const eventItem = (event) => el('li', { class: event.warning && 'warning' },
  el('time', { datetime: event.time }, clock(event.time)),
  el('div', {},
    el('b', {}, event.subject || event.domain), ` ${fold(words(event.state))}`,
    event.domain && event.subject && ` at ${event.domain}`,
    event.message && el('small', { class: 'note' }, event.message)));

/** The latest events, newest first. */
export class EventLog {
  #list = el('ol', { class: 'events', tabindex: 0, 'aria-label': 'Events, newest first' });
  #waiting = [];
  element = el('section', { class: 'card log' }, el('header', {}, el('h2', {}, 'Events')), this.#list);

  /** A storm of events costs one change of the page for each frame. */
  add(event) {
    if (this.#waiting.length === 0) requestAnimationFrame(() => this.#draw());
    if (this.#waiting.unshift(event) > MAX_EVENTS) this.#waiting.pop();
  }

  #draw() {
    this.#list.prepend(...this.#waiting.splice(0).map(eventItem));
    while (this.#list.children.length > MAX_EVENTS) this.#list.lastChild.remove();
  }
}
