"""The nucleus keeps to the layers of docs/architecture.md, and only its hosts touch the world."""

import re
import unittest

from support import ROOT

NUCLEUS = ROOT / "nucleus"

WORLD = {
    "a signal": r"\b(sigaction|sigprocmask|pthread_sigmask|SIG[A-Z]{3,6})\b"
                r"|\b(signal|raise|kill|alarm)\(",
    "a standard stream": r"\b(std(in|out|err)|STD(IN|OUT|ERR)_FILENO|c(in|out|err|log)|iostream)\b"
                         r"|\b(printf|puts|putchar|getchar|perror|isatty|ioctl)\(|/dev/"
                         r"|(?<![\w.>])(read|write)\([012],",
    "the environment": r"\b(\w*(get|set|put)env|environ|temp_directory_path|f?chdir)\b",
    "the program's path": r"/proc/|\b(dlopen|dladdr|program_invocation_name)\b",
    "a file's contents": r"\b([io]?fstream|fopen|mkstemp|mkdtemp|O_RDONLY|O_WRONLY|O_RDWR)\b",
    "a clock": r"\b(\w+_clock|clock_gettime|gettimeofday|\w*sleep(_for)?)\b|\bclock\(",
    "the process": r"\b(_?[eE]xit|fork|popen|posix_spawnp?|system)\(",
}


def heights():
    """Each folder's line in the picture, counted from the bottom."""
    page = (ROOT / "docs" / "architecture.md").read_text()
    picture = page.split("## The nucleus")[1].split("```")[1]
    lines = reversed(picture.strip().splitlines())
    return {name: height for height, line in enumerate(lines)
            for name in re.findall(r"(\w+)/", line)}


def upward_includes(folder, text):
    height = heights()
    allowed = {name for name in height if name == folder or height[name] < height[folder]}
    paths = re.findall(r'#\s*include\s*"([^"]+)"', text)
    paths += re.findall(rf"#\s*include\s*<((?:{'|'.join(height)})/[^>]+)>", text)
    return [path for path in paths if path.split("/")[0] not in allowed or ".." in path]


def touches(text):
    code = re.sub(r'//.*|/\*.*?\*/|"<stdin>"', "", text)
    return [what for what, pattern in WORLD.items() if re.search(pattern, code)]


def sources():
    for path in sorted([*NUCLEUS.rglob("*.h"), *NUCLEUS.rglob("*.cpp")]):
        name = path.relative_to(NUCLEUS)
        yield str(name), name.parts[0], path.read_text()


class Layers(unittest.TestCase):
    def test_the_picture_has_every_folder(self):
        self.assertEqual({folder for _, folder, _ in sources()}, set(heights()))

    def test_no_include_runs_upward_or_sideways(self):
        found = {name: upward_includes(folder, text) for name, folder, text in sources()}
        self.assertEqual({name: paths for name, paths in found.items() if paths}, {})

    def test_only_hosts_touch_the_world(self):
        found = {name: touches(text) for name, folder, text in sources() if folder != "hosts"}
        self.assertEqual({name: what for name, what in found.items() if what}, {})

    def test_a_bad_include_is_seen(self):
        for path in ["session/session.h", "printing/output.h", "memory/../hosts/native.h"]:
            text = f'#include "memory/value.h"\n#include "{path}"\n'
            self.assertEqual(upward_includes("reading", text), [path])

    def test_a_touch_is_seen(self):
        self.assertEqual(touches('std::fputs(std::getenv("HOME"), stderr);  // SIGINT'),
                         ["a standard stream", "the environment"])
