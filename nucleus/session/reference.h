// The pages of docs/reference, as HELP shows them.
//
// A page is `# Title` and an introduction, then entries. An entry is headed `## NAME, NAME`, and
// holds a line with the forms of a call, a description and examples. After a line `---` come notes
// on the whole topic.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace musimp {

class Reference {
 public:
  /// Reads every page in the folder. The texts that it gives are filled to `width` columns.
  Reference(const std::filesystem::path& folder, std::size_t width);

  /// An entry of the user's, under the topic `own`. It takes the place of one of the library's.
  void add(const std::string& name, const std::string& text);

  [[nodiscard]] bool empty() const { return pages_.empty(); }
  [[nodiscard]] bool has_entry(const std::string& name) const;
  /// How to ask, and the topics.
  [[nodiscard]] std::string overview() const;
  /// The entry of a name, the page of a topic, or failing both a search for the words.
  [[nodiscard]] std::string explain(std::string_view query) const;

  struct Entry {
    std::string heading;
    std::vector<std::string> names;
    std::vector<std::string> lines;
  };
  struct Page {
    std::string topic;
    std::string title;
    std::vector<std::string> introduction;
    std::vector<Entry> entries;
    std::vector<std::string> notes;
  };

 private:
  [[nodiscard]] std::string render(const std::vector<std::string>& lines) const;
  [[nodiscard]] std::string summary(const Entry& entry) const;
  [[nodiscard]] std::string search(std::string_view query) const;

  std::vector<Page> pages_;
  std::size_t width_;
};

}  // namespace musimp
