// Files coming in, and going out.

import { make } from "./dom.js";

/** @import { Failure } from "./api.js" */
/** @import { Upload } from "./store.js" */

const MOST_MEGABYTES = 12;

/**
 * Takes a file that is chosen with the `input`, or dropped on the `view`.
 * @param {HTMLElement | null} view
 * @param {HTMLElement} input
 * @param {(upload: Upload) => void} onFile
 * @param {(failure: Failure) => void} onFailure
 */
export function acceptFiles(view, input, onFile, onFailure) {
  /** @param {File | undefined} file */
  const take = (file) => {
    if (!file) return;
    if (file.size > MOST_MEGABYTES * 2 ** 20) {
      const message = `${file.name} is larger than ${MOST_MEGABYTES} MB`;
      onFailure({ code: "too-large", message, remedy: "split it, or use the command line" });
      return;
    }
    const reader = new FileReader();
    reader.onload = () => onFile({ name: file.name, content: { base64: String(reader.result).split("base64,")[1] ?? "" } });
    reader.onerror = () => onFailure({ code: "io", message: `${file.name} cannot be read`, remedy: "choose a file, not a folder" });
    reader.readAsDataURL(file);
  };

  const chooser = /** @type {HTMLInputElement} */ (input);
  chooser.addEventListener("change", () => {
    take(chooser.files?.[0]);
    chooser.value = "";
  });
  view?.addEventListener("dragover", () => view.classList.add("dragging"));
  view?.addEventListener("dragleave", () => view.classList.remove("dragging"));
  view?.addEventListener("drop", (event) => {
    view.classList.remove("dragging");
    take(event.dataTransfer?.files[0]);
  });
}

/**
 * Saves one of a reply's views. Its name is also the file's ending.
 * @param {string} name The file that it is named after.
 * @param {string} view
 * @param {string} content
 */
export function download(name, view, content) {
  const isEncoded = ["png", "csv", "xlsx"].includes(view);
  const data = isEncoded ? Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0)) : content;
  const href = URL.createObjectURL(new Blob([data], { type: "application/octet-stream" }));
  make("a", { href, download: `${name}.${view}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} name */
export function withoutEnding(name) {
  return name.replace(/\.\w+$/, "");
}
