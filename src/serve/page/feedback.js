// Errors at the control that is at fault, warnings, and plots.

import { fill, make, paragraph } from "./dom.js";
import { sentence } from "./format.js";

/** @import { Failure } from "./api.js" */
/** @import { Warning } from "./store.js" */

/** A plot that has been replaced may still be loading for this long, in milliseconds. */
const RELEASE_AFTER = 5000;

let errorCount = 0;

/**
 * @param {Failure} failure
 * @param {string} where
 */
export function errorBox(failure, where = "") {
  errorCount += 1;
  const cause = make("strong", {}, where ? `${where}: ${failure.message}.` : sentence(failure.message));
  return make("div", { className: "error", id: `error-${errorCount}` }, cause, " ", sentence(failure.remedy));
}

/**
 * Marks a control as the one that an error `box` is about.
 * @param {Element} control
 * @param {HTMLElement} box
 */
export function blame(control, box) {
  control.setAttribute("aria-invalid", "true");
  control.setAttribute("aria-describedby", box.id);
  control.closest("details")?.setAttribute("open", "");
}

/**
 * Shows an error in its `slot`, and marks the controls of the `form` that it names.
 * @param {HTMLElement} slot
 * @param {HTMLElement} form
 * @param {Failure} failure
 * @param {string} where
 */
export function showError(slot, form, failure, where = "") {
  const box = errorBox(failure, where);
  fill(slot, box);
  blameSettings(form, failure, box);
  return box;
}

/**
 * @param {HTMLElement} form
 * @param {Failure} failure
 * @param {HTMLElement} box
 */
export function blameSettings(form, failure, box) {
  // A field that could not be parsed is named by its path, such as `dataset.pressure`.
  const names = [...(failure.settings ?? []), failure.place?.file.split(".").pop()];
  for (const control of /** @type {NodeListOf<HTMLInputElement>} */ (form.querySelectorAll("[name]"))) {
    const holdsName = failure.name && control.value.includes(failure.name);
    if (names.includes(control.name) || holdsName) blame(control, box);
  }
}

/** @param {HTMLElement} container */
export function clearErrors(container) {
  for (const control of container.querySelectorAll("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-describedby");
  }
  container.querySelectorAll(".message, .error").forEach((box) => box.remove());
}

/** @param {Warning[]} warnings */
export function warningList(warnings) {
  return make("div", {}, ...warnings.map((warning) => paragraph(warning.message, "warning")));
}

/** An image that is kept between results, so that the page does not jump while one loads. */
export class Plot {
  image = make("img", { className: "plot", hidden: true });

  /**
   * As an image, a plot can run nothing.
   * @param {string | undefined} svg
   * @param {string} description
   */
  show(svg, description) {
    const shown = this.image.src;
    setTimeout(() => svg && URL.revokeObjectURL(shown), RELEASE_AFTER);
    this.image.hidden = !svg;
    this.image.alt = description;
    if (svg) this.image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    return this.image;
  }
}
