"""The program under test: one process in batch, which is given problem after problem."""

import os
import select
import subprocess
import time
from pathlib import Path
from typing import NamedTuple

PATIENCE = 10  # Seconds of CPU for one problem.
MARK = b"#ANSWERED\n"
RESET = b"FORGET()$ PBRCH: TRUE$ ALLPERIODS: FALSE$ #ARB: 0$ #ANSWERED;\n"


class Reply(NamedTuple):
    """The kind is "answer", "error" or "slow"."""

    kind: str
    text: str


class Program:
    """An error ends a batch, so the next problem starts a new process."""

    def __init__(self, path: str, patience: float = PATIENCE) -> None:
        self.path = path
        self.patience = patience
        self.process: subprocess.Popen[bytes] | None = None

    def close(self) -> None:
        if self.process:
            self.process.kill()
            self.process.communicate()
        self.process = None

    def ask(self, statements: str) -> Reply:
        process = self.process = self.process or subprocess.Popen(
            [self.path], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
            bufsize=0, env={"LANG": "C.UTF-8"},
        )
        assert process.stdin and process.stdout and process.stderr
        cpu_limit, last_moment = cpu(process.pid) + self.patience, time.monotonic() + 600
        process.stdin.write(statements.encode() + b"\n" + RESET)
        output, errors = process.stdout.fileno(), process.stderr.fileno()
        texts = {output: b"", errors: b""}
        open_pipes = [output, errors]
        while open_pipes:
            for pipe in select.select(open_pipes, [], [], 0.25)[0]:
                data = os.read(pipe, 1 << 16)
                texts[pipe] += data
                if not data:
                    open_pipes.remove(pipe)
            if MARK in texts[output]:
                return Reply("answer", " ".join(texts[output].split(MARK)[0].decode().split()))
            if cpu(process.pid) > cpu_limit or time.monotonic() > last_moment:
                self.close()
                return Reply("slow", f"no answer in {self.patience} s")
        status = process.wait()
        self.close()
        lines = [line for line in texts[errors].decode().splitlines() if line.startswith("<stdin>")]
        return Reply("error", lines[-1].split(" ", 1)[-1] if lines else f"exit status {status}")


def cpu(pid: int) -> float:
    """The seconds that a process has used; where there is no /proc, those of the clock."""
    try:
        fields = Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()
    except OSError:
        return time.monotonic()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")
