// All lines at a glance.

import { get, poll, send } from './api.js';
import { badge, dialog, button, field, fill, form, go, h, link, table } from './dom.js';
import { ago, clockOf, duration } from './time.js';

export const freshness = line =>
  line.error ? badge('Planning fails', 'late')
  : !line.settings ? badge('No settings', 'warn')
  : line.plannedRevision < line.inputRevision ? badge('Planning…', 'warn')
  : badge('Up to date', 'good');

export function linesView(signal) {
  const content = h('section.card');
  let last;
  poll(signal, async () => {
    const lines = await allLines();
    // Redrawing needlessly would take the keyboard's focus away.
    const state = JSON.stringify([lines, lines.map(line => line.plannedAt && ago(line.plannedAt))]);
    if (state !== last) {
      fill(content, lines.length === 0 ? howToBegin() : table(['Line', 'Orders', 'Ends', 'Late', 'Held', 'Changeovers', 'Plan'], lines.map(row)));
    }
    last = state;
  });
  return { element: [h('div.row', null, h('h1', null, 'Lines'), button('button.push.writes', 'Add a line', addLine)), content] };
}

async function allLines() {
  const lines = [];
  for (let page = { next: '/api/lines' }; page.next;) {
    page = await get(page.next);
    lines.push(...page.items);
  }
  return lines;
}

const row = line => [
  link({ line: line.lineId }, line.lineId),
  line.openOrders,
  line.makespanMinutes > 0 && [clockOf(line.timeZone).show(line.endsAt), h('span.soft', null, ` ${clockOf(line.timeZone).zone}`)],
  line.lateOrders > 0 ? badge(line.lateOrders, 'late') : 0,
  line.held.length > 0 ? badge(line.held.length, 'warn') : 0,
  duration(line.changeoverMinutes ?? 0),
  [freshness(line), line.plannedAt && h('span.soft', null, `version ${line.version}, ${ago(line.plannedAt)}`)],
];

const howToBegin = () => [
  h('h2', null, 'No lines yet'),
  h('p', null, 'Choose Add a line and name its machines, then upload your orders, products and changeovers as CSV or XLSX.'),
  h('p', null, 'Or have your ERP send messages. A line appears with its first one:'),
  h('pre', null, `curl ${location.origin}/api/messages/line-configured -d '{"lineId": "L1", "machines": ["mix", "fill"]}'`),
  h('p', null, 'To look around first, start the worker with an invented plant:'),
  h('pre', null, 'flowshop serve --demo'),
];

function addLine() {
  const fields = [
    field('Name', 'lineId', { required: true }),
    field('Machines in route order, with commas', 'machines', { required: true, placeholder: 'mix, fill, pack' }),
    field('Time zone', 'timeZone', { value: Intl.DateTimeFormat().resolvedOptions().timeZone }),
  ];
  dialog('Add a line', close => form(fields, 'Add', async values => {
    // The message replaces settings whole, and would wipe an existing line's shifts.
    const lineId = values.lineId.trim();
    if ((await allLines()).some(line => line.lineId === lineId && line.settings)) {
      throw new Error(`There already is a line ${lineId}.`);
    }
    await send('line-configured', { ...values, machines: values.machines.split(',') }, 'The line is added. Upload its orders next.');
    close();
    go({ line: lineId });
  }));
}
