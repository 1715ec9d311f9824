// The grid of measurements: typing, pasting, ticks, and what is said of each row.

import { button, byId, fill, make } from "./dom.js";
import { blame } from "./feedback.js";

/** @import { Grid, GridRow } from "./store.js" */

const PLACEHOLDERS = ["ethanol (wt%)", "water (wt%)", "flash point (°C)"];

const container = byId("grid");

/** @param {Grid} grid */
function width(grid) {
  return Math.max(...[grid.header, ...grid.rows].map((row) => row.cells.length));
}

/** @param {Grid} grid */
function addRow(grid) {
  grid.rows.push({ line: (grid.rows.at(-1) ?? grid.header).line + 1, cells: [] });
}

/**
 * @param {number} line
 * @param {number} column
 */
function cellAt(line, column) {
  return /** @type {HTMLInputElement | null} */ (container.querySelector(`[data-line="${line}"] [data-column="${column}"]`));
}

/**
 * @param {Grid | null} grid
 * @param {() => void} onEdit
 */
export function showGrid(grid, onEdit) {
  byId("grid-hint").hidden = !grid;
  fill(container, ...(grid ? new GridView(grid, onEdit).elements() : []));
}

class GridView {
  /**
   * @param {Grid} grid
   * @param {() => void} onEdit
   */
  constructor(grid, onEdit) {
    this.grid = grid;
    this.onEdit = onEdit;
    this.columns = [...Array(width(grid)).keys()];
  }

  elements() {
    const { grid } = this;
    const head = make("thead", {}, this.columnTicks(), this.header());
    const body = make("tbody", {}, ...grid.rows.map((row) => this.row(row)));
    const moreRows = () => {
      addRow(grid);
      this.redraw(grid.rows.length, 0);
    };
    const moreColumns = () => {
      grid.header.cells[this.columns.length] = "";
      this.redraw(0, this.columns.length);
    };
    return [
      make("div", { className: "scroll" }, make("table", { className: "sheet", ariaLabel: "Measurements" }, head, body)),
      make("div", { className: "buttons" }, button("Add a row", moreRows), button("Add a column", moreColumns)),
    ];
  }

  /**
   * Draws the grid anew, with the focus in that cell. The header is row 0.
   * @param {number} index
   * @param {number} column
   */
  redraw(index, column) {
    showGrid(this.grid, this.onEdit);
    this.focus(index, column);
    this.onEdit();
  }

  /**
   * @param {number} index
   * @param {number} column
   */
  focus(index, column) {
    const row = [this.grid.header, ...this.grid.rows][index];
    const input = row && cellAt(row.line, column);
    input?.focus();
    input?.select();
  }

  columnTicks() {
    const ticks = this.columns.map((column) => {
      const tick = make("input", { type: "checkbox", checked: !this.grid.labels.includes(column), ariaLabel: `Use column ${column + 1}` });
      tick.onchange = () => {
        this.grid.labels = this.grid.labels.filter((other) => other !== column).concat(tick.checked ? [] : [column]);
        this.onEdit();
      };
      return make("td", { className: "margin" }, tick);
    });
    return make("tr", {}, make("td", { className: "margin" }), ...ticks, make("td", { className: "margin" }));
  }

  header() {
    const { header } = this.grid;
    const isEmpty = header.cells.every((cell) => !cell);
    const headings = this.columns.map((column) => {
      const input = this.cell(header, column, `Heading of column ${column + 1}`);
      input.placeholder = isEmpty ? (PLACEHOLDERS[column] ?? "") : "";
      return make("th", { scope: "col" }, input);
    });
    const margin = { className: "margin", scope: "col" };
    const element = make("tr", {}, make("th", margin, "Use"), ...headings, make("th", margin, "Residual"));
    element.dataset.line = String(header.line);
    return element;
  }

