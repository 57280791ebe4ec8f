% Collections for programs: SEQ and MAP, sorting, sets, hash tables and remembered results.
  A collection is a row, a column or a plain list, and a result is of the kind that was given. %
PACKAGE (COLLECT) $
NEEDS (ARRAY, WRAP) $
EXPORT (CALLABLE, PLACETABLE, SORTALONGSIDE, TABLECONTENTS) $
PUBLIC (SEQ, MAP, KEEP, SORT, UNIQUE, INTERSECTION, SETDIFF, SUBSET) $
PUBLIC (TABLE, TABLEPUT, TABLEGET, TABLEHAS, TABLEDEL, KEYS, REMEMBER, UNREMEMBER) $
MARK (CALLARGUMENTS) $

PART ("collect/sequences.mus", "collect/order.mus", "collect/tables.mus") $
