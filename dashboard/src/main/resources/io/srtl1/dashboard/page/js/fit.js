// Fills a table, and makes it fit its panel: a figure that is cut would read as another number.

/** The steps of readouts.css, from closer columns to fewer columns. */
const STEPS = ["close", "small", "no-sigma", "no-error"];

/** @type {WeakMap<Element, string>} */
const fittedFor = new WeakMap();

/**
 * Equal rows are left alone, so that a selection survives. A step stays until the panel or the
 * columns change, so that the table does not jump with each figure.
 * @param {HTMLTableElement} table
 * @param {HTMLElement[]} rows
 */
export function fillTable(table, rows) {
  const [body] = table.tBodies;
  if (rows.length !== body.rows.length || rows.some((row, n) => !row.isEqualNode(body.rows[n]))) {
    body.replaceChildren(...rows);
  }
  const room = /** @type {HTMLElement} */ (table.parentElement);
  const layout = [room.offsetWidth, document.body.className, table.classList.contains("raised")].join();
  if (fittedFor.get(table) !== layout) table.classList.remove(...STEPS);
  fittedFor.set(table, layout);
  for (const step of STEPS) {
    // Both widths are rounded, so they may differ by a pixel where the table fits.
    if (room.scrollWidth > room.clientWidth + 1) table.classList.add(step);
  }
}
