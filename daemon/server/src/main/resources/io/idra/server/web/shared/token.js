// The API's token. It is kept in session storage, so it ends with the tab.
import { dialog } from './dialog.js';
import { button, el, field } from './dom.js';

const KEY = 'idra-token';
let asking = null;
let declined = false;

export const token = () => sessionStorage.getItem(KEY);

export const tokenButton = button('Sign out', () => {
  sessionStorage.removeItem(KEY);
  location.reload();
}, { hidden: !token() });

/** Resolves to whether there is another token to try. Requests that are refused together share one question. */
export async function replaceToken(refused) {
  if (token() !== refused) return true;
  if (declined) return false;
  asking ??= ask(refused).finally(() => { asking = null; });
  return asking;
}

async function ask(refused) {
  const input = el('input', {
    type: 'password', name: 'token', required: true, autocomplete: 'off', pattern: '\\s*[!-~]+\\s*', title: 'Printable ASCII, without spaces',
  });
  const given = await dialog({
    title: 'Sign in',
    body: [
      el('p', {}, refused ? 'That token was not accepted.' : 'This API needs a token. It is kept until you close this tab.'),
      field('Token', input),
    ],
    submit: 'Sign in',
  });
  if (given) {
    sessionStorage.setItem(KEY, input.value.trim());
    document.dispatchEvent(new Event('tokenchange'));
  }
  declined = !given;
  tokenButton.textContent = given ? 'Sign out' : 'Sign in';
  tokenButton.hidden = false;
  return given;
}
