"""The Jupyter kernel as a process: its registration, its sockets, their guard, and its end."""

import hashlib
import hmac
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path
from unittest.mock import patch

import zmq
from jupyter_client import write_connection_file

from kernel import Kernel, register_kernels
from support import MUSIMP, PATIENCE, ROOT, SystemTest

setUpModule = register_kernels

PORTS = ("shell_port", "control_port", "stdin_port", "iopub_port", "hb_port")


def wait_until(done):
    deadline = time.monotonic() + PATIENCE
    while not done():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rsplit(")")[-1].split()[0] != "Z"
    except OSError:
        return False


def listening(process):
    """The addresses at which a process listens for TCP, as the kernel of Linux spells them."""
    sockets = {os.readlink(link) for link in Path(f"/proc/{process}/fd").iterdir()}
    rows = [line.split() for table in Path(f"/proc/{process}/net").glob("tcp*")
            for line in table.read_text().splitlines()[1:]]
    return {row[1] for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in sockets}


class Registering(SystemTest):
    def spec(self, folder, name):
        return json.loads((self.folder / folder / "kernels" / name / "kernel.json").read_text())

    def stage(self):
        subprocess.run(["cmake", "--install", Path(MUSIMP).parent, "--prefix", "/opt/x"],
                       check=True, env=os.environ | {"DESTDIR": str(self.folder / "stage")},
                       stdout=subprocess.DEVNULL)
        return (self.folder / "stage/opt/x").rename(self.folder / "moved here")

    def test_the_folder_is_the_one_that_jupyter_reads(self):
        both = {"XDG_DATA_HOME": str(self.folder / "xdg"), "JUPYTER_DATA_DIR": "my data"}
        for env, folder in (({}, ".local/share/jupyter"), (both, "my data"),
                            (both | {"JUPYTER_DATA_DIR": ""}, "xdg/jupyter")):
            self.assertEqual(self.musimp("--install-kernel", env=env).returncode, 0)
            for name in ("musimp", "musimp-classic"):
                shipped = self.spec(ROOT / "nucleus/hosts/jupyter", name)
                shipped["argv"][0] = MUSIMP
                self.assertEqual(self.spec(folder, name), shipped)

    def test_a_limit_of_memory_is_passed_on(self):
        self.output("--install-kernel", "--memory", "32M")
        with patch.dict(os.environ, {"HOME": str(self.folder)}):
            kernel = Kernel("musimp-classic", self.folder)
        self.addCleanup(kernel.close)
        result = kernel.run("A: 3 $ BLOCK LOCAL (L), LOOP PUSH (1, L) ENDLOOP ENDBLOCK")
        self.assertEqual(result.reply["evalue"], "NODE Space Exhausted")
        self.assertEqual(kernel.answer("A"), "3")

    def test_faults(self):
        (self.folder / "file").write_text("")
        result = self.musimp("--install-kernel", env={"JUPYTER_DATA_DIR": "file"})
        self.assertEqual(result.returncode, 1)
        self.assertIn("file/kernels/musimp", result.stderr)
        for arguments in (["--install-kernel", "-e", "1"], ["--kernel"],
                          ["--kernel", "file", "--lesson"]):
            self.assertEqual(self.musimp(*arguments).returncode, 2, arguments)

    def test_an_installation_registers_itself_wherever_it_is_moved(self):
        prefix = self.stage()
        with patch.dict(os.environ, {"HOME": str(self.folder),
                                     "JUPYTER_PATH": str(prefix / "share/jupyter")}):
            kernel = Kernel("musimp", self.folder)
        self.addCleanup(kernel.close)
        self.assertEqual(kernel.answer("nextprime(100)"), "101")
        self.assertEqual(Path(f"/proc/{kernel.manager.provisioner.pid}/exe").resolve(),
                         prefix / "bin/musimp")
        copy = shutil.copytree(prefix, self.folder / "a copy")
        subprocess.run(["make", "-sC", ROOT, "uninstall", f"PREFIX={copy}"], check=True)
        self.assertEqual([path for path in copy.rglob("*") if path.is_file()], [])

    def test_the_program_needs_neither_the_module_nor_its_libraries(self):
        self.assertNotIn(b"libzmq.so", Path(MUSIMP).read_bytes())
        prefix = self.stage()
        (prefix / "lib/musimp/jupyter.so").unlink()
        program = prefix / "bin/musimp"
        self.assertEqual(subprocess.check_output([program, "-e", "6*7"]), b"42\n")
        result = subprocess.run([program, "--install-kernel"], capture_output=True, check=False)
        self.assertEqual(result.returncode, 1)
        self.assertIn(b"has no Jupyter kernel", result.stderr)


