// The worksheet: a list of cells that ends in a blank one, over one system.
import { Cell } from "./cell.js";
import { byId, isTouched } from "./dom.js";
import { Keeper } from "./keeper.js";
import { notify, withdraw } from "./notices.js";
import { Runner } from "./runner.js";
import { RICH, Session } from "./session.js";

/** @import { Notation, State } from "../protocol.js" */
/** @import { Owner, SavedCell } from "./cell.js" */

const HINTS = { textbook: "solve(x^2 = 2x + 3)", classic: "FACTOR(X^4 - 1);" };

/** @implements {Owner} */
export class Worksheet {
  keeper = new Keeper("worksheet", () => ({
    title: this.inputs[0]?.input.trim().slice(0, 60) ?? "An empty worksheet",
    content: this.#cells.map((cell) => cell.saved),
  }));
  session = new Session({}, this.keeper);
  /** Told the notation of the cell in hand, whenever that may have changed. */
  onNotation = (/** @type {Notation} */ notation) => void notation;
  /** Told when the work begins to run, or is changed or replaced. */
  onUse = () => {};
  /** @type {Cell[]} */
  #cells = [];
  /** The cell that last had the focus. @type {Cell | null} */
  #current = null;
  #runner = this.#newRunner();

  get isActive() {
    return this.#runner.isActive;
  }

  get inputs() {
    return this.#cells.filter((cell) => cell.editor.text.trim())
      .map(({ notation, editor }) => ({ notation, input: editor.text }));
  }

  get notation() {
    return (this.#current ?? this.#last).notation;
  }

  get #last() {
    return this.#cells[this.#cells.length - 1];
  }

  /** Stops the present work, and gives whether other work may take its place. */
  async mayClose() {
    if (this.isActive && !confirm("A computation is under way. Stop it?")) return false;
    await this.stop();
    return this.keeper.mayClose();
  }

  /** @param {import("./storage.js").Work} work */
  resume(work) {
    this.#show(/** @type {SavedCell[]} */ (work.content), work.state);
    this.keeper.resume(work);
  }

  /** @param {{cells?: SavedCell[], state?: State | null, isGuest?: boolean}} work */
  begin({ cells = [], state = null, isGuest = false } = {}) {
    this.#show(cells, state);
    this.keeper.begin({ isGuest });
    if (state) this.keeper.save(state);
  }

  /** @param {State} [state] */
  save(state) {
    this.onUse();
    return this.keeper.save(state);
  }

  focus() {
    if (!isTouched()) this.#last.editor.focus();
  }

