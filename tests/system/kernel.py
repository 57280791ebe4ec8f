"""What the tests of the Jupyter kernel share: a kernel with a client, in a folder of its own."""

import os
import tempfile
import unittest
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from typing import Any
from unittest.mock import patch

from support import PATIENCE, environment, run

# Debian's packages of Jupyter have no types that a checker could use.
jupyter_client: Any = import_module("jupyter_client")

Json = dict[str, Any]


def register_kernels() -> None:
    """For the tests of one module, Jupyter sees only kernels that --install-kernel registered."""
    folder = tempfile.TemporaryDirectory()
    unittest.addModuleCleanup(folder.cleanup)
    home = Path(folder.name)
    run("--install-kernel", folder=home).check_returncode()
    settings = patch.dict(os.environ, environment(home), clear=True)
    settings.start()
    unittest.addModuleCleanup(settings.stop)


@dataclass
class Result:
    """The reply to a cell, and the messages that a frontend would show."""

    reply: Json = field(default_factory=dict)
    outputs: list[Json] = field(default_factory=list)
    prompts: list[str] = field(default_factory=list)

    def of_type(self, kind: str) -> list[Json]:
        return [output["content"] for output in self.outputs if output["msg_type"] == kind]

    def stream(self, name: str = "stdout") -> str:
        return "".join(part["text"] for part in self.of_type("stream") if part["name"] == name)

    def answers(self) -> list[str]:
        return [answer["data"]["text/plain"] for answer in self.of_type("execute_result")]


class Kernel:
    def __init__(self, name: str, folder: Path, **settings: Any) -> None:
        self.manager = jupyter_client.KernelManager(kernel_name=name, **settings)
        self.manager.start_kernel(cwd=str(folder))
        self.client = self.manager.client()
        self.client.start_channels()
        self.client.wait_for_ready(timeout=PATIENCE)

    def close(self) -> None:
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)

    def reply_to(self, request: str) -> Json:
        while True:
            reply = self.client.get_shell_msg(timeout=PATIENCE)
            if reply["parent_header"]["msg_id"] == request:
                return dict(reply["content"])

    def request(self, kind: str, **content: Any) -> Json:
        message = self.client.session.msg(kind, content)
        self.client.shell_channel.send(message)
        return self.reply_to(message["header"]["msg_id"])

    def run(
        self, code: str, typed: Iterable[str | Callable[[], None]] = (),
        at_output: Callable[[], None] | None = None, **options: Any,
    ) -> Result:
        """Each question gets the next of `typed`, a line or a deed.  `at_output` is called once."""
        result, lines = Result(), iter(typed)

        def shown(message: Json) -> None:
            if message["msg_type"] not in ("status", "execute_input"):
                result.outputs.append(message)
                if at_output and len(result.outputs) == 1:
                    at_output()

        def asked(message: Json) -> None:
            result.prompts.append(message["content"]["prompt"])
            line = next(lines)
            if isinstance(line, str):
                self.client.input(line)
            else:
                line()

        result.reply = self.client.execute_interactive(
            code, timeout=PATIENCE, output_hook=shown, stdin_hook=asked, **options)["content"]
        return result

    def answer(self, code: str) -> str:
        result = self.run(code)
        assert result.reply["status"] == "ok", result.reply
        return "\n".join(result.answers())
