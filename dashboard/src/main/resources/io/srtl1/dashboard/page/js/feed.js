// The connection to the server, and all that it has told of one sensor.

export const HISTORY_MS = 60_000;
const SILENCE_MS = 5000;
const RETRY_MS = 1000;

export class Feed {
  /** Replaced and never changed, so that holding on to one is a pause. */
  view = { lost: false, sensor: null, now: 0, rows: [], detail: null, trackRows: [], tracks: null, statuses: [] };
  #onChange;
  #source;
  #retry;

  constructor(onChange) {
    this.#onChange = onChange;
  }

  /** Follows this sensor, or for null the first that the server knows. */
  follow(sensor) {
    this.#update({ sensor, rows: [], detail: null, trackRows: [], tracks: null });
    this.#connect();
  }

  #connect() {
    const { sensor } = this.view;
    this.#source?.close();
    this.#source = new EventSource(`api/events${sensor === null ? "" : `?${new URLSearchParams({ sensor })}`}`);
    this.#source.addEventListener("frame", (event) => this.#onFrame(JSON.parse(event.data)));
    this.#source.addEventListener("status", (event) =>
      this.#update({ statuses: [...this.view.statuses.slice(-59), JSON.parse(event.data)] }),
    );
    this.#source.onerror = () => this.#onLoss();
    this.#schedule(() => this.#onLoss(), SILENCE_MS);
  }

  #onFrame({ now, sensor, first, rows, detail, trackRows = [], tracks, runBeganAt }) {
    const kept = (old) => (first ? [] : old.filter((row) => now - row.at < HISTORY_MS));
    this.#update({
      lost: false,
      now,
      sensor,
      runBeganAt,
      rows: [...kept(this.view.rows), ...rows],
      detail: detail ?? (first ? null : this.view.detail),
      trackRows: [...kept(this.view.trackRows), ...trackRows],
      tracks: tracks ?? (first ? null : this.view.tracks),
    });
    this.#schedule(() => this.#onLoss(), SILENCE_MS);
  }

  // EventSource gives up after an HTTP error and never notices a dead link, so the retry is ours.
  #onLoss() {
    this.#source.close();
    this.#update({ lost: true });
    this.#schedule(() => this.#connect(), RETRY_MS);
  }

  #schedule(action, ms) {
    clearTimeout(this.#retry);
    this.#retry = setTimeout(action, ms);
  }

  #update(change) {
    this.view = { ...this.view, ...change };
    this.#onChange();
  }
}
