"""A candidate for `lehmer validate -- python3 adapter.py`. Put your own code in the three functions.

Take out of `ops=` what you do not serve. For a transform, add `length`, and answer `length P` with the length
that it uses at P.
"""
import sys


def run(method: str, p: int, value: int, steps: int) -> int:
    m = (1 << p) - 1
    for _ in range(steps):
        value = (value * value - (2 if method == "ll" else 0)) % m
    return value


def multiply(p: int, a: int, b: int) -> int:
    return a * b % ((1 << p) - 1)


def frobenius(p: int, a: int, b: int, steps: int) -> tuple[int, int]:
    m = (1 << p) - 1
    for _ in range(steps):
        a, b = (a * a + 3 * b * b) % m, 2 * a * b % m
    return a, b


for line in sys.stdin:
    request, exponent, *words = line.split()
    p = int(exponent)
    if request == "hello":
        reply = "ok ops=isprime,ll,prp,mul,frobenius name=python-example"
    elif request == "isprime":
        reply = "true" if p == 2 or run("ll", p, 4, p - 2) == 0 else "false"
    elif request == "mul":
        reply = f"{multiply(p, int(words[0], 16), int(words[1], 16)):x}"
    elif request == "frobenius":
        reply = "{:x} {:x}".format(*frobenius(p, int(words[0], 16), int(words[1], 16), int(words[2])))
    else:
        reply = f"{run(request, p, int(words[0], 16), int(words[1])):x}"
    print(reply, flush=True)
