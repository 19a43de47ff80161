<?xml version="1.0"?>
<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd" xmlns:uax="http://opcfoundation.org/UA/2008/02/Types.xsd">
  <NamespaceUris>
    <Uri>urn:example:tank</Uri>
  </NamespaceUris>
  <UAObject NodeId="ns=1;s=|app|Tank" BrowseName="1:Tank">
    <DisplayName>Tank</DisplayName>
    <References>
      <Reference ReferenceType="i=35" IsForward="false">i=85</Reference>
      <Reference ReferenceType="i=40">i=58</Reference>
      <Reference ReferenceType="i=47">ns=1;s=|app|Tank.Level</Reference>
    </References>
  </UAObject>
  <UAVariable NodeId="ns=1;s=|app|Tank.Level" BrowseName="1:Level" DataType="i=11">
    <DisplayName>Level</DisplayName>
    <References>
      <Reference ReferenceType="i=40">i=62</Reference>
    </References>
    <Value>
      <uax:Double>2.5</uax:Double>
    </Value>
  </UAVariable>
</UANodeSet>
