// Tries rush orders and breakdowns on a copy of the plan.

import { stopFields } from './actions.js';
import { confirmWith, post, uniqueId } from './api.js';
import { badge, button, count, field, figure, fill, form, go, h, list, table, warnings } from './dom.js';
import { Gantt } from './gantt.js';
import { between, duration, shift } from './time.js';

export function whatIfView(line) {
  const [result, stale] = [h('section.card', { ariaLabel: 'Result' }), h('div.alert.warn', { hidden: true }, 'The plan has changed since this trial. ', button('button', 'Try again', () => attempt()))];
  let [changes, triedOn] = [[]];

  async function attempt(...added) {
    const trying = [...changes.filter(change => !added.some(other => other.orderId && other.orderId === change.orderId)), ...added];
    const messages = trying.flatMap(change => change.messages);
    triedOn = line.schedule.version;
    // Against the plan timed from the same now, so that the clock's own effect is not blamed on the trial.
    const [trial, without] = [await post(`${line.path}/what-if`, messages), await post(`${line.path}/what-if`, [])];
    [changes, stale.hidden] = [trying, true];
    const apply = button('button.primary.writes.push', 'Apply', async () => {
      confirmWith(await post(`${line.path}/what-if/apply`, { messages, sequence: trial.sequence }), 'The what-if is applied.');
      go({ line: line.id });
    });
    const discard = button('button', 'Discard', () => {
      changes = [];
      fill(result);
    });
    fill(result, h('div.row', null, h('h2', null, 'If this happened'), apply, discard), stale, list(changes.map(change => change.text)), outcome(line, changes, trial, without));
    result.scrollIntoView({ block: 'nearest' });
  }

  const products = h('datalist', { id: 'products' }, [...new Set([...Object.keys(line.board.families), ...line.schedule.orders.map(order => order.productId)])].sort().map(value => h('option', { value })));
  const product = field('Product', 'productId', { required: true });
  product.lastChild.setAttribute('list', products.id);
  const rushFields = [
    field('Order', 'orderId', { required: true, value: uniqueId('rush') }), product, field('Quantity', 'quantity', { type: 'number', min: 0, step: 'any' }),
    field('Due', 'dueAt', { type: 'datetime-local' }), field('Priority', 'priority', { type: 'number', min: 0.001, step: 'any', value: 10 }),
    field('Minutes per machine, if no rates', 'minutes', { placeholder: line.state.machines.join('; ') }),
  ];
  return {
    element: [
      h('p.soft', null, 'Nothing changes until you apply it. Trials add up until you discard them.'),
      h('div.columns.even', null,
        h('section.card', null, h('h2', null, 'A rush order'), products, form(rushFields, 'Try the order', values => attempt(rushOrder(line, values)))),
        h('section.card', null, h('h2', null, 'A breakdown'), form(stopFields(line), 'Try the breakdown', values => attempt(breakdown(values))))),
      result,
    ],
    update() { stale.hidden = line.schedule.version === triedOn; },
  };
}

function rushOrder({ schedule, state: { machines } }, { minutes, ...order }) {
  const [orderId, times] = [order.orderId.trim(), minutes?.split(';')];
  if ([...schedule.orders, ...schedule.held].some(other => other.orderId === orderId)) {
    throw new Error(`There already is an order ${orderId}, which this would replace. Give the rush order a name of its own.`);
  }
  if (times && times.length !== machines.length) {
    throw new Error(`Give ${count(machines.length, 'time')} with semicolons between them, for ${machines.join('; ')}.`);
  }
  const body = { orders: [{ ...order, minutes: times && Object.fromEntries(machines.map((machine, index) => [machine, times[index]])) }] };
  return { orderId, text: `Order ${orderId} of ${order.productId} comes in.`, messages: [{ name: 'orders-released', body }] };
}

function breakdown(values) {
  const body = { downtimeId: uniqueId('stop'), ...values };
  return { stop: body, text: `${values.machine ?? 'The whole line'} stops from ${values.from.replace('T', ' ')} until ${values.to.replace('T', ' ')}.`, messages: [{ name: 'downtime-reported', body }] };
}

function outcome({ clock, board }, changes, trial, without) {
  const [before, rushIds] = [new Map(without.orders.map(order => [order.orderId, order])), changes.map(change => change.orderId)];
  const later = trial.orders.filter(order => order.lateMinutes > before.get(order.orderId)?.lateMinutes);
  const newlyLate = later.filter(order => before.get(order.orderId).lateMinutes === 0);
  const instant = wall => new Date(clock.instant(Date.parse(`${wall}Z`))).toISOString();
  const stops = changes.filter(change => change.stop).map(({ stop }) => ({ machine: stop.machine, from: instant(stop.from), to: instant(stop.to) }));
  const gantt = new Gantt({ title: 'The plan then' });
  gantt.show(trial, { ...board, stops: [...board.stops, ...stops] }, clock);
  gantt.choose(rushIds.findLast(Boolean));
  return [
    warnings([...trial.held.filter(held => rushIds.includes(held.orderId)).map(held => `${held.orderId} would be held. ${held.reason}`), ...trial.warnings]),
    h('div.figures', null,
      trial.orders.filter(order => rushIds.includes(order.orderId)).map(order =>
        figure(`${order.orderId} ships`, clock.text(order.end), order.dueAt && (order.lateMinutes > 0 ? `${duration(order.lateMinutes)} late` : 'On time'))),
      figure('The plan ends', clock.text(trial.endsAt), shift(between(without.endsAt, trial.endsAt))),
      figure('Changeovers', duration(trial.changeoverMinutes), shift(trial.changeoverMinutes - without.changeoverMinutes, 'more', 'less')),
      figure('Become late', count(newlyLate.length, 'order'), `${trial.diff.moved.length} would change place`)),
    later.length > 0 && h('div.scroll', null, table(['Order', 'Due', 'Ends now', 'Would end', ''], later.map(order => [
      order.orderId, clock.show(order.dueAt), clock.show(before.get(order.orderId).end), clock.show(order.end),
      badge(`${newlyLate.includes(order) ? 'Becomes' : 'Already late, then'} ${duration(order.lateMinutes)} late`, 'late'),
    ]))),
    trial.orders.length > 0 && h('div.card', null, gantt.element),
  ];
}
