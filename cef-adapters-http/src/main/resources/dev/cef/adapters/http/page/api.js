// Calls to the server. The token lasts as long as the tab.

/** @import { MatchRecord } from "./types" */

const PATIENCE_MILLIS = 8000;

/** The server answered, and refused. Any other failure means that it was not reached. */
export class Refusal extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export const hasToken = () => sessionStorage.getItem("token") !== null;

/** @param {string | null} token */
export const setToken = (token) => (token ? sessionStorage.setItem("token", token) : sessionStorage.removeItem("token"));

/** @param {{namespace: string, name: string}} deployment */
export const pathOf = ({ namespace, name }) => `namespaces/${encodeURIComponent(namespace)}/deployments/${encodeURIComponent(name)}`;

/** A key may be any text, such as "..", so it goes in the query. @param {{namespace: string, name: string}} deployment @param {string} key */
export const keyPath = (deployment, key, rest = "") => `${pathOf(deployment)}/keys/-${rest}?key=${encodeURIComponent(key)}`;

/** The address of a deployment's screen, or of a key's. @param {{namespace: string, name: string}} deployment @param {string} [key] */
export const linkTo = ({ namespace, name }, key) => "#/" + [namespace, name, ...(key === undefined ? [] : [key])].map(encodeURIComponent).join("/");

/** @param {string} path @param {RequestInit} options */
async function request(path, options) {
  const answer = await fetch("v1/" + path, { ...options, headers: hasToken() ? { Authorization: "Bearer " + sessionStorage.getItem("token") } : {} });
  if (!answer.ok) throw new Refusal(answer.status, (await answer.json()).error);
  return answer;
}

/** @template T @param {string} path @returns {Promise<T>} */
export const get = async (path) => (await request(path, { signal: AbortSignal.timeout(PATIENCE_MILLIS) })).json();

/** @template T @param {string} method @param {string} path @param {string} [body] @returns {Promise<T>} */
export const send = async (method, path, body) => (await request(path, { method, body })).json();

/** Makes a change, and tells the user how it went. @param {string} method @param {string} path @param {string} done */
export async function act(method, path, done) {
  let said;
  try {
    const answer = /** @type {{warnings?: string[]}} */ (await send(method, path));
    said = [done, ...(answer.warnings ?? [])].join(" ");
  } catch (failure) {
    said = failure instanceof Refusal ? "Refused: " + failure.message : "The server did not answer, so this may not have been done.";
  }
  window.dispatchEvent(new CustomEvent("acted", { detail: said }));
}

/**
 * Follows a deployment's matches, the kept ones first, until the signal. It reads the server-sent events itself, since EventSource
 * cannot send a token.
 * @param {string} path @param {AbortSignal} signal @param {(match: MatchRecord, id: string) => void} hear
 */
export async function followMatches(path, signal, hear) {
  let after = "0";
  while (!signal.aborted) {
    try {
      const body = /** @type {ReadableStream} */ ((await request(`${path}/alerts?emit=changes&after=${after}`, { signal })).body);
      const reader = body.pipeThrough(new TextDecoderStream()).getReader();
      let rest = "";
      for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
        const lines = (rest + chunk.value).split("\n");
        rest = lines.pop() ?? "";
        for (const line of lines) {
          if (line.startsWith("id: ")) after = line.slice(4);
          else if (line.startsWith('data: {"type":"match"')) hear(JSON.parse(line.slice(6)), after);
        }
      }
    } catch (failure) {
      // Positions that are no longer kept: go on with those that are.
      if (failure instanceof Refusal && failure.status === 410) after = "0";
    }
    await new Promise((resolve) => setTimeout(resolve, 2000));
  }
}
