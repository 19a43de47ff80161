<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd" xmlns:uax="http://opcfoundation.org/UA/2008/02/Types.xsd" LastModified="2026-01-01T00:00:00Z">
  <NamespaceUris>
    <Uri>urn:parts</Uri>
    <Uri>urn:unused</Uri>
  </NamespaceUris>
  <ServerUris>
    <Uri>urn:server</Uri>
  </ServerUris>
  <Models>
    <Model ModelUri="urn:parts" XmlSchemaUri="urn:parts:types" Version="1.0" PublicationDate="2026-01-01T00:00:00Z" ModelVersion="1.0.0" AccessRestrictions="1">
      <RolePermissions>
        <RolePermission Permissions="33">i=15644</RolePermission>
      </RolePermissions>
      <RequiredModel ModelUri="http://opcfoundation.org/UA/" XmlSchemaUri="urn:core:types" Version="1.05.07" PublicationDate="2026-05-01T00:00:00Z" ModelVersion="1.5.7" AccessRestrictions="1">
        <RolePermissions>
          <RolePermission Permissions="1">i=15644</RolePermission>
        </RolePermissions>
        <RequiredModel ModelUri="urn:inner"/>
      </RequiredModel>
    </Model>
  </Models>
  <Aliases>
    <Alias Alias="Real">i=10</Alias>
  </Aliases>
  <Extensions>
    <Extension><Tool xmlns="urn:tool" Build="7">first</Tool></Extension>
  </Extensions>
  <UAObject NodeId="ns=1;i=10" BrowseName="1:Box" WriteMask="1" UserWriteMask="1" AccessRestrictions="2" HasNoPermissions="true" SymbolicName="TheBox" ReleaseStatus="Draft" ParentNodeId="i=85" EventNotifier="4">
    <DisplayName Locale="en">A box</DisplayName>
    <Description Locale="en">It holds things.</Description>
    <Category>Boxes</Category>
    <Documentation>urn:manual</Documentation>
    <References>
      <Reference ReferenceType="i=35" IsForward="false">i=85</Reference>
      <Reference ReferenceType="i=40">i=61</Reference>
    </References>
    <RolePermissions>
      <RolePermission Permissions="3">i=15656</RolePermission>
    </RolePermissions>
    <Extensions>
      <Extension><Colour xmlns="urn:tool">red</Colour></Extension>
    </Extensions>
  </UAObject>
  <UAVariable NodeId="ns=1;i=20" BrowseName="1:Level" DataType="Real" ValueRank="1" ArrayDimensions="4" AccessLevel="2" UserAccessLevel="2" MinimumSamplingInterval="100" Historizing="true">
    <Value><uax:ListOfFloat><uax:Float>1</uax:Float></uax:ListOfFloat></Value>
    <Translation><Text Locale="de">Stand</Text></Translation>
    <Translation><Field Name="Low"><Text Locale="de">Unten</Text></Field></Translation>
  </UAVariable>
  <UAMethod NodeId="ns=1;i=30" BrowseName="1:Open" Executable="false" UserExecutable="false" MethodDeclarationId="i=11580">
    <ArgumentDescription><Name>Mode</Name><Description Locale="en">How</Description></ArgumentDescription>
  </UAMethod>
  <UAView NodeId="ns=1;i=40" BrowseName="1:Side" ContainsNoLoops="true" EventNotifier="4"/>
  <UAObjectType NodeId="ns=1;i=50" BrowseName="1:BoxType" IsAbstract="true"/>
  <UAVariableType NodeId="ns=1;i=60" BrowseName="1:LevelType" DataType="i=12" ValueRank="1" ArrayDimensions="4">
    <Value><uax:ListOfString><uax:String>low</uax:String></uax:ListOfString></Value>
  </UAVariableType>
  <UADataType NodeId="ns=1;i=70" BrowseName="1:SizeDataType" Purpose="CodeGenerator">
    <References>
      <Reference ReferenceType="i=45" IsForward="false">i=22</Reference>
    </References>
    <Definition Name="1:SizeDataType" SymbolicName="Size" IsUnion="false" IsOptionSet="false" BaseType="Structure">
      <Field Name="Width" SymbolicName="W" DataType="i=12" ValueRank="1" ArrayDimensions="2" MaxStringLength="8" Value="3" IsOptional="true" AllowSubTypes="true">
        <DisplayName Locale="en">Width</DisplayName>
        <Description Locale="en">In mm</Description>
      </Field>
    </Definition>
  </UADataType>
  <UAReferenceType NodeId="ns=1;i=80" BrowseName="1:Feeds" Symmetric="false">
    <InverseName Locale="en">FedBy</InverseName>
  </UAReferenceType>
</UANodeSet>
