#include "session/reference.h"

#include <algorithm>
#include <cctype>
#include <sstream>

#include "memory/notation.h"
#include "reading/files.h"
#include "session/completion.h"

namespace musimp {
namespace {

using Lines = std::vector<std::string>;

constexpr std::size_t kHeadingWidth = 22;
constexpr std::size_t kMostFinds = 20;
/// Stands for a space at which no line is broken.
constexpr char kTie = '\x1F';

Lines words_of(const std::string& text) {
  std::istringstream stream(text);
  Lines words;
  for (std::string word; stream >> word;) words.push_back(word);
  return words;
}

std::string joined(const Lines& lines) {
  std::string text;
  for (const std::string& line : lines) text += line + ' ';
  return text;
}

std::string padded(const std::string& text, std::size_t width) {
  const std::size_t size = count_characters(text);
  return text + std::string(size < width ? width - size : 1, ' ');
}

std::string filled(const Lines& words, std::size_t width, const std::string& indent = "") {
  std::string text;
  std::string line;
  for (const std::string& word : words) {
    if (!line.empty() && count_characters(line) + 1 + count_characters(word) > width) {
      text += line + '\n';
      line = indent + word;
    } else {
      line += line.empty() ? word : ' ' + word;
    }
  }
  return line.empty() ? text : text + line + '\n';
}

/// Filled between two columns, of which the cursor has reached the first.
std::string beside(const std::string& text, std::size_t from, std::size_t to) {
  const std::string margin(from, ' ');
  Lines words = words_of(text);
  if (words.empty()) return "\n";
  words.front().insert(0, margin);
  return filled(words, to, margin).substr(from);
}

bool opens_emphasis(std::string_view marked, std::size_t star) {
  return (star == 0 || marked[star - 1] == ' ' || marked[star - 1] == '(') &&
         marked.find('*', star + 1) != std::string_view::npos && marked[star + 1] != ' ';
}

/// Without Markdown's marks for code, emphasis and links.
std::string plain(std::string_view marked) {
  std::string text;
  bool in_code = false;
  bool in_emphasis = false;
  for (std::size_t i = 0; i < marked.size(); ++i) {
    const std::size_t label = text.rfind('[');
    if (marked[i] == '`') {
      in_code = !in_code;
    } else if (!in_code && marked.substr(i, 2) == "**") {
      ++i;
    } else if (!in_code && marked[i] == '*' && (in_emphasis || opens_emphasis(marked, i))) {
      in_emphasis = !in_emphasis;
    } else if (!in_code && marked.substr(i, 2) == "](" && label != std::string::npos) {
      text.erase(label, 1);
      i = std::min(marked.find(')', i), marked.size());
    } else {
      text += marked[i];
    }
  }
  return text;
}

/// With ties for the spaces of each piece of code that is no longer than `room`.
std::string tied(std::string marked, std::size_t room) {
  for (std::size_t open = marked.find('`'), close = 0;
       open != std::string::npos && (close = marked.find('`', open + 1)) != std::string::npos;
       open = marked.find('`', close + 1)) {
    for (std::size_t at = open; at < close && close - open <= room; ++at) {
      if (marked[at] == ' ') marked[at] = kTie;
    }
  }
  return marked;
}

Lines cells_of(const std::string& row, std::size_t width) {
  Lines cells;
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (row[i] == '|') {
      cells.emplace_back();
    } else {
      cells.back() += row.compare(i, 2, "\\|") == 0 ? row[++i] : row[i];
    }
  }
  cells.pop_back();
  for (std::string& cell : cells) cell = joined(words_of(plain(tied(cell, width * 3 / 5))));
  return cells;
}

/// In aligned columns, of which the last is filled to the width.
std::string table(const Lines& rows, std::size_t width) {
  std::vector<Lines> grid;
  std::vector<std::size_t> widths;
  for (const std::string& row : rows) {
    if (row.find_first_not_of("|-: ") == std::string::npos) continue;
    const Lines& cells = grid.emplace_back(cells_of(row, width));
    widths.resize(std::max(widths.size(), cells.size()));
    for (std::size_t i = 0; i < cells.size(); ++i) {
      widths[i] = std::max(widths[i], count_characters(cells[i]));
    }
  }
  std::string text;
  for (const Lines& cells : grid) {
    std::string lead = "  ";
    for (std::size_t i = 0; i + 1 < cells.size(); ++i) lead += padded(cells[i], widths[i] + 1);
    const std::size_t column = count_characters(lead);
    text += lead + beside(cells.empty() ? "" : cells.back(), column, std::max(width, column + 20));
  }
  return text;
}

Reference::Page read_page(const std::filesystem::path& file) {
  Reference::Page page{file.stem(), {}, {}, {}, {}};
  std::istringstream stream(read_file(file));
  bool in_example = false;
  for (std::string line; std::getline(stream, line);) {
    in_example = in_example != line.starts_with("```");
    if (!page.notes.empty() || (!in_example && line == "---")) {
      page.notes.push_back(page.notes.empty() ? "" : line);
    } else if (!in_example && line.starts_with("# ")) {
      page.title = plain(line.substr(2));
    } else if (!in_example && line.starts_with("## ")) {
      Lines names = words_of(line.substr(3));
      for (std::size_t i = 0; i + 1 < names.size(); ++i) {
        if (names[i].ends_with(',')) names[i].pop_back();
      }
      page.entries.push_back({line.substr(3), names, {}});
    } else {
      (page.entries.empty() ? page.introduction : page.entries.back().lines).push_back(line);
    }
  }
  return page;
}

/// The lines of a text from a program, where they may be indented. A paragraph that begins with a
/// prompt is an example.
Lines lines_of_entry(const std::string& text) {
  std::istringstream stream(text);
  Lines lines;
  std::size_t margin = 0;
  bool fenced = false;
  bool prompted = false;
  for (std::string line; std::getline(stream, line);) {
    const std::size_t indent = std::min(line.find_first_not_of(" \t"), line.size());
    if (!fenced && !prompted) margin = indent;
    line.erase(0, indent == line.size() ? indent : std::min(indent, margin));
    fenced = fenced != line.starts_with("```");
    if (!fenced && (prompted ? line.empty() : line.starts_with("? "))) {
      prompted = !prompted;
      lines.emplace_back("```");
    }
    if (!line.empty() || !lines.empty()) lines.push_back(line);
  }
  return lines;
}

/// The first paragraph of prose. The forms of a call, which end in no full stop, are none.
std::string description(const Reference::Entry& entry) {
  Lines prose;
  bool in_example = false;
  bool is_new = true;
  for (const std::string& line : entry.lines) {
    in_example = in_example != line.starts_with("```");
    const bool is_prose = !in_example && !line.empty() && !line.starts_with("```") &&
                          !line.starts_with('|') && !line.starts_with("###");
    if (is_prose && is_new) prose.emplace_back();
    if (is_prose) prose.back() += line + ' ';
    is_new = !is_prose;
  }
  if (prose.empty()) return "";
  const bool has_forms = prose.size() > 1 && !prose[0].ends_with(". ") && !prose[0].ends_with(": ");
  return plain(prose[has_forms ? 1 : 0]);
}

std::string first_sentence(const std::string& text) {
  std::size_t end = text.find(". ");
  // A dot after a space is an operator or part of an ellipsis.
  while (end != std::string::npos && end > 0 && (text[end - 1] == ' ' || text[end - 1] == '.')) {
    end = text.find(". ", end + 1);
  }
  return text.substr(0, end);
}

std::string letters_of(const std::string& text) {
  std::string letters = upper_case(text);
  std::erase_if(letters, [](unsigned char c) { return std::isalpha(c) == 0; });
  return letters;
}

/// Whether a word of the text begins so. Both are in upper case.
bool mentions(const std::string& text, const std::string& stem) {
  for (std::size_t at = text.find(stem); at != std::string::npos; at = text.find(stem, at + 1)) {
    if (at == 0 || std::isalpha(static_cast<unsigned char>(text[at - 1])) == 0) return true;
  }
  return false;
}

/// The word less its ending, so that "integrate" finds "integral".
std::string stem_of(const std::string& word) {
  constexpr std::size_t kShortest = 4;
  for (const std::string_view ending : {"ATIONS", "ATION", "ATIVE", "IZE", "ISE", "ATE", "ING",
                                        "ICES", "ALS", "AL", "IX", "ES", "S", "E", "Y"}) {
    if (word.ends_with(ending) && word.size() >= kShortest + ending.size()) {
      return word.substr(0, word.size() - ending.size());
    }
  }
  return word;
}

/// 0 unless the entry has all the words; else more, the more prominent they are.
int relevance(const Reference::Page& page, const Reference::Entry& entry, const Lines& words) {
  const std::string lead = upper_case(first_sentence(description(entry)));
  int total = 0;
  for (const std::string& word : words) {
    const std::string stem = stem_of(word);
    const auto abbreviates = [&](const std::string& name) {
      return name.size() >= 3 && word.starts_with(name);
    };
    const auto resembles = [&](const std::string& name) {
      return word.size() >= 4 && is_one_slip_from(name, word);
    };
    const int score = (std::ranges::any_of(entry.names, resembles) ? 3 : 0) +
                      (entry.heading.find(stem) != std::string::npos ? 6 : 0) +
                      (mentions(lead, stem) ? 4 : 0) +
                      (mentions(upper_case(joined(entry.lines)), stem) ? 2 : 0) +
                      (mentions(upper_case(page.title), stem) ? 1 : 0);
    if (score == 0) return 0;
    total += score + (std::ranges::any_of(entry.names, abbreviates) ? 8 : 0);
  }
  return total;
}

}  // namespace

