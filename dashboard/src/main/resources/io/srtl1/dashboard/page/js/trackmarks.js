// The lines and labels of tracks, alike on every plot, and their places on the bearing plot and the waterfall.
import { chosenId, offer } from "./choice.js";
import { label, path, rem, svg } from "./dom.js";
import { clamp, multiples, wrapInto } from "./scales.js";
import { currentTracks, trackLines } from "./tracks.js";

/** @import { Pixel, TrackRow, View } from "./types.js" */
/** @import { Line } from "./tracks.js" */

/** A line that has ended keeps its label if it is this long. */
const LABELLED_PX = 20;

/** Lays out the labels of one plot, so that they do not cover each other. */
export class Tags {
  /** @type {{id: number, at: Pixel, width: number}[]} */
  placed = [];
  #unit = rem();
  #dots;
  #edges;

  /**
   * @param {Pixel[]} [dots] other marks that a label should not cover
   * @param {{left: number, right: number, top: number, bottom: number}} [edges] where the plot is cut off
   */
  constructor(dots = [], edges = { left: -Infinity, right: Infinity, top: -Infinity, bottom: Infinity }) {
    this.#edges = edges;
    this.#dots = dots.map((at) => ({ at, width: 8 }));
  }

  /**
   * @param {number} id
   * @param {Pixel[]} wanted the first that is free is taken
   * @param {boolean} [needed] whether to cover something if no place is free
   * @returns {SVGElement[]}
   */
  add(id, wanted, needed = true) {
    const height = 1.25 * this.#unit;
    const width = (0.55 * `${id}`.length + 0.75) * this.#unit;
    const { left, right, top, bottom } = this.#edges;
    /** @type {(at: Pixel) => Pixel} */
    const inside = ([x, y]) => [
      clamp(x, left + width / 2 + 1, right - width / 2 - 1),
      clamp(y, top + height / 2 + 1, bottom - height / 2 - 1),
    ];
    const places = wanted.map(inside);
    const clearOf = (/** @type {{at: Pixel, width: number}[]} */ marks) => (/** @type {Pixel} */ [x, y]) =>
      marks.every((mark) => Math.abs(mark.at[0] - x) > (width + mark.width) / 2 || Math.abs(mark.at[1] - y) > height);
    const aside = () => [1.1, -1.1].map((side) => inside([places[0][0] + side * width, places[0][1]]));
    const at =
      places.find(clearOf([...this.placed, ...this.#dots])) ??
      (needed ? ([...places, ...aside()].find(clearOf(this.placed)) ?? places[0]) : undefined);
    if (!at) return [];
    this.placed.push({ id, at, width });
    return [svg("rect", { x: at[0] - width / 2, y: at[1] - height / 2, width, height, rx: 4 }), label(at, `${id}`)];
  }
}

/**
 * @param {{trackId: number, coasting?: boolean, ended?: boolean, current?: boolean}} track
 * @param {SVGElement[]} marks
 * @returns {SVGElement}
 */
export function trackGroup({ trackId, coasting, ended, current = true }, ...marks) {
  const states = Object.entries({ track: true, coasting, ended, chosen: current && trackId === chosenId() });
  const classes = states.filter(([, on]) => on).map(([name]) => name);
  return svg("g", { class: classes.join(" "), "data-track": trackId }, ...marks);
}

/**
 * A line that is solid where the target was seen, and dashed where it was predicted.
 * @param {{at: Pixel, guessed: boolean, broken?: boolean}[]} steps
 * @returns {SVGElement[]}
 */
export function trail(steps) {
  const text = (/** @type {Pixel} */ [x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`;
  const drawn = { seen: "", guessed: "" };
  let pen = "";
  steps.forEach(({ at, guessed, broken }, n) => {
    const kind = guessed ? "guessed" : "seen";
    const joined = n > 0 && !broken;
    if (joined) drawn[kind] += `${pen === kind ? "" : `M${text(steps[n - 1].at)}`}L${text(at)}`;
    pen = joined ? kind : "";
  });
  return Object.entries(drawn).map(([kind, d]) => path(kind, d));
}

/**
 * A ray for each track, and its label near the rim.
 * @param {Element} plot
 * @param {{unit: number, radius: number, at: (deg: number, r: number) => Pixel, reach: (snrDb?: number) => number}} dial
 * @param {View} view
 * @returns {{rays: SVGElement[], labels: SVGElement[], taken: Pixel[]}}
 */
export function bearingTracks(plot, { unit, radius, at, reach }, view) {
  const tracks = currentTracks(view);
  const tags = new Tags(view.detail?.row.detections.map(({ angleDeg, snrDb }) => at(angleDeg, reach(snrDb))));
  const rays = tracks.map((track) =>
    trackGroup(track, path(track.coasting ? "guessed" : "seen", `M${at(0, 0)}L${at(track.angleDeg, radius)}`)),
  );
  const labels = tracks.map((track) => {
    const places = [1.6, 3.1, 4.6, 6.1, 7.6].map((inset) => at(track.angleDeg, Math.max(0, radius - inset * unit)));
    return trackGroup(track, ...tags.add(track.trackId, places));
  });
  const along = tracks.flatMap(({ trackId, angleDeg }) =>
    multiples(radius / 4, radius, 8).map((/** @type {number} */ r) => ({ id: trackId, at: at(angleDeg, r) })),
  );
  offer(plot, [...tags.placed, ...along]);
  return { rays, labels, taken: tags.placed.map((tag) => tag.at) };
}

/**
 * Each track's bearing over the last minute, with its label at the newest end.
 * @param {Element} plot
 * @param {{x: (deg: number) => number, y: (row: TrackRow) => number, left: number, right: number, bottom: number}} box
 * @param {[number, number]} span
 * @param {View} view
 */
export function drawWaterfallTracks(plot, { x, y, left, right, bottom }, span, view) {
  const now = new Map(currentTracks(view).map((track) => [track.trackId, track]));
  const isLive = (/** @type {Line} */ line) => line.current && now.has(line.id);
  const tags = new Tags([], { left, right, top: -Infinity, bottom: Infinity });
  const drawn = trackLines(view)
    .sort((a, b) => Number(isLive(b)) - Number(isLive(a)))
    .map((line) => {
      const degrees = line.steps.map(({ place }) => wrapInto(span, place.angleDeg));
      const steps = line.steps
        .map(({ row, guessed }, n) => ({
          at: /** @type {Pixel} */ ([x(degrees[n]), y(row)]),
          guessed,
          broken: Math.abs(degrees[n] - degrees[n - 1]) > 180,
        }))
        .filter(({ at }) => at[1] <= bottom);
      const places = steps.map(({ at }) => at).reverse();
      const ended = !isLive(line);
      const labelled = places.length > 0 && (!ended || places[places.length - 1][1] - places[0][1] > LABELLED_PX);
      const track = { trackId: line.id, current: line.current, ended, coasting: !ended && now.get(line.id)?.coasting };
      return {
        line: trackGroup(track, ...trail(steps)),
        label: trackGroup(track, ...(labelled ? tags.add(line.id, places, !ended) : [])),
        spots: line.current ? places.map((at) => ({ id: line.id, at })) : [],
      };
    });
  plot.replaceChildren(svg("g", { class: "marks" }, ...drawn.map(({ line }) => line), ...drawn.map(({ label }) => label)));
  offer(plot, drawn.flatMap(({ spots }) => spots));
}
