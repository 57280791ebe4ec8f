// The terminal of 1979: a dialogue under --1979, in plain text.
import { Dialogue } from "./dialogue.js";
import { button, byId, element, onClick } from "./dom.js";
import { PERIOD_EXAMPLES } from "./examples.js";

const GREETING = "muSIMP/muMATH-79";

export class Period extends Dialogue {
  constructor() {
    const screen = byId("screen");
    /** @type {HTMLInputElement} */
    const capitals = byId("capitals");
    const scroll = () => (screen.scrollTop = screen.scrollHeight);
    super(screen, {
      kind: "period",
      label: "Statement, in the notation of 1979",
      options: { dialogue: true, year: 1979, notation: "classic" },
      completes: false,
      drawText: (text) => [element("pre", {}, text)],
      echo: (prompt, line) => ({ type: "text", text: `${prompt}${line}\n` }),
      remark: (text) => ({ type: "text", text: `${text}\n\n` }),
      convert: (line) => (capitals.checked ? line.toUpperCase() : line),
      reveal: () => (byId("period-keys").hidden = this.wants !== "key"),
    });
    const follow = new ResizeObserver(scroll);
    for (const part of screen.children) follow.observe(part);

    const showCapitals = () => screen.classList.toggle("in-capitals", capitals.checked);
    capitals.addEventListener("change", showCapitals);
    showCapitals();
    screen.addEventListener("click", () => {
      if (String(getSelection()) === "") this.editor.field.focus();
    });
    onClick("reset-period", async () => {
      if (await this.mayClose()) this.begin();
      this.focus();
    });
    /** @param {string} name @param {string} line */
    const key = (name, line) => button(name, async () => {
      // An example is no answer to a question.
      if (this.wants && name === line) await this.stop();
      this.enter(line);
      this.focus();
      screen.scrollIntoView({ block: "nearest" });
    });
    byId("period-examples").append(...PERIOD_EXAMPLES.map((line) => key(line, line)));
    byId("period-keys").append(key("ESC", "\x1B"), key("DEL", "\x7F"), key("Ctrl-C", "\x03"));
  }

  begin() {
    super.begin();
    this.title = GREETING;
    this.say(GREETING);
    byId("period-keys").hidden = true;
  }

  focus() {
    // A failure shows when something is entered.
    this.session.engine().catch(() => {});
    super.focus();
  }
}
