#include <random>
#include <vector>

#include "evaluation/evaluator.h"
#include "fixture.h"
#include "memory/lists.h"
#include "memory/notation.h"

namespace musimp {
namespace {

std::string text_of(mpz_srcptr n) {
  std::string text(mpz_sizeinbase(n, 10) + 2, '\0');
  return mpz_get_str(text.data(), 10, n);
}

TEST_F(Nucleus, IntegersAgreeWithGmpAroundEveryBoundary) {
  Values numbers;
  for (const int bits : {0, 31, 32, 61, 62, 63, 64, 130}) {
    for (const int offset : {-1, 0, 1}) {
      numbers.push_back(add(power(Value::small(2), Value::small(bits)), Value::small(offset)));
      numbers.push_back(negate(numbers.back()));
    }
  }
  const auto check = [](Value got, auto operation, Value a, Value b) {
    Mpz want;
    operation(want.get(), MpzView(a).get(), MpzView(b).get());
    EXPECT_EQ(format_integer(got, 10), text_of(want.get()));
    EXPECT_EQ(got.is_small(), want.value().is_small());
  };
  for (const Value a : numbers) {
    for (const Value b : numbers) {
      check(add(a, b), mpz_add, a, b);
      check(subtract(a, b), mpz_sub, a, b);
      check(multiply(a, b), mpz_mul, a, b);
      check(gcd(a, b), mpz_gcd, a, b);
      if (sign(b) == 0) continue;
      check(modulo(a, b), mpz_mod, a, b);
      EXPECT_TRUE(eq(add(multiply(quotient(a, b), b), modulo(a, b)), a));
    }
  }
}

TEST_F(Nucleus, NumbersReadBackInEveryRadix) {
  const Value number = negate(power(Value::small(35), Value::small(40)));
  for (int base = 2; base <= 36; ++base) {
    EXPECT_TRUE(eq(parse_integer(format_integer(number, base), base), number)) << base;
  }
}

/// Random expressions over everything that the compiler inlines, with assignments among them.
class Forms {
 public:
  std::string next(int depth) {
    static const std::vector<std::string> kLeaves{"A",
                                                  "B",
                                                  "C",
                                                  "0",
                                                  "1",
                                                  "-3",
                                                  "7",
                                                  "4611686018427387903",
                                                  "FALSE",
                                                  "'(1 2)",
                                                  "'(X . Y)",
                                                  "99999999999999999999",
                                                  "-4611686018427387904"};
    static const std::vector<std::string> kUnary{
        "FIRST", "REST",    "SECOND", "THIRD",    "RREST",    "ATOM",     "NAME", "INTEGER",
        "EMPTY", "\"NOT\"", "ZERO",   "POSITIVE", "NEGATIVE", "IDENTITY", "SAME"};
    static const std::vector<std::string> kBinary{
        "+",  "-",   "*",    "/",      "=",     "<",        ">",    "EQ",   "AND",
        "OR", "MOD", "PLUS", "ADJOIN", "TIMES", "QUOTIENT", "PAIR", "LIST", "LESSER"};
    const std::size_t kind = depth == 0 ? 0 : random_() % 8;
    if (kind == 0) return pick(kLeaves);
    const std::string left = next(depth - 1);
    if (kind == 1) return "(" + pick({"A", "B", "C"}) + ": " + left + ")";
    if (kind <= 3) return pick(kUnary) + "(" + left + ")";
    return "\"" + pick(kBinary) + "\"(" + left + ", " + next(depth - 1) + ")";
  }

