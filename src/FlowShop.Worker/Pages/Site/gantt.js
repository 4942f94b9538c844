// The Gantt chart's zoom, search, pointer and keyboard.

import { layOut } from './chart.js';
import { button, fill, h } from './dom.js';
import { AXIS, paint, ROW } from './paint.js';
import { duration, MINUTE } from './time.js';

const MOST_PIXELS = 4e6;
const MOST_FAMILIES = 16;
const MARKS = [['changeover', 'Changeover'], ['closed', 'Closed'], ['stop', 'Stop'], ['started', 'Started'], ['pinned', 'Pinned'], ['late', 'Late'], ['now', 'Now']];

export class Gantt {
  #canvas = h('canvas');
  #extent = h('div', null, this.#canvas);
  #track = h('div.track', { tabIndex: 0, role: 'application', ariaLabel: 'Gantt chart. Arrow keys move between operations, Enter opens the order, plus and minus zoom.' }, this.#extent);
  #machines = h('div.machines');
  #tip = h('div.tip', { hidden: true, role: 'tooltip', ariaLive: 'polite' });
  #legend = h('div.row.legend');
  #search = h('input.push', { type: 'search', size: 24, placeholder: 'Find an order or product', ariaLabel: 'Find an order or product' });
  #zoom = 1;
  #query = '';
  #chart;
  #clock;
  #chosen;
  #cursor;

