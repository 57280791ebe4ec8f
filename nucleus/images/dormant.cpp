#include "images/dormant.h"

#include <algorithm>
#include <vector>

#include "evaluation/definitions.h"
#include "images/image.h"
#include "images/tables.h"
#include "memory/names.h"

namespace musimp {
namespace {

using namespace format;

/// A copy of a public name as it is before it is first read.
Name blank(const Name* name) {
  Name copy{};
  copy.value = Value(name);
  copy.properties = copy.held_definition = kFalse;
  copy.origin = name->origin;
  copy.text = name->text;
  return copy;
}

bool differs(const Name* name, const Name& loaded) {
  return name->roles != loaded.roles || (name->value != loaded.value && !name->is(kShared)) ||
         name->properties != loaded.properties || name->primitive != loaded.primitive ||
         (!name->held_definition.is_dormant() && definition_of(name) != definition_of(&loaded));
}

/// It lives in the heap, where it keeps alive all that the lasting nodes refer to.
class DormantImage final : public NameSource {
 public:
  DormantImage(Cursor& cursor, LastingRoom room)
      : tables_(cursor), room_(room), names_(tables_.names) {
    awake_.reserve(tables_.names);
  }

  /// The names that exist already take their cells at once.
  void install() {
    for (Name* name : all_names()) {
      if (const std::optional<std::size_t> place = tables_.find(name->text)) admit(*place, name);
    }
    finish();
    reserve_ranks(tables_.last_rank);
    take_names_from(this);
  }

  Name* find(std::string_view text) override {
    const std::optional<std::size_t> place = tables_.find(text);
    return place ? whole(*place).as_name() : nullptr;
  }

  void enter_all() override {
    enter_where([](std::string_view /*text*/) { return true; });
  }

  Value decode(Value dormant) override { return whole(dormant.as_dormant()); }

  Value decode_head(Value dormant) override {
    const std::size_t head = tables_.parts(dormant.as_dormant()).first;
    return head == tables_.all_ones() ? first(decode(dormant)) : whole(head);
  }

  void enter_where(const std::function<bool(std::string_view)>& test) {
    for (std::size_t place = 0; place < tables_.publics; ++place) {
      if (test(tables_.text(place))) intern(tables_.text(place));
    }
  }

  Name as_loaded(const Name* name) {
    const std::optional<std::size_t> place = tables_.find(name->text);
    return place ? as_loaded(*place) : blank(name);
  }

  Vector<Name*> reassigned() {
    finish();
    Vector<Name*> names;
    // NOLINTNEXTLINE(modernize-loop-convert): a comparison may wake more.
    for (std::size_t index = 0; index < awake_.size(); ++index) {
      const std::size_t place = awake_[index];
      if (place < tables_.publics && differs(names_[place], as_loaded(place))) {
        names.push_back(names_[place]);
      }
    }
    for (Name* name : entered_names()) {
      if (!tables_.find(name->text) && differs(name, blank(name))) names.push_back(name);
    }
    return names;
  }

 private:
  Name as_loaded(std::size_t place) {
    Name loaded = blank(name(place));
    fill(loaded, place);
    finish();
    return loaded;
  }

  Value whole(std::size_t reference) {
    const Value value = object(reference);
    finish();
    return value;
  }

  /// What the reference stands for, though its contents may still be in the queue.
  Value object(std::size_t reference) {
    if (reference >= tables_.atoms) return Value(node(reference));
    return reference < tables_.names ? Value(name(reference)) : tables_.integer(reference);
  }

  /// In the queue, a node holds the references of its parts.
  Node* node(std::size_t reference) {
    const auto [head, tail] = tables_.parts(reference);
    if (head == tables_.all_ones()) return &room_.nodes[tail];
    const std::string_view bytes = tables_.node_bytes(reference);
    const std::size_t size = bytes.size() / 2;
    char* const place = room_.bytes.data() + (bytes.data() - room_.bytes.data());
    const std::uint64_t word = std::uint64_t{placed_} << 8 * size | tables_.all_ones();
    size == 3 ? put_fixed(place, word, 6) : put_fixed(place, word, 8);
    return new (&room_.nodes[placed_++]) Node{Value::small(static_cast<std::int64_t>(head)),
                                              Value::small(static_cast<std::int64_t>(tail))};
  }

