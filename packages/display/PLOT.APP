% PLOT: graphs, parametric curves and data, in the terminal or as SVG.

  The arguments become curves.  A first look at each gives the window; then each is traced, more
  finely where it bends, into paths on a square of integer coordinates, which either device draws. %
PACKAGE (PLOT) $
NEEDS (APPROX, ARRAY, NOTATION, WRAP) $
EXPORT () $
PUBLIC (PLOT) $
MARK (XMLENTITY) $

% The variable, where its range starts, and how long that is. %
FLUID (PLOTVARIABLE, PLOTSTART, PLOTLENGTH) $

PART ("plot/curves.mus", "plot/window.mus", "plot/trace.mus") $
PART ("plot/terminal.mus", "plot/svg.mus") $

SUBROUTINE PLOT ARGUMENTS,
  LOCAL (VALUES, FILE),
  WHEN EMPTY (ARGUMENTS), ERROR ("PLOT: needs an expression, a variable and two bounds") EXIT,
  VALUES: REVERSE (MAPLIST (EVAL, REST (ARGUMENTS))),
  BLOCK
    WHEN MEMBER (LENGTH (VALUES), '(1 4 6)) AND NAME (FIRST (VALUES)), FILE: POP (VALUES) EXIT,
  ENDBLOCK,
  VALUES: REVERSE (VALUES),
  WHEN EMPTY (VALUES), DRAWPLOT (DATACURVES (EVAL (FIRST (ARGUMENTS))), FALSE, FILE) EXIT,
  WHEN NOT MEMBER (LENGTH (VALUES), '(3 5)),
    ERROR ("PLOT: needs an expression, a variable and two bounds") EXIT,
  PLOTOVER (FIRST (ARGUMENTS), PLOTTEDVARIABLE (SECOND (ARGUMENTS), FIRST (VALUES)),
    PLOTRANGE (SECOND (VALUES), THIRD (VALUES)),
    BLOCK WHEN RRREST (VALUES), APPLY (PLOTRANGE, RRREST (VALUES)) EXIT ENDBLOCK, FILE),
ENDSUB $

% A name that stands for another name is that one; any other value is set aside. %
FUNCTION PLOTTEDVARIABLE (FORM, VALUE),
  WHEN NAME (VALUE) AND VALUE AND NOT ISCONSTANT (VALUE), VALUE EXIT,
  WHEN NAME (FORM) AND FORM AND NOT ISCONSTANT (FORM), FORM EXIT,
  ERROR ("PLOT: ", FORM, " is not a variable"),
ENDFUN $

FUNCTION PLOTRANGE (FROM, TO),
  WHEN PLOTNUMBER (FROM) < PLOTNUMBER (TO), ADJOIN (PLOTNUMBER (FROM), PLOTNUMBER (TO)) EXIT,
  WHEN PLOTNUMBER (TO) < PLOTNUMBER (FROM), PLOTRANGE (TO, FROM) EXIT,
  ERROR ("PLOT: the range from ", FROM, " to ", TO, " is empty"),
ENDFUN $

FUNCTION PLOTOVER (FORM, VARIABLE, DOMAIN, HEIGHTS, FILE),
  USING (PLOTVARIABLE: VARIABLE, PLOTSTART: FIRST (DOMAIN), PLOTLENGTH: RANGELENGTH (DOMAIN),
    DRAWPLOT (CURVESOFFORM (FORM), HEIGHTS, FILE)),
ENDFUN $

% HEIGHTS is the range that the user has asked for, or FALSE. %
FUNCTION DRAWPLOT (CURVES, HEIGHTS, FILE),
  LOCAL (WINDOW),
  WHEN EMPTY (CURVES), ERROR ("PLOT: there is nothing to draw") EXIT,
  WINDOW: PLOTWINDOW (CURVES, HEIGHTS),
  WHEN FILE, WRITESVG (CURVES, WINDOW, FILE), FILE EXIT,
  DRAWINTERMINAL (CURVES, WINDOW, SCREENWIDTH (), UNICODE ()),
  "",
ENDFUN $
