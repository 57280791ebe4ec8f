% Graphs, parametric curves, data, contours and surfaces, in the terminal or as SVG.

  The arguments become curves.  A first look at each gives the window; then each is traced, more
  finely where it bends, into paths on a square of integer coordinates, which either device draws. %
PACKAGE (PLOT) $
NEEDS (APPROX, ARRAY, NOTATION, WRAP) $
EXPORT () $
PUBLIC (PLOT, CONTOURPLOT, SURFACEPLOT) $
MARK (XMLENTITY, LEVELCURVE) $

% The variable, and its range (low . high). %
FLUID (PLOTVARIABLE, DOMAIN) $

PART ("plot/curves.mus", "plot/window.mus", "plot/trace.mus", "plot/terminal.mus", "plot/svg.mus",
  "plot/fields.mus", "plot/contours.mus", "plot/surfaces.mus") $

SUBROUTINE PLOT ARGUMENTS,
  LOCAL (VALUES, FILE),
  VALUES: REVERSE (MAPLIST (EVAL, REST (ARGUMENTS))),
  BLOCK
    WHEN MEMBER (LENGTH (VALUES), '(1 4 6)) AND NAME (FIRST (VALUES)), FILE: POP (VALUES) EXIT,
  ENDBLOCK,
  VALUES: REVERSE (VALUES),
  WHEN ARGUMENTS AND EMPTY (VALUES),
    DRAWPLOT (FALSE, DATACURVES (EVAL (FIRST (ARGUMENTS))), FILE) EXIT,
  WHEN NOT MEMBER (LENGTH (VALUES), '(3 5)),
    ERROR ("PLOT: needs an expression, a variable and two bounds") EXIT,
  USING (PLOTVARIABLE: PLOTTEDVARIABLE (SECOND (ARGUMENTS), FIRST (VALUES)),
         DOMAIN: PLOTRANGE (SECOND (VALUES), THIRD (VALUES)),
    WHEREBOUND (PLOTVARIABLE, FUNCTION (),
      DRAWPLOT (BLOCK WHEN RRREST (VALUES), APPLY (PLOTRANGE, RRREST (VALUES)) EXIT ENDBLOCK,
                CURVESOFFORM (FIRST (ARGUMENTS)), FILE),
    ENDFUN)),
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

% HEIGHTS is the range that the user has asked for, or FALSE. %
FUNCTION DRAWPLOT (HEIGHTS, CURVES, FILE),
  WHEN EMPTY (CURVES), ERROR ("PLOT: there is nothing to draw") EXIT,
  DRAWCURVES (CURVES, PLOTWINDOW (CURVES, HEIGHTS), FILE),
ENDFUN $

FUNCTION DRAWCURVES (CURVES, WINDOW, FILE),
  WHEN FILE, WRITESVG (CURVES, WINDOW, FILE), FILE EXIT,
  DRAWINTERMINAL (CURVES, WINDOW, SCREENWIDTH (), UNICODE ()),
  "",
ENDFUN $