Reference::Reference(const std::filesystem::path& folder, std::size_t width) : width_(width) {
  for (const Path& file : files_in(folder)) {
    if (file.extension() == ".md") pages_.push_back(read_page(file));
  }
  std::ranges::sort(pages_, {}, &Page::topic);
}

void Reference::add(const std::string& name, const std::string& text) {
  const std::string heading = upper_case(name);
  for (Page& page : pages_) {
    for (Entry& entry : page.entries) std::erase(entry.names, heading);
  }
  if (pages_.back().topic != "own") {
    pages_.push_back({"own", "Your own functions", {"These come from `PROPERTY HELP`."}, {}, {}});
  }
  pages_.back().entries.push_back({name, {heading}, lines_of_entry(text)});
}

std::string Reference::overview() const {
  Lines topics;
  for (const Page& page : pages_) topics.push_back("  " + page.topic);
  return std::string("End a statement with ; to see its value, or $ not to.") +
         (mode.cell ? "" : "  Ctrl-D leaves.") +
         "\n\n"
         "  HELP(SOLVE)         explains a name, with examples\n"
         "  HELP(prime factor)  searches for words\n"
         "  HELP(algebra)       lists the names of a topic\n"
         "  RDS(CLES1, ARI)     starts the first lesson\n"
         "  RDS(TLES1, ODE)     starts a course in the textbook notation\n"
         "\n"
         "Topics:\n" +
         in_columns(topics, width_ + 2);
}

