// Numbers as the page prints them.

export const NONE = "–";

export const fixed = (value, digits) =>
  Number.isFinite(value) ? value.toFixed(digits).replace(/^-(?=[0.]*$)/, "").replace("-", "−") : NONE;

export const signed = (value, digits) => fixed(value, digits).replace(/^(?=[0.]*[1-9])/, "+");

export const degrees = (value, digits) => `${signed(value, digits)}°`;

export const count = (value) =>
  value.toLocaleString("en-US", value < 1e6 ? { maximumFractionDigits: 0 } : { notation: "compact" });

export const percent = (share) => `${fixed(100 * share, share === 0 || share >= 0.1 ? 0 : share < 0.01 ? 2 : 1)}%`;

/** Three significant digits, at any scale. */
export const magnitude = (value) =>
  value >= 1e-3 && value < 999.5 ? value.toPrecision(3) : value.toExponential(2);

const UNITS = [["d", 86_400_000], ["h", 3_600_000], ["min", 60_000], ["s", 1000]];

/** A span of time, as its number and its unit. */
export function durationParts(ms) {
  const [unit, size] = UNITS.find(([, size]) => Math.abs(ms) >= size) ?? ["ms", 1];
  return [fixed(ms / size, size > 1 && Math.abs(ms) < 10 * size ? 1 : 0), unit];
}

export const duration = (ms) => durationParts(ms).join(" ");
