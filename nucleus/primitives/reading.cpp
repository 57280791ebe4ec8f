// The reader functions.

#include "evaluation/bindings.h"
#include "evaluation/evaluator.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "primitives/text.h"
#include "printing/output.h"
#include "reading/list_reader.h"
#include "reading/parser.h"
#include "reading/scanner.h"

namespace musimp {
namespace {

bool at_terminator() { return is_terminator(scan_variable()); }
bool at_token(Value name) { return scan_variable() == name && !is_quoted(name); }

Value syntax(Arguments parts) {
  std::string message;
  for (const Value part : parts) message += (message.empty() ? "" : " ") + message_of({&part, 1});
  const bool is_passed =
      parts[0] != scan_variable() && message.find("USED AS") != std::string::npos;
  return syntax_error_near(message, is_passed);
}

Value fold_names(Value names) {
  ListBuilder folded;
  for (Steps steps; names.is_node(); names = rest(names), steps.take(names))
    folded.add(fold(first(names)));
  return folded.finish(fold(names));
}

/// A drive is the folder under its letter on the property list of DRIVE, or the host's.
Path folder_of(Value drive) {
  if (drive == kFalse) return "";
  const std::string text(drive.as_name()->text);
  if (text.size() > 1 || text == "/" || text == ".") return text;
  const Value mapped = get(intern("DRIVE"), Value(intern(upper_case(text))));
  if (mapped.is_name() && mapped != kFalse) return mapped.as_name()->text;
  return host().drive_folder(upper_case(text));
}

std::vector<Path> source_folders() {
  std::vector<Path> folders = host().user_folders();
  if (const Input* file = open_file()) {
    folders.insert(folders.begin() + 1, Path(file->name).parent_path());
  }
  return folders;
}

std::optional<Path> find_source(const Path& name) {
  std::vector<Path> folders = source_folders();
  for (const Path& folder : package_folders()) folders.push_back(folder);
  folders.push_back(host().shipped_folder() / "lessons");
  const std::optional<Path> path = find_file(name, folders);
  return path || name.has_extension() || name.has_parent_path() ? path : find_stem(name, folders);
}

Value read_select(Value name, Value type, Value drive) {
  if (name == kFalse) {
    pop_file();
    return kFalse;
  }
  const Path wanted = file_named("RDS", name, type, drive);
  const std::optional<Path> path = find_source(wanted);
  if (!path && mode.period) return kFalse;
  if (!path) fail("End of File or READ Error: there is no file " + wanted.string());
  push_file(*path);
  return intern("RDS")->value = name;
}

/// Waits for a statement, and shows the prompt before one that is about to be echoed.
void next_statement() {
  // The echo of the last statement has had its newline already.
  Input& input = *current_input();
  if (is_echoing() && !input.at_end() && input.text[input.position] == '\n') ++input.position;
  if (!await_statement()) throw Exit{0, true};
  host().between_statements();
  begin_statement();
  if (is_echoing()) write_text(output_column() > 0 ? "\n? " : "? ");
}

Value ask(Arguments parts) {
  end_console_line();
  write_console(message_of(parts));
  const std::string reply = reader_hooks.read_line(Expecting::kMore).value_or("");
  const std::size_t start = std::min(reply.find_first_not_of(" \t"), reply.size());
  const std::string word = reply.substr(start, reply.find_first_of(" \t;$&", start) - start);
  if (word.empty()) return kFalse;
  const bool is_number = word.find_first_not_of("0123456789") == std::string::npos;
  return is_number ? parse_integer(word, 10) : name_of(word);
}

bool in_package() { return current_input()->sealed; }

bool is_shipped_file() {
  const std::string shipped = host().shipped_folder();
  return open_file() != nullptr && open_file()->name.starts_with(shipped);
}

void skip_file() {
  if (Input* file = open_file()) file->position = file->text.size();
}

void read_part(Value name) {
  if (!name.is_name() || open_file() == nullptr)
    fail("PART takes names of files, within a package");
  push_file(Path(open_file()->name).parent_path() / name.as_name()->text);
  read_sealed();
}

/// The shipped packages come first, so that a stray file cannot take a prerequisite's place.
void read_package(Value name) {
  std::vector<Path> folders = package_folders();
  for (const Path& folder : source_folders()) folders.push_back(folder);
  const std::optional<Path> path = name.is_name() ? find_stem(brief(name), folders) : std::nullopt;
  if (!path) fail("There is no package named " + brief(name));
  push_file(*path);
  read_sealed();
}

Value shipped_packages() {
  ListBuilder names;
  for (const Path& folder : package_folders()) {
    for (const Path& file : files_in(folder)) {
      if (file.filename() == upper_case(file.filename()))
        names.add(Value(intern(file.stem().string())));
    }
  }
  return names.finish();
}

const PrimitiveTable kTable{
    function<read_character>("READCHAR"),
    function<scan>("SCAN"),
    function<scan_whole_name>("WHOLENAME"),
    function<read>("READ"),
    function<read_list>("READLIST"),
    function<parse>("PARSE"),
    function<match>("MATCH"),
    function<syntax>("SYNTAX"),
    function<at_delimiter>("DELIMITER"),
    function<at_terminator>("TERMINATOR"),
    function<at_token>("ATTOKEN"),
    function<fold_names>("FOLDNAMES"),
    function<read_select>("RDS"),
    function<is_echoing>("ISECHOING"),
    function<next_statement>("NEXTSTATEMENT"),
    function<ask>("ASK"),
    function<in_package>("INPACKAGE"),
    function<is_shipped_file>("INSHIPPEDFILE"),
    function<skip_file>("SKIPFILE"),
    function<read_sealed>("READSEALED"),
    function<read_part>("READPART"),
    function<read_package>("READPACKAGE"),
    function<shipped_packages>("SHIPPEDPACKAGES"),
};

}  // namespace

Path file_named(const char* function, Value name, Value type, Value drive) {
  for (const Value part : {name, type, drive}) {
    if (!part.is_name() || part.as_name()->text.empty() ||
        part.as_name()->text.find('\0') != std::string_view::npos) {
      fail(std::string(function) + " takes names, but was given \"" + brief(part) +
           "\"; if that is a variable's value, put ' before the variable");
    }
  }
  std::string text(name.as_name()->text);
  if (type != kFalse) text.append(".").append(type.as_name()->text);
  const bool is_path = name.as_name()->text.find_first_of("./") != std::string_view::npos;
  return folder_of(drive) / (is_path ? text : upper_case(text));
}

}  // namespace musimp
