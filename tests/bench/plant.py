"""The benchmark's workload: a valid model of a plant full of pumps, ten nodes each."""

from dataclasses import dataclass
from pathlib import Path
from typing import TextIO

URI = "http://example.org/UA/Plant/"
ALIASES = {"Boolean": 1, "Double": 11, "String": 12, "Organizes": 35, "HasModellingRule": 37,
           "HasTypeDefinition": 40, "HasSubtype": 45, "HasProperty": 46, "HasComponent": 47}
PUMPS_PER_AREA = 100


@dataclass
class Writer:
    out: TextIO
    has_faults: bool
    next_number: int = 1000

    def node(self, tag: str, name: str, parent: str, link: str, definition: str = "", extra: str = "",
             value: str = "", is_declaration: bool = False) -> str:
        node_id = f"ns=1;i={self.next_number}"
        self.next_number += 1
        references = f'      <Reference ReferenceType="{link}" IsForward="false">{parent}</Reference>\n'
        if definition:
            references += f'      <Reference ReferenceType="HasTypeDefinition">{definition}</Reference>\n'
        if is_declaration:
            references += '      <Reference ReferenceType="HasModellingRule">i=78</Reference>\n'
        content = f"    <Value>{value}</Value>\n" if value else ""
        self.out.write(f'  <{tag} NodeId="{node_id}" BrowseName="{name}"{extra}>\n'
                       f'    <DisplayName>{name.removeprefix("1:")}</DisplayName>\n'
                       f"    <References>\n{references}    </References>\n{content}  </{tag}>\n")
        return node_id

    def variable(self, name: str, parent: str, definition: str, data_type: str, value: str,
                 is_declaration: bool = False, extra: str = "") -> str:
        link = "HasProperty" if definition == "i=68" else "HasComponent"
        return self.node("UAVariable", name, parent, link, definition,
                         f' ParentNodeId="{parent}" DataType="{data_type}"{extra}', value, is_declaration)

    def pump_members(self, pump: str, serial: int, is_declaration: bool) -> None:
        span = element("ExtensionObject", element("TypeId", element("Identifier", "i=885"))
                       + element("Body", element("Range", element("Low", "0") + element("High", "500"))))
        for name in ("SerialNumber", "Location"):
            self.variable(f"1:{name}", pump, "i=68", "String", element("String", f"{name}-{serial}"), is_declaration)
        running_type = "" if self.has_faults and not is_declaration else "i=63"
        self.variable("1:Running", pump, running_type, "Boolean", element("Boolean", "false"), is_declaration)
        for name in ("Flow", "Pressure", "Temperature"):
            reading = element("Double", f"{serial % 400}.5")
            item = self.variable(f"1:{name}", pump, "i=2368", "Double", reading, is_declaration)
            self.variable("EURange", item, "i=68", "i=884", span, is_declaration)

    def metadata(self) -> None:
        owner = self.node("UAObject", f"1:{URI}", "i=11715", "HasComponent", "i=11616")
        self.variable("NamespaceUri", owner, "i=68", "String", element("String", URI))
        self.variable("NamespaceVersion", owner, "i=68", "String", element("String", "1.0.0"))
        self.variable("NamespacePublicationDate", owner, "i=68", "i=13", element("DateTime", "2026-01-01T00:00:00Z"))
        self.variable("IsNamespaceSubset", owner, "i=68", "Boolean", element("Boolean", "false"))
        self.variable("StaticNodeIdTypes", owner, "i=68", "i=256", "", extra=' ValueRank="1"')
        self.variable("StaticNumericNodeIdRange", owner, "i=68", "i=291", "", extra=' ValueRank="1"')
        self.variable("StaticStringNodeIdPattern", owner, "i=68", "String", "")


def element(name: str, content: str) -> str:
    return f"<uax:{name}>{content}</uax:{name}>"


def write_plant(path: Path, nodes: int, is_flat: bool, has_faults: bool = False) -> None:
    """With `is_flat`, every pump stands in one folder. With `has_faults`, a member of each has no TypeDefinition."""
    aliases = "".join(f'    <Alias Alias="{name}">i={number}</Alias>\n' for name, number in ALIASES.items())
    with path.open("w", encoding="utf-8") as out:
        out.write('<?xml version="1.0" encoding="utf-8"?>\n'
                  '<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd"'
                  ' xmlns:uax="http://opcfoundation.org/UA/2008/02/Types.xsd">\n'
                  f"  <NamespaceUris>\n    <Uri>{URI}</Uri>\n  </NamespaceUris>\n  <Models>\n"
                  f'    <Model ModelUri="{URI}" Version="1.0.0" ModelVersion="1.0.0"'
                  ' PublicationDate="2026-01-01T00:00:00Z">\n'
                  '      <RequiredModel ModelUri="http://opcfoundation.org/UA/" Version="1.05.03"'
                  ' PublicationDate="2023-12-15T00:00:00Z" />\n'
                  f"    </Model>\n  </Models>\n  <Aliases>\n{aliases}  </Aliases>\n")
        writer = Writer(out, has_faults)
        writer.metadata()
        pump_type = writer.node("UAObjectType", "1:PumpType", "i=58", "HasSubtype")
        writer.pump_members(pump_type, 0, True)
        area = ""
        for serial in range(nodes // 10):
            if not area or (not is_flat and serial % PUMPS_PER_AREA == 0):
                area = writer.node("UAObject", f"1:Area{serial // PUMPS_PER_AREA}", "i=85", "Organizes", "i=61")
            writer.pump_members(writer.node("UAObject", f"1:Pump{serial}", area, "Organizes", pump_type), serial, False)
        out.write("</UANodeSet>\n")
