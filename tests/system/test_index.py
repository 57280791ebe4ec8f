"""Every name in the index of the 1979 manual is there once its own module has been read."""

from support import SystemTest

FUNCTIONS = {
    "MUSIMP": """ADJOIN AND APPLY ASSIGN ATOM ATSOC COMPRESS CONCATEN COND CONDENSE DELIMITER
        DIFFERENCE DIVIDE DRIVER ECHO EMPTY EQ EVAL EXPLODE FIRST GET GETD INTEGER LENGTH
        LINELENGTH LIST LOAD LOOP MATCH MATCHNOP MINUS MOD MOVD NAME NEGATIVE NEWLINE NOT OBLIST OR
        ORDERP PARSE PLUS POSITIVE PRINT PRINTLINE PRTMATH PUT PUTD QUOTIENT RADIX RDS READ
        READCHAR RECLAIM REMD REMPROP REPLACEF REPLACER REST REVERSE RREST RRREST SAVE SCAN SECOND
        SPACES SYNTAX TERMINATOR THIRD TIMES WRS ZERO = > < : + - * / '""",
    "ARITH": """ABS ARGEX ARGLIST BASE CODIV COEFF DEN DENOM EVSUB EXPON GCD IDENTITY LCM MIN
        MKPROD MKRAT MKSUM MULTIPLE NEGCOEFF NEGMULT NUM NUMBER POSMULT POWER PRODUCT RECIP SIMPU
        SUB SUM ^ ! ?""",
    "ALGEBRA": "BASEXP DENDEN DENNUM EXPAND EXPBAS EXPD FCTR FLAGS NUMDEN NUMNUM",
    "EQN": "MAPFUN",
    "SOLVE": "FREE SOLVE UNION",
    "ARRAY": "ARRAY COL ROW",
    "MATRIX": "APPEND IDMAT . \\ `",
    "LOG": "LN LOG LOGARITHM LOGEXPD",
    "TRGPOS": "COS COT CSC SEC SIN TAN",
    "TRGNEG": "COS SIN TRGEXPD",
    "DIF": "DIF FREE",
    "INT": "INT QUERY SIGN",
    "INTMORE": "DEFINT",
    "TRACE": "TRACE UNTRACE",
}

# Variables and constants, each with a condition on its first value.
VALUES = {
    "MUSIMP": [
        'COMMA = ","', 'LPAR = "("', 'RPAR = ")"', "NOT ECHO", "NOT CONDENSE", "NOT WRS",
        *(f'MEMBER ("{word}", DELIMITER)'
          for word in "EXIT ENDBLOCK ENDFUN ENDLOOP ENDSUB".split()),
        *(f"NOT EMPTY (GET ('PREFIX, '{word}))"
          for word in "BLOCK FUNCTION LOOP PROPERTY SUBROUTINE WHEN".split()),
        "NOT EMPTY (GET ('INFIX, LPAR))", "GET ('LBP, '*) = 120", "GET ('RBP, '*) = 120",
    ],
    "ARITH": [
        "PBRCH = TRUE", "ZEROBASE = FALSE", "ZEROEXPT = TRUE", "FIRST (PRIMES) = 2",
        "EVAL (PION2) = #PI/2", "#I^2 = -1", "#E^(#I*#PI) = -1",
    ],
    "ALGEBRA": [
        "BASEXP = -30", "DENDEN = 2", "DENNUM = 6", "EXPBAS = 30", "NUMDEN = 0", "NUMNUM = 6",
        "PWREXPD = 0", "MEMBER ('NUMNUM, FLAGS)",
    ],
    "SOLVE": ["INTEGER (#ARB)"],
    "LOG": ["LOGBAS = #E", "INTEGER (LOGEXPD)"],
    "TRGPOS": ["HALF = 1/2", "INTEGER (TRGEXPD)", "INTEGER (TRGSQ)"],
    "TRGNEG": ["FOURONPI = 4/#PI", "PION4 = #PI/4", "INTEGER (TRGEXPD)"],
}


class Index(SystemTest):
    def hold(self, module, conditions):
        needs = "" if module == "MUSIMP" else f"NEEDS ({module})$"
        statements = "".join(condition + ";" for condition in conditions)
        answers = self.output("MUSIMP", "-e", needs + statements).splitlines()
        self.assertEqual(dict(zip(conditions, answers)), dict.fromkeys(conditions, "TRUE"))

    def test_functions(self):
        for module, names in FUNCTIONS.items():
            with self.subTest(module):
                self.hold(module, [f"NOT EMPTY (GETD ('{name} ))" for name in names.split()])

    def test_variables_constants_and_keywords(self):
        for module, conditions in VALUES.items():
            with self.subTest(module):
                self.hold(module, conditions)