  runAll() {
    if (!this.#last.isBlank) this.#append();
    return this.#runner.run(this.#cells.filter((cell) => cell.editor.text.trim()));
  }

  stop() {
    return this.#runner.stop();
  }

  /**
   * Runs a new cell at the end, above whatever is being typed there.
   * @param {string} input
   * @param {Notation} notation
   */
  enter(input, notation) {
    const cell = this.#insert(this.#cells.length - 1, { notation, input });
    this.#refresh();
    this.#current = cell;
    this.focus();
    cell.element.scrollIntoView({ block: "nearest" });
    return this.#runner.run([cell]);
  }

  /** For the cell in hand unless that has run, and for new ones. @param {Notation} notation */
  setNotation(notation) {
    if (this.#current?.outputs.items.length) this.#current = null;
    for (const cell of [this.#current, this.#last]) if (cell) cell.notation = notation;
    this.#refresh();
    if (this.inputs.length > 0) this.save();
  }

  /** @param {Cell} cell @param {string} text */
  async isComplete(cell, text) {
    await this.#follow(cell);
    return this.session.isComplete(text);
  }

  /** @param {Cell} cell @param {string} before */
  async complete(cell, before) {
    await this.#follow(cell);
    return this.session.complete(before);
  }

  /** @param {Cell} cell */
  submit(cell) {
    cell.editor.text ||= cell.editor.field.placeholder.trim();
    // An empty line goes on with a lesson, whose file is then open.
    if (!cell.editor.text.trim() && !this.keeper.state?.bookmark) return;
    if (cell === this.#last) this.#append();
    this.leave(cell, 1);
    this.#runner.run([cell]);
  }

  change() {
    this.save();
  }

  /** @param {Cell} cell @param {-1 | 1} step */
  leave(cell, step) {
    this.#cells[this.#cells.indexOf(cell) + step]?.editor.focus();
  }

  /** @param {Cell} cell */
  insertAbove(cell) {
    this.#insert(this.#cells.indexOf(cell), { notation: cell.notation, input: "" }).editor.focus();
    this.#refresh();
    this.save();
  }

  /** @param {Cell} cell */
  remove(cell) {
    if (cell === this.#last) return;
    const index = this.#cells.indexOf(cell);
    this.#cells.splice(index, 1);
    cell.element.remove();
    this.#current = null;
    if (!isTouched()) this.#cells[index].editor.focus();
    this.#refresh();
    this.save();
    if (cell.isBlank) return;
    notify("cell", "The cell is deleted. Any values that it set remain.", {
      Undo: () => {
        this.#insert(Math.min(index, this.#cells.length - 1), cell.saved).editor.focus();
        this.#refresh();
        this.save();
      },
    });
  }

  /**
   * @param {SavedCell[]} cells
   * @param {State | null} state
   */
  #show(cells, state) {
    this.session.close();
    ["cell", "values", "release"].forEach(withdraw);
    this.#cells = [];
    this.#current = null;
    byId("cells").replaceChildren();
    for (const cell of cells) this.#insert(this.#cells.length, cell);
    const notation = cells.at(-1)?.notation ?? state?.notation ?? "textbook";
    if (cells.length === 0 || this.#last.outputs.items.length > 0) {
      this.#insert(this.#cells.length, { notation, input: "" });
    }
    this.session = new Session({ shows: RICH, notation, state: state ?? undefined }, this.keeper);
    // A failure shows when something is run.
    this.session.engine().catch(() => {});
    this.#runner = this.#newRunner();
    this.#refresh();
    this.onUse();
  }

  #newRunner() {
    return new Runner(this.session, {
      began: () => this.save(),
      ended: (cell, { notation, state }) => {
        // The cell has switched the notation.
        if (notation && notation !== cell.notation && cell === this.#cells.at(-2)) {
          this.#last.notation = notation;
        }
        this.#refresh();
        this.save(state);
        this.#reveal(cell);
      },
    });
  }

  /** Brings an answer into view, unless the reader has gone elsewhere. @param {Cell} cell */
  #reveal(cell) {
    const next = this.#cells[this.#cells.indexOf(cell) + 1];
    const { top, bottom } = cell.element.getBoundingClientRect();
    const isInHand = this.#current === cell || this.#current === next;
    if (!isInHand || top > innerHeight || bottom < 0) return;
    next?.editor.field.scrollIntoView({ block: "nearest" });
    if (cell.element.offsetHeight < innerHeight) cell.element.scrollIntoView({ block: "nearest" });
  }

  /** Has the engine read as the cell does. @param {Cell} cell */
  async #follow(cell) {
    if (!this.session.isReady || this.isActive) return;
    await (await this.session.engine()).useNotation(cell.notation).catch(() => {});
  }

  /**
   * @param {number} index
   * @param {SavedCell} saved
   */
  #insert(index, saved) {
    const cell = new Cell(saved, this);
    byId("cells").insertBefore(cell.element, this.#cells[index]?.element ?? null);
    this.#cells.splice(index, 0, cell);
    cell.element.addEventListener("focusin", () => {
      this.#current = cell;
      this.#markCurrent();
    });
    return cell;
  }

  #append() {
    this.#insert(this.#cells.length, { notation: this.#last.notation, input: "" });
    this.#refresh();
  }

  #markCurrent() {
    for (const cell of this.#cells) {
      cell.element.classList.toggle("is-current", cell === this.#current && !cell.isBlank);
    }
    this.onNotation(this.notation);
  }

  #refresh() {
    const isNew = this.#cells.length === 1;
    this.#cells.forEach((cell, index) => {
      cell.label(index + 1, index > 0 && cell.notation !== this.#cells[index - 1].notation);
      cell.editor.field.placeholder = isNew ? HINTS[cell.notation] : " ";
    });
    byId("welcome").hidden = !isNew;
    this.#markCurrent();
  }
}
