// What both pages have round their content: tabs, figures, the state of the connection, and notices.
import { badge, button, byId, el, fill } from './dom.js';
import { watch } from './events.js';
import { clock } from './format.js';
import { Poller } from './poller.js';
import { tokenButton } from './token.js';

const NOTICE_MS = 5000;
let noticeTimer;

/** Shows the view that the address names, now and whenever it changes. */
export function tabs(onShow) {
  const links = [...document.querySelectorAll('nav a')];
  const show = () => {
    const current = links.find((link) => link.hash === location.hash) ?? links[0];
    for (const link of links) {
      link.ariaCurrent = link === current ? 'page' : null;
      byId(`${link.hash.slice(1)}-view`).hidden = link !== current;
    }
    onShow?.();
  };
  addEventListener('hashchange', show);
  show();
}

export const isShown = (view) => !byId(`${view}-view`).hidden;

export const showFigures = (pairs) =>
  fill(byId('figures'), pairs.map(([term, value]) => el('div', {}, el('dt', {}, term), el('dd', {}, value))));

export const showProblems = (problems) => fill(byId('problems'), problems.map((text) => el('p', { class: 'alert' }, text)));

/** A failure stays until it is dismissed or replaced. */
export function notify(text, failed = false) {
  const clear = () => fill(byId('notice'));
  clearTimeout(noticeTimer);
  fill(byId('notice'), el('p', { class: failed ? 'alert' : 'done' }, el('span', {}, text), failed && button('Dismiss', clear)));
  if (!failed) noticeTimer = setTimeout(clear, NOTICE_MS);
}

/** Runs something that the user asked for, and tells them what it returns or why it failed. */
export async function attempt(action) {
  try {
    const outcome = await action();
    if (outcome) notify(outcome);
  } catch (error) {
    notify(error.message, true);
  }
}

/** Keeps a page current: `refresh` runs after events and every few seconds. Returns a function that asks for one. */
export function goLive(api, { refresh, onEvent }) {
  let streaming = false;
  let lastGood = null;
  const poller = new Poller(async () => {
    try {
      await refresh();
      lastGood = Date.now();
      fill(byId('live'), streaming ? badge('good', 'Live') : badge('busy', 'Polling'));
      document.body.classList.remove('stale');
    } catch (error) {
      fill(byId('live'), badge('bad', 'Not live'));
      document.body.classList.add('stale');
      showProblems([`Cannot update: ${error.message}.${lastGood ? ` This is how things stood at ${clock(lastGood)}.` : ''}`]);
    }
  });
  byId('live').after(tokenButton);
  poller.soon();
  watch(api, (event) => {
    onEvent(event);
    poller.soon();
  }, (open) => {
    streaming = open;
    poller.soon();
  });
  return () => poller.soon();
}
