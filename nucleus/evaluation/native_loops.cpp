#include "evaluation/native_loops.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <vector>

#include "memory/heap.h"

// A handler's arguments are in rdi (pc), rsi (acc), rdx (sp) and rcx (bp). The left operand is
// fetched to rax and the right to r8. Nothing else changes until an instruction is sure to finish.

namespace musimp {
namespace {

#if defined(__x86_64__)
constexpr bool kSupported = true;
#else
constexpr bool kSupported = false;
#endif

constexpr std::size_t kArenaSize = std::size_t{1} << 20;
char* arena = nullptr;
std::size_t arena_used = 0;

/// The processor's condition codes. Flipping the low bit gives the opposite.
enum Condition : std::uint8_t {
  kOverflows = 0x0,
  kSame = 0x4,
  kDiffers = 0x5,
  kSigned = 0x8,
  kBelow = 0xC,
  kNotAbove = 0xE,
  kAbove = 0xF,
  kAlways = 0x10,
};

enum Register : std::uint8_t { kRax = 0, kRsi = 6, kRdi, kR8, kR9, kR10, kR11, kNoRegister };
constexpr std::array kKeepers{kRdi, kR10, kR11};

class Assembler {
 public:
  Assembler(std::span<Instruction> loop, Handler interrupted)
      : loop_(loop), interrupted_(interrupted), starts_(loop.size(), kNowhere) {}

  /// Empty if some instruction has no translation.
  std::vector<std::uint8_t> assemble() {
    keep_variables();
    for (pc_ = loop_.data(); pc_ < loop_.data() + loop_.size(); ++pc_) {
      starts_[pc_ - loop_.data()] = bytes_.size();
      if (is_loop_head()) poll();
      if (!translate()) return {};
    }
    jump(kAlways, pc_, nullptr);
    for (const Jump& each : jumps_) {
      const bool stays = each.handler == nullptr && each.to >= loop_.data() && each.to < pc_;
      const std::size_t address = stays ? starts_[each.to - loop_.data()] : add_exit(each);
      if (address == kNowhere) return {};
      const auto distance = static_cast<std::int32_t>(address - each.end);
      std::memcpy(&bytes_[each.end - sizeof distance], &distance, sizeof distance);
    }
    return std::move(bytes_);
  }

 private:
  static constexpr std::size_t kNowhere = SIZE_MAX;
  struct Jump {
    std::size_t end;
    Instruction* to;
    Handler handler;  ///< Null to go on with `to` in the quickest way.
  };

  void emit(std::initializer_list<std::uint8_t> bytes) {
    for (const std::uint8_t byte : bytes) bytes_.push_back(byte);
  }

  template <typename Word>
  void emit(std::initializer_list<std::uint8_t> bytes, Word word) {
    emit(bytes);
    for (const std::uint8_t byte : std::bit_cast<std::array<std::uint8_t, 8>>(word)) emit({byte});
  }

  void jump(int condition, Instruction* to, Handler handler) {
    condition == kAlways ? emit({0xE9}) : emit({0x0F, static_cast<std::uint8_t>(0x80 | condition)});
    emit({0, 0, 0, 0});
    jumps_.push_back({bytes_.size(), to, handler});
  }

  void give_up_if(Condition condition) { jump(condition, pc_, pc_->run); }

  std::size_t add_exit(const Jump& exit) {
    const std::size_t address = bytes_.size();
    emit({0x48, 0xBF}, exit.to);                                                // mov rdi, to
    emit({0x48, 0xB8}, exit.handler != nullptr ? exit.handler : exit.to->run);  // mov rax, handler
    emit({0xFF, 0xE0});                                                         // jmp rax
    return address;
  }

  [[nodiscard]] bool is_loop_head() const {
    return std::any_of(pc_, loop_.data() + loop_.size(), [&](const Instruction& later) {
      return is_jump(later.op) && later.target == pc_;
    });
  }

  /// The first few variables that the loop assigns have a copy in a register, since reading back
  /// what was just stored is slow.
  void keep_variables() {
    const bool makes_nodes = std::any_of(
        loop_.begin(), loop_.end(), [](const Instruction& each) { return each.op == Op::kAdjoin; });
    for (const Instruction& each : loop_) {
      if (each.op != Op::kStore || register_of(each.left) != kNoRegister) continue;
      if (kept_.size() == (makes_nodes ? 1 : kKeepers.size())) break;
      kept_.push_back(each.left);
      emit({0x48, 0xA1}, each.left);  // mov rax, [cell]
      move(register_of(each.left), kRax);
    }
  }

