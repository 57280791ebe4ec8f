"""What the system tests share: running the program in batch and on a pseudo-terminal."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import tempfile
import termios
import time
import unittest
from collections.abc import Callable, Mapping
from pathlib import Path

from screen import Screen

ROOT = Path(__file__).resolve().parents[2]
MUSIMP = str(Path(os.environ.get("MUSIMP", ROOT / "build" / "musimp")).resolve())

# Only a test that fails ever waits this long.
PATIENCE = 60

UP, DOWN, RIGHT, LEFT = "\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D"
ENTER, TAB, ESCAPE, BACKSPACE = "\r", "\t", "\x1b", "\x7f"


def control(letter: str) -> str:
    return chr(ord(letter) - ord("@"))


def environment(home: Path, extra: Mapping[str, str] | None = None) -> dict[str, str]:
    """An environment that holds none of the user's settings or history."""
    base = {"PATH": os.environ["PATH"], "HOME": str(home), "TERM": "xterm", "LANG": "C.UTF-8"}
    return base | dict(extra or {})


def run(
    *arguments: str, folder: Path, stdin: str = "", env: Mapping[str, str] | None = None,
    merged: bool = False,
) -> subprocess.CompletedProcess[str]:
    """With `merged`, the errors are part of the output."""
    return subprocess.run(
        [MUSIMP, *arguments], input=stdin, cwd=folder, env=environment(folder, env),
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT if merged else subprocess.PIPE,
        encoding="utf-8", timeout=PATIENCE, check=False,
    )


class Terminal:
    """The program on a pseudo-terminal, and the screen that a user would see."""

    def __init__(
        self, *arguments: str, folder: Path, env: Mapping[str, str] | None = None,
        columns: int = 80, rows: int = 24, program: str = MUSIMP,
    ) -> None:
        self.screen = Screen(columns, rows)
        self.raw = b""
        self.master, slave = pty.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))
        self.process = subprocess.Popen(
            [program, *arguments], stdin=slave, stdout=slave, stderr=slave, cwd=folder,
            env=environment(folder, env), start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )
        os.close(slave)

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self.master)

    def send(self, keys: str) -> None:
        os.write(self.master, keys.encode())

    def lines(self) -> list[str]:
        """The lines that are not blank, those that have scrolled away included."""
        return [line for line in self.screen.lines() if line]

    def text(self) -> str:
        return "\n".join(self.lines())

    def wait_until(self, done: Callable[[], object], what: str) -> None:
        deadline = time.monotonic() + PATIENCE
        while not done():
            if time.monotonic() > deadline or (not self._read() and not done()):
                raise AssertionError(f"no {what} on the screen:\n{self.text()}")

    def wait_for(self, text: str) -> None:
        self.wait_until(lambda: text in self.text(), repr(text))

    def wait_for_prompt(self, below: int = -1) -> None:
        """Waits for an empty prompt on a row after the one given."""
        self.wait_until(
            lambda: self.screen.row > below and self.screen.current() == "?" and self.editing(),
            "prompt",
        )

    def enter(self, keys: str, last: str = ENTER) -> list[str]:
        """Types at the prompt, and gives the lines from there up to the next prompt."""
        self.wait_for_prompt()
        start = self.screen.row
        self.send(keys + last)
        self.wait_for_prompt(start)
        return [line for line in self.screen.lines()[start:self.screen.row] if line]

    def editing(self) -> bool:
        """Whether the program takes single keys rather than lines."""
        return not termios.tcgetattr(self.master)[3] & termios.ICANON

    def status(self) -> int:
        """Waits for the program to end."""
        deadline = time.monotonic() + PATIENCE
        while self._read() and time.monotonic() < deadline:
            pass
        return self.process.wait(timeout=1)

    def _read(self) -> bool:
        """Takes in any output.  False once the program has closed the terminal."""
        if not select.select([self.master], [], [], 0.02)[0]:
            return True
        try:
            data = os.read(self.master, 65536)
        except OSError:
            return False
        self.raw += data
        self.screen.feed(data)
        return bool(data)


class SystemTest(unittest.TestCase):
    """Each test has an empty folder, which is both the current folder and the home."""

    maxDiff = None

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def musimp(
        self, *arguments: str, stdin: str = "", env: Mapping[str, str] | None = None
    ) -> subprocess.CompletedProcess[str]:
        return run(*arguments, folder=self.folder, stdin=stdin, env=env)

    def output(self, *arguments: str, stdin: str = "") -> str:
        """The standard output of a run that must succeed."""
        result = self.musimp(*arguments, stdin=stdin)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def terminal(self, *arguments: str, env: Mapping[str, str] | None = None) -> Terminal:
        terminal = Terminal(*arguments, folder=self.folder, env=env)
        self.addCleanup(terminal.close)
        return terminal
