"""Runs exports on real servers, reads them back, and prints the table of models by stacks.

It exits with 1 if a verdict promises more than a server delivers, or if a model that must load whole does not.
"""

import argparse
import asyncio
import functools
import json
import logging
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

import stacks
from nodeset import Space
from read_back import Differences, read_back
from stacks import Stack

ROOT = Path(__file__).resolve().parents[3]
SHARED = Path(os.environ.get("UASMITH_SHARED", ROOT.parent / "shared"))
VERDICTS = ["loads", "incomplete", "fails"]
QUICK = r"^own/|^cases/(subfield|missing/plant)$"


@dataclass
class Model:
    name: str
    path: Path

    @property
    def must_load(self) -> bool:
        return self.name in ("own/example", "own/on-machinery", "own/imported") or self.name.startswith("own/whole-")


@dataclass
class Outcome:
    """What a server made of some files."""

    verdict: str
    differences: Differences = field(default_factory=dict)
    failure: str = ""
    values: int = 0


@dataclass
class Result:
    model: Model
    stack: str
    predicted: str
    actual: Outcome
    obstacles: list[str]
    worse_than_source: list[str]

    @property
    def is_wrong(self) -> bool:
        is_too_good = VERDICTS.index(self.predicted) < VERDICTS.index(self.actual.verdict)
        return is_too_good or bool(self.worse_than_source) or (self.model.must_load and self.predicted != "loads")

    @property
    def cell(self) -> str:
        return (
            self.actual.verdict
            + ("" if self.predicted == self.actual.verdict else f" ({self.predicted})")
            + " !" * self.is_wrong
        )


def bundled_folder(build: Path) -> Path:
    return (
        max(build.glob("node-opcua-nodesets-*"), key=lambda path: [int(part) for part in re.findall(r"\d+", path.name)])
        / "package/nodesets"
    )


def write_core_model(build: Path) -> Path:
    """It refers to every node of the core, so a server stops if UASmith is wrong about which of them it has."""
    references = "".join(
        f'<Reference ReferenceType="i=24137">{node.id[1]}</Reference>' for node in core_space(build).own
    )
    path = build / "stacks" / "every-core-node.xml"
    path.write_text(f"""<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd">
        <NamespaceUris><Uri>urn:core-nodes</Uri></NamespaceUris>
        <UAObject NodeId="ns=1;i=1" BrowseName="1:Index"><References>
        <Reference ReferenceType="i=35" IsForward="false">i=85</Reference>
        <Reference ReferenceType="i=40">i=58</Reference>
        {references}</References></UAObject></UANodeSet>""")
    return path


def write_machinery_model(build: Path) -> Path:
    """It is made afresh, so that it has what UASmith puts into a new model today."""
    path, program = build / "stacks" / "on-machinery.xml", build / "bin/uasmith-cli"
    stacks.run(program, "new", "urn:presses", "-o", path, "--require", "Machinery", "--force")
    stacks.run(program, "edit", path, "--script", ROOT / "tests/cases/servers/own/on-machinery.json")
    return path


def write_imported_model(build: Path) -> Path:
    path, program = build / "stacks" / "imported.xml", build / "bin/uasmith-cli"
    tags = ROOT / "tests/cases/servers/own/tags.csv"
    stacks.run(program, "new", "urn:bakery", "-o", path, "--force")
    stacks.run(program, "import", path, tags, "--parent", "Objects")
    stacks.run(program, "import", path, tags, "--as-type", "LineType")
    return path


def all_models(build: Path) -> list[Model]:
    models = [
        Model("own/example", ROOT / "resources/example/PumpStation.NodeSet2.xml"),
        Model("own/on-machinery", write_machinery_model(build)),
        Model("own/imported", write_imported_model(build)),
        Model("own/every-core-node", write_core_model(build)),
    ]
    groups = {
        "own": ROOT / "tests/cases/servers/own",
        "cases": ROOT / "tests/cases/servers/models",
        "bundled": bundled_folder(build),
        "vendor": SHARED / "nodesets/vendor",
        "published": SHARED / "nodesets/published",
    }
    for group, folder in groups.items():
        paths = folder.glob("*.xml") if group == "bundled" else folder.rglob("*.xml")
        models += [
            Model(f"{group}/{path.relative_to(folder).with_suffix('')}", path)
            for path in sorted(paths)
            if path.name != "Opc.Ua.NodeSet2.xml"
        ]
    return models


