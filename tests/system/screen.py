"""As much of an xterm as it takes to see what the line editor draws."""

import codecs
import re

SEQUENCE = re.compile(r"\x1b\[([0-9;?]*)([@-~])|\x1b\(B|\x1b[=>78]|[^\x1b]")


class Screen:
    """Rows count from the first ever printed, so nothing scrolls away."""

    def __init__(self, columns: int, rows: int) -> None:
        self.columns, self.rows = columns, rows
        self.cells: list[list[str]] = [[]]
        self.row = self.column = 0
        self.saved = 0, 0
        self.decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self.pending = ""

    def lines(self) -> list[str]:
        return ["".join(row).rstrip() for row in self.cells]

    def current(self) -> str:
        return "".join(self.cells[self.row]).rstrip()

    def feed(self, data: bytes) -> None:
        text = self.pending + self.decoder.decode(data)
        position = 0
        while match := SEQUENCE.match(text, position):
            position = match.end()
            if match[2]:
                self._command(match[2], int(match[1]) if match[1].isdigit() else 1)
            elif match[0] == "\x1b7":
                self.saved = self.row, self.column
            elif match[0] == "\x1b8":
                self.row, self.column = self.saved
            elif len(match[0]) == 1:
                self._character(match[0])
        self.pending = text[position:]

    def _character(self, character: str) -> None:
        if character == "\r":
            self.column = 0
        elif character == "\n":
            self._move_to(self.row + 1)
        elif character == "\b":
            self.column = max(0, min(self.column, self.columns - 1) - 1)
        elif character == "\t":
            self.column += 8 - self.column % 8
        elif character >= " ":
            if self.column >= self.columns:
                self.column = 0
                self._move_to(self.row + 1)
            row = self.cells[self.row]
            row.extend(" " * (self.column + 1 - len(row)))
            row[self.column] = character
            self.column += 1

    def _move_to(self, row: int) -> None:
        self.row = max(row, len(self.cells) - self.rows, 0)
        self.cells.extend([] for _ in range(self.row + 1 - len(self.cells)))

    def _command(self, letter: str, count: int) -> None:
        row = self.cells[self.row]
        if letter in "AB":
            self._move_to(self.row + (count if letter == "B" else -count))
        elif letter in "CD":
            self.column = max(0, self.column + (count if letter == "C" else -count))
        elif letter == "G":
            self.column = count - 1
        elif letter == "P":
            del row[self.column:self.column + count]
        elif letter == "@":
            row[self.column:self.column] = " " * count
            del row[self.columns:]
        elif letter in "KJ":
            del row[self.column:]
            if letter == "J":
                del self.cells[self.row + 1:]
