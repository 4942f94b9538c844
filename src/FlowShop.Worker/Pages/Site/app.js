// Signs in, and shows the view that the address names.

import { call, get, session } from './api.js';
import { button, field, fill, form, h, problem } from './dom.js';
import { lineView } from './line.js';
import { linesView } from './lines.js';
import { rejectedView } from './rejected.js';

const main = document.querySelector('main');
let shown = {};

function route() {
  const place = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  if (place.line === undefined || place.line !== shown.line) {
    shown.leaving?.abort();
    const leaving = new AbortController();
    const view = place.line !== undefined ? lineView(place.line, leaving.signal) : place.tab === 'rejected' ? rejectedView() : linesView(leaving.signal);
    shown = { line: place.line, leaving, view };
    document.title = `${place.line ?? (place.tab === 'rejected' ? 'Rejected messages' : 'Lines')} · FlowShop`;
    fill(main, view.element);
  }
  shown.view.visit?.(place);
}

function signIn() {
  return h('section.card.narrow', null, h('h1', null, 'Sign in'), h('p.soft', null, 'Enter one of the keys that this worker was set up with.'),
    form(field('Key', 'key', { type: 'password', required: true, autocomplete: 'current-password', pattern: ' *[!-~]+ *' }), 'Sign in', async ({ key }) => {
      await call('POST', '/api/session', undefined, { 'X-Api-Key': key.trim() });
      await start();
    }));
}

async function start() {
  Object.assign(session, await get('/api/session'));
  if (session.needsKey && !session.name) {
    fill(main, signIn());
    return;
  }
  document.body.classList.toggle('read-only', !session.canWrite);
  fill(document.querySelector('#user'), session.name && [
    `${session.name}${session.canWrite ? '' : ' (read-only)'} `,
    button('button', 'Sign out', () => call('DELETE', '/api/session').then(() => location.reload())),
  ]);
  addEventListener('hashchange', route);
  route();
}

start().catch(error => fill(main, problem(error)));
