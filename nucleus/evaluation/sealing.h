// Hygiene: rewriting a package's statements so that they use only private names.
//
// What a word means is settled by the package's namespace, which the bootstrap fills from the
// declarations. Since a call may precede the definition, the namespace remembers where each word
// was used, and a new meaning mends those places. docs/library.md gives the rules.
#pragma once

#include <cstddef>
#include <functional>
#include <unordered_map>

#include "memory/heap.h"
#include "memory/value.h"

namespace musimp {

/// The meanings of words within one package. Sealing uses the innermost that exists, which must
/// live on the stack. With none, every word means its twin.
class Namespace {
 public:
  enum Use { kCall, kValue, kAssignment, kProbe };
  /// A use that may turn out to be wrong. `place` is what `note_place` gave.
  struct Doubt {
    Name* word;
    Use use;
    std::size_t place;
  };

  explicit Namespace(std::function<std::size_t()> note_place);
  Namespace(const Namespace&) = delete;
  Namespace& operator=(const Namespace&) = delete;
  ~Namespace();

  /// Null outside packages.
  static Namespace*& innermost();

  /// From now on a word with no meaning is taken for a name of the package's own that is yet to be
  /// defined, and not for its twin.
  void close() { closed_ = true; }
  /// Makes `name` what its word means: as a function or mark, or as a variable or constant.
  void bind_function(Name* name);
  void bind_variable(Name* name);
  /// What has been bound; null if nothing.
  Name* function(Name* word) { return meaning(word).function; }
  Name* variable(Name* word) { return meaning(word).variable; }
  /// The name for the package's own function or mark of this word.
  Name* own_name(Name* word);
  [[nodiscard]] const Vector<Doubt>& doubts() const { return doubts_; }

  // For the sealer.
  [[nodiscard]] bool is_closed() const { return closed_; }
  Name* called(Name* word);
  Value value_of(Name* word);
  void note_call(Name* word, Value call, Value scope);
  void note_value(Name* word, Value cell);
  void doubt(Name* word, Use use) { doubts_.push_back({word, use, note_place_()}); }

 private:
  struct Meaning {
    Name* function = nullptr;
    Name* variable = nullptr;
    Name* own = nullptr;
    Value calls = kFalse;     ///< Calls that have the word at their head.
    Value unsealed = kFalse;  ///< Pairs of a subroutine's call and its scope.
    Value values = kFalse;    ///< Nodes whose FIRST is the word as a value.
  };
  Meaning& meaning(const Name* word);
  void mend_values(Name* word);

  Namespace* outer_;
  std::function<std::size_t()> note_place_;
  bool closed_ = false;
  std::unordered_map<const Name*, std::size_t> places_;
  Vector<Meaning> meanings_;
  Vector<Doubt> doubts_;
};

/// A copy of `form` that no variable or function of the user's can affect.
Value seal(Value form);

}  // namespace musimp
