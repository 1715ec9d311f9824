// Building elements. Text is only ever set as text, so nothing that a user writes becomes markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {NoInfer<Partial<HTMLElementTagNameMap[Tag]>>} properties
 * @param {Child[]} children
 * @returns {NoInfer<HTMLElementTagNameMap[Tag]>}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

/**
 * Replaces what is in an element.
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.filter((child) => typeof child === "string" || child instanceof Node));
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} text
 * @param {string} className
 */
export function paragraph(text, className = "") {
  return make("p", { className }, text);
}

/**
 * @param {string} text
 * @param {() => void} onclick
 * @param {string} className
 */
export function button(text, onclick, className = "") {
  return make("button", { type: "button", onclick, className }, text);
}

/** @param {string | null} cas */
export function casNumber(cas) {
  return make("span", { className: "cas" }, cas);
}

/** @param {string[]} items */
export function bullets(items) {
  return make("ul", {}, ...items.map((item) => make("li", {}, item)));
}

/**
 * A table in a frame that can scroll.
 * @param {string} label
 * @param {string[]} header
 * @param {Child[][]} rows A short row's last cell takes the rest of the width.
 * @param {number[]} numeric The columns that go to the right.
 */
export function table(label, header, rows, numeric = []) {
  /** @param {number} column */
  const align = (column) => (numeric.includes(column) ? "number" : "");
  /** @param {Child[]} cells */
  const row = (cells) => make("tr", {}, ...cells.map((cell, column) => {
    const colSpan = column === cells.length - 1 ? header.length - column : 1;
    return make("td", { className: colSpan > 1 ? "" : align(column), colSpan }, cell);
  }));

  const headings = header.map((text, column) => make("th", { className: align(column), scope: "col" }, text));
  const body = make("table", {}, make("thead", {}, make("tr", {}, ...headings)), make("tbody", {}, ...rows.map(row)));
  return make("div", { className: "scroll", tabIndex: 0, role: "group", ariaLabel: label }, body);
}

/**
 * Ties the named controls in a `container` to the `values` of those names.
 * @param {HTMLElement} container
 * @param {() => Record<string, string>} values
 * @param {(control: HTMLInputElement) => void} onChange
 * @returns {() => void} Shows the values anew.
 */
export function bindControls(container, values, onChange) {
  const controls = /** @type {HTMLInputElement[]} */ ([...container.querySelectorAll("[name]")]);
  for (const control of controls) {
    control.addEventListener("input", () => {
      values()[control.name] = control.type === "checkbox" && !control.checked ? "" : control.value;
      onChange(control);
    });
  }
  return () => {
    for (const control of controls) {
      if (control.type === "checkbox") control.checked = Boolean(values()[control.name]);
      else control.value = values()[control.name] ?? "";
    }
  };
}
