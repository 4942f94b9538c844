// Times on the line's clock, whatever the browser's.

import { h } from './dom.js';

export const MINUTE = 60000;
export const DAY = 1440 * MINUTE;

const clocks = new Map();
const [DAYS, MONTHS] = ['Sun Mon Tue Wed Thu Fri Sat', 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'].map(names => names.split(' '));

export function clockOf(timeZone) {
  if (!clocks.has(timeZone)) {
    clocks.set(timeZone, new Clock(timeZone ?? 'UTC'));
  }
  return clocks.get(timeZone);
}

class Clock {
  #offsets = new Map();
  #format;

  constructor(timeZone) {
    try {
      this.#format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
      this.zone = timeZone;
    } catch {
      // The browser's list of zones is older than the worker's.
      return clockOf('UTC');
    }
  }

  // Offsets change on a quarter of an hour, and asking is slow.
  offset(ms) {
    const quarter = Math.floor(ms / (15 * MINUTE));
    if (!this.#offsets.has(quarter)) {
      const [, sign, hours = 0, minutes = 0] = /GMT(?:([+-])(\d+):(\d+))?/.exec(this.#format.format(ms));
      this.#offsets.set(quarter, (sign === '-' ? -1 : 1) * (hours * 60 + Number(minutes)) * MINUTE);
    }
    return this.#offsets.get(quarter);
  }

  instant(wallMs) { return wallMs - this.offset(wallMs - this.offset(wallMs)); }

  input(instant) { return this.#wall(instant).toISOString().slice(0, 16); }

  time(instant) { return this.#wall(instant).toISOString().slice(-13, -8); }

  day(instant) {
    const wall = this.#wall(instant);
    return `${DAYS[wall.getUTCDay()]} ${wall.getUTCDate()} ${MONTHS[wall.getUTCMonth()]}${wall.getUTCFullYear() === new Date().getFullYear() ? '' : ` ${wall.getUTCFullYear()}`}`;
  }

  text(instant) { return `${this.day(instant)} ${this.time(instant)}`; }

  show(instant, withSeconds) { return instant && h('time', { dateTime: instant }, this.text(instant), withSeconds && instant.slice(16, 19)); }

  #wall(instant) {
    const ms = new Date(instant).getTime();
    return new Date(ms + this.offset(ms));
  }
}

export function duration(minutes) {
  const whole = Math.round(Math.abs(minutes));
  const [hours, rest] = [Math.floor(whole / 60), whole % 60];
  return whole === 0 && minutes !== 0 ? `${Math.ceil(Math.abs(minutes) * 60)} s`
    : hours === 0 ? `${rest} min`
    : hours < 48 ? `${hours} h${rest ? ` ${rest} min` : ''}`
    : `${Math.floor(hours / 24)} d ${hours % 24} h`;
}

export const shift = (minutes, more = 'later', less = 'earlier') => minutes === 0 ? 'unchanged' : `${duration(minutes)} ${minutes > 0 ? more : less}`;

export const between = (from, to) => (Date.parse(to) - Date.parse(from)) / MINUTE;

export const ago = instant => Date.now() - Date.parse(instant) < MINUTE ? 'just now' : `${duration((Date.now() - Date.parse(instant)) / MINUTE)} ago`;
