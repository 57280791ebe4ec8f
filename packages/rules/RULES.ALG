% Patterns and rewrite rules: MATCHES, REWRITE, RULE, RULES and UNRULE.

  A pattern is an expression with variables (~ X) and runs (~~ X) in it.  Matching is a depth-first
  search with backtracking, modulo the associative and commutative laws of sums and products. %
PACKAGE (RULES) $
NEEDS (ALGEBRA, ARRAY, WRAP) $
EXPORT (RULEGATES, USERRULES) $
PUBLIC ("~", "~~", MATCHES, REWRITE, RULE, RULES, UNRULE) $
SETTING (RULELIMIT: 30000) $

% TRUE while patterns are built or matched, when the user's rules must not act. %
FLUID (RULESOFF) $

PART ("rules/patterns.mus", "rules/match.mus", "rules/rewrite.mus",
  "rules/standing.mus", "rules/gates.mus") $
