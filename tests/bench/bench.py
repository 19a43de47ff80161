"""Times both programs beside their floors and prints the ratios. Exits with 1 if a target is missed."""

import argparse
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

sys.dont_write_bytecode = True
from plant import write_plant  # noqa: E402
from shapes import SHAPES  # noqa: E402
from tag_list import write_tag_list  # noqa: E402

Command = list[str | Path]
SMALL_PLANT = 10_000
MOST_GROWTH = 12
# What takes a tenth of a second varies most, and is cheap to repeat.
SHORT_RUN_FACTOR = 3
LONGEST_STALL_MILLISECONDS = 100
LONGEST_WAIT_FOR_CANCEL_MILLISECONDS = 1000
IMPORTED_ROWS = 100_000
# node-opcua needs minutes and several gigabytes for more.
LARGEST_FOR_NODE_OPCUA = 100_000
# Both sides take the same ids, and each changes the type of the other's new pumps.
BRANCH_EDITS = {
    side: [{"op": "add", "class": "Object", "parent": "Objects", "name": side, "type": "PumpType", "count": 50},
           {"op": "add", "class": "Property", "parent": "PumpType", "name": f"Note_{side}", "rule": "Optional"}]
    for side in ("ours", "theirs")
}


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float
    cpu_seconds: float


@dataclass(frozen=True)
class Task:
    name: str
    command: Command
    most_time: float | None = None
    most_memory: float | None = None
    status: int = 0


class Verdicts:
    """Words each ratio, and remembers whether any is beyond its limit."""

    def __init__(self) -> None:
        self.all_met = True

    def text(self, ratio: float, limit: float | None) -> str:
        if limit is None:
            return f"{ratio:6.2f}".ljust(22)
        self.all_met &= ratio <= limit
        return f"{ratio:6.2f} ({'met' if ratio <= limit else 'MISSED'}: {limit:g})".ljust(22)

    def compare(self, task: Task, cost: Cost, base: Cost) -> None:
        print(f"  {task.name:12}{cost.seconds:8.3f} s{cost.mebibytes:7.0f} MiB   time "
              + self.text(cost.seconds / base.seconds, task.most_time)
              + "memory " + self.text(cost.mebibytes / base.mebibytes, task.most_memory), flush=True)

    def compare_growth(self, name: str, cost: Cost, tenth: Cost) -> None:
        print(f"  {name:22}{cost.cpu_seconds:6.2f} s of CPU  "
              + self.text(cost.cpu_seconds / tenth.cpu_seconds, MOST_GROWTH), flush=True)


def run_once(command: Command, expected_status: int = 0) -> Cost:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != expected_status:
        sys.exit(f"{command} ended with status {process.returncode}")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024, usage.ru_utime + usage.ru_stime)


def answer_of(command: Command) -> dict[str, Any]:
    answer: dict[str, Any] = json.loads(subprocess.check_output(command))
    return answer


def bring_into_cache(path: Path) -> None:
    """A large save goes past the kernel's cache, and no command is to be timed by the disk."""
    with path.open("rb") as file:
        while file.read(1 << 20):
            pass


def measure(tasks: list[Task], runs: int, output: Path | None = None) -> list[Cost]:
    """The tasks take turns, so that a busy moment on the machine hits all of them alike."""
    rounds = []
    for _ in range(runs):
        if output:
            shutil.rmtree(output, ignore_errors=True)
            output.mkdir()
        rounds.append([run_once(task.command, task.status) for task in tasks])
    return [Cost(statistics.median(cost.seconds for cost in costs), max(cost.mebibytes for cost in costs),
                 statistics.median(cost.cpu_seconds for cost in costs))
            for costs in zip(*rounds, strict=True)]


