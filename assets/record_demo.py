"""Presses keys in the program that is named, and prints what it draws as an asciicast."""

import fcntl
import json
import os
import pty
import select
import struct
import subprocess
import sys
import tempfile
import termios

COLUMNS, ROWS = 100, 30
# Keys, and the seconds for which the screen stays after each.
SCRIPT: list[tuple[str | list[str], float]] = [
    ([""], 5), ("\r", 3), ("l" * 3, 2.5), ("l" * 23, 0.7), ("l", 3),
    (["\x1b"], 0), (["2gredundancy:5\r"], 3), ("c", 3), ("l" * 5, 1.5), ([""], 1.5),
    (["P2"], 4), (["\x1b[C"], 0.6), ("a2 + b1", 0.15), ("\r", 3), ("m", 3), ("2", 3),
]


def record(program: str, progress: str) -> None:
    screen, program_side = pty.openpty()
    fcntl.ioctl(screen, termios.TIOCSWINSZ, struct.pack("HHHH", ROWS, COLUMNS, 0, 0))
    explorer = subprocess.Popen(
        [program, "--no-motion"],
        stdin=program_side,
        stdout=program_side,
        env={"TERM": "xterm-256color", "PRIVCOMP_PROGRESS": progress},
        start_new_session=True,
        preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
    )
    print(json.dumps({"version": 2, "width": COLUMNS, "height": ROWS}))
    clock = 0.0
    for keys, pause in SCRIPT:
        for key in keys:
            os.write(screen, key.encode())
            output = b""
            while select.select([screen], [], [], 0.15 if output else 2)[0]:
                output += os.read(screen, 65536)
            print(json.dumps([clock, "o", output.decode()]))
            clock += pause
    explorer.terminate()
    explorer.wait()


with tempfile.TemporaryDirectory() as folder:
    record(sys.argv[1], os.path.join(folder, "progress.json"))
