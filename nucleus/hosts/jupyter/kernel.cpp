// The requests of a frontend, and their replies.
#include <algorithm>
#include <deque>
#include <limits>

#include "hosts/jupyter/history.h"
#include "hosts/jupyter/module.h"
#include "hosts/jupyter/notebook.h"
#include "hosts/jupyter/watcher.h"
#include "memory/notation.h"

namespace musimp::jupyter {
namespace {

constexpr std::size_t kHelpWidth = 80;
/// How long the cells of a "Run all" may take to follow one that fails.
constexpr Milliseconds kStragglers{50};

/// Frontends give null for what they leave out.
template <typename Type>
Type field(const Json& content, const char* name, Type otherwise) {
  return content.contains(name) && !content[name].is_null() ? content[name].get<Type>() : otherwise;
}

std::string code_of(const Json& content) { return content.at("code").get<std::string>(); }

/// The protocol counts code points.
std::string before_cursor(const Json& content) {
  const std::string code = code_of(content);
  std::size_t end = 0;
  for (long left = field(content, "cursor_pos", static_cast<long>(code.size()));
       left > 0 && end < code.size(); --left) {
    end += first_character(std::string_view(code).substr(end)).size;
  }
  return code.substr(0, end);
}

Json with_status(Json content, const char* status = "ok") {
  content["status"] = status;
  return content;
}

Json failure(const Json& error) { return with_status(error, "error"); }

Json description(bool is_textbook) {
  const Json language{{"name", is_textbook ? "musimp" : "musimp-classic"},
                      {"version", MUSIMP_VERSION},
                      {"mimetype", "text/plain"},
                      {"file_extension", is_textbook ? ".txt" : ".mus"},
                      {"codemirror_mode", "text/plain"},
                      {"pygments_lexer", "text"}};
  return with_status({{"protocol_version", kProtocol},
                      {"implementation", "musimp"},
                      {"implementation_version", MUSIMP_VERSION},
                      {"language_info", language},
                      {"banner", "muSIMP " MUSIMP_VERSION ". help tells more."},
                      {"help_links", Json::array()}});
}

Json completion(const Json& content) {
  const std::string text = before_cursor(content);
  const Completion found = Session::complete(text);
  const std::size_t cursor = count_characters(text);
  return with_status({{"matches", found.choices},
                      {"cursor_start", cursor - count_characters(found.begun)},
                      {"cursor_end", cursor},
                      {"metadata", Json::object()}});
}

Json inspection(const Json& content) {
  const std::string text =
      Session::help_at(code_of(content), before_cursor(content).size(), kHelpWidth);
  return with_status({{"found", !text.empty()},
                      {"data", text.empty() ? Json::object() : Json{{"text/plain", text}}},
                      {"metadata", Json::object()}});
}

Json completeness(const Json& content) {
  const std::string code = code_of(content);
  if (Session::is_complete(code)) return {{"status", "complete"}};
  const auto depth = static_cast<std::size_t>(std::max(1, Session::outline(code).depth));
  return {{"status", "incomplete"}, {"indent", std::string(2 * depth, ' ')}};
}

Json recollection(const History& history, const Json& content) {
  const auto count = field(content, "n", history.size());
  const auto way = field<std::string>(content, "hist_access_type", "tail");
  History cells;
  if (way == "tail") {
    cells = last_cells(history, count);
  } else if (way == "search") {
    const auto pattern = field<std::string>(content, "pattern", "*");
    cells = last_cells(matching_cells(history, pattern, field(content, "unique", false)), count);
  } else if (const long session = field(content, "session", 0L); session == 0 || session == 1) {
    cells = cells_between(history, field(content, "start", 0L),
                          field(content, "stop", std::numeric_limits<long>::max()));
  }
  Json rows = Json::array();
  for (const auto& [number, code, answer] : cells) {
    const Json both = Json::array({code, answer.empty() ? Json() : Json(answer)});
    rows.push_back({1, number, field(content, "output", false) ? both : Json(code)});
  }
  return with_status({{"history", rows}});
}

/// The help that a cell of the form `name?` or `?name` asks for; else "".
std::string help_wanted(const std::string& code) {
  const std::string text = code.substr(0, code.find_last_not_of(" \n") + 1);
  if (text.size() < 2 || text.starts_with('?') == text.ends_with('?')) return "";
  const std::string word = text.substr(text.starts_with('?') ? 1 : 0, text.size() - 1);
  if (!std::ranges::all_of(word, [](char c) { return is_name_character(c) || c == '_'; }))
    return "";
  const std::string entry = Session::help_at(word, 0, kHelpWidth);
  return entry.empty() ? Session::help(word, kHelpWidth) : entry;
}

class Kernel : public JupyterKernel {
 public:
  Kernel(const Path& file, bool is_textbook)
      : wire_(read_connection(file)), is_textbook_(is_textbook), watcher_([this] { attend(); }) {}

  Host& world() override { return notebook_; }

  Ending serve() override {
    set_state({}, "starting");
    while (!watcher_.is_ending()) {
      if (const std::optional<Message> request = wire_.receive(wire_.shell)) {
        handle(*request, false);
        for (const Message& next : std::exchange(after_error_, {})) handle(next, true);
      } else {
        Socket::await({&wire_.shell}, kTick);
      }
    }
    return {};
  }

 private:
  void set_state(const Message& request, const char* state) {
    wire_.publish(request, "status", {{"execution_state", state}});
  }

