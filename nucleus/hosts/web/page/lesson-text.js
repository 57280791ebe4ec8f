// The text that a lesson prints for a terminal, as paragraphs, examples and answers.
import { element } from "./dom.js";
import { preformatted } from "./results.js";

const TERMINATED = /[;$&]\s*(%[^%]*%\s*)?$/;
const BEGINS = /^(\? |@ |-- )/;

/**
 * The page has buttons for what the keys of a terminal do.
 * @param {string} text
 */
function forThePage(text) {
  return text.replace(/^-- /gm, "").replace(/\s+/g, (space) => (space.length > 1 ? "  " : " "))
    .replace(/ +Ctrl-D leaves\.| +To leave, type .*/, "");
}

/**
 * How many lines the statement has whose echo begins them.
 * @param {string[]} lines
 */
function echoLength(lines) {
  const end = lines.findIndex((line, at) => TERMINATED.test(line) || (at > 0 && BEGINS.test(line)));
  return end > 0 && !BEGINS.test(lines[end]) ? end + 1 : 1;
}

/** @param {string[]} lines Up to a blank one. */
function drawBlock(lines) {
  if (lines.every((line) => /^ {2}\S/.test(line) && !/\S {3}/.test(line))) {
    const text = lines.map((line) => line.trim()).join(" ");
    const isHeading = lines.length === 1 && /^[^a-z]* \d: [^a-z]*$/.test(text);
    return isHeading ? [] : [element("p", { class: "prose" }, text)];
  }
  const made = [];
  while (lines.length > 0) {
    const next = lines.findIndex((line, at) => at > 0 && BEGINS.test(line));
    const length = lines[0].startsWith("? ") ? echoLength(lines) : next < 0 ? lines.length : next;
    const text = lines.splice(0, length).join("\n");
    if (text.startsWith("? ")) made.push(preformatted("echo", text.slice(2)));
    else if (text.startsWith("@ ")) {
      const answer = preformatted("plain", text.slice(2).replace(/^ {2}/gm, ""));
      made.push(element("div", { class: "answer" }, answer));
    } else if (text.startsWith("-- For the next lesson")) continue;
    else if (text.startsWith("-- ")) {
      const kind = text.startsWith("-- Your turn.") ? "turn passing" : "turn";
      made.push(element("p", { class: kind }, forThePage(text)));
    } else if (text.startsWith("*** ")) {
      made.push(preformatted(text.startsWith("*** HINT") ? "warning" : "error", text.slice(4)));
    } else made.push(preformatted("text", text));
  }
  return made;
}

/** @type {import("./outputs.js").TextDrawer} */
export function drawLessonText(text) {
  return text.split(/\n(?: *\n)+/).map((block) => block.replace(/^\n+|\n+$/g, ""))
    .filter((block) => block.trim()).flatMap((block) => drawBlock(block.split("\n")));
}

/**
 * Whether the latest word of the lesson's player is that it has ended.
 * @param {import("./outputs.js").Item[]} items
 */
export function hasEnded(items) {
  const text = items.map((item) => (item.type === "text" ? item.text : "")).join("");
  return text.lastIndexOf("-- End of the lesson.") > text.lastIndexOf("-- Your turn.");
}
