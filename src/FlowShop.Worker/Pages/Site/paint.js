// Paints the visible part of a chart. On a canvas, 40,000 operations cost no elements.

import { DAY, MINUTE } from './time.js';

export const AXIS = 38;
export const ROW = 40;

const STEPS = [1, 5, 15, 30, 60, 120, 180, 360, 720, 1440].map(minutes => minutes * MINUTE);

// view: {from, scale in pixels a millisecond, width, clock, matches, chosen, cursor}
export function paint(canvas, chart, view) {
  const [height, ratio] = [AXIS + chart.rows.length * ROW, devicePixelRatio];
  Object.assign(canvas, { width: view.width * ratio, height: height * ratio });
  Object.assign(canvas.style, { width: `${view.width}px`, height: `${height}px` });
  const pen = canvas.getContext('2d');
  pen.scale(ratio, ratio);
  Object.assign(pen, { font: '12px system-ui, sans-serif', textBaseline: 'middle' });
  const x = ms => Math.min(Math.max((ms - view.from) * view.scale, -10), view.width + 10);
  const band = (style, { from, to }, top, tall) => {
    pen.fillStyle = style;
    pen.fillRect(x(from), top, x(to) - x(from), tall);
  };

  paintAxis(pen, view, x, height);
  const stripes = stopPattern(pen);
  chart.rows.forEach((row, index) => {
    const [top, pauses] = [AXIS + index * ROW, row.pauses.filter(pause => x(pause.to) > 0 && x(pause.from) < view.width)];
    const bars = row.bars.filter(bar => x(bar.end) >= 0 && x(bar.changeoverStart) <= view.width);
    bars.forEach(bar => paintBar(pen, bar, x, top, view));
    // Over the bars, as work pauses there.
    chart.closed.forEach(closed => band('#dde1e8e8', closed, top, ROW));
    row.stops.forEach(stop => band(stripes, stop, top + 2, ROW - 4));
    bars.filter(bar => view.matches(bar.order)).forEach(bar => paintLabel(pen, bar, x, top, pauses));
  });
  pen.fillStyle = '#1f5fbf';
  pen.fillRect(x(Date.now()) - 1, AXIS - 6, 2, height);
}

function paintAxis(pen, view, x, height) {
  const step = STEPS.find(size => size * view.scale >= 56) ?? DAY * Math.ceil(56 / view.scale / DAY);
  const until = view.from + view.width / view.scale;
  let dayLabelEnd = -Infinity;
  for (let wall = Math.floor((view.from + view.clock.offset(view.from)) / step) * step, at; (at = view.clock.instant(wall)) < until; wall += step) {
    const [left, midnight] = [x(at), wall % DAY === 0];
    pen.fillStyle = midnight ? '#aeb7c4' : '#e9edf2';
    pen.fillRect(left, midnight ? 0 : 20, 1, height);
    pen.fillStyle = '#5a6575';
    if (step < DAY && left >= 0 && left + 42 <= view.width) {
      pen.fillText(view.clock.time(at), left + 4, 28);
    }
    // The first day is named at the left edge, unless the next would run into it.
    const roomToMidnight = x(view.clock.instant((Math.floor(wall / DAY) + 1) * DAY));
    if (left >= 0 ? midnight && left >= dayLabelEnd : roomToMidnight > 110) {
      pen.fillStyle = '#1c2430';
      pen.fillText(view.clock.day(at), Math.max(left, 0) + 4, 10);
      dayLabelEnd = Math.max(left, 0) + 8 + pen.measureText(view.clock.day(at)).width;
    }
  }
}

function paintBar(pen, bar, x, top, view) {
  const [left, width] = [x(bar.start), Math.max(x(bar.end) - x(bar.start) - (x(bar.end) - x(bar.start) > 4 ? 1 : 0), 1)];
  const box = (style, ...place) => {
    pen.fillStyle = style;
    pen.fillRect(...place);
  };
  pen.globalAlpha = view.matches(bar.order) ? 1 : 0.15;
  box('#4d5868', x(bar.changeoverStart), top + 15, x(bar.changeoverEnd) - x(bar.changeoverStart), 10);
  box(bar.colour, left, top + 5, width, 30);
  if (bar.begun) {
    box('#17693c', left, top + 30, width, 5);
  }
  if (bar.order.lateMinutes > 0) {
    // An outline would hide the colour of a narrow bar.
    Object.assign(pen, { strokeStyle: '#bd1e1e', lineWidth: 2 });
    width > 8 ? pen.strokeRect(left + 1, top + 6, width - 2, 28) : box('#bd1e1e', left, top + 5, width, 5);
  }
  if (bar.order.pinned) {
    pen.fillStyle = '#1c2430';
    pen.fill(new Path2D(`M${left} ${top + 5}h11l-11 11z`));
  }
  pen.globalAlpha = 1;
  if (bar === view.cursor || bar.order.orderId === view.chosen) {
    Object.assign(pen, { strokeStyle: '#1c2430', lineWidth: bar === view.cursor ? 3 : 1.5 });
    pen.strokeRect(left - 1, top + 3, width + 2, 34);
  }
}

// In the first stretch of work that has room for it.
function paintLabel(pen, bar, x, top, pauses) {
  const [end, text] = [x(bar.end), bar.order.orderId];
  const needed = end - x(bar.start) > 20 ? pen.measureText(text).width + 8 : Infinity;
  let left = Math.max(x(bar.start), 0);
  for (const pause of needed < end - left ? pauses : []) {
    left = x(pause.to) > left && x(pause.from) < left + needed ? x(pause.to) : left;
  }
  if (left + needed <= end) {
    pen.fillStyle = '#1c2430';
    pen.fillText(text, left + 4, top + 20);
  }
}

function stopPattern(pen) {
  const tile = new OffscreenCanvas(8, 8).getContext('2d');
  Object.assign(tile, { fillStyle: '#ffe6cc', strokeStyle: '#d9730d', lineWidth: 2 });
  tile.fillRect(0, 0, 8, 8);
  tile.stroke(new Path2D('M-1 9L9 -1M-1 1L1 -1M7 9L9 7'));
  return pen.createPattern(tile.canvas, 'repeat');
}