  /// The watcher's thread.
  void attend() {
    Socket::await({&wire_.heartbeat, &wire_.control}, kTick);
    if (const Frames beat = wire_.heartbeat.receive(); !beat.empty()) wire_.heartbeat.send(beat);
    wire_.flush();
    const std::optional<Message> request = wire_.receive(wire_.control);
    if (!request) return;
    set_state(*request, "busy");
    if (request->type.ends_with("_request")) {
      wire_.reply(wire_.control, *request, answer_without_session(*request));
    }
    set_state(*request, "idle");
    if (request->type == "shutdown_request") watcher_.end();
  }

  /// The session's thread.
  void handle(const Message& request, bool is_aborted) {
    {
      const Interruptible until_replied;
      set_state(request, "busy");
      if (request.type.ends_with("_request")) {
        Json reply = is_aborted && request.type == "execute_request" ? Json{{"status", "aborted"}}
                                                                     : answer_or_failure(request);
        if (request.type == "execute_request") reply["execution_count"] = count_;
        wire_.reply(wire_.shell, request, reply);
      }
    }
    set_state(request, "idle");
    if (request.type == "shutdown_request") watcher_.end();
  }

  Json answer_or_failure(const Message& request) {
    try {
      if (!request.content.is_object()) throw Trap("The request is no object of JSON in UTF-8");
      return answer(request);
    } catch (const Trap& trap) {
      return refusal(request, error_of(trap));
    } catch (const Interrupt&) {
      return refusal(request, error_of(Trap("Interrupted"), "Interrupted"));
    } catch (const std::exception& fault) {
      return refusal(request, error_of(Trap("Bad " + request.type + ": " + fault.what())));
    }
  }

  Json refusal(const Message& request, const Json& error) {
    if (request.type == "execute_request") wire_.publish(request, "error", error);
    return failure(error);
  }

  Json answer(const Message& request) {
    const std::string& type = request.type;
    if (type == "execute_request") return execution(request);
    if (type == "complete_request") return completion(request.content);
    if (type == "inspect_request") return inspection(request.content);
    if (type == "is_complete_request") return completeness(request.content);
    if (type == "history_request") return recollection(history_, request.content);
    return answer_without_session(request);
  }

  /// Either thread may give these.
  Json answer_without_session(const Message& request) {
    const std::string& type = request.type;
    if (type == "kernel_info_request") return description(is_textbook_);
    if (type == "comm_info_request") return with_status({{"comms", Json::object()}});
    if (type == "shutdown_request") {
      const Json& content = request.content;
      return with_status({{"restart", content.contains("restart") && content["restart"] == true}});
    }
    if (type != "interrupt_request")
      return failure(error_of(Trap("There is no " + type + " here")));
    watcher_.interrupt();
    return with_status(Json::object());
  }

  Json execution(const Message& request) {
    const Json& content = request.content;
    Cell cell{count_, code_of(content), field(content, "silent", false),
              field(content, "allow_stdin", true)};
    const bool is_kept = !cell.is_silent && field(content, "store_history", true);
    if (is_kept) cell.number = ++count_;
    if (!cell.is_silent) {
      wire_.publish(request, "execute_input", {{"code", cell.code}, {"execution_count", count_}});
    }
    const std::string help = help_wanted(cell.code);
    const Outcome outcome = help.empty() ? notebook_.run(wire_, request, cell) : Outcome{};
    if (is_kept)
      history_.push_back({count_, cell.code, outcome.answer.value_or(RichResult{}).plain});
    if (!outcome.error.is_null()) {
      if (!cell.is_silent) wire_.publish(request, "error", outcome.error);
      if (!cell.is_silent && field(content, "stop_on_error", true)) take_waiting_requests();
      return failure(outcome.error);
    }
    Json payload = Json::array();
    if (!help.empty()) {
      payload.push_back({{"source", "page"}, {"data", {{"text/plain", help}}}, {"start", 0}});
    }
    if (outcome.wants_exit) payload.push_back({{"source", "ask_exit"}, {"keepkernel", false}});
    return with_status({{"payload", payload}, {"user_expressions", expressions(request)}});
  }

  Json expressions(const Message& request) {
    Json values = Json::object();
    const Json wanted = field(request.content, "user_expressions", Json::object());
    for (const auto& each : wanted.items()) {
      const Cell cell{count_, each.value().get<std::string>(), true, false};
      const Outcome outcome = notebook_.run(wire_, request, cell);
      const Json data = outcome.answer ? bundle_of(*outcome.answer) : Json::object();
      values[each.key()] = outcome.error.is_null()
                               ? with_status({{"data", data}, {"metadata", Json::object()}})
                               : failure(outcome.error);
    }
    return values;
  }

  /// Before the reply, since what a frontend sends in answer to that is to be run.
  void take_waiting_requests() {
    Socket::await({&wire_.shell}, kStragglers);
    while (std::optional<Message> request = wire_.receive(wire_.shell)) {
      after_error_.push_back(std::move(*request));
      Socket::await({&wire_.shell}, kStragglers);
    }
  }

  Notebook notebook_;
  Wire wire_;
  long count_ = 0;
  History history_;
  std::deque<Message> after_error_;
  const bool is_textbook_;
  Watcher watcher_;  // Last, since its thread uses the rest.
};

std::unique_ptr<JupyterKernel> connect(const Path& connection_file, bool is_textbook) {
  return std::make_unique<Kernel>(connection_file, is_textbook);
}

}  // namespace
}  // namespace musimp::jupyter

const musimp::JupyterModule musimp::musimp_jupyter{jupyter::connect, jupyter::install_kernels};