std::string Reference::explain(std::string_view query) const {
  const std::string wanted = upper_case(std::string(query));
  std::string entry_text;
  std::string page_text;
  for (const Page& page : pages_) {
    for (const Entry& entry : page.entries) {
      if (std::ranges::count(entry.names, wanted) == 0) continue;
      entry_text += render(entry.lines) + "\nMore on this topic: HELP(" + page.topic + ")\n";
    }
    if (letters_of(page.topic) != letters_of(wanted)) continue;
    page_text = page.title + "\n\n" + render(page.introduction) + '\n';
    for (const Entry& entry : page.entries) page_text += summary(entry);
    if (!page.notes.empty()) page_text += '\n' + render(page.notes);
  }
  // The constants are asked for without their sign too.
  if (entry_text.empty() && page_text.empty() && has_entry('#' + wanted)) {
    return explain('#' + wanted);
  }
  if (entry_text.empty()) return page_text.empty() ? search(query) : page_text;
  // Where a topic is named like a function, lower case asks for both.
  return page_text.empty() || query == wanted ? entry_text : page_text + '\n' + entry_text;
}

bool Reference::has_entry(const std::string& name) const {
  return std::ranges::any_of(pages_, [&](const Page& page) {
    return std::ranges::any_of(page.entries, [&](const Entry& entry) {
      return std::ranges::count(entry.names, name) > 0;
    });
  });
}

