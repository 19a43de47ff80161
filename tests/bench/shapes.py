"""Models and scripts whose cost could grow faster than their size."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

URI = "urn:bench:shapes"
Edit = dict[str, object]


def node_text(tag: str, number: int, name: str, parent: str, link: int, definition: int = 0, body: str = "") -> str:
    references = f'<Reference ReferenceType="i={link}" IsForward="false">{parent}</Reference>'
    if definition:
        references += f'<Reference ReferenceType="i=40">i={definition}</Reference>'
    return (f'<UA{tag} NodeId="ns=1;i={number}" BrowseName="{name}"><DisplayName>{name.partition(":")[2]}</DisplayName>'
            f"<References>{references}</References>{body}</UA{tag}>\n")


def tags(size: int, definition: int) -> list[str]:
    """One Object with that many Variables. Without a type definition, each of them is an error."""
    return [node_text("Object", 1, "1:Tags", "i=85", 35, 58),
            *(node_text("Variable", 2 + k, f"1:Tag{k}", "ns=1;i=1", 47, definition) for k in range(size))]


def adding(node_class: str, parent: str, name: str) -> Edit:
    return {"op": "add", "class": node_class, "parent": parent, "name": name}


def hierarchy(levels: int) -> list[Edit]:
    edits: list[Edit] = []
    for level in range(levels):
        edits.append(adding("ObjectType", f"L{level - 1}Type" if level else "BaseObjectType", f"L{level}Type"))
        edits += [adding("Variable", f"L{level}Type", f"V{level}_{k}") for k in range(5)]
    return edits


def enumeration(size: int) -> list[str]:
    fields = "".join(f'<Field Name="V{k}" Value="{k}"/>' for k in range(size))
    return [node_text("DataType", 1, "1:Code", "i=29", 45, body=f'<Definition Name="1:Code">{fields}</Definition>')]


def names_in_namespaces(size: int) -> list[str]:
    return [node_text("Object", 1 + k, f"{2 + k}:Thing{k}", "i=85", 35, 58) for k in range(size)]


@dataclass(frozen=True)
class Shape:
    """In `arguments`, MODEL, SCRIPT and OUT stand for paths. `setup` is applied before the clock starts."""

    name: str
    size: int
    arguments: str
    nodes: Callable[[int], list[str]] = lambda _: tags(0, 63)
    script: Callable[[int], list[Edit]] = lambda _: []
    setup: Callable[[int], list[Edit]] = lambda _: []
    has_many_namespaces: bool = False

    def write(self, folder: Path, size: int) -> None:
        uris = [URI, *(f"{URI}:{k}" for k in range(size if self.has_many_namespaces else 0))]
        (folder / "MODEL.xml").write_text(
            '<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd">\n<NamespaceUris>'
            + "".join(f"<Uri>{uri}</Uri>" for uri in uris)
            + f'</NamespaceUris>\n<Models><Model ModelUri="{URI}"/></Models>\n{"".join(self.nodes(size))}</UANodeSet>\n')
        (folder / "SCRIPT.json").write_text(json.dumps(self.script(size)))
        (folder / "SETUP.json").write_text(json.dumps(self.setup(size)))


EDITING = "edit MODEL.xml --script SCRIPT.json -o OUT.xml"
SHAPES = [
    Shape("set by path", 10_000, EDITING, lambda size: tags(size, 63),
          lambda size: [{"op": "set", "node": f"Objects/Tags/Tag{k}", "attribute": "Value", "value": k}
                        for k in range(size)]),
    Shape("add types", 10_000, EDITING,
          script=lambda size: [adding("ObjectType", "BaseObjectType", f"T{k}Type") for k in range(size)]),
    Shape("add members", 10_000, EDITING, setup=lambda _: hierarchy(1),
          script=lambda size: [adding("Variable", "L0Type", f"Tag{k}") for k in range(size)]),
    Shape("fix siblings", 20_000, "check MODEL.xml --fix --dry-run --fail-on never", lambda size: tags(size, 0)),
    Shape("deep types", 190, "doc MODEL.xml -o OUT.html", setup=hierarchy),
    Shape("findings", 100_000, "doc MODEL.xml -o OUT.html", lambda size: tags(size, 0)),
    Shape("enumeration", 50_000, "check MODEL.xml --fail-on never", enumeration),
    Shape("namespaces", 5_000, "check MODEL.xml --fail-on never", names_in_namespaces, has_many_namespaces=True),
]
