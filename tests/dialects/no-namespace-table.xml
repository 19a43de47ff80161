<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd" xmlns:uax="http://opcfoundation.org/UA/2008/02/Types.xsd">
  <UAObject NodeId="ns=2;s=Tank" BrowseName="2:Tank">
    <DisplayName>Tank</DisplayName>
    <References>
      <Reference ReferenceType="Organizes" IsForward="false">i=85</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=58</Reference>
      <Reference ReferenceType="HasComponent">ns=2;s=Tank.Level</Reference>
    </References>
  </UAObject>
  <UAVariable NodeId="ns=2;s=Tank.Level" BrowseName="2:Level" DataType="Double">
    <DisplayName>Level</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
    </References>
    <Value>
      <uax:Double>2.5</uax:Double>
    </Value>
  </UAVariable>
</UANodeSet>
