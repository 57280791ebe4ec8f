% Collections for programs: SEQ and MAP, sorting, sets and hash tables.
  A collection is a row, a column or a plain list, and a result is of the kind that was given. %
PACKAGE (COLLECT) $
NEEDS (ARRAY, APPROX) $
OFFERS (REMEMBER) $
EXPORT (CALLABLE, PLACETABLE, SORTALONGSIDE, TABLECONTENTS) $
PUBLIC (SEQ, MAP, KEEP, SORT, UNIQUE, INTERSECTION, SETDIFF, SUBSET, SUBSOP, INDETS) $
PUBLIC (TABLE, TABLEPUT, TABLEGET, TABLEHAS, TABLEDEL, KEYS) $
MARK (CALLARGUMENTS) $

PART ("collect/sequences.mus", "collect/order.mus", "collect/tables.mus", "collect/operands.mus") $