class Connected(SystemTest):
    """A kernel on a connection file of the test's, spoken to frame by frame."""

    def setUp(self):
        super().setUp()
        self.file = self.folder / "connection.json"
        _, self.fields = write_connection_file(str(self.file), ip="127.0.0.1", key=b"k" * 100)
        self.context = zmq.Context()
        self.addCleanup(self.context.destroy, 0)
        self.sent = 0

    def start(self, *arguments):
        process = subprocess.Popen([MUSIMP, "--kernel", self.file, *arguments], cwd=self.folder,
                                   stderr=subprocess.DEVNULL)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def connect(self, port, kind=zmq.DEALER):
        peer = self.context.socket(kind)
        peer.identity = b"frontend"
        self.addCleanup(peer.close, 0)
        peer.rcvtimeo = PATIENCE * 1000
        peer.connect(f"tcp://127.0.0.1:{self.fields[port]}")
        return peer

    def signed(self, parts, key=None):
        key = self.fields["key"].encode() if key is None else key
        signature = hmac.new(key, b"".join(parts), hashlib.sha256).hexdigest().encode()
        return [b"<IDS|MSG>", signature, *parts]

    def frames(self, kind, key=None, **content):
        self.sent += 1
        header = {"msg_id": str(self.sent), "msg_type": kind}
        return self.signed([json.dumps(part).encode() for part in (header, {}, {}, content)], key)

    def reply(self, peer, kind, **content):
        """The next message that comes must be the signed reply to this one."""
        peer.send_multipart(self.frames(kind, **content))
        frames = peer.recv_multipart()
        self.assertEqual(frames, self.signed(frames[2:]))
        self.assertEqual(json.loads(frames[3])["msg_id"], str(self.sent))
        return json.loads(frames[5])

    def value(self, shell, code):
        reply = self.reply(shell, "execute_request", code="", user_expressions={"it": code})
        return reply["user_expressions"]["it"]["data"]["text/plain"]

    def spoilt(self, kind, **content):
        good = self.frames(kind, **content)
        return [
            self.frames(kind, key=b"another", **content), [good[0], b"", *good[2:]],
            [good[0], good[1][:-1], *good[2:]], [*good[:5], good[5] + b" "],
            good[1:], good[:5], good[:1], [b""], [b"\xff" * 1000] * 7,
            self.signed([b"{", *good[3:]]), self.signed([b"[]", *good[3:]]),
            self.signed([b'{"msg_type": 1}', *good[3:]]),
        ]

    def test_it_listens_only_where_it_is_told(self):
        process = self.start()
        heart = self.connect("hb_port", zmq.REQ)
        heart.send(b"beat")
        self.assertEqual(heart.recv(), b"beat")
        self.assertEqual(listening(process.pid),
                         {f"0100007F:{self.fields[port]:04X}" for port in PORTS})

    def test_wrong_signatures_and_malformed_messages_are_dropped(self):
        self.start()
        shell, control = self.connect("shell_port"), self.connect("control_port")
        for frames in self.spoilt("execute_request", code="A: 1"):
            shell.send_multipart(frames)
        for frames in self.spoilt("shutdown_request"):
            control.send_multipart(frames)
        self.assertEqual(self.reply(control, "kernel_info_request")["implementation"], "musimp")
        self.assertEqual(self.value(shell, "A"), "A")

    def test_a_reply_to_a_question_must_be_signed_too(self):
        self.start()
        shell, keyboard = self.connect("shell_port"), self.connect("stdin_port")
        shell.send_multipart(self.frames("execute_request", code="A: READ ()", allow_stdin=True))
        keyboard.recv_multipart()
        for frames in self.spoilt("input_reply", value="WRONG"):
            keyboard.send_multipart(frames)
        keyboard.send_multipart(self.frames("input_reply", value="RIGHT"))
        shell.recv_multipart()
        self.assertEqual(self.value(shell, "A"), "RIGHT")

    def test_a_message_counts_once(self):
        self.start("-e", "N: 0 $")
        shell = self.connect("shell_port")
        frames = self.frames("execute_request", code="N: N + 1")
        shell.send_multipart(frames)
        shell.recv_multipart()
        shell.send_multipart(frames)
        self.assertEqual(self.value(shell, "N"), "1")

    def test_it_starts_from_the_image_that_is_named_and_from_no_other(self):
        self.output("-e", "A: 5 $ SAVE (MUMATH) $")
        for arguments, value in ((), "A"), (("MUMATH.SYS",), "5"):
            process = self.start(*arguments)
            shell = self.connect("shell_port")
            self.assertEqual(self.value(shell, "A"), value)
            self.reply(shell, "shutdown_request")
            self.assertEqual(process.wait(PATIENCE), 0)

    def test_a_shutdown_stops_a_computation_and_closes_its_file(self):
        process = self.start()
        self.connect("shell_port").send_multipart(self.frames(
            "execute_request", code="WRS (OUT, TXT) $ PRINTLINE (42) $ LOOP 1 ENDLOOP"))
        wait_until((self.folder / "OUT.TXT").exists)
        time.sleep(0.2)
        reply = self.reply(self.connect("control_port"), "shutdown_request", restart=True)
        self.assertEqual(reply, {"status": "ok", "restart": True})
        self.assertEqual(process.wait(PATIENCE), 0)
        self.assertEqual((self.folder / "OUT.TXT").read_text(), "42\n")

    def test_it_ends_with_its_parent_even_while_it_computes(self):
        launch = "import subprocess, sys; print(subprocess.Popen(sys.argv[1:]).pid); input()"
        with subprocess.Popen([sys.executable, "-uc", launch, MUSIMP, "--kernel", self.file],
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as parent:
            process = int(parent.stdout.readline())
            self.addCleanup(lambda: is_running(process) and os.kill(process, signal.SIGKILL))
            shell = self.connect("shell_port")
            self.assertEqual(self.value(shell, "1"), "1")
            shell.send_multipart(self.frames("execute_request", code="LOOP 1 ENDLOOP"))
            parent.kill()
        wait_until(lambda: not is_running(process))

    def test_bad_connection_files(self):
        def without(name):
            return {key: value for key, value in self.fields.items() if key != name}

        for fields, fault in (
            ([], "no object"), (without("key"), '"key"'), (without("ip"), '"ip"'),
            (without("hb_port"), '"hb_port"'), (self.fields | {"ip": ""}, '"ip"'),
            (self.fields | {"shell_port": 0}, '"shell_port"'),
            (self.fields | {"shell_port": 2**32 + 5000}, '"shell_port"'),
            (self.fields | {"stdin_port": "5000"}, '"stdin_port"'),
            (self.fields | {"hb_port": self.fields["shell_port"]}, "same as another"),
            (self.fields | {"transport": "inproc"}, "not tcp or ipc"),
            (self.fields | {"signature_scheme": "hmac-md5"}, "hmac-sha256"),
            (self.fields | {"transport": "ipc", "ip": "no/folder"}, "cannot listen at ipc://no/"),
        ):
            self.file.write_text(json.dumps(fields))
            self.assert_refused(self.file, fault)
        self.file.write_text('{"key": ')
        self.assert_refused(self.file, "connection.json is no connection file")
        self.assert_refused("absent.json", "absent.json")
        self.assert_refused(self.folder, str(self.folder))

    def test_a_port_that_is_taken(self):
        with socket.create_server(("127.0.0.1", self.fields["iopub_port"])):
            self.assert_refused(self.file, f"127.0.0.1:{self.fields['iopub_port']}: Address")

    def assert_refused(self, file, fault):
        result = self.musimp("--kernel", str(file))
        self.assertEqual(result.returncode, 1)
        self.assertIn(fault, result.stderr)


class Managed(SystemTest):
    def test_ipc_opens_no_port(self):
        kernel = Kernel("musimp", self.folder, transport="ipc", ip=str(self.folder / "a socket"))
        self.addCleanup(kernel.close)
        self.assertEqual(kernel.answer("6*7"), "42")
        self.assertEqual(listening(kernel.manager.provisioner.pid), set())

    def test_a_restart_begins_afresh(self):
        kernel = Kernel("musimp", self.folder)
        self.addCleanup(kernel.close)
        kernel.answer("a := 1")
        first = kernel.manager.provisioner.process
        kernel.manager.restart_kernel()
        kernel.client.wait_for_ready(timeout=PATIENCE)
        self.assertEqual(first.returncode, 0)
        result = kernel.run("a")
        self.assertEqual((result.answers(), result.reply["execution_count"]), (["a"], 1))
