import { button, el, fill } from './dom.js';
import { fold } from './format.js';

/**
 * A table that is updated cell by cell. A column is `{title, cell(row), class}`. A cell that looks the same keeps its
 * listeners, so these may rely only on the row's key and on what the cell shows.
 */
export class Table {
  #body = el('tbody');
  #rows = new Map();
  #empty = el('p', { class: 'empty' });
  #columns;
  #key;

  constructor({ label, columns, key }) {
    this.#columns = columns;
    this.#key = key;
    const titles = columns.map((column) => el('th', { scope: 'col', class: column.class }, column.title));
    this.element = el('div', { class: 'scroll' },
      el('table', { 'aria-label': label }, el('thead', {}, el('tr', {}, titles)), this.#body), this.#empty);
  }

  show(rows, whenEmpty) {
    const before = this.#rows;
    this.#rows = new Map(rows.map((row) => [this.#key(row), before.get(this.#key(row)) ?? this.#newRow()]));
    before.forEach((line, key) => this.#rows.has(key) || line.remove());
    rows.forEach((row, i) => {
      const line = this.#rows.get(this.#key(row));
      if (this.#body.children[i] !== line) this.#body.insertBefore(line, this.#body.children[i] ?? null);
      this.#columns.forEach((column, c) => fill(line.cells[c], column.cell(row)));
    });
    this.#body.parentElement.hidden = rows.length === 0;
    fill(this.#empty, rows.length === 0 && whenEmpty);
  }

  #newRow() {
    return el('tr', {}, this.#columns.map((column) => el('td', { class: column.class })));
  }
}

export class Pager {
  #position = el('span');
  #previous;
  #next;

  /** `turn` is given -1 or 1. */
  constructor(turn) {
    // A disabled button would drop the keyboard's focus on the last page.
    const step = (text, by) => button(text, (event) => event.currentTarget.ariaDisabled === 'true' || turn(by));
    this.#previous = step('Previous', -1);
    this.#next = step('Next', 1);
    this.element = el('div', { class: 'pager', hidden: true }, this.#position, this.#previous, this.#next);
  }

  show(position, hasPrevious, hasNext) {
    this.element.hidden = !hasPrevious && !hasNext;
    fill(this.#position, position);
    this.#previous.ariaDisabled = String(!hasPrevious);
    this.#next.ariaDisabled = String(!hasNext);
  }
}

/** A card with a table of rows that are all at hand, filtered by their `text` and shown a page at a time. */
export class Listing {
  #table;
  #pager = new Pager((by) => this.#draw(this.#page + by));
  #filter;
  #rows = [];
  #page = 0;
  #options;

  constructor(options) {
    const { label, footer } = options;
    this.#options = options;
    this.#table = new Table(options);
    this.#filter = el('input', { type: 'search', placeholder: 'Filter', 'aria-label': `Filter ${fold(label)}`, oninput: () => this.#draw(0) });
    this.element = el('section', { class: `card ${fold(label)}` },
      el('header', {}, el('h2', {}, label), this.#filter), this.#table.element, this.#pager.element, footer);
  }

  show(rows = this.#rows) {
    this.#rows = rows;
    this.#draw(this.#page);
  }

  #draw(page) {
    const { text, empty, pageSize = 50 } = this.#options;
    const wanted = fold(this.#filter.value).split(/\s+/);
    const rows = this.#rows.filter((row) => wanted.every((word) => fold(text(row).join(' ')).includes(word)));
    this.#page = Math.max(0, Math.min(page, Math.ceil(rows.length / pageSize) - 1));
    const first = this.#page * pageSize;
    const shown = rows.slice(first, first + pageSize);
    this.#table.show(shown, this.#rows.length ? 'Nothing matches the filter.' : empty);
    this.#pager.show(`${first + 1}–${first + shown.length} of ${rows.length}`, first > 0, first + pageSize < rows.length);
  }
}

/** The title of a column of buttons, for screen readers only. */
export const actionsTitle = () => el('span', { class: 'unseen' }, 'Actions');
