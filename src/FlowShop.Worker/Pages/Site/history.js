// A line's versions: any one in full, the one in force at a time, and any two compared.

import { get } from './api.js';
import { badge, button, cells, count, field, figure, fill, form, go, h, link, problem, table, warnings } from './dom.js';
import { Gantt } from './gantt.js';
import { duration, shift } from './time.js';

const CAUSES = { change: 'A change', nightly: 'The nightly run', manual: 'Optimised on request' };
const HEADS = ['Version', 'Made', 'Cause', 'Orders', 'Ends', 'Changeovers', 'Late', 'Added / removed / moved'];

export function historyView(line) {
  const [detail, versions] = [h('section.card', { ariaLabel: 'Version' }), table(HEADS, [])];
  const [body, here] = [versions.tBodies[0], { line: line.id, tab: 'history' }];
  let [newest, next, asked] = [0];
  const older = Object.assign(button('button', 'Show older', async () => append(await get(next))), { hidden: true });
  const row = version => cells([
    link({ ...here, version: version.version }, h('span.whole', null, `Version ${version.version}`)), line.clock.show(version.createdAt, true),
    [CAUSES[version.cause], ' ', version.choice?.made === 'reshuffled' && badge('Reshuffled', 'warn')], version.sequence.length, line.clock.show(version.endsAt),
    duration(version.changeoverMinutes), version.lateOrders, `${version.diff.added.length} / ${version.diff.removed.length} / ${version.diff.moved.length}`,
  ]);

  function append(page) {
    body.append(...page.items.map(row));
    [next, older.hidden] = [page.next, !page.next];
  }

  async function update() {
    const page = await get(`${line.path}/schedules?limit=50`);
    const fresh = page.items.filter(version => version.version > newest);
    if (fresh.length === page.items.length) {
      fill(body);
      append(page);
    } else {
      body.prepend(...fresh.map(row));
    }
    newest = Math.max(newest, page.items[0]?.version ?? 0);
    // A default leaves what the planner has typed alone.
    [compare.elements.from.defaultValue, compare.elements.version.defaultValue] = [Math.max(1, newest - 1), Math.max(1, newest)];
  }

  async function visit(place) {
    asked = place;
    const content = place.version && await (place.from ? comparison(line, +place.from, +place.version) : describe(line, +place.version)).catch(problem);
    if (asked === place) {
      fill(detail, content);
      detail.firstElementChild?.scrollIntoView({ block: 'nearest' });
    }
  }

  const number = { type: 'number', min: 1, required: true };
  const inForce = form(field('Time', 'at', { type: 'datetime-local', step: 1, required: true, value: line.clock.input(Date.now() + 60000) }), 'Show',
    async ({ at }) => go({ ...here, version: (await get(`${line.path}/schedule?at=${encodeURIComponent(at)}`)).version }));
  const compare = form([field('From version', 'from', number), field('To version', 'version', number)], 'Compare', values => go({ ...here, ...values }));
  return {
    element: [
      h('div.columns.even', null, h('section.card', null, h('h2', null, 'The plan in force at a time'), inForce), h('section.card', null, h('h2', null, 'Compare two versions'), compare)),
      detail, h('section.card', null, h('h2', null, 'Versions'), h('div.scroll', null, versions), h('p', null, older)),
    ],
    update: () => update().catch(error => fill(detail, problem(error))),
    visit,
  };
}

function chart({ board, clock }, schedule) {
  // Today's calendar and pins would not be that version's.
  const gantt = new Gantt({ title: `Version ${schedule.version}` });
  gantt.show(schedule, { families: board.families }, clock);
  return schedule.orders.length > 0 && h('div.card', null, gantt.element, h('p.soft', null, 'Closed time and stops are not drawn here; a bar spans any within it.'));
}

async function describe(line, version) {
  const [schedule, inputs] = await Promise.all([get(`${line.path}/schedules/${version}`), get(`${line.path}/schedules/${version}/inputs`)]);
  const cost = (name, plan) => [name, plan.forbiddenChangeovers, duration(plan.weightedLateMinutes), duration(plan.makespanMinutes), duration(plan.changeoverMinutes), plan.ordersMoved];
  const body = input => Object.assign(h('details', null, h('summary', null, input.name)), {
    ontoggle: ({ target }) => target.childElementCount === 1 && target.append(h('pre', null, JSON.stringify(input.body).slice(0, 20000))),
  });
  return [
    h('div.row', null, h('h2', null, `Version ${version}: ${CAUSES[schedule.cause].toLowerCase()}, `, line.clock.show(schedule.createdAt, true)), h('span.push'),
      version > 1 && link({ line: line.id, tab: 'history', from: version - 1, version }, 'Compare with the one before'),
      h('a.button', { href: `${line.path}/schedules/${version}?format=xlsx`, download: '' }, 'Export this version')),
    warnings([...schedule.warnings, ...schedule.held.map(held => `${held.orderId} is held. ${held.reason}`)]),
    chart(line, schedule),
    inputs.items.length > 0 && [h('h3', null, `The ${inputs.next ? 'last ' : ''}messages that led to it`),
      table(['Received', 'Message', 'Source', 'Warnings'], inputs.items.map(input => [line.clock.show(input.receivedAt, true), body(input), input.source, input.warnings.join(' ')]))],
    schedule.choice && [h('h3', null, `The published order was ${schedule.choice.made}`),
      table(['', 'Forbidden', 'Weighted lateness', 'Makespan', 'Changeovers', 'Moved'], [cost('Keeping it', schedule.choice.kept), cost('Reshuffling', schedule.choice.reshuffled)])],
    h('p.soft', null, `Solver, from seed ${schedule.seed}: ${schedule.stages.map(stage => `${stage.name} ${duration(stage.makespanMinutes)}`).join(', ')}.`),
    h('p.soft', null, `Hash ${schedule.hash}`),
  ];
}

async function comparison(line, from, to) {
  const [diff, ...schedules] = await Promise.all([`${to}/diff?from=${from}`, from, to].map(path => get(`${line.path}/schedules/${path}`)));
  const [before, after] = schedules.map(schedule => new Map(schedule.orders.map(order => [order.orderId, order.end])));
  const [moved, shifted] = [new Set(diff.moved), new Map(diff.ends.map(end => [end.orderId, end.minutes]))];
  const changed = [...new Set([...diff.added, ...diff.removed, ...diff.moved, ...shifted.keys()])];
  return [
    h('h2', null, `From version ${from} to version ${to}`),
    h('div.figures', null,
      figure('The plan ends', shift(diff.endsAtChangeMinutes)), figure('Changeovers', shift(diff.changeoverChangeMinutes, 'more', 'less')),
      figure('Lateness', shift(diff.lateChangeMinutes, 'more', 'less')), figure('Changed place', count(diff.moved.length, 'order'), `${diff.added.length} added, ${diff.removed.length} removed`)),
    schedules.map(schedule => chart(line, schedule)),
    changed.length > 0 && h('div.scroll', null, table(['Order', `End in version ${from}`, `End in version ${to}`, ''], changed.map(orderId => [
      link({ line: line.id, order: orderId }, orderId), line.clock.show(before.get(orderId)), line.clock.show(after.get(orderId)),
      [!before.has(orderId) && badge('Added', 'good'), !after.has(orderId) && badge('Removed'), moved.has(orderId) && badge('Moved', 'warn'), shifted.has(orderId) && shift(shifted.get(orderId))],
    ]))),
  ];
}
