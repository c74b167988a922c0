// Says in a word and a sentence whether what is on show can be trusted to be current.
import { $, setText } from "./dom.js";
import { count, duration } from "./format.js";
import { isCloud } from "./radar.js";

export const DELAYED_MS = 3000;

/** An earlier time was counted from the start of a file or a device, and is no date. */
const FIRST_DATE = Date.UTC(2000, 0);
const DAY_MS = 86_400_000;

/** Whether a row's time of capture can be compared with the dashboard's clock, and if not, why. */
export function clockOf({ at, capturedAt }) {
  const captured = Date.parse(capturedAt);
  if (!(captured >= FIRST_DATE)) return "undated";
  return captured - at > DELAYED_MS ? "ahead" : "usable";
}

/** The processor commits once a second, so a few seconds' worth of lag is normal. */
export const isBehind = ({ lag, flow }) => lag.records > 5 * flow.rate;

export function drawCondition(view, paused) {
  const { state, word, sentence, notice } = paused ? held(judge(view)) : judge(view);
  document.body.dataset.state = state;
  setText($("#state"), word);
  setText($("#state-detail"), sentence.trim());
  for (const { dataset } of [$("#bearing-panel"), $("#overhead-panel")]) {
    if (notice) dataset.notice = notice;
    else delete dataset.notice;
  }
}

const say = (state, word, sentence, notice) => ({ state, word, sentence, notice });

/** A pause hides no trouble. */
function held({ state, word, sentence }) {
  if (state === "offline" || state === "no-broker") return say(state, word, `The plots are held. ${sentence}`, word);
  return say("paused", "Paused", `The plots are held. ${state === "live" ? "The stream and its health go on." : sentence}`);
}

function judge({ lost, statuses, sensor, detail, now }) {
  const status = statuses.at(-1);
  if (lost) return say("offline", "Offline", "The dashboard's server does not answer. Reconnecting…", "No connection");
  if (!status || (!detail && status.sensors.includes(sensor))) return say("connecting", "Connecting", "");

  const silence = detail ? now - detail.row.at : Infinity;
  if (!status.lag.brokerUp && silence > DELAYED_MS) {
    return say("no-broker", "No broker", "Kafka does not answer. Reconnecting…", "No broker");
  }
  const cause = rejected(status, sensor, detail) || (isCloud(detail) ? "" : processorTrouble(status));
  if (!detail) {
    const advice = status.sensors.length
      ? `Nothing has come from a sensor of this name. ${cause || "Choose another under Sensor."}`
      : cause || "Publish snapshots, for example with srtl1 simulate.";
    return say("empty", "Waiting", advice, "No detection events yet");
  }
  if (silence > DELAYED_MS) {
    const sentence = `This sensor's last event came ${duration(silence)} ago. ${cause}`;
    return say("stale", "Stale", sentence, `No data for ${duration(silence)}`);
  }
  const { at, capturedAt } = detail.row;
  const captured = Date.parse(capturedAt);
  const clock = clockOf(detail.row);
  if (clock === "undated") return say("undated", "No date", "Events are arriving. Their times have no date, as in a replayed raw capture.");
  if (clock === "ahead") {
    return say("ahead", "Clock ahead", `This sensor's times are ${duration(captured - at)} ahead of the dashboard's clock.`);
  }
  if (now - captured > DELAYED_MS) {
    const when = now - captured > DAY_MS ? `on ${capturedAt.slice(0, 10)}` : `${duration(now - captured)} ago`;
    return say("delayed", "Delayed", `This was captured ${when}. ${isCloud(detail) ? "" : backlog(status)}`);
  }
  if (isCloud(detail)) return say("live", "Live", "The sensor's own points");
  return say("live", "Live", detail.settings.replaceAll("=", " ").replace(/(\S+ \S+) /g, "$1 · "));
}

function rejected({ deadLetters }, sensor, detail) {
  const letter = deadLetters.latest.find((one) => (one.sensor ?? one.key) === sensor && one.at > (detail?.row.at ?? 0));
  return letter && sensor !== null ? `Its latest record was rejected: ${letter.reason}.` : "";
}

const backlog = (status) => (isBehind(status) ? `${count(status.lag.records)} snapshots wait for the processor.` : "");

/** A group that has never committed may not be the processor's. */
function processorTrouble(status) {
  const { processors, note } = status.lag;
  if (processors !== 0) return backlog(status);
  return `No processor is running${note ? " with this application id" : ""}. ${backlog(status)}`;
}
