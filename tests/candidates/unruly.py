"""unruly.py HABIT [PID_FILE]: right arithmetic, with bad conduct at p = 23 or at the end."""
import os
import signal
import sys
import time

habit = sys.argv[1]


def leave_a_daemon():
    child = os.fork()
    if child == 0:
        os.setsid()
        time.sleep(600)
        os._exit(0)
    with open(sys.argv[2], "a") as pids:
        print(child, file=pids)


def misbehave():
    if habit == "crash":
        print("out of cheese", file=sys.stderr, flush=True)
        os.kill(os.getpid(), signal.SIGKILL)
    if habit == "exit":
        sys.exit(0)
    if habit == "exit_leaving_child":
        leave_a_daemon()
        sys.exit(0)
    if habit == "close":
        os.close(1)
    while habit in ("flood", "flood_errors"):
        os.write(1 if habit == "flood" else 2, b"f" * 65536)
    if habit in ("hang", "close"):
        time.sleep(600)
    replies = {"garbage": "\x00\x1b[31m\xff?", "skip": "skip", "chatter": "false\nfalse", "capital": "False"}
    return replies.get(habit)


for line in sys.stdin:
    request, p = line.split()[0], int(line.split()[1])
    if habit == "noisy":
        print("x" * 70000, file=sys.stderr)
    s = 4
    for _ in range(p - 2):
        s = (s * s - 2) % (2**p - 1)
    reply = "ok ops=isprime" if request == "hello" else str(p == 2 or s == 0).lower()
    if habit == "always_crash" and request != "hello":
        sys.exit(1)
    if p == 23:
        reply = misbehave() or reply
    os.write(1, reply.encode("latin-1") + (b"\r\n" if habit == "crlf" else b"\n"))

if habit == "daemon":
    leave_a_daemon()
if habit == "linger":
    time.sleep(600)
while habit == "babble":
    print("Enter p:")
sys.exit(habit == "rude_exit")
