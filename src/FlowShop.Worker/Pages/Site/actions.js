// What a planner does to a line as a whole.

import { get, post, send, uniqueId } from './api.js';
import { button, choice, dialog, field, fill, form, h, notify, table } from './dom.js';
import { MINUTE } from './time.js';
import { upload } from './upload.js';

export function actionBar(line) {
  const [progress, exports] = [h('progress', { hidden: true, ariaLabel: 'Optimising' }), h('span.row')];
  let asked = null;
  const optimise = button('button.primary.writes', 'Optimise now', async () => {
    const lastRun = (await get(`${line.path}/runs?limit=1`)).items[0]?.run ?? 0;
    asked = { ...await post(`${line.path}/optimize`), at: Date.now(), lastRun };
  });
  const element = h('div.row.push', { hidden: true },
    button('button.writes', 'Upload', () => upload(line)), exports, button('button.writes', 'Report a stop', () => stops(line)), optimise, progress);

  async function update() {
    element.hidden = false;
    if (exports.childElementCount === 0 && line.state.version > 0) {
      fill(exports, ['xlsx', 'csv'].map(format => h('a.button', { href: `${line.path}/schedule?format=${format}`, download: '' }, `Export ${format.toUpperCase()}`)));
    }
    if (asked && !line.state.optimizing) {
      const { lastRun } = asked;
      const run = (await get(`${line.path}/runs?limit=20`)).items.find(run => run.cause === 'manual' && run.run > lastRun);
      if (run) {
        asked = null;
        notify(run.version ? `The optimisation made version ${run.version}.` : 'The optimisation found no better plan.');
      }
    }
    optimise.disabled = Boolean(asked || line.state.optimizing);
    progress.hidden = !optimise.disabled;
    asked ? progress.value = Math.min(0.98, (Date.now() - asked.at) / asked.budgetMs) : progress.removeAttribute('value');
  }

  return { element, update };
}

export function stopFields(line) {
  const from = Math.max(Date.now(), Date.parse(line.schedule.startsAt));
  return [
    choice('Machine', 'machine', [...line.state.machines.map(machine => [machine, machine]), ['', 'The whole line']]),
    field('From', 'from', { type: 'datetime-local', required: true, value: line.clock.input(from) }),
    field('Until', 'to', { type: 'datetime-local', required: true, value: line.clock.input(from + 120 * MINUTE) }),
  ];
}

function stops(line) {
  dialog('Report a stop', close => {
    const report = (body, done) => send('downtime-reported', { lineId: line.id, ...body }, done).then(close);
    const downtimeId = uniqueId('stop');
    return [
      form(stopFields(line), 'Report', values => report({ downtimeId, ...values }, 'The stop is reported.')),
      line.board.stops.length > 0 && [h('h3', null, 'Stops in this plan'), table(['Stop', 'Machine', 'From', 'Until', ''], line.board.stops.map(stop => [
        stop.downtimeId, stop.machine ?? 'The whole line', line.clock.show(stop.from), line.clock.show(stop.to),
        button('button', 'Withdraw', () => report({ downtimeId: stop.downtimeId, cancelled: true }, 'The stop is withdrawn.')),
      ]))],
    ];
  });
}
