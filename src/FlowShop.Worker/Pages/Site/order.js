// One order: where it stands, what holds it up, and every change of its promised end.

import { get, segment, send } from './api.js';
import { badge, button, dialog, fill, go, h, link, problem } from './dom.js';
import { duration } from './time.js';

const MOST_CHANGES = 300;

export function orderPanel(line) {
  const element = h('section.card', { ariaLabel: 'Order' });
  let latest = 0;

  async function show(orderId) {
    // An answer that comes after a later question is dropped.
    const asked = ++latest;
    const content = orderId && await get(`${line.path}/orders/${segment(orderId)}`).then(order => describe(line, order), problem);
    if (asked === latest) {
      fill(element, content);
    }
  }

  return { element, show };
}

function describe(line, order) {
  const { clock } = line;
  const facts = [order.productId, order.quantity !== null && `${order.quantity} units`, order.priority > 0 && order.priority !== 1 && `priority ${order.priority}`];
  return [
    h('div.row', null, h('h2', null, `Order ${order.orderId}`), badge(order.status), order.lateMinutes > 0 && badge(`${duration(order.lateMinutes)} late`, 'late'),
      button('button.push', 'Close', () => go({ line: line.id }))),
    h('p', null, facts.filter(Boolean).join(' · ')),
    h('p', null, order.end && ['Ends ', clock.show(order.end), '. '], order.dueAt && ['Due ', clock.show(order.dueAt), '.']),
    (order.heldReason || order.holdUp) && h('div.alert.warn', null, order.heldReason ?? order.holdUp.sentence),
    !['finished', 'cancelled'].includes(order.status) && h('div.row.writes', null, pin(line, order), button('button', 'Cancel order', () => cancel(line, order.orderId))),
    h('h3', null, 'Its promised end, newest first'),
    h('ol.story', null, order.changes.slice(0, MOST_CHANGES).map(change => h('li', null, change.sentence, h('small', null,
      link({ line: line.id, tab: 'history', version: change.version }, `Version ${change.version}`), ' · ', clock.show(change.createdAt, true),
      [...new Set(change.inputs.map(input => ` · ${input.source}`))])))),
    order.changes.length > MOST_CHANGES && h('a', { href: `${line.path}/orders/${segment(order.orderId)}` }, `All ${order.changes.length} changes, as JSON`),
    order.changes.length === 0 && h('p.soft', null, 'It has not been planned yet.'),
  ];
}

function pin(line, { orderId, status }) {
  const pins = (orderIds, done) => send('orders-pinned', { lineId: line.id, orderIds }, done);
  return line.board.pinned.includes(orderId)
    ? button('button', 'Unpin', () => pins(line.board.pinned.filter(other => other !== orderId), `${orderId} is unpinned.`))
    : status === 'planned' && button('button', 'Pin to run next', () => pins([...line.board.pinned, orderId], `${orderId} is pinned.`));
}

function cancel(line, orderId) {
  dialog(`Cancel order ${orderId}?`, close => [
    h('p', null, 'It leaves the plan, and returns only if it is released again with a higher revision.'),
    button('button.primary', 'Yes, cancel it', () => send('orders-cancelled', { lineId: line.id, orders: [{ orderId }] }, `${orderId} is cancelled.`).then(close)),
  ]);
}
