"""What a client should see, read from NodeSet XML with no code of UASmith's."""

import base64
import re
import uuid
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

CORE = "http://opcfoundation.org/UA/"
Id = tuple[str, str]  # The namespace URI, and an identifier such as "i=5".
Reference = tuple[Id, Id, Id]  # The source, the ReferenceType and the target.


def core(number: int) -> Id:
    return (CORE, f"i={number}")


HAS_ENCODING, HAS_SUBTYPE = core(38), core(45)


def local(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def children(element: Element | None, name: str) -> list[Element]:
    return [] if element is None else [each for each in element if local(each) == name]


def child(element: Element | None, name: str) -> Element | None:
    return next(iter(children(element, name)), None)


def text_of(element: Element | None) -> str:
    return "" if element is None else element.text or ""


@dataclass
class Field:
    name: str
    data_type: Id
    rank: int = -1
    is_optional: bool = False
    allows_subtypes: bool = False


@dataclass
class Structure:
    fields: list[Field]
    is_union: bool = False


class File:
    def __init__(self, path: Path) -> None:
        self.root = ElementTree.parse(path).getroot()
        self.uris = [CORE] + [text_of(uri) for uri in children(child(self.root, "NamespaceUris"), "Uri")]
        self.aliases = {each.get("Alias"): text_of(each) for each in children(child(self.root, "Aliases"), "Alias")}

    def id(self, text: str) -> Id:
        """A text that is no NodeId of this server gets an empty URI."""
        match = re.fullmatch(r"(?:ns=(\d+);|nsu=([^;]*);)?([isgb])=(.*)", self.aliases.get(text, text), re.DOTALL)
        try:
            assert match
            kind, value = match[3], match[4]
            if kind != "s":
                forms = {"i": int, "g": uuid.UUID, "b": lambda encoded: base64.b64decode(encoded).hex()}
                value = str(forms[kind](value))  # type: ignore[operator]
            return (match[2] or self.uris[int(match[1] or 0)], f"{kind}={value}")
        except (AssertionError, IndexError, ValueError):
            return ("", text)

    def name(self, text: str) -> tuple[str, str]:
        match = re.fullmatch(r"(\d+):(.*)", text, re.DOTALL)
        return (self.uris[int(match[1])], match[2]) if match else (CORE, text)


@dataclass
class Node:
    id: Id
    element: Element
    file: File

    @property
    def node_class(self) -> str:
        return local(self.element)[2:]

    @property
    def name(self) -> tuple[str, str]:
        return self.file.name(self.element.get("BrowseName", ""))


@dataclass
class Space:
    """Several files. `own` and `own_references` are of the last one that was added."""

    nodes: dict[Id, Node] = field(default_factory=dict)
    supertypes: dict[Id, Id] = field(default_factory=dict)
    encoded_types: dict[Id, Id] = field(default_factory=dict)
    own: list[Node] = field(default_factory=list)
    own_references: set[Reference] = field(default_factory=set)

    def plus(self, path: Path) -> "Space":
        space = Space(dict(self.nodes), dict(self.supertypes), dict(self.encoded_types))
        file = File(path)
        for element in file.root:
            if not local(element).startswith("UA"):
                continue
            node = Node(file.id(element.get("NodeId", "")), element, file)
            space.nodes.setdefault(node.id, node)
            space.own.append(node)
            for each in children(child(element, "References"), "Reference"):
                kind, other = file.id(each.get("ReferenceType", "")), file.id(text_of(each))
                source, target = (other, node.id) if each.get("IsForward") == "false" else (node.id, other)
                space.own_references.add((source, kind, target))
                if kind == HAS_SUBTYPE:
                    space.supertypes.setdefault(target, source)
                elif kind == HAS_ENCODING:
                    space.encoded_types[target] = source
        return space

    def lineage(self, type_id: Id) -> list[Id]:
        chain = [type_id]
        while chain[-1] in self.supertypes and self.supertypes[chain[-1]] not in chain:
            chain.append(self.supertypes[chain[-1]])
        return chain

    def builtin(self, type_id: Id) -> int:
        """The number of the built-in type that holds its values (Part 6 §5.1.2)."""
        for each in self.lineage(type_id):
            number = int(each[1][2:]) if each[0] == CORE and each[1].startswith("i=") else 0
            if number == 50:  # Decimal
                return 22
            if 1 <= number <= 29:
                return {26: 24, 27: 24, 28: 24, 29: 6}.get(number, number)
        raise ValueError(f"the DataType {type_id} is not known")

    def is_abstract(self, type_id: Id) -> bool:
        return self.nodes[type_id].element.get("IsAbstract") == "true"

    def structure(self, type_id: Id) -> Structure:
        """With the inherited fields."""
        lineage = self.lineage(core(12755) if core(12755) in self.lineage(type_id) else type_id)  # OptionSet
        structure = Structure([], core(12756) in lineage)
        for node in (self.nodes[each] for each in reversed(lineage) if each in self.nodes):
            definition = child(node.element, "Definition")
            structure.is_union |= definition is not None and definition.get("IsUnion") == "true"
            inherited = {known.name for known in structure.fields}
            structure.fields += [
                Field(
                    each.get("Name", ""),
                    node.file.id(each.get("DataType", "i=24")),
                    int(each.get("ValueRank", -1)),
                    each.get("IsOptional") == "true",
                    each.get("AllowSubTypes") == "true",
                )
                for each in children(definition, "Field")
                if each.get("Name") not in inherited
            ]
        return structure
