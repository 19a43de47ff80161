"""Times uasmith-cli beside the floor and prints the ratios. Exits with 1 if a target is missed."""

import argparse
import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

sys.dont_write_bytecode = True
from plant import write_plant  # noqa: E402


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float


@dataclass(frozen=True)
class Task:
    name: str
    command: list[str | Path]
    most_time: float | None = None
    most_memory: float | None = None


def run_once(command: list[str | Path]) -> Cost:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"{command} ended with status {process.returncode}")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024)


def measure(tasks: list[Task], runs: int) -> list[Cost]:
    """The tasks take turns, so that a busy moment on the machine hits all of them alike."""
    rounds = [[run_once(task.command) for task in tasks] for _ in range(runs)]
    return [Cost(statistics.median(cost.seconds for cost in costs), max(cost.mebibytes for cost in costs))
            for costs in zip(*rounds)]


def ratio_text(ratio: float, limit: float | None) -> str:
    if limit is None:
        return f"{ratio:5.2f}".ljust(22)
    return f"{ratio:5.2f} ({'met' if ratio <= limit else 'MISSED'}: {limit:g})".ljust(22)


def report(tasks: list[Task], costs: list[Cost]) -> bool:
    floor = costs[0]
    all_met = True
    print(f"  {'':10}{'seconds':>8}{'MiB':>7}   {'time / floor':22}memory / floor")
    for task, cost in zip(tasks, costs):
        ratios = ((cost.seconds / floor.seconds, task.most_time), (cost.mebibytes / floor.mebibytes, task.most_memory))
        all_met &= all(limit is None or ratio <= limit for ratio, limit in ratios)
        print(f"  {task.name:10}{cost.seconds:8.3f}{cost.mebibytes:7.0f}   " + "".join(ratio_text(*r) for r in ratios))
    return all_met


def tasks_for(build: Path, plant: Path) -> list[Task]:
    cli = build / "bin" / "uasmith-cli"
    core = next(build.glob("node-opcua-nodesets-*/package/nodesets/Opc.Ua.NodeSet2.xml"))
    scratch = plant.parent.with_name(plant.parent.name + "-out")
    scratch.mkdir(exist_ok=True)
    script = scratch / "edit.json"
    script.write_text('[{"op": "set", "node": "PumpType", "attribute": "Description", "value": "Edited."}]')
    edited = scratch / "plant.xml"
    return [
        Task("floor", [build / "bin" / "floor", core, plant]),
        Task("info", [cli, "info", plant], most_time=2, most_memory=1),
        Task("check", [cli, "check", plant], most_time=3),
        Task("edit", [cli, "edit", plant, "--script", script, "-o", edited], most_time=3),
        Task("export", [cli, "export", plant, "-o", scratch / "export"], most_time=6),
        Task("diff", [cli, "diff", plant, edited], most_time=6),
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--nodes", type=int, nargs="+", default=[100_000])
    parser.add_argument("--runs", type=int, default=5)
    arguments = parser.parse_args()
    all_met = True
    for nodes in arguments.nodes:
        for is_flat in (False, True):
            # A folder for each, since a file's neighbours are searched for required models.
            plant = arguments.build / "bench" / f"{nodes}{'-flat' if is_flat else ''}" / "plant.xml"
            plant.parent.mkdir(parents=True, exist_ok=True)
            write_plant(plant, nodes, is_flat)
            print(f"{nodes:,} nodes{', flat' if is_flat else ''} ({plant.stat().st_size / 1e6:.0f} MB)")
            tasks = tasks_for(arguments.build, plant)
            all_met &= report(tasks, measure(tasks, arguments.runs))
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
