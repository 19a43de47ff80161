<?xml version="1.0" encoding="ISO-8859-1"?>
<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd" xmlns:uax="http://opcfoundation.org/UA/2008/02/Types.xsd">
  <NamespaceUris>
    <Uri>urn:example:tank</Uri>
  </NamespaceUris>
  <Models>
    <Model ModelUri="urn:example:tank" Version="1.0.0" PublicationDate="2026-01-01T00:00:00Z"/>
  </Models>
  <UAObject NodeId="ns=1;i=1" BrowseName="1:Behälter">
    <DisplayName>Behälter</DisplayName>
    <References>
      <Reference ReferenceType="i=35" IsForward="false">i=85</Reference>
      <Reference ReferenceType="i=40">i=58</Reference>
      <Reference ReferenceType="i=47">ns=1;i=2</Reference>
    </References>
  </UAObject>
  <UAVariable NodeId="ns=1;i=2" BrowseName="1:Füllhöhe" DataType="i=11">
    <DisplayName>Füllhöhe</DisplayName>
    <References>
      <Reference ReferenceType="i=40">i=63</Reference>
    </References>
    <Value>
      <uax:Double>2.5</uax:Double>
    </Value>
  </UAVariable>
</UANodeSet>
