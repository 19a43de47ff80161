"""Reads a running server with asyncua's client, and compares it with the XML."""

import uuid
from typing import Any

from asyncua import Client, ua
from asyncua.ua.ua_binary import variant_to_binary
from nodeset import CORE, Field, Id, Node, Reference, Space, Structure, child, core
from values import BinaryValues, XmlValues

BATCH = 400
Differences = dict[tuple[Id, str], str]  # By the node and what of it differs.


class ReadBack:
    def __init__(self, client: Client, uris: list[str], space: Space) -> None:
        self.client, self.uris, self.space = client, uris, space
        self.definitions: dict[Id, Any] = {}
        self.differences: Differences = {}
        self.value_count = 0

    def node_id(self, portable: Id) -> Any:
        uri, (kind, text) = portable[0], portable[1].split("=", 1) if portable[0] else ("i", "0")
        forms = {"i": (int, ua.NodeIdType.Numeric), "s": (str, ua.NodeIdType.String),
                 "g": (uuid.UUID, ua.NodeIdType.Guid), "b": (bytes.fromhex, ua.NodeIdType.ByteString)}  # fmt: skip
        parse: Any = forms[kind][0]
        return ua.NodeId(parse(text), self.uris.index(uri), forms[kind][1]) if uri in self.uris else ua.NodeId()

    def portable(self, node_id: Any) -> Id:
        value = node_id.Identifier
        text = (
            f"b={value.hex()}"
            if isinstance(value, bytes)
            else f"{'i' if isinstance(value, int) else 's' if isinstance(value, str) else 'g'}={value}"
        )
        return (getattr(node_id, "NamespaceUri", None) or self.uris[node_id.NamespaceIndex], text)

    async def read(self, ids: list[Id], attribute: Any) -> list[Any]:
        """None in place of a value that cannot be read."""
        if len(ids) > BATCH:
            return await self.read(ids[:BATCH], attribute) + await self.read(ids[BATCH:], attribute)
        if not ids:
            return []
        request = ua.ReadParameters(NodesToRead=[ua.ReadValueId(self.node_id(each), attribute) for each in ids])
        try:
            return [
                each.Value if each.StatusCode.is_good() else None for each in await self.client.uaclient.read(request)
            ]
        except Exception:  # One value that cannot be sent or decoded fails the whole request.
            half = len(ids) // 2
            return await self.read(ids[:half], attribute) + await self.read(ids[half:], attribute) if half else [None]

    async def references_of(self, ids: list[Id], direction: Any) -> set[Reference]:
        found = set()
        for start in range(0, len(ids), BATCH // 8):
            batch = ids[start : start + BATCH // 8]
            nodes = [ua.BrowseDescription(self.node_id(each), direction, ua.NodeId(), True, 0, 63) for each in batch]
            results = await self.client.uaclient.browse(ua.BrowseParameters(NodesToBrowse=nodes))
            for browsed, result in zip(batch, results, strict=True):
                references = list(result.References or [])
                while result.ContinuationPoint:
                    request = ua.BrowseNextParameters(False, [result.ContinuationPoint])
                    (result,) = await self.client.uaclient.browse_next(request)
                    references += result.References or []
                for each in references:
                    kind, other = self.portable(each.ReferenceTypeId), self.portable(each.NodeId)
                    found.add((browsed, kind, other) if each.IsForward else (other, kind, browsed))
        return found

    def differ(self, node: Id, aspect: str, expected: object, found: object) -> None:
        if expected != found:
            name = self.space.nodes[node].name[1] if node in self.space.nodes else ""
            self.differences[node, aspect] = (
                f"{name} ({node[1]}) {aspect}: {found!r:.900} in place of {expected!r:.900}"
            )

    def is_of_role(self, node: Node) -> bool:
        """A server may keep the members of a Role from anonymous users, as Part 18 asks."""
        for _ in range(2):  # A Role has Properties, and Methods with arguments.
            parent = self.space.nodes.get(node.file.id(node.element.get("ParentNodeId", "i=0")))
            if parent is None:
                return False
            if (parent.id, core(40), core(15620)) in self.space.own_references:
                return True
            node = parent
        return False

    async def compare_attribute(self, nodes: list[Node], name: str, expected_of: Any, found_of: Any) -> None:
        for node, found in zip(nodes, await self.read([each.id for each in nodes], ua.AttributeIds[name]), strict=True):
            self.differ(node.id, name, expected_of(node), None if found is None else found_of(node, found.Value))

    async def compare_attributes(self, nodes: list[Node]) -> None:
        def access(node: Node) -> int:
            return int(node.element.get("AccessLevel", 1)) & 0xFF

        def name_of(_: Node, found: Any) -> tuple[str, str]:
            return (self.uris[found.NamespaceIndex], found.Name or "")

        typed = [each for each in nodes if each.node_class.startswith("Variable")]
        variables = [each for each in nodes if each.node_class == "Variable"]
        compare = self.compare_attribute
        await compare(nodes, "BrowseName", lambda node: node.name, name_of)
        await compare(
            typed,
            "DataType",
            lambda node: node.file.id(node.element.get("DataType", "i=24")),
            lambda _, found: self.portable(found),
        )
        data_types = {each.file.id(each.element.get("DataType", "i=24")) for each in typed} & self.space.nodes.keys()
        await compare(
            [self.space.nodes[each] for each in data_types], "NodeClass", lambda _: True, lambda _, found: True
        )
        await compare(typed, "ValueRank", lambda node: int(node.element.get("ValueRank", -1)), lambda _, found: found)
        await compare(variables, "AccessLevel", access, lambda _, found: found)
        variables = [each for each in variables if not self.is_of_role(each)]
        await compare(
            variables,
            "UserAccessLevel",
            lambda node: int(node.element.get("UserAccessLevel", 0xFF)) & access(node),
            lambda node, found: found & access(node),
        )

    async def compare_references(self, served: set[Id]) -> None:
        """A reference to a node that no file defines cannot be served. Only a hierarchy must lead back, too."""
        known = self.space.nodes
        wanted = {
            each
            for each in self.space.own_references
            if all(end in known or end[1].startswith("svr=") for end in each[::2])
        }
        forward = await self.references_of(
            sorted({source for source, _, _ in wanted} | served), ua.BrowseDirection.Forward
        )
        for source, kind, target in wanted - forward:
            self.differ(source, f"reference {kind[1]} to {target}", "one", "none")
        hierarchy = {each for each in wanted & forward if core(33) in self.space.lineage(each[1]) and each[2] in served}
        for source, kind, target in hierarchy - await self.references_of(
            sorted({each[2] for each in hierarchy}), ua.BrowseDirection.Inverse
        ):
            self.differ(target, f"inverse reference {kind[1]} from {source}", "one", "none")
        for source, kind, target in forward - self.space.own_references:
            if source in served and target in known:
                self.differ(source, f"reference {kind[1]} to {target}", "none", "one")

    def structure_of(self, type_id: Id) -> Structure:
        if type_id[0] == CORE or core(12755) in self.space.lineage(type_id):  # A client knows the core, and OptionSet.
            return self.space.structure(type_id)
        definition = self.definitions.get(type_id)
        if not isinstance(definition, ua.StructureDefinition):
            raise ValueError(f"the server gives no Definition of {type_id}")
        is_subtyped = definition.StructureType in (3, 4)
        fields = [
            Field(
                each.Name,
                self.portable(each.DataType),
                each.ValueRank,
                each.IsOptional and not is_subtyped,
                each.IsOptional and is_subtyped,
            )
            for each in definition.Fields or []
        ]
        return Structure(fields, definition.StructureType in (2, 4))

    async def compare_values(self, nodes: list[Node]) -> None:
        types = [each.id for each in self.space.nodes.values() if each.node_class == "DataType" and each.id[0] != CORE]
        definitions = await self.read(types, ua.AttributeIds.DataTypeDefinition)
        self.definitions = {type_id: each.Value for type_id, each in zip(types, definitions, strict=True) if each}

        def is_readable(node: Node) -> bool:
            levels = (int(node.element.get(name, 1)) for name in ("AccessLevel", "UserAccessLevel"))
            return all(level & 1 for level in levels) and not self.is_of_role(node)

        stated = [each for each in nodes if child(each.element, "Value") is not None and is_readable(each)]
        for node, variant in zip(
            stated, await self.read([each.id for each in stated], ua.AttributeIds.Value), strict=True
        ):
            expected: object
            found: object
            try:
                holder = child(node.element, "Value")
                assert holder is not None
                if len(holder) > 1 or (holder.text or "").strip():
                    raise ValueError("it is not one element")
                expected = XmlValues(self.space, node.file, self.structure_of).variant(next(iter(holder), None))
            except (ValueError, LookupError) as error:
                expected = f"a value that cannot be read: {error}"
            try:
                found = (
                    variant
                    and BinaryValues(variant_to_binary(variant), self.space, self.uris, self.structure_of).variant()
                )
            except Exception as error:  # asyncua may fail to encode again what it has decoded.
                found = f"a value that cannot be decoded: {error}"
            if expected is not None:
                self.value_count += 1
                self.differ(node.id, "Value", expected, found)

    async def compare(self) -> None:
        own = self.space.own
        served = []
        for node, found in zip(own, await self.read([each.id for each in own], ua.AttributeIds.NodeClass), strict=True):
            is_there = found is not None and self.space.nodes[node.id] is node
            self.differ(node.id, "NodeClass", node.node_class, ua.NodeClass(found.Value).name if is_there else None)
            if is_there:
                served.append(node)
        await self.compare_attributes(served)
        await self.compare_references({each.id for each in served})
        await self.compare_values(served)


async def read_back(port: int, space: Space) -> ReadBack:
    async with Client(f"opc.tcp://127.0.0.1:{port}", timeout=60, watchdog_intervall=3600) as client:
        reading = ReadBack(client, await client.get_namespace_array(), space)
        await reading.compare()
        return reading
