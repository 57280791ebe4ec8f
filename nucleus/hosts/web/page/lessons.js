// The list of lessons, and the dialogue in which one is played.
import { Dialogue } from "./dialogue.js";
import { button, byId, element, onClick } from "./dom.js";
import { drawLessonText, hasEnded } from "./lesson-text.js";
import { reasonOf } from "./notices.js";
import { resumeOrBegin } from "./saved.js";
import { RICH } from "./session.js";

/** @typedef {{name: string, title: string}} Lesson */

/** By the first letter of their lessons' names, in the order to take them. */
const COURSES = {
  T: "Mathematics as in a textbook",
  C: "The calculator of 1979",
  P: "Programming",
  N: "New since 1979",
};

export class Lessons extends Dialogue {
  /** @type {Lesson[]} */
  #lessons = [];
  #catalogue;

  /** @param {() => Promise<Lesson[]>} catalogue */
  constructor(catalogue) {
    super(byId("lesson-dialogue"), {
      kind: "lesson",
      label: "Your turn: a statement, or nothing to go on",
      options: { dialogue: true, shows: RICH },
      completes: true,
      drawText: drawLessonText,
      echo: (prompt, line) =>
        line.trim() ? { type: "typed", text: prompt.replace(/^\? $/, "") + line } : null,
      remark: (text) => ({ type: "remark", text }),
      reveal: ({ element: turn }) => {
        this.#offerWhatFollows();
        byId("lesson-room").scrollIntoView({ block: "end" });
        if (turn.getBoundingClientRect().top < 80) turn.scrollIntoView({ block: "start" });
        if (this.turns.length === 1 && !byId("lesson").hidden) scrollTo(0, 0);
      },
    });
    this.#catalogue = catalogue;
    onClick("go-on", () => {
      this.enter("");
      this.focus();
    });
    onClick("next-lesson", () => this.#open(this.#next()));
    onClick("restart-lesson", async () => {
      const lesson = this.#lessons.find(({ title }) => title === this.title);
      if (lesson && (await this.mayClose())) this.#start(lesson);
    });
    onClick("all-lessons", async () => {
      if (await this.mayClose()) this.begin();
      byId("courses").querySelector("button")?.focus();
    });
  }

  begin() {
    super.begin();
    this.#showRoom(false);
  }

  /** @param {import("./storage.js").Work} work */
  resume(work) {
    super.resume(work);
    this.#showRoom(true);
  }

  focus() {
    if (this.#lessons.length === 0) this.#list();
    if (byId("lesson-room").hidden) return;
    // A failure shows when something is entered.
    this.session.engine().catch(() => {});
    super.focus();
  }

  async #list() {
    const courses = byId("courses");
    courses.textContent = "Loading…";
    try {
      const all = await this.#catalogue();
      const groups = Object.entries(COURSES).map(([letter, heading]) =>
        ({ heading, lessons: all.filter(({ name }) => name.startsWith(letter)) }));
      this.#lessons = groups.flatMap(({ lessons }) => lessons);
      courses.replaceChildren(...groups.map(({ heading, lessons }) =>
        element("section", {}, element("h3", {}, heading), ...lessons.map((lesson, index) => {
          const subject = lesson.title.replace(/^.*?: (.)/, (_, first) => first.toUpperCase());
          const choice = button(subject, () => this.#open(lesson), { "data-lesson": lesson.name });
          choice.prepend(element("b", {}, `${index + 1}`), " ");
          return choice;
        }))));
      this.#offerWhatFollows();
    } catch (error) {
      courses.textContent = `The lessons could not be loaded: ${reasonOf(error)}.`;
    }
  }

  /** Goes on where the reader left it, if it was begun. @param {Lesson} lesson */
  async #open(lesson) {
    if (!(await this.mayClose())) return;
    resumeOrBegin(this, await this.keeper.findLast(lesson.title));
    if (this.turns.length === 0) return this.#start(lesson);
    this.focus();
    this.editor.field.scrollIntoView({ block: "nearest" });
  }

  /** @param {Lesson} lesson */
  #start({ name, title }) {
    this.begin();
    this.title = title;
    this.#showRoom(true);
    this.focus();
    this.take((engine, listener) => engine.startLesson(name, listener));
  }

  #next() {
    return this.#lessons[this.#lessons.findIndex(({ title }) => title === this.title) + 1];
  }

  #offerWhatFollows() {
    const ended = hasEnded(this.turns.flatMap((turn) => turn.items));
    byId("go-on").hidden = ended;
    byId("next-lesson").hidden = !ended || !this.#next();
  }

  /** @param {boolean} isShown */
  #showRoom(isShown) {
    byId("lesson-room").hidden = !isShown;
    byId("lesson-choice").hidden = isShown;
    byId("lesson-title").textContent = this.title;
    this.#offerWhatFollows();
  }
}
