"""Both kernels pass Jupyter's own tests of the messaging protocol."""

import jupyter_kernel_test

from kernel import register_kernels

setUpModule = register_kernels


class Common(jupyter_kernel_test.KernelTests):
    supported_history_operations = ("tail", "range", "search")
    code_history_pattern = "6*7"
    code_generate_error = "1/0"
    # Neither kernel clears output.
    test_clear_output = None


class Textbook(Common):
    kernel_name = language_name = "musimp"
    file_extension = ".txt"
    code_hello_world = 'print("hello, world")'
    code_stderr = "x = 2"
    completion_samples = [{"text": "2 + nextpr", "matches": {"nextprime"}}]
    complete_code_samples = ["1 + 2", "f(x) := x^2\nf(2)", "1 +* 2"]
    incomplete_code_samples = ["1 +", "solve(x^2 = 2,"]
    code_page_something = "integrate?"
    code_inspect_sample = "factor"
    code_execute_result = [
        {"code": "6*7", "result": "42"},
        {"code": "x/y", "mime": "text/latex", "result": r"$\displaystyle \frac{x}{y}$"},
    ]
    code_display_data = [
        {"code": "plot(sin(x))", "mime": "image/svg+xml"},
        {"code": "steps(diff(x*sin(x)))", "mime": "text/latex"},
    ]


class Classic(Common):
    kernel_name = language_name = "musimp-classic"
    file_extension = ".mus"
    code_hello_world = 'PRINTLINE ("hello, world") $'
    code_stderr = "INTT (X, X)"
    completion_samples = [{"text": "2 + NEXTPR", "matches": {"NEXTPRIME"}}]
    complete_code_samples = ["1 + 2", "FUNCTION F (X),\n  X^2,\nENDFUN $"]
    incomplete_code_samples = ["1 +", "FUNCTION F (X),", "% a comment"]
    code_page_something = "?INT"
    code_inspect_sample = "FACTOR"
    code_execute_result = [
        {"code": "6*7", "result": "42"},
        {"code": "X/Y;", "mime": "text/latex", "result": r"$\displaystyle \frac{X}{Y}$"},
    ]
    code_display_data = [
        {"code": "SURFACEPLOT (X*Y, X, -1, 1, Y, -1, 1)", "mime": "image/svg+xml"},
        {"code": "STEPS (INT (X*SIN (X), X))", "mime": "text/latex"},
    ]


del Common
