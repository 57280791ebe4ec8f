// The cells that this kernel has run, which a console asks for.
#pragma once

#include <fnmatch.h>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

namespace musimp::jupyter {

struct PastCell {
  long number;
  std::string code;
  std::string answer;
};
using History = std::vector<PastCell>;

inline History last_cells(History cells, std::size_t count) {
  cells.erase(cells.begin(), cells.end() - static_cast<long>(std::min(count, cells.size())));
  return cells;
}

inline History cells_between(History cells, long start, long stop) {
  std::erase_if(cells,
                [&](const auto& cell) { return cell.number < start || cell.number >= stop; });
  return cells;
}

/// Those that fit a pattern of the shell. If `unique`, only the latest of equal ones.
inline History matching_cells(History cells, const std::string& pattern, bool unique) {
  History found;
  std::set<std::string> seen;
  std::ranges::reverse(cells);
  for (const PastCell& cell : cells) {
    if (fnmatch(pattern.c_str(), cell.code.c_str(), FNM_NOESCAPE) != 0) continue;
    if (seen.insert(cell.code).second || !unique) found.push_back(cell);
  }
  std::ranges::reverse(found);
  return found;
}

}  // namespace musimp::jupyter
