// `TAIL_CALL f(...)` is `return f(...)` as a jump, between functions of one signature.
//
// The machine would overrun the stack without it. A compiler that has no attribute to demand it is
// left to its optimiser, which CMakeLists.txt tries out before it agrees to build.
#pragma once

#if __has_cpp_attribute(clang::musttail)
#define TAIL_CALL [[clang::musttail]] return
#elif __has_cpp_attribute(gnu::musttail)
#define TAIL_CALL [[gnu::musttail]] return
#else
#define TAIL_CALL return
#endif
