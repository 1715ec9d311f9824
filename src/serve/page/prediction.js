// What is predicted for one mixture or product.

import { bullets, casNumber, make, paragraph, table } from "./dom.js";
import { fixed, interval, percentUnit, sentence, short, temperature } from "./format.js";

/**
 * @typedef {{ name: string, cas: string | null, flammable: boolean, flash_point_c: number | null, flash_point_source: string | null }} Component
 * @typedef {{ name: string, percent: number, range_percent: [number, number] | null, non_volatile: boolean, flammability_share: number | null }} Part
 * @typedef {{ composition?: Part[], composition_basis: string, components: Component[], model: string }} Makeup
 *
 * @typedef {object} Predicted
 * @property {number | null} flash_point_c
 * @property {[number, number] | null} interval_c
 * @property {string | null} no_flash_point_reason
 * @property {number[] | null} flammability_shares
 * @property {number | null} boiling_point_c
 * @property {number} [site_flash_point_c]
 * @property {string | null} ghs
 * @property {string | null} clp
 * @property {string | null} nfpa30
 * @property {string | null} packing_group
 * @property {string | null} korea
 * @property {string | null} us_transport
 * @property {boolean} needs_test
 * @property {string[]} reasons
 * @property {string[]} notes
 */

/** @param {Predicted} predicted */
export function headline(predicted) {
  if (predicted.flash_point_c === null) {
    const reason = sentence(predicted.no_flash_point_reason ?? "");
    return make("div", { className: "answer", role: "status" }, paragraph("No flash point is calculated", "lead"), paragraph(reason));
  }
  const atSite = predicted.site_flash_point_c;
  return make("div", { className: "answer", role: "status" },
    paragraph(atSite === undefined ? "Flash point" : "Flash point at 101.3 kPa, which the classes go by"),
    paragraph(temperature(predicted.flash_point_c), "figure"),
    paragraph(`95 % interval: ${interval(predicted.interval_c)}. Starts to boil at ${temperature(predicted.boiling_point_c)}.`),
    atSite !== undefined && paragraph(`At your pressure it flashes at ${temperature(atSite)}.`, "lead"));
}

/** @param {Predicted} predicted */
export function classes(predicted) {
  const schemes = {
    "GHS category": predicted.ghs,
    "EU CLP category": predicted.clp,
    "NFPA 30 class": predicted.nfpa30,
    "Packing group": predicted.packing_group,
    "Korea, class 4": predicted.korea,
    "US transport": predicted.us_transport,
  };
  const tiles = Object.entries(schemes).map(([scheme, name]) => make("div", {}, make("dt", {}, scheme), make("dd", {}, name ?? "none")));
  const test = predicted.needs_test
    ? make("div", { className: "warning" }, make("strong", {}, "Confirm the class by a test:"), bullets(predicted.reasons))
    : paragraph("Nothing found here calls for a test.");
  return make("div", {}, make("dl", { className: "classes" }, ...tiles), test, ...predicted.notes.map((note) => paragraph(sentence(note), "note")));
}

/** @param {number | null | undefined} share */
function percentage(share) {
  return typeof share === "number" ? `${fixed(100 * share, 0)} %` : "–";
}

/**
 * Each ingredient's part in the flammability, and for a product the amount that it was calculated at.
 * @param {Makeup} makeup
 * @param {Predicted} predicted
 */
export function makeupTable(makeup, predicted) {
  if (!makeup.composition) {
    const rows = makeup.components.map((component, k) => [component.name, percentage(predicted.flammability_shares?.[k])]);
    return table("Ingredients", ["Liquid", "Share of flammability"], rows, [1]);
  }
  const rows = makeup.composition.map((part) => [
    part.name,
    part.range_percent ? [...new Set(part.range_percent.map(short))].join(" to ") : "balance",
    short(part.percent),
    part.non_volatile ? "non-volatile" : percentage(part.flammability_share),
  ]);
  const header = ["Ingredient", `Declared, ${percentUnit(makeup.composition_basis)}`, "Flashes lowest at", "Share of flammability"];
  return table("Ingredients", header, rows, [1, 2, 3]);
}

/** @param {Component[]} components */
export function sourcesTable(components) {
  const rows = components.map((component) => [
    component.name,
    casNumber(component.cas),
    temperature(component.flash_point_c),
    component.flash_point_source ?? (component.flammable ? "unknown" : "not flammable"),
  ]);
  return table("The pure liquids", ["Liquid", "CAS", "Flash point", "Source"], rows, [2]);
}