@functools.cache
def core_space(build: Path) -> Space:
    return Space().plus(bundled_folder(build) / "Opc.Ua.NodeSet2.xml")


def export(build: Path, model: Model, folder: Path, *options: str) -> dict[str, list[dict[str, str]] | list[str] | str]:
    libraries = (
        ["--library", str(SHARED / "nodesets/published")] if model.name.startswith(("vendor/", "published/")) else []
    )
    command = [
        build / "bin/uasmith-cli",
        "export",
        model.path,
        "-o",
        folder,
        "--force",
        "--format",
        "json",
        *libraries,
        *options,
    ]
    return dict(json.loads(subprocess.run(command, check=True, capture_output=True, text=True).stdout))


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def serve(stack: Stack, folder: Path, expected: Space) -> Outcome:
    server = folder / "server"
    if not server.exists():
        return Outcome("fails", failure="The export has no server.")
    try:
        command = stack.prepare(server)
    except subprocess.CalledProcessError as error:
        return Outcome("fails", failure=error.output)
    port, log_path = free_port(), server / "log.txt"
    with log_path.open("w") as log:
        process = subprocess.Popen([*command, str(port)], cwd=server, env=stack.environment(), stdout=log, stderr=log)
    try:
        deadline = time.monotonic() + 90
        while b"Listening on" not in log_path.read_bytes() or not is_listening(port):
            if process.poll() is not None or time.monotonic() > deadline:
                return Outcome("fails", failure=log_path.read_text(errors="replace"))
            time.sleep(0.05)
        reading = asyncio.run(read_back(port, expected))
        return Outcome(
            "incomplete" if reading.differences else "loads", reading.differences, values=reading.value_count
        )
    except Exception as error:  # A server may run and yet not answer.
        return Outcome("fails", failure=f"{log_path.read_text(errors='replace')}\nThe client: {error!r}")
    finally:
        process.kill()
        process.wait()


def losses_by_exporting(
    build: Path, model: Model, stack: Stack, folder: Path, expected: Space, exported: Outcome
) -> list[str]:
    """What the stack serves from the source as it is, without a supplement, and not from the export."""
    export(build, model, folder, "--target", stack.target, "--target-version", stack.version)
    shutil.copyfile(model.path, folder / (folder / "load-order.txt").read_text().split()[-1])
    (folder / "server/supplement.bin").write_bytes(b"UASmith supplement 1\n")
    source = serve(stack, folder, expected)
    if source.verdict == "fails":
        return []
    if exported.verdict == "fails":
        return ["the source loads"] if source.verdict == "loads" else []
    return [
        text
        for (node, aspect), text in exported.differences.items()
        if aspect == "Value" and not {(node, aspect), (node, "NodeClass")} & source.differences.keys()
    ]


def try_model(build: Path, keep: Path | None, job: tuple[Model, Stack]) -> Result:
    model, stack = job
    logging.disable(logging.CRITICAL)
    with tempfile.TemporaryDirectory() as scratch:
        folder = keep / re.sub(r"\W", "_", f"{model.name} {stack}") if keep else Path(scratch)
        shutil.rmtree(folder, ignore_errors=True)
        # The standard's form says what a client should see. Other tests judge that against the source.
        expected = core_space(build)
        for name in export(build, model, folder / "generic")["loadOrder"]:
            expected = expected.plus(folder / "generic" / str(name))
        answer = export(build, model, folder / "export", "--target", stack.target, "--target-version", stack.version)
        actual = serve(stack, folder / "export", expected)
        is_compared = actual.verdict != "loads" and stack.target != "milo" and (folder / "export/server").exists()
        worse = losses_by_exporting(build, model, stack, folder / "source", expected, actual) if is_compared else []
        obstacles = [each["message"] for each in answer["obstacles"] if isinstance(each, dict)]
        return Result(model, str(stack), str(answer["verdict"]), actual, obstacles, worse)


