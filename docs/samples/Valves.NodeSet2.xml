<?xml version="1.0" encoding="utf-8"?>
<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd" xmlns:uax="http://opcfoundation.org/UA/2008/02/Types.xsd" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <NamespaceUris>
    <Uri>http://example.org/UA/Valves/</Uri>
    <Uri>http://opcfoundation.org/UA/DI/</Uri>
  </NamespaceUris>
  <Models>
    <Model ModelUri="http://example.org/UA/Valves/" XmlSchemaUri="http://example.org/UA/Valves/Types.xsd" Version="1.0.0" PublicationDate="2026-12-24T00:00:00Z" ModelVersion="1.0.0">
      <RequiredModel ModelUri="http://opcfoundation.org/UA/" XmlSchemaUri="http://opcfoundation.org/UA/2008/02/Types.xsd" Version="1.05.07" PublicationDate="2026-05-01T00:00:00Z" ModelVersion="1.5.7" />
      <RequiredModel ModelUri="http://opcfoundation.org/UA/DI/" XmlSchemaUri="http://opcfoundation.org/UA/DI/Types.xsd" Version="1.05.0" PublicationDate="2025-11-15T00:00:00Z" ModelVersion="1.5.0" />
    </Model>
  </Models>
  <Aliases>
    <Alias Alias="Boolean">i=1</Alias>
    <Alias Alias="SByte">i=2</Alias>
    <Alias Alias="Byte">i=3</Alias>
    <Alias Alias="Int16">i=4</Alias>
    <Alias Alias="UInt16">i=5</Alias>
    <Alias Alias="Int32">i=6</Alias>
    <Alias Alias="UInt32">i=7</Alias>
    <Alias Alias="Int64">i=8</Alias>
    <Alias Alias="UInt64">i=9</Alias>
    <Alias Alias="Float">i=10</Alias>
    <Alias Alias="Double">i=11</Alias>
    <Alias Alias="String">i=12</Alias>
    <Alias Alias="DateTime">i=13</Alias>
    <Alias Alias="Guid">i=14</Alias>
    <Alias Alias="ByteString">i=15</Alias>
    <Alias Alias="XmlElement">i=16</Alias>
    <Alias Alias="NodeId">i=17</Alias>
    <Alias Alias="ExpandedNodeId">i=18</Alias>
    <Alias Alias="StatusCode">i=19</Alias>
    <Alias Alias="QualifiedName">i=20</Alias>
    <Alias Alias="LocalizedText">i=21</Alias>
    <Alias Alias="Argument">i=296</Alias>
    <Alias Alias="Organizes">i=35</Alias>
    <Alias Alias="HasEventSource">i=36</Alias>
    <Alias Alias="HasModellingRule">i=37</Alias>
    <Alias Alias="HasEncoding">i=38</Alias>
    <Alias Alias="HasTypeDefinition">i=40</Alias>
    <Alias Alias="GeneratesEvent">i=41</Alias>
    <Alias Alias="HasSubtype">i=45</Alias>
    <Alias Alias="HasProperty">i=46</Alias>
    <Alias Alias="HasComponent">i=47</Alias>
    <Alias Alias="HasNotifier">i=48</Alias>
    <Alias Alias="HasInterface">i=17603</Alias>
    <Alias Alias="HasAddIn">i=17604</Alias>
  </Aliases>
  <UAObject NodeId="ns=1;i=1001" BrowseName="1:http://example.org/UA/Valves/" ParentNodeId="i=11715">
    <DisplayName>http://example.org/UA/Valves/</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1002</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1003</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1004</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1005</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1006</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1007</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1008</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1009</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=11616</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">i=11715</Reference>
    </References>
  </UAObject>
  <UAVariable NodeId="ns=1;i=1002" BrowseName="NamespaceUri" ParentNodeId="ns=1;i=1001" DataType="String">
    <DisplayName>NamespaceUri</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1001</Reference>
    </References>
    <Value>
      <uax:String>http://example.org/UA/Valves/</uax:String>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1003" BrowseName="NamespaceVersion" ParentNodeId="ns=1;i=1001" DataType="String">
    <DisplayName>NamespaceVersion</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1001</Reference>
    </References>
    <Value>
      <uax:String>1.0.0</uax:String>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1004" BrowseName="NamespacePublicationDate" ParentNodeId="ns=1;i=1001" DataType="DateTime">
    <DisplayName>NamespacePublicationDate</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1001</Reference>
    </References>
    <Value>
      <uax:DateTime>2026-12-24T00:00:00Z</uax:DateTime>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1005" BrowseName="IsNamespaceSubset" ParentNodeId="ns=1;i=1001" DataType="Boolean">
    <DisplayName>IsNamespaceSubset</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1001</Reference>
    </References>
    <Value>
      <uax:Boolean>false</uax:Boolean>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1006" BrowseName="StaticNodeIdTypes" ParentNodeId="ns=1;i=1001" DataType="i=256" ValueRank="1" ArrayDimensions="0">
    <DisplayName>StaticNodeIdTypes</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1001</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1007" BrowseName="StaticNumericNodeIdRange" ParentNodeId="ns=1;i=1001" DataType="i=291" ValueRank="1" ArrayDimensions="0">
    <DisplayName>StaticNumericNodeIdRange</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1001</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1008" BrowseName="StaticStringNodeIdPattern" ParentNodeId="ns=1;i=1001" DataType="String">
    <DisplayName>StaticStringNodeIdPattern</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1001</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1009" BrowseName="ModelVersion" ParentNodeId="ns=1;i=1001" DataType="i=24263">
    <DisplayName>ModelVersion</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1001</Reference>
    </References>
    <Value>
      <uax:String>1.0.0</uax:String>
    </Value>
  </UAVariable>
  <UAObjectType NodeId="ns=1;i=1010" BrowseName="1:ValveType">
    <DisplayName>ValveType</DisplayName>
    <References>
      <Reference ReferenceType="HasComponent">ns=1;i=1011</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1014</Reference>
      <Reference ReferenceType="HasSubtype" IsForward="false">ns=2;i=1002</Reference>
    </References>
  </UAObjectType>
  <UAVariable NodeId="ns=1;i=1011" BrowseName="1:Position" ParentNodeId="ns=1;i=1010" DataType="Double">
    <DisplayName>Position</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1012</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1013</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=2368</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1010</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1012" BrowseName="EURange" ParentNodeId="ns=1;i=1011" DataType="i=884">
    <DisplayName>EURange</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1011</Reference>
    </References>
    <Value>
      <uax:ExtensionObject>
        <uax:TypeId>
          <uax:Identifier>i=885</uax:Identifier>
        </uax:TypeId>
        <uax:Body>
          <uax:Range>
            <uax:Low>0</uax:Low>
            <uax:High>100</uax:High>
          </uax:Range>
        </uax:Body>
      </uax:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1013" BrowseName="EngineeringUnits" ParentNodeId="ns=1;i=1011" DataType="i=887">
    <DisplayName>EngineeringUnits</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1011</Reference>
    </References>
    <Value>
      <uax:ExtensionObject>
        <uax:TypeId>
          <uax:Identifier>i=888</uax:Identifier>
        </uax:TypeId>
        <uax:Body>
          <uax:EUInformation>
            <uax:NamespaceUri>http://www.opcfoundation.org/UA/units/un/cefact</uax:NamespaceUri>
            <uax:UnitId>20529</uax:UnitId>
            <uax:DisplayName>
              <uax:Locale>en</uax:Locale>
              <uax:Text>%</uax:Text>
            </uax:DisplayName>
            <uax:Description>
              <uax:Locale>en</uax:Locale>
              <uax:Text>percent</uax:Text>
            </uax:Description>
          </uax:EUInformation>
        </uax:Body>
      </uax:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1014" BrowseName="1:Cycles" ParentNodeId="ns=1;i=1010" DataType="UInt32">
    <DisplayName>Cycles</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1010</Reference>
    </References>
  </UAVariable>
  <UAObject NodeId="ns=1;i=1015" BrowseName="1:Valve1" ParentNodeId="ns=2;i=5001">
    <DisplayName>Valve1</DisplayName>
    <References>
      <Reference ReferenceType="HasComponent">ns=1;i=1016</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1019</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1020</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1021</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1022</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1023</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1024</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1025</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1026</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1027</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;i=1010</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=2;i=5001</Reference>
    </References>
  </UAObject>
  <UAVariable NodeId="ns=1;i=1016" BrowseName="1:Position" ParentNodeId="ns=1;i=1015" DataType="Double">
    <DisplayName>Position</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1017</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1018</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=2368</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1015</Reference>
    </References>
    <Value>
      <uax:Double>40</uax:Double>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1017" BrowseName="EURange" ParentNodeId="ns=1;i=1016" DataType="i=884">
    <DisplayName>EURange</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1016</Reference>
    </References>
    <Value>
      <uax:ExtensionObject>
        <uax:TypeId>
          <uax:Identifier>i=885</uax:Identifier>
        </uax:TypeId>
        <uax:Body>
          <uax:Range>
            <uax:Low>0</uax:Low>
            <uax:High>100</uax:High>
          </uax:Range>
        </uax:Body>
      </uax:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1018" BrowseName="EngineeringUnits" ParentNodeId="ns=1;i=1016" DataType="i=887">
    <DisplayName>EngineeringUnits</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1016</Reference>
    </References>
    <Value>
      <uax:ExtensionObject>
        <uax:TypeId>
          <uax:Identifier>i=888</uax:Identifier>
        </uax:TypeId>
        <uax:Body>
          <uax:EUInformation>
            <uax:NamespaceUri>http://www.opcfoundation.org/UA/units/un/cefact</uax:NamespaceUri>
            <uax:UnitId>20529</uax:UnitId>
            <uax:DisplayName>
              <uax:Locale>en</uax:Locale>
              <uax:Text>%</uax:Text>
            </uax:DisplayName>
            <uax:Description>
              <uax:Locale>en</uax:Locale>
              <uax:Text>percent</uax:Text>
            </uax:Description>
          </uax:EUInformation>
        </uax:Body>
      </uax:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1019" BrowseName="1:Cycles" ParentNodeId="ns=1;i=1015" DataType="UInt32">
    <DisplayName>Cycles</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1015</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1020" BrowseName="2:Manufacturer" ParentNodeId="ns=1;i=1015" DataType="LocalizedText">
    <DisplayName>Manufacturer</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1015</Reference>
    </References>
    <Value>
      <uax:LocalizedText>
        <uax:Text>Example Valves</uax:Text>
      </uax:LocalizedText>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1021" BrowseName="2:Model" ParentNodeId="ns=1;i=1015" DataType="LocalizedText">
    <DisplayName>Model</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1015</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1022" BrowseName="2:HardwareRevision" ParentNodeId="ns=1;i=1015" DataType="String">
    <DisplayName>HardwareRevision</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1015</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1023" BrowseName="2:SoftwareRevision" ParentNodeId="ns=1;i=1015" DataType="String">
    <DisplayName>SoftwareRevision</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1015</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1024" BrowseName="2:DeviceRevision" ParentNodeId="ns=1;i=1015" DataType="String">
    <DisplayName>DeviceRevision</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1015</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1025" BrowseName="2:DeviceManual" ParentNodeId="ns=1;i=1015" DataType="String">
    <DisplayName>DeviceManual</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1015</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1026" BrowseName="2:SerialNumber" ParentNodeId="ns=1;i=1015" DataType="String">
    <DisplayName>SerialNumber</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1015</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1027" BrowseName="2:RevisionCounter" ParentNodeId="ns=1;i=1015" DataType="Int32">
    <DisplayName>RevisionCounter</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1015</Reference>
    </References>
  </UAVariable>
  <UAObject NodeId="ns=1;i=1028" BrowseName="1:Valve2" ParentNodeId="ns=2;i=5001">
    <DisplayName>Valve2</DisplayName>
    <References>
      <Reference ReferenceType="HasComponent">ns=1;i=1029</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1032</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1033</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1034</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1035</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1036</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1037</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1038</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1040</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;i=1010</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=2;i=5001</Reference>
    </References>
  </UAObject>
  <UAVariable NodeId="ns=1;i=1029" BrowseName="1:Position" ParentNodeId="ns=1;i=1028" DataType="Double">
    <DisplayName>Position</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1030</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1031</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=2368</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1028</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1030" BrowseName="EURange" ParentNodeId="ns=1;i=1029" DataType="i=884">
    <DisplayName>EURange</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1029</Reference>
    </References>
    <Value>
      <uax:ExtensionObject>
        <uax:TypeId>
          <uax:Identifier>i=885</uax:Identifier>
        </uax:TypeId>
        <uax:Body>
          <uax:Range>
            <uax:Low>0</uax:Low>
            <uax:High>100</uax:High>
          </uax:Range>
        </uax:Body>
      </uax:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1031" BrowseName="EngineeringUnits" ParentNodeId="ns=1;i=1029" DataType="i=887">
    <DisplayName>EngineeringUnits</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1029</Reference>
    </References>
    <Value>
      <uax:ExtensionObject>
        <uax:TypeId>
          <uax:Identifier>i=888</uax:Identifier>
        </uax:TypeId>
        <uax:Body>
          <uax:EUInformation>
            <uax:NamespaceUri>http://www.opcfoundation.org/UA/units/un/cefact</uax:NamespaceUri>
            <uax:UnitId>20529</uax:UnitId>
            <uax:DisplayName>
              <uax:Locale>en</uax:Locale>
              <uax:Text>%</uax:Text>
            </uax:DisplayName>
            <uax:Description>
              <uax:Locale>en</uax:Locale>
              <uax:Text>percent</uax:Text>
            </uax:Description>
          </uax:EUInformation>
        </uax:Body>
      </uax:ExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1032" BrowseName="1:Cycles" ParentNodeId="ns=1;i=1028" DataType="UInt32">
    <DisplayName>Cycles</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=63</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1028</Reference>
    </References>
    <Value>
      <uax:String>1207</uax:String>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1033" BrowseName="2:Manufacturer" ParentNodeId="ns=1;i=1028" DataType="LocalizedText">
    <DisplayName>Manufacturer</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1028</Reference>
    </References>
    <Value>
      <uax:LocalizedText>
        <uax:Text>Example Valves</uax:Text>
      </uax:LocalizedText>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1034" BrowseName="2:Model" ParentNodeId="ns=1;i=1028" DataType="LocalizedText">
    <DisplayName>Model</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1028</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1035" BrowseName="2:HardwareRevision" ParentNodeId="ns=1;i=1028" DataType="String">
    <DisplayName>HardwareRevision</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1028</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1036" BrowseName="2:SoftwareRevision" ParentNodeId="ns=1;i=1028" DataType="String">
    <DisplayName>SoftwareRevision</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1028</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1037" BrowseName="2:DeviceRevision" ParentNodeId="ns=1;i=1028" DataType="String">
    <DisplayName>DeviceRevision</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1028</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1038" BrowseName="2:DeviceManual" ParentNodeId="ns=1;i=1028" DataType="String">
    <DisplayName>DeviceManual</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1028</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1040" BrowseName="2:RevisionCounter" ParentNodeId="ns=1;i=1028" DataType="Int32">
    <DisplayName>RevisionCounter</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1028</Reference>
    </References>
  </UAVariable>
</UANodeSet>