  /** @param {GridRow} row */
  row(row) {
    const tick = make("input", { type: "checkbox", checked: !row.isLeftOut, ariaLabel: `Use row ${row.line}` });
    const cells = this.columns.map((column) => make("td", {}, this.cell(row, column, `Row ${row.line}, column ${column + 1}`)));
    const number = make("th", { className: "margin", scope: "row" }, tick, ` ${row.line}`);
    const element = make("tr", { className: row.isLeftOut ? "left-out" : "" }, number, ...cells, make("td", { className: "margin residual" }));
    element.dataset.line = String(row.line);

    tick.onchange = () => {
      row.isLeftOut = !tick.checked;
      element.classList.toggle("left-out", row.isLeftOut);
      this.onEdit();
    };
    return element;
  }

  /**
   * @param {GridRow} row
   * @param {number} column
   * @param {string} ariaLabel
   */
  cell(row, column, ariaLabel) {
    const index = this.grid.rows.indexOf(row) + 1;
    const shared = { value: row.cells[column] ?? "", ariaLabel, spellcheck: false };
    // A heading wraps, since its end holds the unit.
    const input = index === 0 ? make("textarea", shared) : make("input", { ...shared, autocomplete: "off", size: 4 });
    input.dataset.column = String(column);
    input.oninput = () => {
      row.cells[column] = input.value;
      this.onEdit();
    };
    input.onkeydown = (event) => this.move(event, index, column);
    input.onpaste = (event) => this.paste(event, index, column);
    return input;
  }

  /**
   * The arrows and Enter go up and down, as in a spreadsheet.
   * @param {KeyboardEvent} event
   * @param {number} index
   * @param {number} column
   */
  move(event, index, column) {
    const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
    if (!step || event.isComposing) return;
    event.preventDefault();
    if (event.key === "Enter" && index === this.grid.rows.length) {
      addRow(this.grid);
      this.redraw(index + 1, 0);
    } else {
      this.focus(index + step, column);
    }
  }

  /**
   * Spreads a block of cells from that one. A block for the top corner is a whole table, and is left
   * to the view.
   * @param {ClipboardEvent} event
   * @param {number} index
   * @param {number} column
   */
  paste(event, index, column) {
    const text = (event.clipboardData?.getData("text/plain") ?? "").replace(/[\r\n]+$/, "");
    const isTable = index + column === 0 && text.includes("\n");
    if (isTable || !/[\t\n]/.test(text)) return;
    event.preventDefault();

    text.split(/\r?\n/).forEach((line, down) => {
      if (index + down > this.grid.rows.length) addRow(this.grid);
      const row = [this.grid.header, ...this.grid.rows][index + down];
      line.split("\t").forEach((cell, across) => (row.cells[column + across] = cell));
    });
    this.redraw(index, column);
  }
}

/**
 * The grid as the server takes it: each row at its own line, and nothing of those that are left out.
 * @param {Grid} grid
 */
export function usedCells(grid) {
  /** @type {string[][]} */
  const rows = [];
  for (const row of [grid.header, ...grid.rows].filter((row) => !row.isLeftOut)) {
    rows[row.line - 1] = Array.from({ length: width(grid) }, (_, column) => row.cells[column] ?? "");
  }
  return Array.from(rows, (cells) => cells ?? []);
}

/** @param {Map<number, string>} residuals By line. */
export function showResiduals(residuals) {
  for (const row of /** @type {NodeListOf<HTMLElement>} */ (container.querySelectorAll("tbody [data-line]"))) {
    const cell = row.querySelector(".residual");
    if (cell) cell.textContent = residuals.get(Number(row.dataset.line)) ?? "";
  }
}

/**
 * Puts an error `box` under its row, and marks its cell, or else the whole row.
 * @param {HTMLElement} box
 * @param {number} line
 * @param {number | undefined} column From 1.
 * @returns {boolean} Whether the grid has that row.
 */
export function showAtRow(box, line, column) {
  const row = container.querySelector(`[data-line="${line}"]`);
  if (!row) return false;
  row.after(make("tr", { className: "message" }, make("td", { colSpan: row.children.length }, make("div", { role: "alert" }, box))));
  row.querySelectorAll(column ? `[data-column="${column - 1}"]` : "[data-column]").forEach((cell) => blame(cell, box));
  return true;
}
