// Messages that were refused, with their errors. Without a line, those of all lines and of none.

import { confirmWith, get, post } from './api.js';
import { button, dialog, faults, fill, form, h, problem } from './dom.js';
import { clockOf } from './time.js';

export function rejectedView(line) {
  const [items, more, clock] = [h('div'), h('p'), line?.clock ?? clockOf(Intl.DateTimeFormat().resolvedOptions().timeZone)];

  async function load(path) {
    const page = await get(path);
    items.append(...page.items.map(rejection => card(rejection, clock)));
    fill(more, page.next ? button('button', 'Show older', () => load(page.next)) : items.childElementCount === 0 && h('span.soft', null, 'No message has been rejected.'));
  }

  load(`/api/rejections?limit=25${line ? `&lineId=${encodeURIComponent(line.id)}` : ''}`).catch(error => fill(more, problem(error)));
  return { element: [!line && h('h1', null, 'Rejected messages'), items, more] };
}

const card = (rejection, clock) => h('section.card', null,
  h('div.row', null, h('h2', null, `${rejection.id}. ${rejection.name}`, rejection.lineId && ` for ${rejection.lineId}`),
    h('span.soft', null, clock.show(rejection.receivedAt, true), ` · ${rejection.source}`, rejection.eventId && ` · ${rejection.eventId}`),
    rejection.body && button('button.push.writes', 'Correct and resubmit', () => resubmit(rejection.id))),
  h('div.alert', null, faults(rejection.errors)),
  rejection.body && h('details', null, h('summary', null, 'The message'), h('pre', null, rejection.body)));

async function resubmit(id) {
  // The list has only the beginning of a long body.
  const text = h('textarea', { name: 'body', rows: 14, required: true, ariaLabel: 'The message', value: (await get(`/api/rejections/${id}`)).body });
  text.style.gridColumn = '1 / -1';
  dialog(`Resubmit rejection ${id}`, close => form(text, 'Resubmit', async ({ body }) => {
    confirmWith(await post(`/api/rejections/${id}/resubmit`, new Blob([body])), 'The message is applied.');
    close();
  }));
}
