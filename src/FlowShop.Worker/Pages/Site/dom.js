// Builds elements. Text only ever becomes text nodes, so markup in an id stays text.

export function h(tag, properties, ...children) {
  const [name, ...classes] = tag.split('.');
  const element = Object.assign(document.createElement(name), properties);
  element.classList.add(...classes);
  return fill(element, ...children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child || child === 0));
  return element;
}

export const badge = (text, tone) => h(tone ? `span.badge.${tone}` : 'span.badge', null, text);

export const count = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;

export const field = (label, name, properties) => h('label', null, label, h('input', { name, ...properties }));

export const choice = (label, name, options) =>
  h('label', null, label, h('select', { name, ariaLabel: label }, options.map(([value, text]) => h('option', { value }, text))));

export const figure = (label, value, note) => h('div', null, h('span', null, label), h('strong', null, value), h('span', null, note));

export const cells = values => h('tr', null, values.map(value => h('td', null, value)));

export const table = (heads, rows) =>
  h('table', null, h('thead', null, h('tr', null, heads.map(head => h('th', null, head)))), h('tbody', null, rows.map(row => Array.isArray(row) ? cells(row) : row)));

export const list = items => h('ul', null, items.map(item => h('li', null, item)));

export const warnings = texts => texts.length > 0 && h('div.alert.warn', null, list(texts));

export const faults = errors => list(errors.map(error => ['$', 'file'].includes(error.path) ? error.message : `${error.path}: ${error.message}`));

export const problem = error => h('div.alert', { role: 'alert' }, error.errors ? faults(error.errors) : error.message);

export function notify(text, failed) {
  const notice = h(failed ? 'p.failed' : 'p', null, text);
  document.querySelector('#notices').append(notice);
  setTimeout(() => notice.remove(), failed ? 15000 : 6000);
}

// Stays disabled while it works, so that a double click sends one message.
export function button(tag, label, action) {
  const element = h(tag, { type: 'button' }, label);
  element.onclick = async () => {
    element.disabled = true;
    await Promise.resolve().then(action).catch(error => notify(error.message, true));
    element.disabled = false;
  };
  return element;
}

// Calls submit with the filled-in fields, and shows what it throws.
export function form(fields, label, submit) {
  const [send, errors] = [h('button.primary', null, label), h('div')];
  const element = h('form', null, h('div.fields', null, fields), errors, send);
  element.onsubmit = async event => {
    event.preventDefault();
    send.disabled = true;
    fill(errors);
    const values = Object.fromEntries([...new FormData(element)].filter(([, value]) => value !== ''));
    await Promise.resolve(values).then(submit).catch(error => fill(errors, problem(error)));
    send.disabled = false;
  };
  return element;
}

export function dialog(title, content) {
  const element = h('dialog', { ariaLabel: title, onclose: () => element.remove() });
  const close = () => element.close();
  document.body.append(fill(element, h('div.row', null, h('h2', null, title), button('button.push', 'Close', close)), content(close)));
  element.showModal();
}

// Where the page is. It lives in the fragment, so every view can be bookmarked.
export const link = (place, ...content) => h('a', { href: `#${new URLSearchParams(place)}` }, ...content);

export const go = place => { location.hash = new URLSearchParams(place); };
