"""Values from XML (Part 6 §5.3) and from the binary encoding (§5.2), in one form that can be compared.

A null and an empty text or list are the same in it, and times are in whole milliseconds.
"""

import base64
import math
import re
import struct
import uuid
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from nodeset import CORE, Field, File, Id, Space, Structure, child, core, local, text_of

BUILTINS = (
    "Null Boolean SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 Float Double String DateTime Guid ByteString "
    "XmlElement NodeId ExpandedNodeId StatusCode QualifiedName LocalizedText ExtensionObject DataValue Variant "
    "DiagnosticInfo"
).split()
NUMBER_FORMATS = dict(zip(BUILTINS[1:12], "?bBhHiIqQfd", strict=True))
LATEST = 265046774399000  # 9999-12-31T23:59:59, which stands for all later times.
DECIMAL = core(50)
# The fields of two built-in types, each with its bit in the mask.
MASKED = {
    "DataValue": [("Value", 24, 1), ("StatusCode", 19, 2), ("SourceTimestamp", 13, 4), ("SourcePicoseconds", 5, 16),
                  ("ServerTimestamp", 13, 8), ("ServerPicoseconds", 5, 32)],
    "DiagnosticInfo": [("SymbolicId", 6, 1), ("NamespaceUri", 6, 2), ("Locale", 6, 8), ("LocalizedText", 6, 4),
                       ("AdditionalInfo", 12, 16), ("InnerStatusCode", 19, 32), ("InnerDiagnosticInfo", 25, 64)],
}  # fmt: skip


def comparable(number: float) -> object:
    return "NaN" if math.isnan(number) else number


def markup(element: Element) -> list[object]:
    """Tags and texts, without prefixes and spacing."""
    return [(local(each), "".join(each.itertext()).split()) for each in element.iter()][1:]


def markup_in(text: str) -> object:
    """Some files escape the content of an XmlElement, and it need not be well-formed then."""
    try:
        return markup(ElementTree.fromstring(f"<_>{text}</_>")) or text.strip()
    except ElementTree.ParseError:
        return text.strip()


def is_wrapped(space: Space, field: Field) -> bool:
    return field.allows_subtypes or field.data_type in (core(22), DECIMAL) or space.is_abstract(field.data_type)


def present_fields(structure: Structure, selector: int) -> list[Field]:
    if structure.is_union:
        return structure.fields[selector - 1 : selector] if selector else []
    optional = [each for each in structure.fields if each.is_optional]
    return [each for each in structure.fields if not each.is_optional or selector >> optional.index(each) & 1]


def with_fields(type_id: Id, fields: list[tuple[str, object]]) -> object:
    """In an Argument, lengths of 0 say no more than no lengths do, and node-opcua fills them in."""
    if (
        type_id == core(296)
        and (lengths := dict(fields)["ArrayDimensions"])
        and isinstance(lengths, tuple)
        and not any(lengths[1])
    ):
        return (type_id, [each for each in fields if each[0] != "ArrayDimensions"])
    return (type_id, fields)


