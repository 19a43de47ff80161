<?xml version="1.0" encoding="utf-8"?>
<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd" xmlns:uax="http://opcfoundation.org/UA/2008/02/Types.xsd" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <NamespaceUris>
    <Uri>http://example.org/UA/PumpStation/</Uri>
    <Uri>http://opcfoundation.org/UA/DI/</Uri>
  </NamespaceUris>
  <Models>
    <Model ModelUri="http://example.org/UA/PumpStation/" XmlSchemaUri="http://example.org/UA/PumpStation/Types.xsd" Version="1.0.0" PublicationDate="2026-12-20T00:00:00Z" ModelVersion="1.0.0">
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
  <UAObject NodeId="ns=1;i=1001" BrowseName="1:http://example.org/UA/PumpStation/" ParentNodeId="i=11715">
    <DisplayName>http://example.org/UA/PumpStation/</DisplayName>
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
      <uax:String>http://example.org/UA/PumpStation/</uax:String>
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
      <uax:DateTime>2026-12-20T00:00:00Z</uax:DateTime>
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
  <UAObjectType NodeId="ns=1;i=1010" BrowseName="1:DryRunEventType">
    <DisplayName>DryRunEventType</DisplayName>
    <Description>A pump runs without liquid.</Description>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=2041</Reference>
    </References>
  </UAObjectType>
  <UAReferenceType NodeId="ns=1;i=1011" BrowseName="1:Feeds">
    <DisplayName>Feeds</DisplayName>
    <References>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=32</Reference>
    </References>
    <InverseName>FedBy</InverseName>
  </UAReferenceType>
  <UAObjectType NodeId="ns=1;i=1012" BrowseName="1:IWearPartType" IsAbstract="true">
    <DisplayName>IWearPartType</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1013</Reference>
      <Reference ReferenceType="HasSubtype" IsForward="false">i=17602</Reference>
    </References>
  </UAObjectType>
  <UAVariable NodeId="ns=1;i=1013" BrowseName="1:OperatingHours" ParentNodeId="ns=1;i=1012" DataType="UInt32">
    <DisplayName>OperatingHours</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1012</Reference>
    </References>
  </UAVariable>
  <UAObjectType NodeId="ns=1;i=1014" BrowseName="1:PumpType">
    <DisplayName>PumpType</DisplayName>
    <Description>A centrifugal pump with its drive.</Description>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1015</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1016</Reference>
      <Reference ReferenceType="GeneratesEvent">ns=1;i=1010</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1017</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1020</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1023</Reference>
      <Reference ReferenceType="HasInterface">ns=1;i=1012</Reference>
      <Reference ReferenceType="HasSubtype" IsForward="false">ns=2;i=15063</Reference>
    </References>
  </UAObjectType>
  <UAVariable NodeId="ns=1;i=1015" BrowseName="2:SerialNumber" ParentNodeId="ns=1;i=1014" DataType="String">
    <DisplayName>SerialNumber</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1014</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1016" BrowseName="1:OperatingHours" ParentNodeId="ns=1;i=1014" DataType="UInt32">
    <DisplayName>OperatingHours</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1014</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1017" BrowseName="1:Flow" ParentNodeId="ns=1;i=1014" DataType="Double">
    <DisplayName>Flow</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1018</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1019</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1014</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1018" BrowseName="EngineeringUnits" ParentNodeId="ns=1;i=1017" DataType="i=887">
    <DisplayName>EngineeringUnits</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1017</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1019" BrowseName="EURange" ParentNodeId="ns=1;i=1017" DataType="i=884">
    <DisplayName>EURange</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1017</Reference>
    </References>
  </UAVariable>
  <UAMethod NodeId="ns=1;i=1020" BrowseName="1:Start" ParentNodeId="ns=1;i=1014">
    <DisplayName>Start</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1021</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1022</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1014</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;i=1021" BrowseName="InputArguments" ParentNodeId="ns=1;i=1020" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>InputArguments</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1020</Reference>
    </References>
    <Value>
      <uax:ListOfExtensionObject>
        <uax:ExtensionObject>
          <uax:TypeId>
            <uax:Identifier>i=297</uax:Identifier>
          </uax:TypeId>
          <uax:Body>
            <uax:Argument>
              <uax:Name>Speed</uax:Name>
              <uax:DataType>
                <uax:Identifier>i=11</uax:Identifier>
              </uax:DataType>
              <uax:ValueRank>-1</uax:ValueRank>
              <uax:ArrayDimensions />
              <uax:Description>
                <uax:Text>In percent of the rated speed.</uax:Text>
              </uax:Description>
            </uax:Argument>
          </uax:Body>
        </uax:ExtensionObject>
      </uax:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1022" BrowseName="OutputArguments" ParentNodeId="ns=1;i=1020" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>OutputArguments</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1020</Reference>
    </References>
    <Value>
      <uax:ListOfExtensionObject>
        <uax:ExtensionObject>
          <uax:TypeId>
            <uax:Identifier>i=297</uax:Identifier>
          </uax:TypeId>
          <uax:Body>
            <uax:Argument>
              <uax:Name>Accepted</uax:Name>
              <uax:DataType>
                <uax:Identifier>i=1</uax:Identifier>
              </uax:DataType>
              <uax:ValueRank>-1</uax:ValueRank>
              <uax:ArrayDimensions />
              <uax:Description />
            </uax:Argument>
          </uax:Body>
        </uax:ExtensionObject>
      </uax:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;i=1023" BrowseName="1:Stop" ParentNodeId="ns=1;i=1014">
    <DisplayName>Stop</DisplayName>
    <References>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1014</Reference>
    </References>
  </UAMethod>
  <UAObjectType NodeId="ns=1;i=1024" BrowseName="1:TankType">
    <DisplayName>TankType</DisplayName>
    <References>
      <Reference ReferenceType="HasComponent">ns=1;i=1025</Reference>
      <Reference ReferenceType="HasSubtype" IsForward="false">ns=2;i=15063</Reference>
    </References>
  </UAObjectType>
  <UAVariable NodeId="ns=1;i=1025" BrowseName="1:Level" ParentNodeId="ns=1;i=1024" DataType="Double">
    <DisplayName>Level</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1026</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1027</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1024</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1026" BrowseName="EngineeringUnits" ParentNodeId="ns=1;i=1025" DataType="i=887">
    <DisplayName>EngineeringUnits</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1025</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1027" BrowseName="EURange" ParentNodeId="ns=1;i=1025" DataType="i=884">
    <DisplayName>EURange</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1025</Reference>
    </References>
  </UAVariable>
  <UAObjectType NodeId="ns=1;i=1028" BrowseName="1:PumpStationType">
    <DisplayName>PumpStationType</DisplayName>
    <Description>Pumps that fill one tank.</Description>
    <References>
      <Reference ReferenceType="HasComponent">ns=1;i=1029</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1033</Reference>
      <Reference ReferenceType="HasSubtype" IsForward="false">ns=2;i=15063</Reference>
    </References>
  </UAObjectType>
  <UAObject NodeId="ns=1;i=1029" BrowseName="1:Tank" ParentNodeId="ns=1;i=1028">
    <DisplayName>Tank</DisplayName>
    <References>
      <Reference ReferenceType="HasComponent">ns=1;i=1030</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;i=1024</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1028</Reference>
    </References>
  </UAObject>
  <UAVariable NodeId="ns=1;i=1030" BrowseName="1:Level" ParentNodeId="ns=1;i=1029" DataType="Double">
    <DisplayName>Level</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1031</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1032</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1029</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1031" BrowseName="EngineeringUnits" ParentNodeId="ns=1;i=1030" DataType="i=887">
    <DisplayName>EngineeringUnits</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1030</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1032" BrowseName="EURange" ParentNodeId="ns=1;i=1030" DataType="i=884">
    <DisplayName>EURange</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1030</Reference>
    </References>
  </UAVariable>
  <UAObject NodeId="ns=1;i=1033" BrowseName="1:&lt;Pump&gt;" ParentNodeId="ns=1;i=1028">
    <DisplayName>&lt;Pump&gt;</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1034</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1035</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1036</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1039</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1042</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;i=1014</Reference>
      <Reference ReferenceType="HasModellingRule">i=11510</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1028</Reference>
    </References>
  </UAObject>
  <UAVariable NodeId="ns=1;i=1034" BrowseName="2:SerialNumber" ParentNodeId="ns=1;i=1033" DataType="String">
    <DisplayName>SerialNumber</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1033</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1035" BrowseName="1:OperatingHours" ParentNodeId="ns=1;i=1033" DataType="UInt32">
    <DisplayName>OperatingHours</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1033</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1036" BrowseName="1:Flow" ParentNodeId="ns=1;i=1033" DataType="Double">
    <DisplayName>Flow</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1037</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1038</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1033</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1037" BrowseName="EngineeringUnits" ParentNodeId="ns=1;i=1036" DataType="i=887">
    <DisplayName>EngineeringUnits</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1036</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1038" BrowseName="EURange" ParentNodeId="ns=1;i=1036" DataType="i=884">
    <DisplayName>EURange</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1036</Reference>
    </References>
  </UAVariable>
  <UAMethod NodeId="ns=1;i=1039" BrowseName="1:Start" ParentNodeId="ns=1;i=1033" MethodDeclarationId="ns=1;i=1020">
    <DisplayName>Start</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1040</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1041</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1033</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;i=1040" BrowseName="InputArguments" ParentNodeId="ns=1;i=1039" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>InputArguments</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1039</Reference>
    </References>
    <Value>
      <uax:ListOfExtensionObject>
        <uax:ExtensionObject>
          <uax:TypeId>
            <uax:Identifier>i=297</uax:Identifier>
          </uax:TypeId>
          <uax:Body>
            <uax:Argument>
              <uax:Name>Speed</uax:Name>
              <uax:DataType>
                <uax:Identifier>i=11</uax:Identifier>
              </uax:DataType>
              <uax:ValueRank>-1</uax:ValueRank>
              <uax:ArrayDimensions />
              <uax:Description>
                <uax:Text>In percent of the rated speed.</uax:Text>
              </uax:Description>
            </uax:Argument>
          </uax:Body>
        </uax:ExtensionObject>
      </uax:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1041" BrowseName="OutputArguments" ParentNodeId="ns=1;i=1039" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>OutputArguments</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1039</Reference>
    </References>
    <Value>
      <uax:ListOfExtensionObject>
        <uax:ExtensionObject>
          <uax:TypeId>
            <uax:Identifier>i=297</uax:Identifier>
          </uax:TypeId>
          <uax:Body>
            <uax:Argument>
              <uax:Name>Accepted</uax:Name>
              <uax:DataType>
                <uax:Identifier>i=1</uax:Identifier>
              </uax:DataType>
              <uax:ValueRank>-1</uax:ValueRank>
              <uax:ArrayDimensions />
              <uax:Description />
            </uax:Argument>
          </uax:Body>
        </uax:ExtensionObject>
      </uax:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;i=1042" BrowseName="1:Stop" ParentNodeId="ns=1;i=1033" MethodDeclarationId="ns=1;i=1023">
    <DisplayName>Stop</DisplayName>
    <References>
      <Reference ReferenceType="HasModellingRule">i=78</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1033</Reference>
    </References>
  </UAMethod>
  <UAObject NodeId="ns=1;i=1043" BrowseName="1:NorthStation" ParentNodeId="ns=2;i=5001">
    <DisplayName>NorthStation</DisplayName>
    <References>
      <Reference ReferenceType="HasComponent">ns=1;i=1044</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1048</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1058</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;i=1028</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=2;i=5001</Reference>
    </References>
  </UAObject>
  <UAObject NodeId="ns=1;i=1044" BrowseName="1:Tank" ParentNodeId="ns=1;i=1043">
    <DisplayName>Tank</DisplayName>
    <References>
      <Reference ReferenceType="HasComponent">ns=1;i=1045</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;i=1024</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1043</Reference>
    </References>
  </UAObject>
  <UAVariable NodeId="ns=1;i=1045" BrowseName="1:Level" ParentNodeId="ns=1;i=1044" DataType="Double">
    <DisplayName>Level</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1046</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1047</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1044</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1046" BrowseName="EngineeringUnits" ParentNodeId="ns=1;i=1045" DataType="i=887">
    <DisplayName>EngineeringUnits</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1045</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1047" BrowseName="EURange" ParentNodeId="ns=1;i=1045" DataType="i=884">
    <DisplayName>EURange</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1045</Reference>
    </References>
  </UAVariable>
  <UAObject NodeId="ns=1;i=1048" BrowseName="1:Pump1" ParentNodeId="ns=1;i=1043">
    <DisplayName>Pump1</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1049</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1050</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1051</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1054</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1057</Reference>
      <Reference ReferenceType="ns=1;i=1011">ns=1;i=1044</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;i=1014</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1043</Reference>
    </References>
  </UAObject>
  <UAVariable NodeId="ns=1;i=1049" BrowseName="2:SerialNumber" ParentNodeId="ns=1;i=1048" DataType="String">
    <DisplayName>SerialNumber</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1048</Reference>
    </References>
    <Value>
      <uax:String>P-1001</uax:String>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1050" BrowseName="1:OperatingHours" ParentNodeId="ns=1;i=1048" DataType="UInt32">
    <DisplayName>OperatingHours</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1048</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1051" BrowseName="1:Flow" ParentNodeId="ns=1;i=1048" DataType="Double">
    <DisplayName>Flow</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1052</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1053</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1048</Reference>
    </References>
    <Value>
      <uax:Double>42.5</uax:Double>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1052" BrowseName="EngineeringUnits" ParentNodeId="ns=1;i=1051" DataType="i=887">
    <DisplayName>EngineeringUnits</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1051</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1053" BrowseName="EURange" ParentNodeId="ns=1;i=1051" DataType="i=884">
    <DisplayName>EURange</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1051</Reference>
    </References>
  </UAVariable>
  <UAMethod NodeId="ns=1;i=1054" BrowseName="1:Start" ParentNodeId="ns=1;i=1048" MethodDeclarationId="ns=1;i=1020">
    <DisplayName>Start</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1055</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1056</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1048</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;i=1055" BrowseName="InputArguments" ParentNodeId="ns=1;i=1054" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>InputArguments</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1054</Reference>
    </References>
    <Value>
      <uax:ListOfExtensionObject>
        <uax:ExtensionObject>
          <uax:TypeId>
            <uax:Identifier>i=297</uax:Identifier>
          </uax:TypeId>
          <uax:Body>
            <uax:Argument>
              <uax:Name>Speed</uax:Name>
              <uax:DataType>
                <uax:Identifier>i=11</uax:Identifier>
              </uax:DataType>
              <uax:ValueRank>-1</uax:ValueRank>
              <uax:ArrayDimensions />
              <uax:Description>
                <uax:Text>In percent of the rated speed.</uax:Text>
              </uax:Description>
            </uax:Argument>
          </uax:Body>
        </uax:ExtensionObject>
      </uax:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1056" BrowseName="OutputArguments" ParentNodeId="ns=1;i=1054" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>OutputArguments</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1054</Reference>
    </References>
    <Value>
      <uax:ListOfExtensionObject>
        <uax:ExtensionObject>
          <uax:TypeId>
            <uax:Identifier>i=297</uax:Identifier>
          </uax:TypeId>
          <uax:Body>
            <uax:Argument>
              <uax:Name>Accepted</uax:Name>
              <uax:DataType>
                <uax:Identifier>i=1</uax:Identifier>
              </uax:DataType>
              <uax:ValueRank>-1</uax:ValueRank>
              <uax:ArrayDimensions />
              <uax:Description />
            </uax:Argument>
          </uax:Body>
        </uax:ExtensionObject>
      </uax:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;i=1057" BrowseName="1:Stop" ParentNodeId="ns=1;i=1048" MethodDeclarationId="ns=1;i=1023">
    <DisplayName>Stop</DisplayName>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1048</Reference>
    </References>
  </UAMethod>
  <UAObject NodeId="ns=1;i=1058" BrowseName="1:Pump2" ParentNodeId="ns=1;i=1043">
    <DisplayName>Pump2</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1059</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1060</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1061</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1064</Reference>
      <Reference ReferenceType="HasComponent">ns=1;i=1067</Reference>
      <Reference ReferenceType="ns=1;i=1011">ns=1;i=1044</Reference>
      <Reference ReferenceType="HasTypeDefinition">ns=1;i=1014</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1043</Reference>
    </References>
  </UAObject>
  <UAVariable NodeId="ns=1;i=1059" BrowseName="2:SerialNumber" ParentNodeId="ns=1;i=1058" DataType="String">
    <DisplayName>SerialNumber</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1058</Reference>
    </References>
    <Value>
      <uax:String>P-1002</uax:String>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1060" BrowseName="1:OperatingHours" ParentNodeId="ns=1;i=1058" DataType="UInt32">
    <DisplayName>OperatingHours</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1058</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1061" BrowseName="1:Flow" ParentNodeId="ns=1;i=1058" DataType="Double">
    <DisplayName>Flow</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1062</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1063</Reference>
      <Reference ReferenceType="HasTypeDefinition">i=17570</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1058</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1062" BrowseName="EngineeringUnits" ParentNodeId="ns=1;i=1061" DataType="i=887">
    <DisplayName>EngineeringUnits</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1061</Reference>
    </References>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1063" BrowseName="EURange" ParentNodeId="ns=1;i=1061" DataType="i=884">
    <DisplayName>EURange</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1061</Reference>
    </References>
  </UAVariable>
  <UAMethod NodeId="ns=1;i=1064" BrowseName="1:Start" ParentNodeId="ns=1;i=1058" MethodDeclarationId="ns=1;i=1020">
    <DisplayName>Start</DisplayName>
    <References>
      <Reference ReferenceType="HasProperty">ns=1;i=1065</Reference>
      <Reference ReferenceType="HasProperty">ns=1;i=1066</Reference>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1058</Reference>
    </References>
  </UAMethod>
  <UAVariable NodeId="ns=1;i=1065" BrowseName="InputArguments" ParentNodeId="ns=1;i=1064" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>InputArguments</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1064</Reference>
    </References>
    <Value>
      <uax:ListOfExtensionObject>
        <uax:ExtensionObject>
          <uax:TypeId>
            <uax:Identifier>i=297</uax:Identifier>
          </uax:TypeId>
          <uax:Body>
            <uax:Argument>
              <uax:Name>Speed</uax:Name>
              <uax:DataType>
                <uax:Identifier>i=11</uax:Identifier>
              </uax:DataType>
              <uax:ValueRank>-1</uax:ValueRank>
              <uax:ArrayDimensions />
              <uax:Description>
                <uax:Text>In percent of the rated speed.</uax:Text>
              </uax:Description>
            </uax:Argument>
          </uax:Body>
        </uax:ExtensionObject>
      </uax:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAVariable NodeId="ns=1;i=1066" BrowseName="OutputArguments" ParentNodeId="ns=1;i=1064" DataType="Argument" ValueRank="1" ArrayDimensions="1">
    <DisplayName>OutputArguments</DisplayName>
    <References>
      <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
      <Reference ReferenceType="HasProperty" IsForward="false">ns=1;i=1064</Reference>
    </References>
    <Value>
      <uax:ListOfExtensionObject>
        <uax:ExtensionObject>
          <uax:TypeId>
            <uax:Identifier>i=297</uax:Identifier>
          </uax:TypeId>
          <uax:Body>
            <uax:Argument>
              <uax:Name>Accepted</uax:Name>
              <uax:DataType>
                <uax:Identifier>i=1</uax:Identifier>
              </uax:DataType>
              <uax:ValueRank>-1</uax:ValueRank>
              <uax:ArrayDimensions />
              <uax:Description />
            </uax:Argument>
          </uax:Body>
        </uax:ExtensionObject>
      </uax:ListOfExtensionObject>
    </Value>
  </UAVariable>
  <UAMethod NodeId="ns=1;i=1067" BrowseName="1:Stop" ParentNodeId="ns=1;i=1058" MethodDeclarationId="ns=1;i=1023">
    <DisplayName>Stop</DisplayName>
    <References>
      <Reference ReferenceType="HasComponent" IsForward="false">ns=1;i=1058</Reference>
    </References>
  </UAMethod>
</UANodeSet>
