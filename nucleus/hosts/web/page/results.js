// One output as an element: a formula, a picture, a message or text.
import { copyButton } from "./clipboard.js";
import { button, download, element } from "./dom.js";

/** @import { Problem } from "../protocol.js" */

/** KaTeX would hold the page up for longer ones. */
const LONGEST_FORMULA = 12_000;
const LONGEST_SHOWN = 50_000;
/** @type {Record<string, string>} */
const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** What scrolls must be within reach of the keyboard. */
const overflows = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (!target.isConnected) overflows.unobserve(target);
    if (target.scrollWidth > target.clientWidth || target.scrollHeight > target.clientHeight + 8) {
      target.setAttribute("tabindex", "0");
    } else target.removeAttribute("tabindex");
  }
});

/**
 * @param {string} kind
 * @param {string} text
 */
export function preformatted(kind, text) {
  const left = text.length - LONGEST_SHOWN;
  const made = element("pre", { class: kind },
    left > 0 ? `${text.slice(0, LONGEST_SHOWN)}… (${left} more characters)` : text);
  overflows.observe(made);
  return made;
}

/**
 * Gives nothing where plain text serves better, as for a number that must be broken into lines.
 * @param {string | undefined} latex
 */
function typeset(latex) {
  if (!latex || latex.length > LONGEST_FORMULA || /\d{70}/.test(latex)) return null;
  if (!globalThis.katex) return null;
  const made = element("div", { class: "formula" });
  // The fractions of a matrix would touch.
  const macros = { "\\arraystretch": /matrix\}.*\\frac/s.test(latex) ? "1.4" : "1" };
  try {
    // Unlike a display, a formula in line breaks between its terms; but first before its decimals.
    for (const part of latex.includes("\\begin") ? [latex] : latex.split(/(?= \\approx )/)) {
      globalThis.katex.render(`\\displaystyle ${part}`, made.appendChild(element("span")),
        { trust: false, strict: "ignore", throwOnError: true, maxSize: 20, macros });
    }
  } catch {
    return null;
  }
  overflows.observe(made);
  return made;
}

/**
 * As an image, a picture can neither run a script nor fetch anything.
 * @param {string} svg
 */
function picture(svg) {
  const labels = Array.from(svg.matchAll(/>([^<>]*\p{L}[^<>]*)<\/text>/gu), ([, label]) =>
    label.replace(/&(\w+);/g, (_, name) => ENTITIES[name]));
  const description = ["A plot", ...labels].join(", ");
  const src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  const frame = element("div", { class: "picture" }, element("img", { src, alt: description }));
  const enlarge = button("Enlarge", () => {
    enlarge.textContent = frame.classList.toggle("is-large") ? "Fit" : "Enlarge";
  }, { class: "when-narrow" });
  overflows.observe(frame);
  return element("div", { class: "result" }, frame, element("div", { class: "actions" },
    enlarge, button("Download SVG", () => download("plot.svg", svg))));
}

/**
 * @param {Record<string, string>} data
 * @param {boolean} isAnswer
 */
export function richResult(data, isAnswer) {
  const { "text/plain": plain = "", "text/latex": latex, "image/svg+xml": svg } = data;
  if (svg) return picture(svg);
  const actions = element("div", { class: "actions" }, copyButton("Copy text", () => plain.trim()));
  if (latex) actions.append(copyButton("Copy LaTeX", () => latex));
  const shown = typeset(latex) ?? preformatted("plain", plain.trimEnd());
  return element("div", { class: "result" },
    element("div", { class: isAnswer ? "answer" : "working" }, shown), actions);
}

/** @param {Problem} problem */
export function wordsOf({ message, place, excerpt, note }) {
  const [, source, line] = /^(.*):(\d+):\d+$/.exec(place) ?? [];
  const where = source !== "input" ? place : line === "1" ? "" : `Line ${line}`;
  const text = (where ? `${where}: ` : "") + message.replace(/^\*\*\* /, "");
  return [text, excerpt.trimEnd(), note].filter(Boolean).join("\n");
}