 private:
  std::string pick(const std::vector<std::string>& items) {
    return items[random_() % items.size()];
  }
  std::mt19937 random_{1979};  // NOLINT(cert-msc51-cpp): the same forms in every run.
};

TEST_F(Nucleus, CompiledCodeAgreesWithTheInterpreter) {
  run("FUNCTION SAME (X), X ENDFUN$ FUNCTION PAIR (X, Y), LIST (X, Y) ENDFUN$");
  Forms forms;
  for (int trial = 0; trial < (collection_period() != 0 ? 60 : 3000); ++trial) {
    const std::string form = forms.next(1 + trial % 4);
    const auto outcome = [](const std::string& text) {
      return run("A: 5$ B: '(P Q R)$ C: -2$ LIST (TRY (" + text + ", 'TRAP), A, B, C)&");
    };
    EXPECT_EQ(outcome("BLOCK " + form + " ENDBLOCK"), outcome(form)) << form;
    EXPECT_EQ(outcome("BLOCK WHEN " + form + ", FALSE EXIT, TRUE ENDBLOCK"),
              outcome("EMPTY (" + form + ")"))
        << form;
  }
}

TEST_F(Nucleus, ALoopGoesOnWhenItsIntegersGrowOrItsPrimitivesChange) {
  EXPECT_EQ(run("FUNCTION F (N, S), LOOP WHEN ZERO (N), S EXIT, S: S + 100000000000000, N: N - 1 "
                "ENDLOOP ENDFUN$ F (100000, 0); MOVD ('DIFFERENCE, '+)$ F (100000, 0);"),
            "10000000000000000000\n-10000000000000000000");
}

TEST_F(Nucleus, RedefiningAnInlinedPrimitiveTakesEffectWithinARunningLoop) {
  EXPECT_EQ(run("FUNCTION MINE (X), 'MINE ENDFUN$ MOVD (SECOND, OLD)$"
                "FUNCTION F (N, L), LOOP WHEN ZERO (N), L EXIT, PUSH (SECOND ('(A B)), L),"
                "  MOVD (MINE, SECOND), N: N - 1 ENDLOOP ENDFUN$"
                "F (2)& MOVD (OLD, SECOND)$ F (1)&"),
            "(MINE B)\n(B)");
}

TEST_F(Nucleus, AlteringADefinitionDeepWithinTakesEffect) {
  EXPECT_EQ(run("FUNCTION F (X), LIST (X + 1) ENDFUN$ F (1)&"
                "REPLACEF (RREST (SECOND (THIRD (GETD (F)))), 10)$ F (1)&"
                "CONCATEN (GETD (F), LIST (7))$ F (1)& REPLACEF (GETD (F), 'FEXPR)$"
                "REPLACEF (RRREST (GETD (F)), 'X)$ F (1 + 1)&"),
            "(2)\n(11)\n7\n(+ 1 1)");
}

TEST_F(Nucleus, ACallerNoticesAFunctionBecomingASubroutine) {
  EXPECT_EQ(run("FUNCTION G (), F (1 + 1) ENDFUN$ G ()& FUNCTION F (X), X ENDFUN$ G ()& REMD (F)$"
                "SUBROUTINE F (X), X ENDSUB$ G ()&"),
            "(F 2)\n2\n(+ 1 1)");
}

TEST_F(Nucleus, ErrorsUnwindBindings) {
  const Binding* before = stacks.bindings;
  EXPECT_TRUE(fails("V: 1$ FUNCTION F (V), EVAL ('(QUOTIENT V 0)) ENDFUN$ F (2);", "ZERO Divide"));
  EXPECT_EQ(stacks.bindings, before);
  EXPECT_EQ(run("V;"), "1");
}

// If an instruction's last call were not a jump, these would overrun the C++ stack.
TEST_F(Nucleus, LongLoopsAndDeepRecursionUseNoNativeStack) {
  EXPECT_EQ(run("FUNCTION G (X), X ENDFUN$ FUNCTION F (N, S), S: 0, LOOP WHEN ZERO (N), S EXIT,"
                "S: S + G (APPLY (G, '(1)))*LENGTH ('(A)), N: N - 1 ENDLOOP ENDFUN$ F (20000000);"),
            "20000000");
  EXPECT_EQ(run("FUNCTION D (N), WHEN ZERO (N), 0 EXIT, 1 + D (N - 1) ENDFUN$ D (1000000);"),
            "1000000");
  EXPECT_TRUE(fails("FUNCTION E (N), 1 + E (N) ENDFUN$ E (0);", "STACK Overflow"));
}

TEST_F(Nucleus, WhatIsOnTheStacksSurvivesCollection) {
  EXPECT_EQ(
      run("FUNCTION F (N, L), WHEN ZERO (N), RECLAIM (), FALSE EXIT,"
          "L: LIST (N*100000000000000000000), REMD (G), ADJOIN (LIST (N), ADJOIN (F (N - 1), L))"
          "ENDFUN$ F (2)&"),
      "((2) ((1) FALSE 100000000000000000000) 200000000000000000000)");
  EXPECT_EQ(run("FUNCTION H (), REMD (H), RECLAIM (), LIST ('(A B), 1) ENDFUN$ H ()&"),
            "((A B) 1)");
}

TEST_F(Nucleus, DeepListsAreComparedAndPrinted) {
  constexpr std::size_t kDepth = 1'000'000;
  Value a = kTrue;
  Value b = kTrue;
  for (std::size_t depth = 0; depth < kDepth; ++depth) {
    a = list({a});
    b = list({b});
  }
  reclaim();
  EXPECT_TRUE(equal(a, b));
  EXPECT_EQ(compare(a, b), 0);
  EXPECT_EQ(hash(a), hash(b));
  EXPECT_FALSE(is_circular(a));
  std::size_t size = 0;
  write_list(a, Quoting::kNone, [&](std::string_view text) { size += text.size(); });
  EXPECT_EQ(size, 2 * kDepth + 4);
}

TEST_F(Nucleus, CircularListsEnd) {
  EXPECT_EQ(run("L: LIST (A, B)$ CONCATEN (L, L)& L; M: LIST (1, 2)$ REPLACEF (REST (M), M)$ M&"),
            "(A B ...)\n(A B ...)\n(1 ...)");
  for (const char* walk : {"LENGTH (L);", "REVERSE (L);", "CONCATEN (L, 1);", "ATSOC (C, L);"}) {
    EXPECT_TRUE(fails(walk, "circular"));
  }
  EXPECT_TRUE(fails("PUTD (F, ADJOIN ('EXPR, ADJOIN (FALSE, L)))$ F ();", "circular"));
  EXPECT_TRUE(fails("K: LIST (A, B, A, B)$ CONCATEN (K, K)$ K = L;", "circular"));
  EXPECT_EQ(run("K: FALSE$ N: 5000$ LOOP WHEN ZERO (N), L = K EXIT, PUSH (B, K), PUSH (A, K),"
                "N: N - 1 ENDLOOP;"),
            "FALSE");
  EXPECT_EQ(run("S: LIST (A)$ LIST (S, S)&"), "((A) (A))");
}

}  // namespace
}  // namespace musimp
