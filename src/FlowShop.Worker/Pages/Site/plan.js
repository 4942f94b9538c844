// The current plan: its figures, its chart, and its sequence.

import { badge, cells, count, figure, fill, go, h, link, table, warnings } from './dom.js';
import { Gantt } from './gantt.js';
import { orderPanel } from './order.js';
import { duration, shift } from './time.js';

export function planView(line) {
  const [figures, notes, sequence, panel] = [h('section.card.figures'), h('div'), h('div.scroll'), orderPanel(line)];
  const gantt = new Gantt({ open: order => go({ line: line.id, order }), searched: mark });
  const [chart, columns] = [h('section.card', null, gantt.element), h('div.columns', null, h('section.card', null, h('h2', null, 'Sequence'), sequence), panel.element)];
  let [rows, chosen] = [[]];

  function mark() {
    for (const [order, row] of rows) {
      row.hidden = !gantt.matches(order);
      row.classList.toggle('chosen', order.orderId === chosen);
    }
  }

  function update() {
    const { schedule, board, clock } = line;
    const [started, pinned, focused] = [new Set(board.started), new Set(board.pinned), sequence.contains(document.activeElement) && document.activeElement.href];
    const open = orderId => link({ line: line.id, order: orderId }, orderId);
    chart.hidden = schedule.orders.length === 0;
    fill(figures, !chart.hidden && describe(line));
    fill(notes, warnings(schedule.warnings), schedule.held.length > 0 && h('div.alert.warn', null,
      h('strong', null, `${count(schedule.held.length, 'order')} held`), h('ul', null, schedule.held.map(held => h('li', null, open(held.orderId), `: ${held.reason}`)))));
    rows = schedule.orders.map((order, position) => [order, cells([
      position + 1, open(order.orderId), order.productId, clock.show(order.start), clock.show(order.end), clock.show(order.dueAt),
      [started.has(order.orderId) && badge('Started', 'good'), pinned.has(order.orderId) && badge('Pinned'), order.lateMinutes > 0 && badge(`${duration(order.lateMinutes)} late`, 'late')],
    ])]);
    fill(sequence, chart.hidden
      ? h('p.soft', null, 'Nothing is planned. Upload orders, or have your ERP release some.')
      : table(['#', 'Order', 'Product', 'Start', 'End', 'Due', ''], rows.map(([, row]) => row)));
    if (focused) {
      [...sequence.querySelectorAll('a')].find(anchor => anchor.href === focused)?.focus({ preventScroll: true });
    }
    gantt.show(schedule, board, clock);
    mark();
    panel.show(chosen);
  }

  async function visit(place) {
    chosen = place.order;
    gantt.choose(chosen);
    mark();
    await panel.show(chosen);
    panel.element.firstElementChild?.scrollIntoView({ block: 'nearest' });
  }

  return { element: [figures, notes, chart, columns], update, visit, tick: () => gantt.draw() };
}

function describe({ schedule, board, clock }) {
  const late = schedule.orders.filter(order => order.lateMinutes > 0).length;
  const gap = schedule.makespanMinutes - schedule.lowerBoundMinutes;
  const { firstCome, bottleneck } = board;
  return [
    figure('Ends', clock.text(schedule.endsAt), `${count(schedule.orders.length, 'order')} in ${duration(schedule.makespanMinutes)}`),
    figure('Late orders', h(late ? 'b.late' : 'b', null, late), `${firstCome.lateOrders} in first-come order`),
    figure('Changeovers', duration(schedule.changeoverMinutes), `${duration(firstCome.changeoverMinutes)} in first-come order`),
    figure('Against first-come order', shift(schedule.makespanMinutes - firstCome.makespanMinutes, 'longer', 'saved'),
      firstCome.forbiddenChangeovers > 0 && `That has ${count(firstCome.forbiddenChangeovers, 'forbidden changeover')}`),
    bottleneck && figure('Bottleneck', bottleneck.machine, `Busy ${Math.round(bottleneck.busyPercent)}% of open time`),
    figure('Above the lower bound', `${(100 * gap / (schedule.lowerBoundMinutes || 1)).toFixed(1)}%`, gap > 0 ? `No plan saves over ${duration(gap)}` : 'No plan ends sooner'),
  ];
}