@dataclass
class Bench:
    build: Path
    scratch: Path
    runs: int
    verdicts: Verdicts

    def program(self, name: str) -> Path:
        return self.build / "bin" / name

    def bundled(self, name: str) -> Path:
        paths = self.build.glob(f"node-opcua-nodesets-*/package/nodesets/{name}")
        return max(paths, key=lambda path: [int(part) for part in path.parts[-4].split("-")[-1].split(".")])

    def plant(self, nodes: int, is_flat: bool, has_faults: bool = False) -> Path:
        # A folder for each, since a file's neighbours are searched for required models.
        path = self.scratch / f"{nodes}{'-flat' if is_flat else ''}{'-faults' if has_faults else ''}" / "plant.xml"
        if not path.exists():
            path.parent.mkdir()
            write_plant(path, nodes, is_flat, has_faults)
        return path

    def command_line(self, sizes: list[int], is_flat: bool) -> None:
        cli = self.program("uasmith-cli")
        core = self.bundled("Opc.Ua.NodeSet2.xml")
        output = self.scratch / "output"
        script = self.scratch / "edit.json"
        script.write_text('[{"op": "set", "node": "PumpType", "attribute": "Description", "value": "Edited."}]')
        branches = self.scratch / "branches"
        branches.mkdir(exist_ok=True)
        costs_by_size: dict[int, list[Cost]] = {}
        for nodes in sizes:
            plant = self.plant(nodes, is_flat)
            for side, edits in BRANCH_EDITS.items():
                subprocess.run([cli, "edit", plant, "--script", "-", "-o", branches / f"{side}.xml"],
                               input=json.dumps(edits), text=True, check=True, stderr=subprocess.DEVNULL)
            edited = branches / "edited.xml"
            run_once([cli, "edit", plant, "--script", script, "-o", edited])
            for path in branches.iterdir():
                bring_into_cache(path)
            merge: Command = [cli, "merge", plant, branches / "ours.xml", branches / "theirs.xml"]
            tasks = [Task("floor", [self.program("floor"), core, plant]),
                     Task("info", [cli, "info", plant], most_time=0.55),
                     Task("check", [cli, "check", plant], most_time=0.9, most_memory=0.55),
                     Task("edit", [cli, "edit", plant, "--script", script, "-o", output / "plant.xml"], 0.9, 1),
                     Task("diff", [cli, "diff", plant, edited], most_time=0.9, most_memory=1),
                     Task("merge", [*merge, "-o", output / "merged.xml"], most_time=4),
                     Task("export", [cli, "export", plant, "-o", output / "export"], most_time=2, most_memory=1),
                     Task("for a stack", [cli, "export", plant, "--target", "node-opcua", "-o", output / "served"]),
                     Task("report", [cli, "report", plant, "-o", output / "report.html"]),
                     Task("signals", [cli, "signals", plant, "-o", output / "signals.csv"])]
            print(f"{nodes:,} nodes{', flat' if is_flat else ''} ({plant.stat().st_size / 1e6:.0f} MB), to the floor")
            runs = self.runs * (SHORT_RUN_FACTOR if nodes < max(sizes) else 1)
            costs = costs_by_size[nodes] = measure(tasks, runs, output)
            for task, cost in zip(tasks, costs, strict=True):
                self.verdicts.compare(task, cost, costs[0])
            if nodes <= LARGEST_FOR_NODE_OPCUA and not is_flat:
                node = self.build / "interop" / "node"
                peer = Task("node-opcua", [node, Path(__file__).with_name("load.js"), core, plant])
                self.verdicts.compare(peer, run_once(peer.command), costs[0])
            if tenth := costs_by_size.get(nodes // 10):
                print("  to a tenth of the nodes")
                for task, cost, base in zip(tasks[1:], costs[1:], tenth[1:], strict=True):
                    self.verdicts.compare_growth(task.name, cost, base)

    def shapes(self) -> None:
        cli = self.program("uasmith-cli")
        print("Other shapes, to a tenth of their size")
        for shape in SHAPES:
            tasks = []
            for size in (shape.size // 10, shape.size):
                folder = self.scratch / f"{shape.name} {size}"
                folder.mkdir()
                shape.write(folder, size)
                run_once([cli, "edit", folder / "MODEL.xml", "--script", folder / "SETUP.json"])
                words = [folder / word if word[0].isupper() else word for word in shape.arguments.split()]
                tasks.append(Task(shape.name, [cli, *words], status=shape.status))
            tenth, whole = measure(tasks, self.runs)
            self.verdicts.compare_growth(shape.name, whole, tenth)

    def importing(self, is_flat: bool) -> None:
        cli = self.program("uasmith-cli")
        folder = self.scratch / f"import{'-flat' if is_flat else ''}"
        folder.mkdir()
        empty, tags, result = folder / "empty.xml", folder / "tags.csv", folder / "result.xml"
        write_tag_list(tags, IMPORTED_ROWS, is_flat)
        run_once([cli, "new", "urn:bench:import", "-o", empty])
        run_once([cli, "import", empty, tags, "--parent", "Objects", "-o", result])
        bring_into_cache(result)
        importing: Command = [cli, "import", empty, "--parent", "Objects", "-o", folder / "timed.xml"]
        write_tag_list(folder / "tenth.csv", IMPORTED_ROWS // 10, is_flat)
        tasks = [Task("floor", [self.program("floor"), self.bundled("Opc.Ua.NodeSet2.xml"), result]),
                 Task("import", [*importing, tags], most_time=5),
                 Task("again", [cli, "import", result, tags, "--parent", "Objects"]),
                 Task("signals", [cli, "signals", result, "-o", folder / "signals.xlsx"])]
        print(f"{IMPORTED_ROWS:,} rows{', flat' if is_flat else ''} ({result.stat().st_size / 1e6:.0f} MB as a model), "
              "to the floor")
        *costs, tenth = measure([*tasks, Task("tenth", [*importing, folder / "tenth.csv"])], self.runs)
        for task, cost in zip(tasks, costs, strict=True):
            self.verdicts.compare(task, cost, costs[0])
        print("  to a tenth of the rows")
        self.verdicts.compare_growth("import", costs[1], tenth)

    def window(self, what: str, nodes: int, is_flat: bool) -> None:
        """`what` is `work`, or `findings` for a plant with a fault in each pump."""
        has_faults = what == "findings"
        small, large = (answer_of([self.program("window_bench"), what, self.plant(size, is_flat, has_faults)])
                        for size in (SMALL_PLANT, nodes))
        print(f"The window, at {SMALL_PLANT:,} and {nodes:,} nodes{', flat' if is_flat else ''}"
              + (", with faults" if has_faults else ""))
        for name, milliseconds in large["edits"].items():
            print(f"  {name:40}{small['edits'][name]:7.1f}{milliseconds:7.1f} ms   "
                  + self.verdicts.text(milliseconds / small["edits"][name], 2))
        for name, milliseconds in large["stalls"].items():
            print(f"  {'longest stall: ' + name:40}{small['stalls'][name]:7.1f}{milliseconds:7.1f} ms   "
                  + self.verdicts.text(milliseconds / LONGEST_STALL_MILLISECONDS, 1), flush=True)

    def signals_table(self, nodes: int) -> None:
        tenth, whole = (answer_of([self.program("window_bench"), "signals", self.plant(size, False)])["seconds"]
                        for size in (nodes // 10, nodes))
        print(f"Opening, filtering and sorting the Signals table at {nodes:,} nodes, to a tenth of them")
        self.verdicts.compare_growth("Signals table", Cost(whole, 0, whole), Cost(tenth, 0, tenth))

    def long_tasks(self, nodes: int) -> None:
        folder = self.scratch / "tasks"
        folder.mkdir()
        write_tag_list(folder / "tags.csv", IMPORTED_ROWS, False)
        times = answer_of([self.program("task_bench"), self.plant(nodes, False, True), folder / "tags.csv", folder])
        print(f"The longest time without progress or a chance to cancel, at {nodes:,} nodes with faults")
        for kind, limit in ("changing", LONGEST_STALL_MILLISECONDS), ("reading", LONGEST_WAIT_FOR_CANCEL_MILLISECONDS):
            for name, milliseconds in times[kind].items():
                print(f"  {name:22}{milliseconds:7.1f} ms   " + self.verdicts.text(milliseconds, limit), flush=True)

    def start(self) -> None:
        folder = self.scratch / "start"  # By itself, as a plant is.
        folder.mkdir()
        model = shutil.copy(self.bundled("Opc.Ua.Di.NodeSet2.xml"), folder)
        tasks = [Task("empty", [self.program("empty_window")]),
                 Task("DI", [self.program("window_bench"), "start", model], 2.5)]
        print("Start, to an empty Qt window")
        costs = measure(tasks, 2 * SHORT_RUN_FACTOR * self.runs)
        for task, cost in zip(tasks, costs, strict=True):
            self.verdicts.compare(task, cost, costs[0])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--nodes", type=int, nargs="+", default=[100_000, 1_000_000])
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--only", choices=["cli", "import", "shapes", "window"])
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory(dir=arguments.build) as scratch:
        os.environ.update(XDG_CONFIG_HOME=scratch, XDG_DATA_HOME=scratch, XDG_RUNTIME_DIR=scratch,
                          NODE_PATH=str(arguments.build / "interop" / "node_modules"))
        bench = Bench(arguments.build, Path(scratch), arguments.runs, Verdicts())
        for is_flat in (False, True):
            if arguments.only in (None, "cli"):
                bench.command_line(sorted(arguments.nodes), is_flat)
            if arguments.only in (None, "import"):
                bench.importing(is_flat)
            if arguments.only in (None, "window"):
                bench.window("work", max(arguments.nodes), is_flat)
        if arguments.only in (None, "shapes"):
            bench.shapes()
        if arguments.only in (None, "window"):
            bench.window("findings", max(arguments.nodes), False)
            bench.long_tasks(max(arguments.nodes))
            bench.signals_table(max(arguments.nodes))
            bench.start()
    return 0 if bench.verdicts.all_met else 1


if __name__ == "__main__":
    sys.exit(main())
