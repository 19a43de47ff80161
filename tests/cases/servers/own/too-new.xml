<?xml version="1.0" encoding="utf-8"?>
<!-- Types that older cores lack. -->
<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd" xmlns:uax="http://opcfoundation.org/UA/2008/02/Types.xsd">
<NamespaceUris><Uri>urn:uasmith:new</Uri></NamespaceUris>
<Models><Model ModelUri="urn:uasmith:new" Version="1.0-beta"></Model></Models>
<Aliases><Alias Alias="Organizes">i=35</Alias><Alias Alias="HasEncoding">i=38</Alias><Alias Alias="HasTypeDefinition">i=40</Alias><Alias Alias="HasSubtype">i=45</Alias><Alias Alias="HasProperty">i=46</Alias><Alias Alias="HasComponent">i=47</Alias><Alias Alias="HasModellingRule">i=37</Alias></Aliases>
<UAVariable NodeId="ns=1;i=101" BrowseName="1:Configuration" DataType="i=15434"><References><Reference ReferenceType="Organizes" IsForward="false">i=85</Reference><Reference ReferenceType="HasTypeDefinition">i=63</Reference></References></UAVariable>
<UAObjectType NodeId="ns=1;i=102" BrowseName="1:SettingsFileType"><References><Reference ReferenceType="HasSubtype" IsForward="false">i=15437</Reference></References></UAObjectType>
</UANodeSet>