class XmlValues:
    """Raises ValueError or LookupError for a value that does not fit its type."""

    def __init__(self, space: Space, file: File, structure_of: Callable[[Id], Structure]) -> None:
        self.space, self.file, self.structure_of = space, file, structure_of

    def variant(self, element: Element | None) -> object:
        if element is None or local(element) == "Null":
            return None
        name, dimensions, items = local(element), [], list(element)
        if name == "Matrix":
            dimensions, items = self.matrix(element)
            name = "ListOf" + local(items[0])
        if not name.startswith("ListOf"):
            content = self.builtin(element, name)
            return None if name == "ExtensionObject" and content is None else (name, content)
        return (name[6:], dimensions if len(dimensions) > 1 else [], [self.builtin(each, name[6:]) for each in items])

    def matrix(self, element: Element) -> tuple[list[int], list[Element]]:
        parts = {local(each): list(each) for each in element}
        return [int(text_of(each)) for each in parts["Dimensions"]], parts.get("Elements", parts.get("Value", []))

    def builtin(self, element: Element, name: str) -> object:
        text = text_of(element).strip()
        if name in NUMBER_FORMATS:
            return self.number(text or "0", name)
        match name:
            case "String":
                return text_of(element)
            case "DateTime":
                return self.time(text or "0001")
            case "Guid":
                return uuid.UUID(text_of(child(element, "String")).strip() or "0" * 32)
            case "ByteString":
                return base64.b64decode(text)
            case "XmlElement":
                return markup(element) or markup_in(text)
            case "NodeId" | "ExpandedNodeId":
                return self.node_id(element)
            case "StatusCode":
                return int(text_of(child(element, "Code")) or 0)
            case "QualifiedName":
                index = int(text_of(child(element, "NamespaceIndex")) or 0)
                return (self.file.uris[index], text_of(child(element, "Name")))
            case "LocalizedText":
                return (
                    text_of(child(element, "Locale")).strip(),
                    text_of(child(element, "Text")) if len(element) else text,
                )
            case "ExtensionObject":
                return self.extension_object(element)
            case "Variant":
                holder = child(element, "Value")
                return self.variant(next(iter(element if holder is None else holder), None))
        parts = ((part, child(element, part), number) for part, number, _ in MASKED[name])
        values = {part: self.builtin(each, BUILTINS[number]) for part, each, number in parts if each is not None}
        return {part: value for part, value in values.items() if value}

    def number(self, text: str, name: str) -> object:
        if name == "Boolean":
            return {"true": True, "1": True, "false": False, "0": False}[text]
        form = "<" + NUMBER_FORMATS[name]
        number = float(text) if name in ("Float", "Double") else int(text.rpartition("_")[2])
        try:
            return comparable(struct.unpack(form, struct.pack(form, number))[0])
        except (struct.error, OverflowError) as error:
            raise ValueError(f"{text} is not a {name}") from error

    def time(self, text: str) -> int:
        year = int(re.split(r"(?<=\d)-", text)[0])
        if not 1601 <= year <= 9999:
            return 0 if year < 1601 else LATEST
        moment = datetime.fromisoformat(text)
        since = moment.replace(tzinfo=moment.tzinfo or UTC) - datetime(1601, 1, 1, tzinfo=UTC)
        return max(0, min(since // timedelta(milliseconds=1), LATEST))

    def node_id(self, element: Element | None) -> Id:
        text = text_of(child(element, "Identifier")) or "i=0"
        found = self.file.id(re.sub(r"^svr=\d+;", "", text))
        if not found[0]:
            raise ValueError(f"{text} is not a NodeId")
        return found

    def extension_object(self, element: Element) -> object:
        body = child(element, "Body")
        if body is None or len(body) == 0:
            return None
        encoding = self.node_id(child(element, "TypeId"))
        type_id = self.space.encoded_types.get(encoding, encoding)
        if type_id == DECIMAL:
            parts = body if child(body, "Decimal") is None else body[0]
            return (type_id, int(text_of(child(parts, "Scale"))), int(text_of(child(parts, "Value"))))
        if local(body[0]) == "ByteString":
            reader = BinaryValues(base64.b64decode(text_of(body[0])), self.space, self.file.uris, self.structure_of)
            return with_fields(type_id, reader.fields(type_id))
        return with_fields(type_id, self.fields(body[0], type_id))

    def fields(self, element: Element, type_id: Id) -> list[tuple[str, object]]:
        structure = self.space.structure(type_id)
        if not structure.fields:  # Only a type dictionary has them.
            structure = self.structure_of(type_id)
        parts = list(element)
        has_selector = parts and local(parts[0]) == ("SwitchField" if structure.is_union else "EncodingMask")
        selector = int(text_of(parts.pop(0))) if has_selector else None
        wanted = structure.fields if selector is None else present_fields(structure, selector)
        # An export writes all that are present, in their order, but keeps a faulty value as it was.
        by_name = {local(each): each for each in parts}
        if len(parts) == len(wanted) and set(by_name) != {each.name for each in wanted}:
            by_name = dict(zip((each.name for each in wanted), parts, strict=True))
        if unknown := set(by_name) - {each.name for each in wanted}:
            raise ValueError(f"there is no field {unknown.pop()}")
        if selector is None:
            wanted = [each for each in wanted if each.name in by_name or not (each.is_optional or structure.is_union)]
        return [(each.name, self.field(by_name.get(each.name, Element("")), each)) for each in wanted]

    def field(self, element: Element, field: Field) -> object:
        if field.rank < 0:
            return self.single(element, field)
        dimensions, items = self.matrix(element) if field.rank > 1 and len(element) else ([], list(element))
        return (dimensions, [self.single(each, field) for each in items])

    def single(self, element: Element, field: Field) -> object:
        builtin = BUILTINS[self.space.builtin(field.data_type)]
        if builtin == "ExtensionObject" and not is_wrapped(self.space, field):
            return self.fields(element, field.data_type)
        return self.builtin(element, builtin)


class BinaryValues:
    """`structure_of` gives the fields as the server describes them."""

    def __init__(self, data: bytes, space: Space, uris: list[str], structure_of: Callable[[Id], Structure]) -> None:
        self.data, self.position = data, 0
        self.space, self.uris, self.structure_of = space, uris, structure_of

    def take(self, length: int) -> bytes:
        if self.position + length > len(self.data):
            raise ValueError("the bytes end early")
        self.position += length
        return self.data[self.position - length : self.position]

    def integer(self, form: str) -> int:
        return int(struct.unpack("<" + form, self.take(struct.calcsize("<" + form)))[0])

    def bytes(self) -> bytes:
        return self.take(max(0, self.integer("i")))

    def variant(self) -> object:
        head = self.integer("B")
        name = BUILTINS[head & 0x3F]
        if name == "Null":
            return None
        if not head & 0x80:
            content = self.builtin(name)
            return None if name == "ExtensionObject" and content is None else (name, content)
        items = [self.builtin(name) for _ in range(self.integer("i"))]
        dimensions = [self.integer("i") for _ in range(self.integer("i"))] if head & 0x40 else []
        return (name, dimensions if len(dimensions) > 1 else [], items)

    def builtin(self, name: str) -> object:
        if name in NUMBER_FORMATS:
            form = "<" + NUMBER_FORMATS[name]
            return comparable(struct.unpack(form, self.take(struct.calcsize(form)))[0])
        match name:
            case "String":
                return self.bytes().decode()
            case "DateTime":
                return max(0, min(self.integer("q") // 10_000, LATEST))
            case "Guid":
                return uuid.UUID(bytes_le=self.take(16))
            case "ByteString":
                return self.bytes()
            case "XmlElement":
                return markup_in(self.bytes().decode())
            case "NodeId" | "ExpandedNodeId":
                return self.node_id()
            case "StatusCode":
                return self.integer("I")
            case "QualifiedName":
                return (self.uris[self.integer("H")], self.bytes().decode())
            case "LocalizedText":
                mask = self.integer("B")
                return tuple(self.bytes().decode() if mask & bit else "" for bit in (1, 2))
            case "ExtensionObject":
                return self.extension_object()
            case "Variant":
                return self.variant()
        mask = self.integer("B")
        values = {part: self.builtin(BUILTINS[number]) for part, number, bit in MASKED[name] if mask & bit}
        return {part: value for part, value in values.items() if value}

    def node_id(self) -> Id:
        head = self.integer("B")
        form = head & 0x0F
        uri = CORE if form == 0 else self.uris[self.integer("B" if form == 1 else "H")]
        if form <= 2:
            identifier = f"i={self.integer('BHI'[form])}"
        elif form == 4:
            identifier = f"g={self.builtin('Guid')}"
        else:
            identifier = f"s={self.bytes().decode()}" if form == 3 else f"b={self.bytes().hex()}"
        if head & 0x80:
            uri = self.bytes().decode()
        if head & 0x40:
            self.integer("I")
        return (uri, identifier)

    def extension_object(self) -> object:
        encoding, form = self.node_id(), self.integer("B")
        if form == 2:
            raise ValueError("the structure comes as XML")
        if encoding == core(0):
            return None
        body = BinaryValues(self.bytes() if form else b"", self.space, self.uris, self.structure_of)
        type_id = self.space.encoded_types.get(encoding, encoding)
        if type_id == DECIMAL:
            return (type_id, body.integer("h"), int.from_bytes(body.data[2:], "little", signed=True))
        fields = body.fields(type_id)
        if body.position != len(body.data):
            raise ValueError("bytes are left over")
        return with_fields(type_id, fields)

    def fields(self, type_id: Id) -> list[tuple[str, object]]:
        structure = self.structure_of(type_id)
        has_selector = structure.is_union or any(each.is_optional for each in structure.fields)
        return [
            (each.name, self.field(each))
            for each in present_fields(structure, self.integer("I") if has_selector else 0)
        ]

    def field(self, field: Field) -> object:
        if field.rank < 0:
            return self.single(field)
        count = self.integer("i")
        dimensions = [self.integer("i") for _ in range(count)] if field.rank > 1 else []
        return (dimensions, [self.single(field) for _ in range(math.prod(dimensions) if dimensions else count)])

    def single(self, field: Field) -> object:
        builtin = BUILTINS[self.space.builtin(field.data_type)]
        if builtin == "ExtensionObject" and not is_wrapped(self.space, field):
            return self.fields(field.data_type)
        return self.builtin(builtin)
