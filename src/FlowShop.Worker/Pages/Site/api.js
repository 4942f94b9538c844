// The worker's public routes, as the page calls them.

import { notify } from './dom.js';

export const session = {};

// A browser takes . and .. for folders. The worker trims ids, so a space makes them safe.
export const segment = id => encodeURIComponent(id) + (/^\.\.?$/.test(id) ? '%20' : '');

export const linePath = lineId => `/api/lines/${segment(lineId)}`;

export const uniqueId = prefix => `${prefix}-${[...crypto.getRandomValues(new Uint8Array(6))].map(byte => byte.toString(16).padStart(2, '0')).join('')}`;

export async function call(method, path, body, headers) {
  const response = await fetch(path, {
    method,
    headers: { 'X-FlowShop-Source': 'page', 'X-FlowShop-Token': session.token ?? '', ...headers },
    body: body === undefined || body instanceof Blob ? body : JSON.stringify(body),
    signal: AbortSignal.timeout(method === 'GET' ? 20000 : 120000),
  });
  const answer = await response.json().catch(() => ({}));
  if (response.status === 401 && session.name) {
    // The sign-in has run out.
    location.reload();
  }
  if (!response.ok) {
    throw Object.assign(new Error(answer.detail ?? `The worker answered ${response.status}.`), { errors: answer.errors, status: response.status });
  }
  return answer;
}

export const get = path => call('GET', path);

export const post = (path, body) => call('POST', path, body);

export const confirmWith = (receipt, done) => notify([done, ...receipt.warnings].join(' '), receipt.warnings.some(warning => warning.startsWith('Ignored')));

export const send = async (name, body, done) => confirmWith(await post(`/api/messages/${name}`, body), done);

// Polling needs no connection to be kept, so it works through any proxy and against any of several workers.
export async function poll(signal, round) {
  while (!signal.aborted) {
    document.querySelector('#offline').hidden = await round().then(() => true, () => false);
    await new Promise(resume => setTimeout(resume, 1000));
  }
}
