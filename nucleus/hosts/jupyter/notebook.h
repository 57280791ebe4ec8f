// The host: it runs one cell at a time, and turns what the core says into messages.
#pragma once

#include <optional>
#include <string>

#include "hosts/jupyter/wire.h"
#include "hosts/native.h"

namespace musimp::jupyter {

struct Cell {
  long number = 0;
  std::string code;
  bool is_silent = false;  ///< Nothing is published, and the latest answer stays what it was.
  bool may_ask = false;
};

struct Outcome {
  Json error;                        ///< Its name, value and traceback; or null.
  std::optional<RichResult> answer;  ///< The last.
  bool wants_exit = false;
};

class Notebook : public NativeHost {
 public:
  Notebook();

  Outcome run(Wire& wire, const Message& request, const Cell& cell);

  void write(std::string_view text) override;
  void report(const Trap& trap, Severity severity) override;
  bool can_show(std::string_view type) override;
  void show(const RichResult& result) override;
  std::optional<std::string> read_line(std::string_view prompt, Expecting what) override;

 private:
  struct Running {
    Wire& wire;
    const Message& request;
    const Cell& cell;
    Outcome outcome{};
    bool has_conversed = false;  ///< A lesson or BREAK has asked for a statement.
  };

  void print(const std::string& stream, std::string_view text);
  std::optional<std::string> ask(std::string_view prompt);
  std::string ask_for_statement(std::string_view prompt);

  Running* running_ = nullptr;
};

/// The result under each of its media types.
Json bundle_of(const RichResult& result);
Json error_of(const Trap& trap, const std::string& name = "Error");

}  // namespace musimp::jupyter
