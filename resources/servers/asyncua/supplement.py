"""Gives an asyncua server what its importer cannot take from XML. UASmith's manual describes the format."""

import struct
from collections.abc import Iterator
from enum import IntEnum
from pathlib import Path
from typing import Any

from asyncua import Server, ua
from asyncua.common.utils import Buffer
from asyncua.server.address_space import AttributeValue
from asyncua.ua import uaprotocol_auto
from asyncua.ua.ua_binary import nodeid_from_binary, struct_from_binary, struct_to_binary

SIGNATURE = b"UASmith supplement 1\n"


class Record(IntEnum):
    NAMESPACE = 0
    NODE = 1
    REQUIREMENT = 2
    REFERENCE = 3
    STRUCTURE = 4
    ENUMERATION = 5
    WRITE = 6


def read_records(data: bytes) -> Iterator[tuple[Record, bytearray, tuple[int, ...]]]:
    """Each record's kind, its content, and the offsets of the namespace indexes in that."""
    if not data.startswith(SIGNATURE):
        raise ValueError("This is not a supplement of version 1.")
    position = len(SIGNATURE)
    while position < len(data):
        kind, length = struct.unpack_from("<BI", data, position)
        end = position + 5 + length
        (count,) = struct.unpack_from("<I", data, end)
        yield Record(kind), bytearray(data[position + 5 : end]), struct.unpack_from(f"<{count}I", data, end + 4)
        position = end + 4 + 4 * count


def decode_plainly(structure: type, content: bytes) -> Any:
    """By the standard's classes alone. Those that were generated for a model may be wrong."""
    classes = ua.extension_objects_by_typeid
    registered = dict(classes)
    try:
        for encoding in registered:
            if encoding.NamespaceIndex != 0:
                del classes[encoding]
        # The registered class has a field that the standard does not.
        classes[ua.NodeId(ua.ObjectIds.DataTypeAttributes_Encoding_DefaultBinary)] = uaprotocol_auto.DataTypeAttributes
        return struct_from_binary(structure, Buffer(content))
    finally:
        classes.update(registered)


def decode_write(content: bytes) -> Any:
    """A structure becomes an object of its class if that encodes it rightly, and otherwise stays bytes."""
    plain = decode_plainly(ua.WriteValue, content)
    try:
        typed = struct_from_binary(ua.WriteValue, Buffer(content))
        return typed if struct_to_binary(typed) == struct_to_binary(plain) else plain
    except Exception:  # A generated class can fail in any way.
        return plain


class Supplement:
    """Call begin() before the imports and complete() after them."""

    def __init__(self, server: Server) -> None:
        self._server = server
        self._nodes = server.iserver.aspace
        self._records: dict[Record, list[bytes]] = {kind: [] for kind in Record}

    @classmethod
    async def begin(cls, server: Server, path: Path) -> "Supplement":
        supplement = cls(server)
        indexes = [0]
        for kind, content, offsets in read_records(path.read_bytes()):
            if kind == Record.NAMESPACE:
                indexes.append(await server.register_namespace(content.decode()))
                # The importer makes nodes of its own, and would count on from the model's highest id.
                supplement._nodes._nodeid_counter.setdefault(indexes[-1], 2**31)
            for offset in offsets:
                struct.pack_into("<H", content, offset, indexes[struct.unpack_from("<H", content, offset)[0]])
            supplement._records[kind].append(bytes(content))
        # Now, so that the importer gives none of their ids to a node of its own.
        for node in supplement._records[Record.NODE]:
            supplement._add_node(decode_plainly(ua.AddNodesItem, node))
        return supplement

    async def complete(self) -> None:
        for content in self._records[Record.REQUIREMENT]:
            self._node(nodeid_from_binary(Buffer(content)))
        references = self._decoded(Record.REFERENCE, ua.AddReferencesItem)
        # A Browse names the type definition of each target, so those come first.
        references.sort(key=lambda item: item.ReferenceTypeId != ua.NodeId(ua.ObjectIds.HasTypeDefinition))
        for item in references:
            target = ua.NodeId(
                item.TargetNodeId.Identifier, item.TargetNodeId.NamespaceIndex, item.TargetNodeId.NodeIdType
            )
            self._link(item.SourceNodeId, item.ReferenceTypeId, target, is_forward=True)
            self._link(target, item.ReferenceTypeId, item.SourceNodeId, is_forward=False)
        for item in self._decoded(Record.STRUCTURE, ua.StructureDescription):
            self._set(item.DataTypeId, ua.AttributeIds.DataTypeDefinition, ua.Variant(item.StructureDefinition))
        for item in self._decoded(Record.ENUMERATION, ua.EnumDescription):
            self._set(item.DataTypeId, ua.AttributeIds.DataTypeDefinition, ua.Variant(item.EnumDefinition))
        for item in map(decode_write, self._records[Record.WRITE]):
            self._set(item.NodeId, ua.AttributeIds(item.AttributeId), item.Value.Value)

    def _decoded(self, kind: Record, structure: type) -> list[Any]:
        return [struct_from_binary(structure, Buffer(content)) for content in self._records[kind]]

    def _node(self, node_id: ua.NodeId) -> Any:
        if node_id not in self._nodes:
            raise LookupError(f"The model needs the node {node_id.to_string()}, which this server does not have.")
        return self._nodes[node_id]

    def _add_node(self, item: Any) -> None:
        wanted = item.RequestedNewNodeId
        item.RequestedNewNodeId = ua.NodeId(wanted.Identifier, wanted.NamespaceIndex, wanted.NodeIdType)
        for name, mask in ua.NodeAttributesMask.__members__.items():
            if hasattr(item.NodeAttributes, name):
                item.NodeAttributes.SpecifiedAttributes |= mask
        if list(self._server.iserver.node_mgt_service.try_add_nodes([item], check=False)):
            raise ValueError(f"The server refuses the node {wanted.to_string()}.")

    def _link(self, source: ua.NodeId, reference_type: ua.NodeId, target: ua.NodeId, *, is_forward: bool) -> None:
        """AddReferences would refuse a reference whose opposite is there."""
        other = self._node(target)
        reference = ua.ReferenceDescription()
        reference.ReferenceTypeId, reference.IsForward, reference.NodeId = reference_type, is_forward, target
        for name in ("BrowseName", "DisplayName", "NodeClass"):
            setattr(reference, name, other.attributes[ua.AttributeIds[name]].value.Value.Value)
        if reference.NodeClass in (ua.NodeClass.Object, ua.NodeClass.Variable):
            typing = ua.NodeId(ua.ObjectIds.HasTypeDefinition)
            types = (each.NodeId for each in other.references if each.IsForward and each.ReferenceTypeId == typing)
            reference.TypeDefinition = next(types, ua.NodeId())
        self._node(source).references.append(reference)

    def _set(self, node_id: ua.NodeId, attribute: ua.AttributeIds, value: ua.Variant) -> None:
        self._node(node_id).attributes[attribute] = AttributeValue(ua.DataValue(value))
