<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-opcua-nodeset+xml">
    <comment>OPC UA NodeSet</comment>
    <sub-class-of type="application/xml"/>
    <root-XML namespaceURI="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd" localName="UANodeSet"/>
    <glob pattern="*.nodeset2.xml"/>
  </mime-type>
</mime-info>
