// A schedule laid out as rows of bars, in milliseconds.

const COLOURS = ['#9cc7f0', '#f7cf7e', '#a6dcae', '#cdb8ef', '#f6b8cf', '#8fdbd9', '#d9c2a3', '#d8e58b', '#b5c0d0', '#fabf9c'];

const stretch = ({ from, to }) => ({ from: Date.parse(from), to: Date.parse(to) });

export function layOut(schedule, board) {
  const families = new Map(Object.entries(board.families));
  const familyOf = productId => families.get(productId) ?? productId;
  // Families without orders keep their colour too, so that colours do not jump as orders come and go.
  const inUse = new Set(schedule.orders.map(order => familyOf(order.productId)));
  const colours = new Map([...new Set([...[...families.values()].sort(), ...[...inUse].sort()])].map((family, index) => [family, COLOURS[index] ?? `hsl(${index * 137.5 % 360} 55% 79%)`]));
  const [pinned, closed] = [new Set(board.pinned), (board.closed ?? []).map(stretch)];
  const orders = new Map(schedule.orders.map(order => [order.orderId, { ...order, family: familyOf(order.productId), pinned: pinned.has(order.orderId) }]));
  const rows = new Map();
  for (const operation of schedule.operations) {
    if (!rows.has(operation.machine)) {
      const stops = (board.stops ?? []).filter(stop => (stop.machine ?? operation.machine) === operation.machine).map(stretch);
      rows.set(operation.machine, { machine: operation.machine, stops, pauses: [...closed, ...stops].sort((a, b) => a.from - b.from), bars: [] });
    }
    const [row, order, start, changeoverStart] = [rows.get(operation.machine), orders.get(operation.orderId), Date.parse(operation.start), Date.parse(operation.changeoverStart)];
    row.bars.push({
      order, operation, start, changeoverStart,
      end: Date.parse(operation.end),
      changeoverEnd: Math.min(start, afterWork(changeoverStart, operation.changeoverMinutes * 60000, row.pauses)),
      colour: colours.get(order.family),
      begun: !['planned', 'changeover'].includes(operation.status) || (rows.size === 1 && (board.started ?? []).includes(order.orderId)),
    });
  }
  const from = [...rows.values()].flatMap(row => row.bars).reduce((least, bar) => Math.min(least, bar.changeoverStart), Date.parse(schedule.startsAt));
  const margin = Math.max(Date.parse(schedule.endsAt) - from, 600000) * 0.015;
  return { rows: [...rows.values()], closed, from: from - margin, to: Date.parse(schedule.endsAt) + margin, legend: [...colours].filter(([family]) => inUse.has(family)) };
}

// A schedule says when a changeover starts and how long it is, but it pauses in closed time.
function afterWork(at, work, pauses) {
  for (const pause of pauses) {
    if (pause.from >= at + work) {
      break;
    }
    if (pause.to > at) {
      [work, at] = [work - Math.max(0, pause.from - at), pause.to];
    }
  }
  return at + work;
}
