import { button, el } from './dom.js';

/** Shows a modal form, and resolves to whether it was submitted. Without `submit` it can only be closed. */
export function dialog({ title, body, submit, danger = false }) {
  const box = el('dialog', { 'aria-label': title },
    el('form', { method: 'dialog' },
      el('h2', {}, title),
      body,
      el('div', { class: 'actions' },
        button(submit ? 'Cancel' : 'Close', () => box.close()),
        submit && el('button', { value: 'yes', class: danger ? 'danger' : 'primary' }, submit))));
  document.body.append(box);
  box.showModal();
  return new Promise((resolve) => box.addEventListener('close', () => {
    box.remove();
    resolve(box.returnValue === 'yes');
  }));
}

export const confirmed = (title, consequence, submit) => dialog({ title, body: el('p', {}, consequence), submit, danger: true });