std::string Reference::render(const Lines& lines) const {
  std::string text;
  const auto is_fence = [](const std::string& line) { return line.starts_with("```"); };
  for (auto line = lines.begin(); line != lines.end();) {
    const auto take_until = [&](auto ends) {
      const auto start = line;
      line = std::find_if(line + 1, lines.end(), ends);
      return Lines(start, line);
    };
    if (line->empty()) {
      if (!text.empty() && !text.ends_with("\n\n")) text += '\n';
      ++line;
    } else if (is_fence(*line)) {
      for (++line; line != lines.end() && !is_fence(*line); ++line) text += "  " + *line + '\n';
      if (line != lines.end()) ++line;
    } else if (line->starts_with("###")) {
      text += plain(line->substr(line->find(' ') + 1)) + ":\n";
      ++line;
    } else if (line->starts_with('|')) {
      text += table(take_until([](const auto& next) { return !next.starts_with('|'); }), width_);
    } else {
      const Lines paragraph = take_until([&](const auto& next) {
        return next.empty() || is_fence(next) || next.starts_with("- ");
      });
      const char* indent = paragraph.front().starts_with("- ") ? "  " : "";
      text += filled(words_of(plain(tied(joined(paragraph), width_ / 3))), width_, indent);
    }
  }
  if (text.ends_with("\n\n")) text.pop_back();
  std::ranges::replace(text, kTie, ' ');
  return text;
}

/// The names, and beside them the first sentence.
std::string Reference::summary(const Entry& entry) const {
  const std::string margin(kHeadingWidth + 2, ' ');
  const std::string sentence = first_sentence(description(entry));
  const std::string names = entry.heading.size() < kHeadingWidth
                                ? padded(entry.heading, kHeadingWidth)
                                : filled(words_of(entry.heading), width_ - 2, "  ") + margin;
  return "  " + names + beside(sentence, margin.size(), width_);
}

std::string Reference::search(std::string_view query) const {
  const Lines words = words_of(upper_case(std::string(query)));
  std::vector<std::pair<int, const Entry*>> finds;
  for (const Page& page : pages_) {
    for (const Entry& entry : page.entries) {
      if (const int score = relevance(page, entry, words)) finds.emplace_back(-score, &entry);
    }
  }
  const std::string quoted = '"' + std::string(query) + '"';
  if (finds.empty()) return "Nothing mentions " + quoted + ".  HELP() lists the topics.\n";
  std::ranges::stable_sort(finds, {}, &std::pair<int, const Entry*>::first);
  std::string text = "Names that have to do with " + quoted + ":\n";
  for (std::size_t i = 0; i < std::min(finds.size(), kMostFinds); ++i) {
    text += summary(*finds[i].second);
  }
  if (finds.size() <= kMostFinds) return text;
  return text + "and " + std::to_string(finds.size() - kMostFinds) + " more; add a word.\n";
}

}  // namespace musimp
