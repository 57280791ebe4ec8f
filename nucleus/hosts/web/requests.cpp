// What system.js may ask of the session.
//
// A worker must return to wait for its next message. The module has only one stack, so the session
// stays usable after `Session::open` has returned.
#include <array>
#include <map>
#include <new>

#include "hosts/web/bridge.h"
#include "hosts/web/host.h"
#include "images/image.h"
#include "memory/names.h"
#include "reading/decoding.h"
#include "session/session.h"

namespace musimp {
namespace {

WebHost web_host;
/// "cell", "dialogue" or "batch".
std::string manner;

/// The shipped folder, the user's, the memory limit, the year, the manner, and media types.
Fields open_session(const Fields& fields) {
  web_host.shipped = fields[0];
  std::filesystem::current_path(fields[1]);
  const Mode::Year year = fields[3] == "1979"   ? Mode::k1979
                          : fields[3] == "1980" ? Mode::k1980
                                                : Mode::kToday;
  manner = fields[4];
  web_host.media_types.assign(fields.begin() + 5, fields.end());
  web_host.has_keyboard = manner == "dialogue";
  web_host.has_screen = manner != "batch";
  web_host.has_unicode = web_host.has_screen && year == Mode::kToday;
  const Settings settings{.memory = std::stoul(fields[2]), .year = year};
  const Ending ending = Session::open(web_host, settings, [] { return Ending{}; });
  if (ending.status != 0) throw Trap("There is not enough memory to start");
  return {};
}

Fields load(const Fields& fields) {
  Session::load(fields[0]);
  return {};
}

/// Gives notes on what could not be moved. If nothing can, the work keeps its own library.
Fields upgrade(const Fields& fields) {
  try {
    const std::optional<Session::Upgrade> upgraded = Session::upgrade(fields[0]);
    return upgraded ? upgraded->notes : Fields{};
  } catch (const Trap& trap) {
    load(fields);
    return {trap.what()};
  }
}

Fields use_notation(const Fields& fields) {
  const Ending ending = Session::use_textbook(fields[0] == "textbook");
  if (ending.status != 0) throw Trap("This image cannot take the textbook notation");
  return {};
}

Fields image(const Fields& /*fields*/) { return {write_image()}; }

/// What an image does not hold: the notation, and the bookmark of an open file.
Fields place(const Fields& /*fields*/) {
  const char* notation = Session::in_textbook() ? "textbook" : "classic";
  const Input* file = open_file();
  if (file == nullptr) return {notation};
  return {notation, file->name, file->text, std::to_string(file->position)};
}

Fields reopen(const Fields& fields) {
  reopen_file(fields[0], fields[1], std::stoul(fields[2]));
  intern("RDS")->value = kFalse;
  return {};
}

Fields prepare(const Fields& fields) { return {Session::as_statements(decode_source(fields[0]))}; }

Fields ended(const Ending& ending) {
  web_host.end_run();
  constexpr std::array kWords{"finished", "left", "failed", "stopped"};
  return {kWords.at(ending.cause)};
}

/// The text and the width.
Fields run(const Fields& fields) {
  web_host.columns = std::stoul(fields[1]);
  if (manner == "cell") return ended(Session::run_cell("input", fields[0]));
  if (manner == "batch") return ended(Session::run({{"input", fields[0]}}));
  web_host.begin_run(fields[0]);
  return ended(Session::converse({}));
}

/// The path and the width.
Fields play_lesson(const Fields& fields) {
  web_host.columns = std::stoul(fields[1]);
  return ended(Session::converse({{fields[0]}}));
}

Fields outline(const Fields& fields) {
  constexpr std::array kWords{"blank", "unterminated", "unfinished", "string", "comment"};
  const Outline found = Session::outline(fields[0]);
  return {kWords.at(static_cast<std::size_t>(found.progress)), std::to_string(found.depth),
          Session::is_complete(fields[0]) ? "1" : "0"};
}

Fields complete(const Fields& fields) {
  const Completion completion = Session::complete(fields[0]);
  Fields reply{completion.begun, completion.common};
  reply.insert(reply.end(), completion.choices.begin(), completion.choices.end());
  return reply;
}

Fields help(const Fields& fields) { return {Session::help(fields[0], std::stoul(fields[1]))}; }

Fields help_at(const Fields& fields) {
  return {Session::help_at(fields[0], std::stoul(fields[1]), std::stoul(fields[2]))};
}

/// For tests.
Fields collect_often(const Fields& fields) {
  collect_every(std::stoul(fields[0]));
  return {};
}

const std::map<std::string, Fields (*)(const Fields&)> kRequests{
    {"open", open_session},
    {"load", load},
    {"upgrade", upgrade},
    {"notation", use_notation},
    {"image", image},
    {"place", place},
    {"reopen", reopen},
    {"prepare", prepare},
    {"run", run},
    {"lesson", play_lesson},
    {"outline", outline},
    {"complete", complete},
    {"help", help},
    {"help at", help_at},
    {"collect every", collect_often},
};

}  // namespace
}  // namespace musimp

/// Serves the request that waits. The reply begins with "done", or is "refused" and the reason.
extern "C" void serve() {
  using namespace musimp;
  try {
    const Fields request = take_fields();
    const Fields reply = kRequests.at(request[0])({request.begin() + 1, request.end()});
    give_fields({"done"});
    give_fields(reply);
  } catch (const Trap& trap) {
    give_fields({"refused", trap.what()});
  } catch (const std::bad_alloc&) {
    give_fields({"refused", "VECTOR Space Exhausted"});
  }
}