  Name* name(std::size_t place) {
    if (names_[place] != nullptr) return names_[place];
    if (place < tables_.publics) {
      admit(place, new_public_name(tables_.text(place)));
    } else if (const Name* origin = name(tables_.field(place, kLink)); names_[place] == nullptr) {
      enqueue(place, fresh_name(origin));  // It did not come as a twin of its origin.
    }
    return names_[place];
  }

  /// A public name and its twins, or none of them if memory runs out.
  void admit(std::size_t place, Name* name) {
    Name* last = name;
    for (std::size_t twin = place; (twin = tables_.field(twin, kTwin)) != 0;) last = twin_of(last);
    enqueue(place, name);
    while ((place = tables_.field(place, kTwin)) != 0) enqueue(place, name = name->twin);
  }

  void enqueue(std::size_t place, Name* name) {
    names_[place] = name;
    awake_.push_back(static_cast<std::uint32_t>(place));
  }

  void fill(Name& name, std::size_t place) {
    name.value = object(tables_.field(place, kValue));
    name.properties = object(tables_.field(place, kProperties));
    name.primitive = tables_.primitive(place);
    if (const std::size_t function = tables_.field(place, kFunction); name.primitive == nullptr) {
      name.held_definition = function < tables_.atoms ? object(function) : Value::dormant(function);
    }
    name.rank = tables_.rank(place);
    name.roles = tables_.roles(place);
    name.hinted = name.rank != 0;
  }

  /// Empties the queue. A step that a trap breaks off can be taken again.
  void finish() {
    while (filled_names_ < awake_.size() || filled_nodes_ < placed_) {
      for (; filled_names_ < awake_.size(); ++filled_names_) {
        fill(*names_[awake_[filled_names_]], awake_[filled_names_]);
      }
      for (; filled_nodes_ < placed_; ++filled_nodes_) {
        Node& each = room_.nodes[filled_nodes_];
        each = {object(each.first.as_small()), object(each.rest.as_small())};
      }
    }
  }

  Tables tables_;
  LastingRoom room_;
  Vector<Name*> names_;               ///< By their places; null while dormant.
  std::vector<std::uint32_t> awake_;  ///< Those places, in the order of waking.
  std::size_t filled_names_ = 0;
  std::size_t placed_ = 0;
  std::size_t filled_nodes_ = 0;
};

DormantImage* first_image = nullptr;

}  // namespace

void open_image(std::string_view bytes, const std::string& name) {
  const bool is_present = bytes.size() >= kHeaderSize && word_at(bytes, kVersionAt) == kVersion;
  const std::size_t most_nodes = bytes.size() / (2 * reference_size(0));
  const LastingRoom room = is_present ? allocate_lasting(bytes.size(), most_nodes) : LastingRoom{};
  if (room.bytes.empty()) return install_image(read_image(bytes, name));
  bytes.copy(room.bytes.data(), bytes.size());
  Cursor cursor({room.bytes.data(), room.bytes.size()}, name);
  first_image = new (allocate(sizeof(DormantImage))) DormantImage(cursor, room);
  discard_code();
  clear_names();
  first_image->install();
  radix = cursor.radix;
  line_length = cursor.line_length;
}

Vector<Name*> names_where(const std::function<bool(std::string_view)>& test) {
  if (has_dormant_names()) first_image->enter_where(test);
  Vector<Name*> names = entered_names();
  std::erase_if(names, [&](const Name* name) { return !test(name->text); });
  return names;
}

Vector<Name*> reassigned_names() { return first_image->reassigned(); }
Name name_as_loaded(const Name* name) { return first_image->as_loaded(name); }

}  // namespace musimp
