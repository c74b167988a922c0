// Sends the demo's controls to the server, and shows its objection if it has one.
import { $, setText } from "./dom.js";

const TIMEOUT_MS = 10_000;

let last = Promise.resolve();

/**
 * Each command waits for the one before: sent together, a slider's older position could arrive last.
 * @param {string} route
 * @param {object} [body]
 */
export function command(route, body = {}) {
  last = last.then(async () => {
    const answer = await fetch(route, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(TIMEOUT_MS),
    })
      .then((response) => response.text())
      .catch(() => "The server does not answer.");
    setText($("#controls .note"), answer);
  });
}
