// One line: its heading and tabs, kept live.

import { actionBar } from './actions.js';
import { get, linePath, poll } from './api.js';
import { fill, h, link, problem } from './dom.js';
import { historyView } from './history.js';
import { freshness } from './lines.js';
import { planView } from './plan.js';
import { rejectedView } from './rejected.js';
import { ago, clockOf } from './time.js';
import { whatIfView } from './what-if.js';

const TABS = new Map([
  ['plan', ['Plan', planView]],
  ['what-if', ['What-if', whatIfView]],
  ['history', ['History', historyView]],
  ['rejected', ['Rejected', rejectedView]],
]);

export function lineView(id, signal) {
  // What the tabs share. Each round fills in state, clock, schedule and board.
  const line = { id, path: linePath(id) };
  const [status, failure, tabs, body, actions] = [h('span.soft'), h('div'), h('nav.tabs'), h('div'), actionBar(line)];
  let [place, tab, view, planned] = [{}];

  function show() {
    const wanted = TABS.has(place.tab) ? place.tab : 'plan';
    if (line.schedule && wanted !== tab) {
      [tab, view] = [wanted, TABS.get(wanted)[1](line)];
      fill(tabs, [...TABS].map(([name, [label]]) => Object.assign(link({ line: id, tab: name }, label), { ariaCurrent: name === tab ? 'page' : null })));
      fill(body, view.element);
      view.update?.();
    }
    view?.visit?.(place);
  }

  async function round() {
    const state = await get(line.path);
    Object.assign(line, { state, clock: clockOf(state.timeZone) });
    // A pin or a start that changes no time makes no version, but is planned.
    const now = `${state.version}/${state.plannedRevision}`;
    fill(failure, state.error && problem({ message: `This line cannot be planned, so what is shown is its last good plan. The worker keeps trying. ${state.error}` }));
    if (now !== planned) {
      Object.assign(line, await get(`${line.path}/board`));
      planned = now;
      view ? view.update?.() : show();
    }
    fill(status, freshness(state), state.version > 0 && `Version ${line.schedule.version}, ${ago(line.schedule.createdAt)} · `, `times in ${line.clock.zone}`);
    view.tick?.();
    await actions.update();
  }

  poll(signal, () => round().catch(error => error.status < 500 ? fill(failure, problem(error)) : Promise.reject(error)));
  return {
    element: [h('div.row', null, h('h1', null, id), status, actions.element), failure, tabs, body],
    visit(next) {
      place = next;
      show();
    },
  };
}
