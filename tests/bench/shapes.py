"""Models and scripts whose cost could grow faster than their size."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

URI = "urn:bench:shapes"
TYPES_URI = "http://opcfoundation.org/UA/2008/02/Types.xsd"
Edit = dict[str, object]


def reference(link: int, target: str) -> str:
    return f'<Reference ReferenceType="i={link}">{target}</Reference>'


MANDATORY = reference(37, "i=78")


def node_text(tag: str, number: int, name: str, parent: str, link: int, definition: int = 0, body: str = "",
              more: str = "", attributes: str = "") -> str:
    """`more` are further references."""
    references = f'<Reference ReferenceType="i={link}" IsForward="false">{parent}</Reference>{more}'
    if definition:
        references += reference(40, f"i={definition}")
    return (f'<UA{tag} NodeId="ns=1;i={number}" BrowseName="{name}"{attributes}>'
            f'<DisplayName>{name.split(":")[-1]}</DisplayName><References>{references}</References>{body}</UA{tag}>\n')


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


def enumeration_in_use(size: int) -> list[str]:
    return [*enumeration(size), node_text("Object", 2, "1:Codes", "i=85", 35, 58),
            *(node_text("Variable", 3 + k, f"1:Code{k}", "ns=1;i=2", 47, 63, attributes=' DataType="ns=1;i=1"',
                        body=f'<Value><Int32 xmlns="{TYPES_URI}">{k}</Int32></Value>') for k in range(size))]


def large_type(size: int, is_complete: bool) -> list[str]:
    """A type with that many mandatory members, and one instance that has all of them or none."""
    nodes = [node_text("ObjectType", 1, "1:BigType", "i=58", 45),
             node_text("Object", 2, "1:Big", "i=85", 35, more=reference(40, "ns=1;i=1"))]
    for k in range(size):
        nodes.append(node_text("Variable", 10 + 2 * k, f"1:Tag{k}", "ns=1;i=1", 47, 63, more=MANDATORY,
                               attributes=' ParentNodeId="ns=1;i=1"'))
        if is_complete:
            nodes.append(node_text("Variable", 11 + 2 * k, f"1:Tag{k}", "ns=1;i=2", 47, 63))
    return nodes


def shared_child(size: int) -> list[str]:
    return [*tags(1, 63), *(node_text("Object", 10 + k, f"1:View{k}", "i=85", 35, 58, more=reference(47, "ns=1;i=2"))
                            for k in range(size))]


def machine(size: int) -> list[Edit]:
    """That many states, each with about five transitions."""
    pairs = {(k, to) for k in range(size)
             for to in ((k + 1) % size, 0, (7 * k + 3) % size, (11 * k + 5) % size, size - 1)}
    states: list[Edit] = [{"op": "state", "parent": "MachineType", "name": f"S{k}"} for k in range(size)]
    transitions: list[Edit] = [{"op": "transition", "parent": "MachineType", "from": f"S{k}", "to": f"S{to}"}
                               for k, to in sorted(pairs) if k != to]
    return [adding("ObjectType", "FiniteStateMachineType", "MachineType"), *states, *transitions]


def structures(size: int) -> list[Edit]:
    return [{**adding("DataType", "Structure", f"S{k}DataType"), "fields": [{"name": "Level", "dataType": "Double"}]}
            for k in range(size)]


@dataclass(frozen=True)
class Shape:
    """In `arguments`, a word that starts with a capital is a path. `setup` is applied before the clock starts.

    OURS and THEIRS are versions of MODEL in which every node has changed.
    """

    name: str
    size: int
    arguments: str
    nodes: Callable[[int], list[str]] = lambda _: tags(0, 63)
    script: Callable[[int], list[Edit]] = lambda _: []
    setup: Callable[[int], list[Edit]] = lambda _: []
    has_many_namespaces: bool = False
    status: int = 0  # A report on a model with errors gives 1.

    def write(self, folder: Path, size: int) -> None:
        uris = [URI, *(f"{URI}:{k}" for k in range(size if self.has_many_namespaces else 0))]
        text = ('<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd">\n<NamespaceUris>'
                + "".join(f"<Uri>{uri}</Uri>" for uri in uris)
                + f'</NamespaceUris>\n<Models><Model ModelUri="{URI}"/></Models>\n'
                + "".join(self.nodes(size)) + "</UANodeSet>\n")
        (folder / "MODEL.xml").write_text(text)
        changes = {"OURS.xml": "</DisplayName><Description>Ours</Description>", "THEIRS.xml": "2</DisplayName>"}
        for name, changed in changes.items():
            if name in self.arguments:
                (folder / name).write_text(text.replace("</DisplayName>", changed))
        (folder / "SCRIPT.json").write_text(json.dumps(self.script(size)))
        (folder / "SETUP.json").write_text(json.dumps(self.setup(size)))


EDITING = "edit MODEL.xml --script SCRIPT.json -o OUT.xml"
CHECKING = "check MODEL.xml --fail-on never"
FIXING = f"{CHECKING} --fix --dry-run"
REPORTING = "report MODEL.xml -o OUT.html"
EXPORTING = "export MODEL.xml --force --target node-opcua -o OUT"
MERGING = "merge MODEL.xml OURS.xml THEIRS.xml -o OUT.xml"
SHAPES = [
    Shape("set by path", 10_000, EDITING, lambda size: tags(size, 63),
          lambda size: [{"op": "set", "node": f"Objects/Tags/Tag{k}", "attribute": "Value", "value": k}
                        for k in range(size)]),
    Shape("add types", 10_000, EDITING,
          script=lambda size: [adding("ObjectType", "BaseObjectType", f"T{k}Type") for k in range(size)]),
    Shape("add members", 10_000, EDITING, setup=lambda _: hierarchy(1),
          script=lambda size: [adding("Variable", "L0Type", f"Tag{k}") for k in range(size)]),
    Shape("fix siblings", 20_000, FIXING, lambda size: tags(size, 0)),
    Shape("deep types", 190, "doc MODEL.xml -o OUT.html", setup=hierarchy),
    # A larger machine is not drawn.
    Shape("states", 100, "doc MODEL.xml -o OUT.html", setup=machine),
    Shape("findings: doc", 100_000, "doc MODEL.xml -o OUT.html", lambda size: tags(size, 0)),
    Shape("findings: report", 100_000, REPORTING, lambda size: tags(size, 0), status=1),
    Shape("findings on one line", 50_000, CHECKING, lambda size: [node.strip() for node in tags(size, 0)]),
    Shape("enumeration", 50_000, CHECKING, enumeration),
    Shape("enumeration in use", 20_000, REPORTING, enumeration_in_use, status=1),
    Shape("namespaces: check", 5_000, CHECKING, names_in_namespaces, has_many_namespaces=True),
    Shape("namespaces: export", 5_000, EXPORTING, names_in_namespaces, has_many_namespaces=True),
    Shape("namespaces: merge", 5_000, MERGING, names_in_namespaces, has_many_namespaces=True),
    Shape("large type: report", 20_000, REPORTING, lambda size: large_type(size, True), status=1),
    Shape("large type: fix", 20_000, FIXING, lambda size: large_type(size, False)),
    Shape("large type: sync", 20_000, EDITING, lambda size: large_type(size, False),
          lambda _: [{"op": "sync", "node": "BigType"}]),
    Shape("many parents", 20_000, REPORTING, shared_child, status=1),
    Shape("add structures", 5_000, EDITING, script=structures),
    Shape("structures: export", 5_000, EXPORTING, setup=structures),
    Shape("all changed: diff", 20_000, "diff MODEL.xml THEIRS.xml", lambda size: tags(size, 63)),
    Shape("all changed: merge", 20_000, MERGING, lambda size: tags(size, 63)),
]
