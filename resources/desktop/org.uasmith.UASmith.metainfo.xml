<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.uasmith.UASmith</id>
  <name>UASmith</name>
  <summary>Author, review and export OPC UA information models</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      UASmith edits NodeSet2 XML directly. Any file opens, invalid choices are disabled with the reason, and a save
      changes only the lines that were edited.
    </p>
    <ul>
      <li>Build types and instances on the bundled companion models</li>
      <li>Check a vendor's file, fix it, and see it as diagrams</li>
      <li>Compare two versions and find the breaking changes</li>
      <li>Export everything that a server needs</li>
    </ul>
  </description>
  <launchable type="desktop-id">org.uasmith.UASmith.desktop</launchable>
  <provides>
    <binary>uasmith</binary>
    <binary>uasmith-cli</binary>
    <mediatype>application/x-opcua-nodeset+xml</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
