<?xml version="1.0" encoding="utf-8"?>
<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd" xmlns:uax="http://opcfoundation.org/UA/2008/02/Types.xsd">
  <NamespaceUris>
    <Uri>urn:example:server</Uri>
    <Uri>http://opcfoundation.org/UA/DI/</Uri>
    <Uri>urn:example:tank</Uri>
  </NamespaceUris>
  <Models>
    <Model ModelUri="urn:example:tank" Version="1.0.0" PublicationDate="2026-01-01T00:00:00Z"/>
  </Models>
  <Aliases>
    <Alias Alias="Double">i=11</Alias>
    <Alias Alias="Organizes">i=35</Alias>
    <Alias Alias="HasTypeDefinition">i=40</Alias>
    <Alias Alias="HasComponent">i=47</Alias>
  </Aliases>
  <UAObject NodeId="ns=3;s=&quot;Tank&quot;" BrowseName="3:Tank">
    <DisplayName>Tank</DisplayName>
    <References>
      <Reference ReferenceType="Organizes" IsForward="false">i=85</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=58</Reference>
      <Reference ReferenceType="HasComponent">ns=3;s="Tank"."Level"[0]</Reference>
    </References>
  </UAObject>
  <UAVariable NodeId="ns=3;s=&quot;Tank&quot;.&quot;Level&quot;[0]" BrowseName="3:0" DataType="Double" AccessLevel="3">
    <DisplayName>0</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
    </References>
    <Value>
      <uax:Double>2.5</uax:Double>
    </Value>
  </UAVariable>
</UANodeSet>
