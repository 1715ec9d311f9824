// How much of one liquid brings the mixture to a target.

import { Channel } from "./api.js";
import { bindControls, byId, fill, make, paragraph } from "./dom.js";
import { clearErrors, showError, warningList } from "./feedback.js";
import { degreeSymbol, percentUnit, temperature } from "./format.js";
import { mixtureRequest } from "./mixture.js";
import { save, state } from "./store.js";

/** @import { Warning } from "./store.js" */

/**
 * @typedef {object} Blend
 * @property {number} target_c
 * @property {string} basis
 * @property {string} added
 * @property {[number, number][]} ranges
 * @property {[number, number][]} cautious_ranges
 * @property {[number, number][]} no_flash_ranges
 * @property {{ flash_point_c: number | null } | null} highest
 * @property {Warning[]} warnings
 */

const form = byId("blend");
const result = byId("blend-result");
const channel = new Channel(byId("blend-progress"), result);
const showOptions = bindControls(form, () => state.blend, () => {
  // The target keeps the unit that it was typed in.
  state.blend.degrees = state.degrees;
  save();
  forgetBlend();
});

/** An answer holds only for the mixture and the target that it was found for. */
export function forgetBlend() {
  channel.stop();
  fill(result);
}

export function showBlend() {
  const typed = Number(state.blend.target?.replace(",", ".") || NaN);
  if (state.blend.degrees !== state.degrees && Number.isFinite(typed)) {
    const converted = state.degrees === "F" ? 1.8 * typed + 32 : (typed - 32) / 1.8;
    Object.assign(state.blend, { target: String(Number(converted.toFixed(2))), degrees: state.degrees });
  }
  showOptions();
}

/**
 * Rounded inward, so that every blend that is shown meets the target.
 * @param {[number, number][]} ranges
 * @param {string} basis
 */
function stretches(ranges, basis) {
  /** @param {[number, number]} range */
  const shown = ([from, to]) => {
    const isFine = [from, 1 - to, to - from].some((gap) => gap > 0 && gap < 0.01);
    const steps = isFine ? 1000 : 10;
    return `${Math.ceil(100 * from * steps) / steps} to ${Math.floor(100 * to * steps) / steps}\u00a0${percentUnit(basis)}`;
  };
  return ranges.map(shown).join(", and ") || "no blend";
}

/** @param {Blend} blend */
function answer(blend) {
  if (blend.ranges.length === 0) {
    const highest = `The highest flash point is ${temperature(blend.highest?.flash_point_c)}.`;
    return [paragraph("The target cannot be reached", "lead"), paragraph(highest)];
  }
  return [
    paragraph(`For ${temperature(blend.target_c)} or more, the added ${blend.added} in the finished blend must be`),
    paragraph(stretches(blend.ranges, blend.basis), "lead"),
    paragraph(`To be cautious, by the lower edge of the interval: ${stretches(blend.cautious_ranges, blend.basis)}.`),
    blend.no_flash_ranges.length > 0 && paragraph(`No flash point is calculated at ${stretches(blend.no_flash_ranges, blend.basis)}.`),
  ];
}

form.onsubmit = async (event) => {
  event.preventDefault();
  const mixture = mixtureRequest();
  if (!mixture) {
    showError(byId("blend-error"), form, { code: "invalid", message: "there is no mixture to start from", remedy: "complete the one above" });
    return;
  }

  const { add, target } = state.blend;
  const withUnit = /\d\s*$/.test(target) ? `${target} ${degreeSymbol()}` : target;
  /** @type {Awaited<ReturnType<typeof channel.call<Blend>>>} */
  const reply = await channel.call("blend", { mixture, add, target: withUnit });
  if (!reply) return;
  clearErrors(/** @type {HTMLElement} */ (form.parentElement));
  if (reply.error) showError(byId("blend-error"), form, reply.error);
  else fill(result, make("div", { className: "answer" }, ...answer(reply)), warningList(reply.warnings));
};