  [[nodiscard]] Register register_of(const Value* cell) const {
    const auto found = std::find(kept_.begin(), kept_.end(), cell);
    return found == kept_.end() ? kNoRegister : kKeepers[found - kept_.begin()];
  }

  void move(Register to, Register from) {
    emit({static_cast<std::uint8_t>(0x48 | from >> 3 << 2 | to >> 3), 0x89,
          static_cast<std::uint8_t>(0xC0 | (from & 7) << 3 | (to & 7))});
  }

  void poll() {
    emit({0xA1}, &interrupt_requested);  // mov eax, [flag]
    emit({0x85, 0xC0});                  // test eax, eax
    jump(kDiffers, pc_, interrupted_);
  }

  void fetch_operands() {
    const Source source = pc_->source;
    if (source == Source::kAccCell) {
      move(kRax, kRsi);
    } else if (source == Source::kPopAcc) {
      emit({0x48, 0x8B, 0x42, 0xF8});  // mov rax, [rdx-8]
    } else if (register_of(pc_->left) != kNoRegister) {
      move(kRax, register_of(pc_->left));
    } else {
      emit({0x48, 0xA1}, pc_->left);  // mov rax, [left]
    }
    if (is_unary(pc_->op)) return;
    if (source == Source::kCellAcc || source == Source::kPopAcc) {
      move(kR8, kRsi);
    } else if (register_of(pc_->right) != kNoRegister) {
      move(kR8, register_of(pc_->right));
    } else {
      emit({0x49, 0xB8}, pc_->right);  // mov r8, right
      emit({0x4D, 0x8B, 0x00});        // mov r8, [r8]
    }
  }

  void require_small() {
    emit({0xA8, 0x01});  // test al, 1
    give_up_if(kSame);
    if (is_unary(pc_->op)) return;
    emit({0x41, 0xF6, 0xC0, 0x01});  // test r8b, 1
    give_up_if(kSame);
  }

  void select(std::uint8_t offset) {
    emit({0xA8, 0x07});  // test al, 7
    give_up_if(kDiffers);
    emit({0x48, 0x8B, 0x40, offset});  // mov rax, [rax+offset]
  }

  void arithmetic(std::initializer_list<std::uint8_t> operation) {
    require_small();
    emit({0x49, 0xFF, 0xC8});  // dec r8
    emit(operation);
    give_up_if(kOverflows);
  }

  void divide(bool wants_remainder) {
    require_small();
    emit({0x48, 0x85, 0xC0});  // test rax, rax
    give_up_if(kSigned);
    emit({0x49, 0x83, 0xF8, 0x01});  // cmp r8, the integer 0
    give_up_if(kNotAbove);
    emit({0x48, 0xD1, 0xF8, 0x49, 0xD1, 0xF8});              // sar rax, 1; sar r8, 1
    emit({0x49, 0x89, 0xD1, 0x31, 0xD2, 0x49, 0xF7, 0xF0});  // mov r9, rdx; xor edx, edx; div r8
    if (wants_remainder) emit({0x48, 0x89, 0xD0});           // mov rax, rdx
    emit({0x4C, 0x89, 0xCA, 0x48, 0x8D, 0x44, 0x00, 0x01});  // mov rdx, r9; lea rax, [2*rax+1]
  }

  void make_node() {
    emit({0x49, 0xB9}, &free_nodes);             // mov r9, &free_nodes
    emit({0x4D, 0x8B, 0x11, 0x4D, 0x85, 0xD2});  // mov r10, [r9]; test r10, r10
    give_up_if(kSame);
    emit({0x4D, 0x8B, 0x1A, 0x4D, 0x89, 0x19});        // mov r11, [r10]; mov [r9], r11
    emit({0x49, 0x89, 0x02, 0x4D, 0x89, 0x42, 0x08});  // mov [r10], rax; mov [r10+8], r8
    move(kRax, kR10);
  }

  /// Leaves the result in rax.
  bool compute(Op op) {
    if (op == Op::kFirst) select(0);
    if (op == Op::kRest || op == Op::kSecond || op == Op::kRestRest) select(sizeof(Value));
    if (op == Op::kSecond) select(0);
    if (op == Op::kRestRest) select(sizeof(Value));
    if (op == Op::kAdjoin) make_node();
    if (op == Op::kAdd) arithmetic({0x4C, 0x01, 0xC0});       // add rax, r8
    if (op == Op::kSubtract) arithmetic({0x4C, 0x29, 0xC0});  // sub rax, r8
    if (op == Op::kMultiply) {
      arithmetic({0x48, 0xD1, 0xF8, 0x49, 0x0F, 0xAF, 0xC0});  // sar rax, 1; imul rax, r8
      emit({0x48, 0xFF, 0xC0});                                // inc rax
    }
    if (op == Op::kQuotient || op == Op::kModulo || op == Op::kDivide) {
      if (op == Op::kDivide) {
        divide(true);
        emit({0x48, 0x83, 0xF8, 0x01});  // cmp rax, the integer 0
        give_up_if(kDiffers);
        fetch_operands();
      }
      divide(op == Op::kModulo);
    }
    return op != Op::kThird;
  }

