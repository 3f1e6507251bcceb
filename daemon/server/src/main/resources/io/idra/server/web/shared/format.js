// Figures and names as people read them.

export const quantity = (value, digits, unit = '') => (value == null ? '–' : `${value.toFixed(digits)}\u00a0${unit}`.trim());

export const count = (n, noun) => `${n.toLocaleString('en')} ${noun}${n === 1 ? '' : 's'}`;

export const route = (domains) => domains.join('\u00a0→ ');

/** SETTING_UP is "Setting up". */
export const words = (constant) => constant.charAt(0) + constant.slice(1).toLowerCase().replaceAll('_', ' ');

export const clock = (time) => new Date(time).toLocaleTimeString('en-GB');

export const moment = (time) => time && new Date(time).toLocaleString('sv');

export const sum = (numbers) => numbers.reduce((total, n) => total + n, 0);

/** Names match in any letter case. */
export const fold = (name) => name.toLowerCase();

export const byName = new Intl.Collator('en', { numeric: true }).compare;
