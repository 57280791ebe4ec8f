% Tables in CSV files, read and written exactly, and numbers from text.

  A file is split into records by the rules of RFC 4180, with the separator that makes the best
  table of it.  The table is then told from what stands above and below it, and each column is read
  with the decimal mark that its cells show.  What has two readings is an error or a warning. %
PACKAGE (CSV) $
NEEDS (APPROX, ARRAY, NOTATION) $
EXPORT () $
PUBLIC (READCSV, CSVHEADER, WRITECSV, TONUMBER) $

% The function that was called, its file, its options as pairs, and what parts the fields. %
FLUID (CALLER, PATH, CHOICES, DIVIDER, TAB: ASCII (9), LINEEND: ASCII (10)) $

PART ("csv/cells.mus", "csv/records.mus", "csv/table.mus", "csv/columns.mus", "csv/writing.mus") $

SUBROUTINE READCSV FORMS,
  WITHFILE ('READCSV, '(HEADER SKIP SEPARATOR DECIMAL MISSING TEXT TOTALS), FORMS,
    FUNCTION (COLUMNS . MORE),
      WHEN MORE, ERROR ("READCSV: give several columns as one row, such as [1, 3]") EXIT,
      TABLEVALUE (FILETABLE (), COLUMNS),
    ENDFUN),
ENDSUB $

SUBROUTINE CSVHEADER FORMS,
  WITHFILE ('CSVHEADER, '(HEADER SKIP SEPARATOR), FORMS,
    FUNCTION (), PUSH ('(TOTALS . TRUE), CHOICES), MKROW (FIRST (FILETABLE ())) ENDFUN),
ENDSUB $

SUBROUTINE WRITECSV FORMS, WITHFILE ('WRITECSV, '(SEPARATOR DECIMAL), FORMS, WRITETABLE) ENDSUB $

% Calls WORK on the arguments after the file's name that are no options. %
FUNCTION WITHFILE (WORD, KEYS, FORMS, WORK),
  LOCAL (GIVEN),
  GIVEN: OPTIONSANDVALUES (WORD, KEYS, FORMS),
  WHEN NOT (SECOND (GIVEN) AND NAME (SECOND (GIVEN))),
    ERROR (WORD, " needs the name of a file first, such as ""data.csv""") EXIT,
  USING (CALLER: WORD, PATH: SECOND (GIVEN), CHOICES: FIRST (GIVEN), DIVIDER: GIVENSEPARATOR (),
    BLOCK
      MEMBER (CHOICE ('DECIMAL), '(FALSE "." ",")) OR ERROR (WORD, ": DECIMAL is ""."" or "","""),
      APPLY (WORK, RREST (GIVEN)),
    ENDBLOCK),
ENDFUN $

FUNCTION CHOICE (KEY), REST (ASSOC (KEY, CHOICES)) ENDFUN $

FUNCTION GIVENSEPARATOR (),
  LOCAL (WORD),
  WHEN NOT (WORD: CHOICE ('SEPARATOR)), FALSE EXIT,
  WHEN MEMBER (WORD, '(TAB "tab" "\t")), TAB EXIT,
  WHEN NAME (WORD) AND LENGTH (WORD) EQ 1 AND NOT MEMBER (WORD, LIST ("""", LINEEND)), WORD EXIT,
  ERROR (CALLER, ": SEPARATOR is one character, such as "";"", or TAB"),
ENDFUN $

% An option as it is typed in the notation in use. %
FUNCTION SUGGESTED (KEY, VALUE), TEXT (KEY, " ", SPELT ("=="), " ", VALUE) ENDFUN $

FUNCTION ATLINE (LINE, PARTS),
  APPLY (TEXT, APPEND (LIST (CALLER, ": ", PATH, ", line ", DECIMALNUMERAL (LINE), ": "), PARTS)),
ENDFUN $
FUNCTION FAULT (LINE . PARTS), ERROR (ATLINE (LINE, PARTS)) ENDFUN $
FUNCTION REMARK (LINE . PARTS), WARN ("*** ", ATLINE (LINE, PARTS)) ENDFUN $

FUNCTION TONUMBER (ITEM),
  WHEN NUMBER (ITEM), ITEM EXIT,
  WHEN ARRAY (ITEM), MAPOPERANDS (TONUMBER, ITEM) EXIT,
  WHEN EMPTY (ITEM) OR NOT ATOM (ITEM) AND NOT (ISFORM (ITEM) AND GETD (FIRST (ITEM))),
    MKROW (MAPLIST (TONUMBEROFTEXT, ITEM)) EXIT,
  TONUMBEROFTEXT (ITEM),
ENDFUN $

FUNCTION TONUMBEROFTEXT (ITEM),
  LOCAL (VALUE),
  WHEN NUMBER (ITEM), ITEM EXIT,
  WHEN NOT MEMBER (",", EXPLODE (ITEM)) AND (VALUE: NUMERALVALUE (EXPLODE (ITEM), ".")), VALUE EXIT,
  ERROR ("TONUMBER: """, ITEM, """ is not a number such as 12, -1.5, 2e-3 or 3/4"),
ENDFUN $
