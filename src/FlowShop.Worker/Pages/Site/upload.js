// Shows a spreadsheet as the worker reads it, before anything is applied.

import { confirmWith, post } from './api.js';
import { button, choice, count, dialog, field, fill, form, h, table, warnings } from './dom.js';

const MOST_ROWS = 50;

export function upload(line) {
  const preview = h('div');
  const fields = [
    choice('The file holds', 'kind', [['orders', 'Orders'], ['products', 'Products'], ['changeovers', 'Changeovers']]),
    field('CSV or XLSX file', 'file', { type: 'file', required: true, accept: '.csv,.tsv,.txt,.xlsx,.xlsm' }),
    field('Sheet', 'sheet', { placeholder: 'Found by itself' }),
    choice('Machine', 'machine', [['', 'As the file says'], ...line.state.machines.map(machine => [machine, machine])]),
    choice('Date order', 'dateOrder', [['', 'As the file shows'], ['dmy', 'Day first (dmy)'], ['mdy', 'Month first (mdy)']]),
    choice('Decimal mark', 'decimal', [['', 'As the file shows'], ['point', 'Point'], ['comma', 'Comma']]),
    field('Columns, as FIELD=HEADER;…', 'columns', { placeholder: 'due=ETA; order=PO' }),
    field('Encoding', 'encoding', { placeholder: 'Found by itself' }),
  ];
  dialog('Upload a spreadsheet', close => {
    const choices = form(fields, 'Preview', async ({ kind, file, columns = '', ...options }) => {
      const query = new URLSearchParams([...Object.entries(options), ...columns.split(';').filter(column => column.trim()).map(column => ['column', column])]);
      // A copy, so that what is applied is what was shown even if the file is saved again.
      const [path, bytes] = [`${line.path}/import/${kind}?${query}`, new Blob([await file.arrayBuffer()])];
      fill(preview);
      const read = await post(`${path}&preview=true`, bytes);
      fill(preview, warnings(read.warnings), h('div.scroll', null, read.messages.map(message => describe(message.body))), h('p', null,
        button('button.primary', 'Apply', async () => {
          confirmWith(await post(path, bytes), `${file.name} is applied.`);
          close();
        })));
    });
    choices.oninput = () => fill(preview);
    return [choices, preview];
  });
}

const byMachine = values => Object.entries(values ?? {}).map(([machine, value]) => `${machine} ${+value.toFixed(2)}`).join(', ');

const some = (title, heads, rows) => [h('h3', null, title, rows.length > MOST_ROWS && `, of which these are the first ${MOST_ROWS}`), table(heads, rows.slice(0, MOST_ROWS))];

function describe(body) {
  if (body.orders) {
    return some(count(body.orders.length, 'order'), ['Order', 'Product', 'Quantity', 'Minutes', 'Release', 'Due', 'Priority'],
      body.orders.map(order => [order.orderId, order.productId, order.quantity, byMachine(order.minutes), order.releaseAt, order.dueAt, order.priority]));
  }
  if (!body.rules && !body.minutes) {
    return some(count(body.products.length, 'product'), ['Product', 'Family', 'Units an hour', 'Fixed minutes'],
      body.products.map(product => [product.productId, product.family, byMachine(product.unitsPerHour), byMachine(product.fixedMinutes)]));
  }
  const machine = body.machine ?? 'all machines';
  return [
    body.minutes && some(`Minutes between ${count(body.products.length, 'product')} on ${machine}`, ['From \\ to', ...body.products.slice(0, MOST_ROWS)],
      body.minutes.map((row, from) => [body.products[from], ...row.slice(0, MOST_ROWS)])),
    body.rules && some(`${count(body.rules.length, 'rule')} on ${machine}`, ['From', 'To', 'Minutes'], body.rules.map(rule => [rule.from, rule.to, rule.forbidden ? 'Forbidden' : rule.minutes])),
  ];
}
