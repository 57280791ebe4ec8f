// The three views, of which one is shown. The history remembers which, for a reload.
import { byId } from "./dom.js";

/** @import { Kind } from "./storage.js" */

/** @type {Kind[]} */
const KINDS = ["worksheet", "lesson", "period"];

export class Tabs {
  /** @type {Kind} */
  shown = KINDS.find((kind) => kind === history.state) ?? "worksheet";
  /** @type {Map<Kind, number>} */
  #scrolls = new Map();
  #enter;

  /** @param {(kind: Kind) => void} enter Puts the focus in a view. */
  constructor(enter) {
    this.#enter = enter;
    KINDS.forEach((kind, index) => {
      const tab = byId(`${kind}-tab`);
      tab.addEventListener("click", () => this.show(kind));
      tab.addEventListener("keydown", (event) => {
        const step = { ArrowRight: 1, ArrowLeft: KINDS.length - 1 }[event.key];
        if (!step) return;
        this.show(KINDS[(index + step) % KINDS.length]);
        byId(`${this.shown}-tab`).focus();
      });
    });
  }

  /** @param {Kind} shown */
  show(shown) {
    this.#scrolls.set(this.shown, scrollY);
    this.shown = shown;
    history.replaceState(shown, "");
    for (const kind of KINDS) {
      byId(kind).hidden = kind !== shown;
      byId(`${kind}-tab`).setAttribute("aria-selected", `${kind === shown}`);
      byId(`${kind}-tab`).tabIndex = kind === shown ? 0 : -1;
    }
    scrollTo(0, this.#scrolls.get(shown) ?? 0);
    this.#enter(shown);
  }
}
