#include "hosts/jupyter/notebook.h"

#include <unistd.h>

#include "session/session.h"

namespace musimp::jupyter {
namespace {

/// The socket for input may connect a little later than the one that brought the cell.
constexpr int kTicksToConnect = 30;
constexpr std::string_view kEndOfInput = "\x04";

const char* const kNoInput = "This needs a line to be typed, but the frontend takes no input";

Json interruption() { return error_of(Trap("Interrupted; all values are kept"), "Interrupted"); }

}  // namespace

Json bundle_of(const RichResult& result) {
  Json bundle{{"text/plain", result.plain}};
  if (result.type == "text/latex") {
    bundle[result.type] = "$\\displaystyle " + result.content + "$";
  } else if (result.type != "text/plain") {
    bundle[result.type] = result.content;
  }
  return bundle;
}

Json error_of(const Trap& trap, const std::string& name) {
  Json lines = Json::array();
  const std::string text = trap.text();
  for (std::size_t start = 0; start < text.size(); start = text.find('\n', start) + 1) {
    lines.push_back(text.substr(start, text.find('\n', start) - start));
  }
  return {{"ename", name}, {"evalue", trap.what()}, {"traceback", lines}};
}

Notebook::Notebook() { has_keyboard = has_screen = has_unicode = true; }

Outcome Notebook::run(Wire& wire, const Message& request, const Cell& cell) {
  Running running{wire, request, cell};
  const Temporarily present(running_, &running);
  const std::string name = "In[" + std::to_string(cell.number) + "]";
  const Ending ending = (cell.is_silent ? Session::run_aside : Session::run_cell)(name, cell.code);
  Outcome& outcome = running.outcome;
  if (ending.cause == Ending::kInterrupted) {
    outcome.error = interruption();
  } else if (ending.cause == Ending::kLeft && ending.status != 0) {
    outcome.error = error_of(Trap("The cell ended with status " + std::to_string(ending.status)));
  } else if (ending.cause == Ending::kLeft && !running.has_conversed) {
    print("stderr", "The cell ends here, and all values are kept. The Kernel menu shuts down.\n");
    outcome.wants_exit = true;
  }
  return outcome;
}

/// What is said before the first cell goes to Jupyter's log.
void Notebook::print(const std::string& stream, std::string_view text) {
  if (running_ == nullptr) {
    write_all(STDERR_FILENO, text);
  } else if (!running_->cell.is_silent) {
    running_->wire.print(running_->request, stream, text);
  }
}

void Notebook::write(std::string_view text) { print("stdout", text); }

void Notebook::report(const Trap& trap, Severity severity) {
  if (running_ != nullptr && severity == Severity::kError && running_->outcome.error.is_null()) {
    running_->outcome.error = error_of(trap);
  } else {
    print("stderr", trap.text());
  }
}

/// A lesson speaks of the answers as a terminal shows them, and Notebook 6 would typeset none until
/// the cell had ended.
bool Notebook::can_show(std::string_view type) {
  return running_ != nullptr &&
         (type == "image/svg+xml" || (type == "text/latex" && !mode.dialogue));
}

void Notebook::show(const RichResult& result) {
  if (result.is_answer) running_->outcome.answer = result;
  if (running_->cell.is_silent) return;
  Json content{{"data", bundle_of(result)}, {"metadata", Json::object()}};
  if (result.is_answer) content["execution_count"] = running_->cell.number;
  running_->wire.publish(running_->request, result.is_answer ? "execute_result" : "display_data",
                         content);
}

std::optional<std::string> Notebook::read_line(std::string_view prompt, Expecting what) {
  if (running_ == nullptr) return std::nullopt;
  if (what == Expecting::kStatement) return ask_for_statement(prompt);
  return ask(prompt);
}

/// A dialogue would go on after an error or an interrupt, so these leave it as `quit` does.
std::string Notebook::ask_for_statement(std::string_view prompt) {
  running_->has_conversed = true;
  try {
    if (std::optional<std::string> line = ask(prompt)) return *line;
  } catch (const Trap& trap) {
    running_->outcome.error = error_of(Trap(trap.what()));
  } catch (const Interrupt&) {
    running_->outcome.error = interruption();
  }
  throw Exit{0};
}

std::optional<std::string> Notebook::ask(std::string_view prompt) {
  if (!running_->cell.may_ask) fail(kNoInput);
  Wire& wire = running_->wire;
  while (wire.receive(wire.input)) continue;  // Replies to a question that was interrupted.
  const Json question{{"prompt", prompt}, {"password", false}};
  for (int ticks = 0; !wire.send(wire.input, running_->request, "input_request", question);) {
    if (++ticks > kTicksToConnect) fail(kNoInput);
    wait(kTick);
  }
  for (;; poll_interrupt()) {
    Socket::await({&wire.input}, kTick);
    const std::optional<Message> reply = wire.receive(wire.input);
    if (!reply || reply->type != "input_reply") continue;
    if (!reply->content.contains("value") || !reply->content["value"].is_string()) {
      fail("What was typed is no text in UTF-8");
    }
    const auto line = reply->content["value"].get<std::string>();
    return line == kEndOfInput ? std::nullopt : std::optional(line);
  }
}

}  // namespace musimp::jupyter
