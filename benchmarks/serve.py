"""The latency and memory of ``synth serve`` under concurrent clients. It starts its own server, on loopback.

Usage: python benchmarks/serve.py [--clients 20] [--seconds 30] [--audit]
"""

import argparse
import http.client
import json
import random
import re
import statistics
import subprocess
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from itertools import islice
from urllib.parse import urlencode

import synth

BASES = {"ddc23": ("372.4", "616.12", "338.47", "820", "327", "759", "940"), "udc": ("622", "37", "94", "51")}
WARM_UP = 3
MOST_GROWTH = 1.05


@contextmanager
def server() -> Iterator[tuple[int, int]]:
    """The process id and the port of a running server."""
    with subprocess.Popen([sys.executable, "-m", "synth", "serve", "--port", "0"], stdout=subprocess.PIPE) as process:
        try:
            assert process.stdout is not None
            port = re.search(rb"127\.0\.0\.1:([0-9]+)", process.stdout.readline())
            yield process.pid, int(port[1]) if port else sys.exit("the server did not start")
        finally:
            process.terminate()


def megabytes(pid: int) -> float:
    """The resident memory of a process and its children."""
    table = subprocess.run(["ps", "-A", "-o", "pid=,ppid=,rss="], capture_output=True, check=True).stdout
    rows = [list(map(int, line.split())) for line in table.splitlines()]
    return sum(size for own, parent, size in rows if pid in (own, parent)) / 1024


def licensed_numbers() -> list[tuple[str, str]]:
    found = []
    for name, bases in BASES.items():
        schedule = synth.load(name)
        found += [(name, each.input) for base in bases for each in islice(schedule.compositions(base, 2), 500)]
    return found


def requests(numbers: list[tuple[str, str]], seed: int) -> Iterator[tuple[str, str]]:
    """Mostly checks. Half of those have random digits added, so that no cache could serve them or stay small."""
    chance = random.Random(seed)
    while True:
        schedule, number = chance.choice(numbers)
        (route,) = chance.choices(["/api/check", "/analyze", "/api/suggest"], [85, 10, 5])
        if route == "/api/check" and chance.random() < 0.5:
            number += str(chance.randrange(10**6))
        name = {"/api/check": "number", "/analyze": "notation", "/api/suggest": "query"}[route]
        yield route, f"{route}?{urlencode({name: number, 'schedule': schedule})}"


def client(port: int, paths: Iterator[tuple[str, str]], end: float) -> list[tuple[str, float, str]]:
    """Ask without a pause until the end. Gives the route, the seconds and any error of each request."""
    outcomes = []
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=30)) as connection:
        while (start := time.perf_counter()) < end:
            route, path = next(paths)
            try:
                connection.request("GET", path)
                response = connection.getresponse()
                body = json.load(response)
                error = "" if response.status == 200 else f"{response.status} {body}"
            except (OSError, http.client.HTTPException, ValueError) as fault:
                connection.close()
                error = repr(fault)
                time.sleep(0.1)
            outcomes.append((route, time.perf_counter() - start, error))
    return outcomes


def load(pid: int, port: int, streams: list[Iterator[tuple[str, str]]], seconds: int, title: str) -> bool:
    """Run a client for each stream, print the figures, and say whether all went well."""
    end = time.perf_counter() + seconds
    memory = []
    with ThreadPoolExecutor(len(streams)) as threads:
        clients = [threads.submit(client, port, stream, end) for stream in streams]
        for _ in range(6):
            time.sleep(seconds / 6)
            memory.append(megabytes(pid))
    outcomes = [outcome for each in clients for outcome in each.result()]
    errors = Counter(error for _, _, error in outcomes if error)
    times = defaultdict(list)
    for route, taken, _ in outcomes:
        times[route].append(taken * 1000)
    print(f"{title}: {len(outcomes):,} requests, {len(outcomes) / seconds:,.0f} a second, {errors.total()} errors")
    for route, taken in sorted(times.items()):
        if len(taken) > 1:
            cuts = statistics.quantiles(taken, n=100, method="inclusive")
            print(f"  {route:14} median {cuts[49]:6.1f} ms   95% {cuts[94]:6.1f} ms   99% {cuts[98]:6.1f} ms")
    print("  memory, MiB:   " + "  ".join(f"{each:.0f}" for each in memory))
    for error, count in errors.most_common(5):
        print(f"  {count} × {error}")
    return not errors and memory[-1] <= memory[0] * MOST_GROWTH


def start_audit(port: int) -> None:
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=30)) as connection:
        connection.request("POST", "/api/audits", "".join(f"372.4{number}1\n" for number in range(1_000_000)))
        if (status := connection.getresponse().status) != 202:
            sys.exit(f"the audit was refused with status {status}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--clients", type=int, default=20, choices=range(1, 101), metavar="1-100")
    parser.add_argument("--seconds", type=int, default=30, choices=range(1, 601), metavar="1-600")
    parser.add_argument("--audit", action="store_true", help="also measure one client while a long audit runs")
    arguments = parser.parse_args()
    numbers = licensed_numbers()
    streams = [requests(numbers, seed) for seed in range(arguments.clients)]
    with server() as (pid, port):
        load(pid, port, streams[:1], WARM_UP, "1 client")
        passed = load(pid, port, streams, arguments.seconds, f"{len(streams)} clients")
        if arguments.audit:
            start_audit(port)
            load(pid, port, streams[:1], 10, "1 client, during an audit")
    print("no errors, and memory is flat" if passed else "FAILED: there were errors, or memory grew")
    return int(not passed)


if __name__ == "__main__":
    sys.exit(main())
