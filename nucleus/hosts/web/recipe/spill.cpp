// A pass for Clang that lets the collector see the local variables of WebAssembly.
//
// The collector is conservative: it keeps whatever a word on the stack points to. But WebAssembly
// holds local variables where no program can read them. So, after all optimisation, each word that
// is still needed after a call is stored in the function's frame before it, much as a native
// compiler saves registers. The collector may then run at any allocation, as it does natively.
#include <llvm/ADT/PostOrderIterator.h>
#include <llvm/ADT/SmallPtrSet.h>
#include <llvm/Analysis/TargetLibraryInfo.h>
#include <llvm/Analysis/ValueTracking.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Passes/PassPlugin.h>

namespace {

using namespace llvm;
using Blocks = SmallPtrSet<const BasicBlock*, 16>;

bool may_hold_pointer(const Type* type) {
  if (type->isPointerTy()) return true;
  if (type->isIntegerTy()) return type->getIntegerBitWidth() >= 64;
  return any_of(type->subtypes(), may_hold_pointer);
}

/// Allocating writes to memory, and the functions of the C library know nothing of the collector.
bool may_collect(const CallBase& call, const TargetLibraryInfo& library) {
  LibFunc known{};
  return !isa<IntrinsicInst>(call) && !call.onlyReadsMemory() &&
         (!library.getLibFunc(call, known) || known == LibFunc_qsort);
}

/// The blocks at whose end the value is still needed.
Blocks live_after(const Value& value, const BasicBlock* home) {
  Blocks live;
  SmallVector<const BasicBlock*> pending;
  for (const Use& use : value.uses()) {
    const auto* user = cast<Instruction>(use.getUser());
    if (const auto* merge = dyn_cast<PHINode>(user)) {
      pending.push_back(merge->getIncomingBlock(use));
    } else if (user->getParent() != home) {
      append_range(pending, predecessors(user->getParent()));
    }
  }
  while (!pending.empty()) {
    const BasicBlock* block = pending.pop_back_val();
    if (live.insert(block).second && block != home) append_range(pending, predecessors(block));
  }
  return live;
}

bool is_used_later_in_block(const Value& value, const CallBase* call) {
  return any_of(value.users(), [&](const User* user) {
    const auto* later = cast<Instruction>(user);
    return later->getParent() == call->getParent() && call->comesBefore(later);
  });
}

/// `calls` has each one after those that dominate it, so that a store serves all that it can.
void spill(Value& value, Function& function, ArrayRef<CallBase*> calls, const DominatorTree& tree) {
  const auto* definition = dyn_cast<Instruction>(&value);
  BasicBlock& entry = function.getEntryBlock();
  const Blocks live = live_after(value, definition != nullptr ? definition->getParent() : &entry);
  AllocaInst* slot = nullptr;
  SmallVector<const Instruction*> stores;
  for (CallBase* call : calls) {
    const auto serves = [&](const Instruction* store) { return tree.dominates(store, call); };
    if (!live.contains(call->getParent()) && !is_used_later_in_block(value, call)) continue;
    if (!tree.dominates(&value, call) || any_of(stores, serves)) continue;
    if (slot == nullptr) slot = IRBuilder<>(&entry, entry.begin()).CreateAlloca(value.getType());
    stores.push_back(IRBuilder<>(call).CreateStore(&value, slot, /*isVolatile=*/true));
  }
}

struct SpillPass : PassInfoMixin<SpillPass> {
  static bool isRequired() { return true; }

  static PreservedAnalyses run(Function& function, FunctionAnalysisManager& analyses) {
    const auto& library = analyses.getResult<TargetLibraryAnalysis>(function);
    SmallVector<CallBase*> calls;
    for (BasicBlock* block : ReversePostOrderTraversal<Function*>(&function)) {
      for (Instruction& instruction : *block) {
        auto* call = dyn_cast<CallBase>(&instruction);
        if (call != nullptr && may_collect(*call, library)) calls.push_back(call);
      }
    }
    SmallVector<Value*> values;
    for (Argument& argument : function.args()) values.push_back(&argument);
    for (Instruction& instruction : instructions(function)) values.push_back(&instruction);
    const auto& tree = analyses.getResult<DominatorTreeAnalysis>(function);
    for (Value* value : values) {
      if (may_hold_pointer(value->getType()) && !isa<AllocaInst>(getUnderlyingObject(value))) {
        spill(*value, function, calls, tree);
      }
    }
    return PreservedAnalyses::none();
  }
};

void add_pass(PassBuilder& builder) {
  builder.registerOptimizerLastEPCallback([](ModulePassManager& passes, auto&&... /*stage*/) {
    passes.addPass(createModuleToFunctionPassAdaptor(SpillPass()));
  });
}

}  // namespace

extern "C" PassPluginLibraryInfo llvmGetPassPluginInfo() {
  return {LLVM_PLUGIN_API_VERSION, "spill", "1", add_pass};
}
