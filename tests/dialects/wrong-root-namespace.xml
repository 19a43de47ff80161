<?xml version="1.0" encoding="utf-8"?>
<UANodeSet xmlns="http://opcfoundation.org/UA/2008/02/Types.xsd">
	<NamespaceUris>
		<Uri>urn:example:tank</Uri>
	</NamespaceUris>
	<UAObject NodeId="ns=1;i=1" BrowseName="1:Tank">
		<DisplayName>Tank</DisplayName>
		<References>
			<Reference ReferenceType="i=35" IsForward="false">i=85</Reference>
			<Reference ReferenceType="i=40">i=58</Reference>
			<Reference ReferenceType="i=47">ns=1;i=2</Reference>
		</References>
	</UAObject>
	<UAVariable NodeId="ns=1;i=2" BrowseName="1:Level" DataType="i=11" WriteMask="0" Historizing="false">
		<DisplayName>Level</DisplayName>
		<References>
			<Reference ReferenceType="i=40">i=63</Reference>
		</References>
		<Value>
			<Double>2.5</Double>
		</Value>
	</UAVariable>
</UANodeSet>
