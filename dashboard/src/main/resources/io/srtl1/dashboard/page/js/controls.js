// The simulator's sliders, which only the demo has.
import { command } from "./commands.js";
import { $, setText } from "./dom.js";
import { count } from "./format.js";

const RATES = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000];
/** A status that was already on its way must not push a slider back. */
const HOLD_MS = 2500;

const SLIDERS = {
  noiseVariance: { value: (at) => 10 ** at, position: Math.log10, text: (value) => `${Number(value.toPrecision(2))}` },
  targets: { value: (at) => at, position: (value) => value, text: count },
  rate: {
    value: (at) => RATES[at],
    position: (value) => RATES.findLastIndex((rate) => rate <= value),
    text: (value) => `${count(value)} /s`,
  },
  driftDeg: { value: (at) => at, position: (value) => value, text: (value) => `${count(value)}°` },
};

const form = $("#controls");
let touchedAt = -Infinity;

form.elements.rate.max = RATES.length - 1;
form.addEventListener("input", ({ target }) => {
  touchedAt = performance.now();
  caption(target, valueOf(target));
});
form.addEventListener("change", ({ target }) => command("api/controls", { [target.name]: valueOf(target) }));

export function drawControls({ statuses }) {
  const controls = statuses.at(-1)?.controls;
  form.hidden = !controls;
  if (!controls || performance.now() - touchedAt < HOLD_MS) return;
  for (const [name, { position }] of Object.entries(SLIDERS)) {
    form.elements[name].value = position(controls[name]);
    caption(form.elements[name], controls[name]);
  }
}

const valueOf = (slider) => SLIDERS[slider.name].value(slider.valueAsNumber);

function caption(slider, value) {
  const text = SLIDERS[slider.name].text(value);
  slider.setAttribute("aria-valuetext", text);
  setText(slider.nextElementSibling, text);
}
