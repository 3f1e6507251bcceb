// The only way that these pages make elements. Strings become text nodes, so no name or message is ever parsed.

/** Attributes that are false, null or undefined are left out; `on…` ones are listeners. */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? '' : value);
  }
  element.append(...present(children));
  return element;
}

const present = (children) => children.flat(Infinity).filter((child) => child != null && child !== false && child !== '');

export const byId = (id) => document.getElementById(id);

export const button = (text, onclick, attributes = {}) => el('button', { type: 'button', onclick, ...attributes }, text);

export const field = (label, control) => el('label', { class: 'field' }, el('span', {}, label), control);

export const option = (value, text = value) => el('option', { value }, text);

/** Leaves the element alone if it already looks so, which keeps focus, selection and open lists through a refresh. */
export function fill(element, ...children) {
  const next = el('div', {}, children).childNodes;
  const now = element.childNodes;
  if (next.length === now.length && [...next].every((child, i) => child.isEqualNode(now[i]))) return;
  const controls = () => [...element.querySelectorAll('button, a, [tabindex]')];
  const focused = controls().indexOf(document.activeElement);
  element.replaceChildren(...next);
  if (focused >= 0) controls()[focused]?.focus({ preventScroll: true });
}

export function fillOptions(select, options) {
  const chosen = select.value;
  fill(select, options);
  if ([...select.options].some((each) => each.value === chosen)) select.value = chosen;
}

/** A state, as a word and a mark whose shape tells good from bad. The tone is good, busy, bad or idle. */
export const badge = (tone, text) => el('span', { class: `badge ${tone}` }, text);

export const note = (text) => text && el('small', { class: 'note' }, text);

/** Pairs of a term and its value; those without a value are left out. */
export const facts = (pairs) =>
  el('dl', { class: 'facts' }, pairs.filter(([, value]) => value !== '' && value != null).map(
    ([term, value]) => el('div', {}, el('dt', {}, term), el('dd', {}, value))));
