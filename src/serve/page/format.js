// Numbers as the page shows them. All that comes from the server is in °C.

import { state } from "./store.js";

const NONE = "–";

export function degreeSymbol() {
  return `°${state.degrees}`;
}

/** @param {number} celsius */
function inShownUnit(celsius) {
  return state.degrees === "F" ? 1.8 * celsius + 32 : celsius;
}

/**
 * @param {number | null | undefined} value
 * @param {number} decimals
 */
export function fixed(value, decimals) {
  if (typeof value !== "number") return NONE;
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? text.replace("-", "") : text.replace("-", "−");
}

/** @param {number | null | undefined} celsius */
export function temperature(celsius) {
  return typeof celsius === "number" ? `${fixed(inShownUnit(celsius), 1)}\u00a0${degreeSymbol()}` : NONE;
}

/**
 * @param {number | null | undefined} kelvin
 * @param {number} decimals
 */
export function difference(kelvin, decimals = 1) {
  if (typeof kelvin !== "number") return NONE;
  return state.degrees === "F" ? `${fixed(1.8 * kelvin, decimals)}\u00a0°F` : `${fixed(kelvin, decimals)}\u00a0K`;
}

/**
 * Rounded outward.
 * @param {[number, number] | null} edges
 */
export function interval(edges) {
  if (!edges) return NONE;
  const [low, high] = edges.map(inShownUnit);
  return `${fixed(Math.floor(10 * low) / 10, 1)} to ${fixed(Math.ceil(10 * high) / 10, 1)}\u00a0${degreeSymbol()}`;
}

/** @param {string} basis */
export function percentUnit(basis) {
  return { mass: "wt\u00a0%", volume: "vol\u00a0%" }[basis] ?? "mol\u00a0%";
}

/**
 * To four digits.
 * @param {number} value
 */
export function short(value) {
  return String(Number(value.toPrecision(4)));
}

/** @param {string} text */
export function sentence(text) {
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? "" : ".");
}
