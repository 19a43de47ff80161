"""Installs the stacks below the build folder, and starts the server of an export in each."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
from abc import ABC, abstractmethod
from pathlib import Path

HERE = Path(__file__).resolve().parent
TEMPLATES = HERE.parents[2] / "resources" / "servers"


def run(*command: str | Path, folder: Path | None = None, environment: dict[str, str] | None = None) -> str:
    """Raises CalledProcessError, with all that it printed."""
    return subprocess.run(
        command, cwd=folder, env=environment, check=True, text=True, errors="replace",
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=1800,
    ).stdout  # fmt: skip


def listed_names(file_name: str) -> set[str]:
    return {
        word for line in (TEMPLATES / file_name).read_text().splitlines() if line[0] != "#" for word in line.split()
    }


class Stack(ABC):
    target: str
    version: str

    def __init__(self, build: Path) -> None:
        self.build = build
        self.home = build / "stacks" / f"{self.target}-{self.version}"

    def __str__(self) -> str:
        return f"{self.target} {self.version}"

    def install_once(self) -> None:
        digest = hashlib.sha256(b"".join(path.read_bytes() for path in self.inputs())).hexdigest()
        stamp = self.home / f"installed-{digest}"
        if not stamp.exists():
            shutil.rmtree(self.home, ignore_errors=True)
            self.home.mkdir(parents=True)
            self.install()
            stamp.touch()

    def inputs(self) -> list[Path]:
        """What the installation is made from."""
        return []

    @abstractmethod
    def install(self) -> None: ...

    @abstractmethod
    def prepare(self, server: Path) -> list[str | Path]:
        """Builds what the folder needs, and gives the command that starts it, without the port."""

    def environment(self) -> dict[str, str]:
        return dict(os.environ)

    def unlisted_names(self, _data_types: set[str]) -> set[str]:
        """Names that the stack has taken, and that neither the core's DataTypes nor UASmith's list account for."""
        return set()


class NodeOpcua(Stack):
    target, version = "node-opcua", "2.182.2"

    def install_once(self) -> None:
        self.install()  # It keeps a stamp of its own.

    def install(self) -> None:
        self.home.mkdir(parents=True, exist_ok=True)
        run("cmake", f"-DFOLDER={self.build / 'interop'}", "-P", HERE.parent / "install.cmake")

    def prepare(self, server: Path) -> list[str | Path]:
        assert f'"node-opcua": "{self.version}"' in (server / "package.json").read_text()
        (server / "node_modules").symlink_to(self.build / "interop" / "node_modules")
        # Making a key takes longer than loading a model.
        certificates = self.home / f"certificates-{os.getpid()}"
        certificates.mkdir(exist_ok=True)
        (server / "certificates").symlink_to(certificates)
        return [self.build / "interop" / "node", "server.js"]


class Asyncua(Stack):
    target, version = "asyncua", "2.1.0"

    def inputs(self) -> list[Path]:
        return [HERE / f"asyncua-{self.version}.txt"]

    def install(self) -> None:
        run(sys.executable, "-m", "venv", self.home)
        run(self.home / "bin" / "pip", "install", "--quiet", "-r", self.inputs()[0])

    def prepare(self, server: Path) -> list[str | Path]:
        assert (server / "requirements.txt").read_text() == f"asyncua=={self.version}\n"
        return [self.home / "bin" / "python", "server.py"]

    def unlisted_names(self, data_types: set[str]) -> set[str]:
        names = run(self.home / "bin" / "python", "-c", "from asyncua import ua; print(*dir(ua))").split()
        return {each for each in names if not each.startswith("__")} - data_types - listed_names("asyncua-names.txt")


class OlderAsyncua(Asyncua):
    version = "1.1.8"


class Open62541(Stack):
    target, version = "open62541", "1.4.11"
    packages = (
        "libopen62541-1.4 libopen62541-1.4-dev libopen62541-1.4-tools "
        "libmbedcrypto16 libmbedx509-7 libmbedtls21 libmbedtls-dev"
    )

    def install(self) -> None:
        """Debian 13's packages, from the machine's own mirror, unpacked here and never installed."""
        mirrors = run(
            "apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian", "Identifier: Packages"
        ).split()
        if not mirrors:
            raise FileNotFoundError("apt knows no mirror of Debian; on Debian, run apt-get update")
        for name in ("sources", "lists/partial", "cache"):
            (self.home / name).mkdir(parents=True)
        (self.home / "sources" / "trixie.list").write_text(
            f"deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] {mirrors[0]} trixie main\n"
        )
        settings = {
            "Etc::sourceparts": self.home / "sources",
            "Etc::sourcelist": "/dev/null",
            "State::lists": self.home / "lists",
            "Cache": self.home / "cache",
        }
        apt = ["apt-get", *(f"-oDir::{name}={value}" for name, value in settings.items())]
        run(*apt, "update")
        run(*apt, "download", *self.packages.split(), folder=self.home)
        if not list(self.home.glob(f"libopen62541-1.4_{self.version}*.deb")):
            raise FileNotFoundError(f"Debian 13 no longer has open62541 {self.version}")
        for package in self.home.glob("*.deb"):
            run("dpkg-deb", "--extract", package, self.home)

    def environment(self) -> dict[str, str]:
        libraries = next(self.home.glob("usr/lib/*/libopen62541.so")).parent
        return {
            **os.environ,
            "CMAKE_PREFIX_PATH": str(self.home / "usr"),
            "LD_LIBRARY_PATH": str(libraries),
            "CFLAGS": "-Wall -Wextra -Werror",
        }

    def prepare(self, server: Path) -> list[str | Path]:
        run("cmake", "-B", "build", folder=server, environment=self.environment())
        run("cmake", "--build", "build", folder=server, environment=self.environment())
        return [server / "build" / "server"]

    def unlisted_names(self, data_types: set[str]) -> set[str]:
        headers = "".join(path.read_text() for path in (self.home / "usr/include/open62541").rglob("*.h"))
        words = re.findall(r"\bUA_([A-Za-z0-9]+)", re.sub(r"/\*.*?\*/", "", headers, flags=re.DOTALL))
        return (
            {each.upper() for each in words}
            - {each.upper() for each in data_types}
            - listed_names("open62541-names.txt")
        )


class Milo(Stack):
    target, version = "milo", "1.1.6"

    def inputs(self) -> list[Path]:
        return sorted(path for path in (TEMPLATES / "milo").rglob("*") if path.suffix in (".xml", ".java"))

    def install(self) -> None:
        shutil.copytree(TEMPLATES / "milo", self.home, dirs_exist_ok=True)
        repository = self.build / "stacks" / "maven"
        run(
            "mvn",
            "-q",
            "-B",
            f"-Dmaven.repo.local={repository}",
            "-Dmaven.compiler.failOnWarning",
            "package",
            folder=self.home,
        )

    def prepare(self, server: Path) -> list[str | Path]:
        # The sources are the same in every export, so they are compiled once.
        for path in self.inputs():
            assert (server / path.relative_to(TEMPLATES / "milo")).read_bytes() == path.read_bytes()
        (server / "target").symlink_to(self.home / "target")
        return ["java", "-XX:TieredStopAtLevel=1", "-jar", "target/server.jar"]


ALL = (NodeOpcua, Asyncua, OlderAsyncua, Open62541, Milo)