  /// Sets the flags, and gives the condition under which the test holds; kAlways if it cannot.
  Condition decide(Op op) {
    if (op == Op::kName || op == Op::kInteger) return kAlways;
    if (op == Op::kAtom) {
      emit({0xA8, 0x07});  // test al, 7
      return kDiffers;
    }
    if (op == Op::kEq || op == Op::kEqual) {
      emit({0x41, 0xF6, 0xC0, 0x03});  // test r8b, 3: a node or a big integer?
      give_up_if(kSame);
    } else if (op != Op::kEmpty && op != Op::kZero) {
      require_small();
    }
    if (is_unary(op)) emit({0x49, 0xB8}, op == Op::kEmpty ? kFalse : Value::small(0));  // mov r8
    emit({0x4C, 0x39, 0xC0});  // cmp rax, r8
    if (op == Op::kLess || op == Op::kNegative) return kBelow;
    return op == Op::kGreater || op == Op::kPositive ? kAbove : kSame;
  }

  void pop_operand() {
    if (pc_->source == Source::kPopAcc) emit({0x48, 0x8D, 0x52, 0xF8});  // lea rdx, [rdx-8]
  }

  void branch(Condition holds) {
    jump(pc_->op == Op::kJumpIfTrue ? holds : holds ^ 1, pc_->target, nullptr);
  }

  bool translate() {
    const Op op = pc_->op;
    if (op == Op::kStore) {
      emit({0x48, 0x89, 0xF0, 0x48, 0xA3}, pc_->left);  // mov rax, rsi; mov [left], rax
      if (register_of(pc_->left) != kNoRegister) move(register_of(pc_->left), kRsi);
    } else if (op == Op::kPush) {
      emit({0x48, 0x89, 0x32, 0x48, 0x83, 0xC2, 0x08});  // mov [rdx], rsi; add rdx, 8
    } else if (op == Op::kJump) {
      jump(kAlways, pc_->target, nullptr);
    } else if (op == Op::kReturn) {
      give_up_if(kAlways);
    } else if (is_jump(op)) {
      emit({0x48, 0xB8}, kFalse);  // mov rax, FALSE
      emit({0x48, 0x39, 0xC6});    // cmp rsi, rax
      branch(kDiffers);
    } else if (is_test(op)) {
      fetch_operands();
      const Condition holds = decide(op);
      pop_operand();
      ++pc_;
      branch(holds);
      return holds != kAlways && is_jump(pc_->op) && pc_->op != Op::kJump && pc_->count == 0;
    } else if (is_inlined(op)) {
      fetch_operands();
      if (!compute(op)) return false;
      pop_operand();
      move(kRsi, kRax);
    } else {
      return false;
    }
    return true;
  }

  std::span<Instruction> loop_;
  Handler interrupted_;
  Instruction* pc_ = nullptr;
  std::vector<std::uint8_t> bytes_;
  std::vector<std::size_t> starts_;
  std::vector<Jump> jumps_;
  std::vector<const Value*> kept_;
};

}  // namespace

Handler native_loop(std::span<Instruction> loop, Handler interrupted) {
  constexpr std::size_t kLongestLoop = 200;
  constexpr std::size_t kAlignment = 64;
  if (!kSupported || loop.size() > kLongestLoop) return nullptr;
  const std::vector<std::uint8_t> bytes = Assembler(loop, interrupted).assemble();
  if (bytes.empty() || arena_used + bytes.size() > kArenaSize) return nullptr;
  if (arena == nullptr) arena = static_cast<char*>(reserve_pages(kArenaSize));
  // The pages are never writable and executable at once.
  char* const start = arena + arena_used;
  char* const page = start - arena_used % sysconf(_SC_PAGESIZE);
  const std::size_t size = start + bytes.size() - page;
  if (mprotect(page, size, PROT_READ | PROT_WRITE) != 0) return nullptr;
  std::memcpy(start, bytes.data(), bytes.size());
  if (mprotect(page, size, PROT_READ | PROT_EXEC) != 0) return nullptr;
  arena_used += (bytes.size() + kAlignment - 1) / kAlignment * kAlignment;
  return reinterpret_cast<Handler>(start);
}

void discard_native_loops() { arena_used = 0; }

}  // namespace musimp
