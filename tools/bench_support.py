"""The benchmark's stations, and how a command is measured."""

import csv
import json
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

SHARED = """licensee: Example Networks
latitude: 38.5 N
longitude: 98.2 W
mitigation: {signs: yes, restricted_access: yes, power_off_for_maintenance: yes, training: yes,
  beam_path_kept_clear: yes}
"""
PLACES = "extends: _shared.yaml\nplaces: [{name: Fence, distance: 90 m}]\n"


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float  # the peak of the largest process


def write_fleet(folder: Path, count: int) -> Path:
    """Different stations in the full layout: a third with an arc, a quarter with a place."""
    (folder / "_shared.yaml").write_text(SHARED)
    (folder / "_places.yaml").write_text(PLACES)
    chance, path = random.Random(65), folder / f"fleet{count}.csv"
    with path.open("w", newline="") as file:
        sheet = csv.writer(file)
        headings = "id,extends,diameter (m),frequency (MHz),gain,feed power (W),center height (m)"
        sheet.writerow([*headings.split(","), "satellite arc", "min elevation"])
        for number in range(count):
            size, mhz = round(chance.uniform(1.2, 9), 2), chance.choice([6175, 14250, 29500])
            gain = round(10 * math.log10(0.65 * (math.pi * size * mhz / 299.79) ** 2), 1)
            watts, height = round(chance.uniform(5, 25) * size**2), round(size / 2 + 1.5, 1)
            shared = "_shared.yaml" if number % 4 else "_places.yaml"
            pointing = ["", chance.randint(8, 30)] if number % 3 else ["60W to 135W", ""]
            sheet.writerow([f"s{number}", shared, size, mhz, gain, watts, height, *pointing])
    return path


def measure(*command: object, folder: Path | None = None) -> Cost:
    start = time.perf_counter()
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(
            [str(part) for part in command], stdout=log, stderr=log, cwd=folder
        )
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            log.seek(0)
            sys.exit(f"{command[:5]} failed:\n{log.read()[-2000:].decode()}")
    scale = 1e6 if sys.platform == "darwin" else 1e6 / 1024
    return Cost(time.perf_counter() - start, usage.ru_maxrss / scale)


def rfreport(*arguments: object, installed_in: Path | None = None) -> Cost:
    return measure(sys.executable, "-m", "rfreport", *arguments, folder=installed_in)


def write_failing_roofs(work: Path) -> Path:
    """One antenna, whose beam crosses six roofs and the buildings under them."""
    spots = ((39, -22), (29, -40), (11, -52), (-12, -56), (-36, -49), (-56, -32))
    roofs = "".join(
        f"  - {{name: Roof {n + 1}, height: {12 + 2 * n} m, radius: 8 m, east: {east} m, "
        f"north: {north} m}}\n"
        for n, (east, north) in enumerate(spots)
    )
    (path := work / "failing_roofs.yaml").write_text(
        "name: Six failing roofs\n"
        "antennas: [{diameter: 2.4 m, feed_diameter: 10 cm, frequency: 14.25 GHz, gain: 49.2 dBi,\n"
        "  feed_power: 200 W, center_height: 2 m, min_elevation: 10, azimuth: 110 to 250}]\n"
        f"areas:\n{roofs}",
        "utf-8",
    )
    return path


def write_teleport(folder: Path, count: int) -> Path:
    """Different antennas in rows of ten inside one fence, with five places."""
    lines = ["extends: _shared.yaml", "name: Teleport", "antennas:"]
    lines += [
        f"  - {{diameter: {2 + n / 50:g} m, feed_diameter: 9 cm, frequency: 14.25 GHz,"
        f" efficiency: 0.65, feed_power: 40 W, center_height: 4 m, min_elevation: 25,"
        f" azimuth: 140 to 220, east: {n % 10 * 12} m, north: {n // 10 * 12} m}}"
        for n in range(count)
    ]
    lines += ["places:", *(f"  - {{name: P{n}, east: {n * 30} m, north: -70 m}}" for n in range(5))]
    lines += ["areas: [{name: Fence, tier: occupational, radius: 110 m, east: 54 m, north: 45 m}]"]
    (folder / "_shared.yaml").write_text(SHARED)
    (path := folder / f"teleport{count}.yaml").write_text("\n".join(lines))
    return path


class Server:
    """A running app, as a browser uses it."""

    def __init__(self, address: str) -> None:
        self.origin = address.partition("/?")[0]
        self.browser = build_opener(HTTPCookieProcessor, ProxyHandler({}))
        self.browser.open(address.replace("/?", "/static/icon.svg?")).close()

    def ask(self, path: str, body: object = None) -> str:
        headers = {"Origin": self.origin, "Content-Type": "application/json"}
        data = json.dumps(body).encode() if body else None
        with self.browser.open(Request(self.origin + path, data, headers)) as response:
            return str(response.read().decode())

    def preview(self, body: object) -> float:
        start = time.perf_counter()
        if "Ready to file" not in self.ask("/preview", body):
            raise RuntimeError("The preview has no result")
        return time.perf_counter() - start

    def listing(self) -> tuple[float, float]:
        """The seconds until the names are there, and until every verdict is."""
        start = time.perf_counter()
        rows = self.ask("/").split('<tr data-key="')[1:]
        names = time.perf_counter() - start
        waiting = {row.partition('"')[0] for row in rows if "Checking…" in row}
        while waiting:
            waiting -= json.loads(self.ask("/statuses", {"keys": list(waiting)}))["cells"].keys()
        return names, time.perf_counter() - start


@contextmanager
def running_app(folder: Path) -> Iterator[Server]:
    command = [sys.executable, "-m", "rfreport", "serve", str(folder), "--no-browser"]
    apart = os.environ | {"XDG_STATE_HOME": str(folder.with_name("state"))}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=apart) as process:
        assert process.stdout
        try:
            yield Server(process.stdout.readline().strip())
        finally:
            process.kill()