def installed_stacks(build: Path, wanted: str) -> list[Stack]:
    ready = []
    for stack in (kind(build) for kind in stacks.ALL):
        if not re.search(wanted, str(stack)):
            continue
        try:
            stack.install_once()
            ready.append(stack)
        except (OSError, subprocess.CalledProcessError) as error:
            output = getattr(error, "output", None) or ""
            if "COMPILATION ERROR" in output:  # That is our own fault.
                raise SystemExit(output) from error
            print(f"{stack} cannot be had here, and is left out: {error}\n{output[-600:]}", flush=True)
    return ready


def explain(result: Result, lines: int) -> None:
    print(f"\n{result.model.name} on {result.stack}: {result.cell}, with {len(result.actual.differences)} differences")
    failure = [
        line[:300]
        for line in result.actual.failure.splitlines()
        if line.strip() and not line.startswith(("    at ", "\tat "))
    ]
    parts = {
        "predicted": result.obstacles[:lines],
        "found": list(result.actual.differences.values())[:lines],
        "lost by exporting": result.worse_than_source[:lines],
        "server": failure[-2 * lines :],
    }
    for label, texts in parts.items():
        for text in texts:
            print(f"  {label}: {text!a}" if not text.isprintable() else f"  {label}: {text}")


def print_table(results: list[Result], columns: list[str]) -> None:
    rows: dict[str, list[str]] = {"Model": columns}
    for result in results:
        rows.setdefault(result.model.name, []).append(result.cell)
    for group in dict.fromkeys(each.model.name.split("/")[0] for each in results):
        counts = [
            Counter(
                each.actual.verdict
                for each in results
                if each.stack == stack and each.model.name.startswith(group + "/")
            )
            for stack in columns
        ]
        rows[f"all of {group}"] = [" / ".join(str(count[verdict]) for verdict in VERDICTS) for count in counts]
    width = max(map(len, rows))
    print()
    for name, cells in rows.items():
        print(f"{name:{width}}  {''.join(f'{cell:22}' for cell in cells)}".rstrip())
    needless = sum(VERDICTS.index(each.predicted) > VERDICTS.index(each.actual.verdict) for each in results)
    values, wrong = sum(each.actual.values for each in results), sum(each.is_wrong for each in results)
    print("\nA cell is what the server did, with our verdict in brackets if that differs.")
    print("Sums are loads / incomplete / fails.")
    print(f"{len(results)} runs with {values} values: {wrong} wrong (!), {needless} needless warnings.")


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev interop", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument(
        "--quick", dest="models", action="store_const", const=QUICK, default="^(?!published/)", help="a few models"
    )
    parser.add_argument(
        "--models", default="^(?!published/)", metavar="PATTERN", help="such as ^bundled/ or ^published/"
    )
    parser.add_argument("--file", type=Path, nargs="+", help="these files in place of the models")
    parser.add_argument("--stacks", default="", metavar="PATTERN", help="such as asyncua")
    parser.add_argument("--explain", type=int, default=3, metavar="LINES", help="for each run that does not load whole")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the exports there")
    arguments = parser.parse_args()
    build = arguments.build.resolve()
    ready = installed_stacks(build, arguments.stacks)
    models = [Model(f"file/{path.stem}", path.resolve()) for path in arguments.file or []]
    models = models or [each for each in all_models(build) if re.search(arguments.models, each.name)]
    if not ready or not models:
        raise SystemExit("There is nothing to run.")
    data_types = {node.name[1] for node in core_space(build).own if node.node_class == "DataType"}
    for stack in ready:
        if names := stack.unlisted_names(data_types):
            raise SystemExit(f"The list of the names that {stack} has taken lacks {sorted(names)}.")

    results = []
    keep = arguments.keep and arguments.keep.resolve()
    with ProcessPoolExecutor() as pool:
        for result in pool.map(
            functools.partial(try_model, build, keep), [(model, stack) for model in models for stack in ready]
        ):
            results.append(result)
            if result.cell != "loads":
                explain(result, arguments.explain)
                sys.stdout.flush()
    print_table(results, [str(stack) for stack in ready])
    return int(any(each.is_wrong for each in results))


if __name__ == "__main__":
    sys.exit(main())