  constructor({ title = 'Schedule', open, searched }) {
    const zoomer = (label, name, factor) => Object.assign(h('button', { onclick: () => this.#zoomBy(factor) }, label), { ariaLabel: name });
    this.element = h('div', null,
      h('div.row', null, h('h2', null, title), this.#search, zoomer('−', 'Zoom out', 0.5), zoomer('+', 'Zoom in', 2), button('button', 'Fit', () => this.#zoomBy(0))),
      h('div.gantt', null, this.#machines, this.#track, this.#tip), this.#legend);
    this.#search.oninput = () => {
      this.#query = this.#search.value.trim().toLowerCase();
      this.#reveal(this.#chart.rows[0]?.bars.find(bar => this.matches(bar.order)));
      searched?.();
    };
    this.#track.onscroll = () => this.draw();
    this.#track.onkeydown = event => this.#press(event, open);
    this.#canvas.onpointermove = event => this.#point(this.#barAt(event));
    this.#canvas.onpointerleave = this.#track.onblur = () => this.#point();
    this.#canvas.onclick = event => this.#barAt(event) && open?.(this.#barAt(event).order.orderId);
    this.#track.addEventListener('wheel', event => {
      if (event.ctrlKey) {
        event.preventDefault();
        this.#zoomBy(Math.exp(-event.deltaY / 200), event.clientX - this.#track.getBoundingClientRect().left);
      }
    }, { passive: false });
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(this.#track);
  }

  get #scale() { return this.#zoom * this.#track.clientWidth / (this.#chart.to - this.#chart.from); }

  get #from() { return this.#chart.from + this.#track.scrollLeft / this.#scale; }

  // A new version keeps the stretch of time that the planner has zoomed to.
  show(schedule, board, clock) {
    const [before, from, operation] = [this.#chart, this.#chart && this.#from, this.#cursor?.operation];
    [this.#chart, this.#clock] = [layOut(schedule, board), clock];
    fill(this.#machines, this.#chart.rows.map(row => h('div', { title: row.machine }, row.machine)));
    const key = (tag, label, background = '') => {
      const swatch = h(tag);
      swatch.style.background = background;
      return h('span', null, swatch, label);
    };
    const { legend } = this.#chart;
    fill(this.#legend, legend.slice(0, MOST_FAMILIES).map(([family, colour]) => key('i.key', family, colour)), legend.length > MOST_FAMILIES && `and ${legend.length - MOST_FAMILIES} more`,
      h('span.push'), MARKS.map(([mark, label]) => key(`i.key.${mark}`, label)));
    if (this.#zoom > 1) {
      this.#place(this.#zoom * (this.#chart.to - this.#chart.from) / (before.to - before.from), from, 0);
    }
    this.#point(operation && this.#chart.rows.find(row => row.machine === operation.machine)?.bars.find(bar => bar.order.orderId === operation.orderId));
    this.draw();
  }

  matches(order) { return [order.orderId, order.productId].some(text => text.toLowerCase().includes(this.#query)); }

  choose(orderId) {
    this.#chosen = orderId;
    this.#reveal(this.#cursor ? null : this.#chart.rows[0]?.bars.find(bar => bar.order.orderId === orderId));
  }

  draw() {
    if (this.#chart && this.#track.clientWidth > 0) {
      const matches = this.#query ? order => this.matches(order) : () => true;
      paint(this.#canvas, this.#chart, { from: this.#from, scale: this.#scale, width: this.#track.clientWidth, clock: this.#clock, matches, chosen: this.#chosen, cursor: this.#cursor });
    }
  }

  #zoomBy(factor, pixel = this.#track.clientWidth / 2) {
    this.#place(this.#zoom * factor, this.#from + pixel / this.#scale, pixel);
    this.#point();
    this.draw();
  }

  // Sets the zoom, with an instant at a pixel.
  #place(zoom, instant, pixel) {
    this.#zoom = Math.max(1, Math.min(zoom, MOST_PIXELS / this.#track.clientWidth, (this.#chart.to - this.#chart.from) / (10 * MINUTE)));
    this.#extent.style.width = `${this.#zoom * 100}%`;
    this.#track.scrollLeft = (instant - this.#chart.from) * this.#scale - pixel;
  }

  #reveal(bar) {
    const pixel = bar && (bar.start - this.#from) * this.#scale;
    if (pixel < 0 || pixel > this.#track.clientWidth - 40) {
      this.#place(this.#zoom, bar.start, this.#track.clientWidth / 3);
    }
    this.draw();
  }

  #barAt({ offsetX, offsetY }) {
    const [at, reach] = [this.#from + offsetX / this.#scale, 2 / this.#scale];
    const bars = this.#chart.rows[Math.floor((offsetY - AXIS) / ROW)]?.bars ?? [];
    return bars.find(bar => at >= bar.changeoverStart && at <= bar.end) ?? bars.find(bar => at >= bar.start - reach && at <= bar.end + reach);
  }

  #press(event, open) {
    const { rows } = this.#chart;
    const row = Math.max(0, rows.findIndex(({ bars }) => bars.includes(this.#cursor)));
    const position = rows[row].bars.indexOf(this.#cursor);
    const move = (down, right) => {
      const bar = rows[row + down]?.bars[Math.max(0, position + right)] ?? this.#cursor;
      this.#reveal(bar);
      this.#point(bar);
    };
    const zoom = factor => {
      const bar = this.#cursor;
      this.#zoomBy(factor);
      this.#reveal(bar);
      this.#point(bar);
    };
    const action = {
      ArrowLeft: () => move(0, -1), ArrowRight: () => move(0, 1), ArrowUp: () => move(-1, 0), ArrowDown: () => move(1, 0),
      Home: () => move(0, -position), End: () => move(0, rows[row].bars.length - 1 - position),
      Enter: () => this.#cursor && open?.(this.#cursor.order.orderId), Escape: () => this.#point(), '+': () => zoom(2), '=': () => zoom(2), '-': () => zoom(0.5),
    }[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  }

  #point(bar) {
    if (bar === this.#cursor) {
      return;
    }
    [this.#cursor, this.#tip.hidden] = [bar, !bar];
    this.#canvas.style.cursor = bar ? 'pointer' : '';
    if (bar) {
      const { order, operation } = bar;
      fill(this.#tip, h('strong', null, order.orderId), [
        order.family === order.productId ? order.productId : `${order.productId} (${order.family})`,
        `${operation.machine}, ${operation.status}${order.pinned ? ', pinned' : ''}`,
        operation.changeoverMinutes > 0 && `Changeover ${duration(operation.changeoverMinutes)} from ${this.#clock.text(bar.changeoverStart)}`,
        `${this.#clock.text(bar.start)} to ${this.#clock.text(bar.end)}`,
        order.dueAt && `Due ${this.#clock.text(order.dueAt)}${order.lateMinutes > 0 ? `, ${duration(order.lateMinutes)} late` : ''}`,
      ].map(text => text && h('div', null, text)));
      const left = Math.max(0, Math.min((bar.start - this.#from) * this.#scale, this.#track.clientWidth - this.#tip.offsetWidth));
      Object.assign(this.#tip.style, { left: `${this.#track.offsetLeft + left}px`, top: `${AXIS + ROW * (1 + this.#chart.rows.findIndex(row => row.machine === operation.machine))}px` });
    }
    this.draw();
  }
}
