#pragma once

#include "model/values/binary_encoder.h"

namespace uasmith {

/// Part 6 §A.1.
enum class AttributeId : std::uint8_t {
    BrowseName = 3,
    DisplayName = 4,
    Description = 5,
    Symmetric = 9,
    InverseName = 10,
    EventNotifier = 12,
    Value = 13,
    DataType = 14,
    ValueRank = 15,
    AccessLevel = 17,
    UserAccessLevel = 18,
    Historizing = 20,
    Executable = 21,
    UserExecutable = 22
};

/// The parts of the models that a stack's NodeSet loader cannot take from XML, as structures of the OPC UA services,
/// which every stack can decode. docs/exporting.md has the format.
class Supplement {
public:
    /// The server is to stop with a message if it lacks the node.
    void require(Codec& codec, Node node);
    /// Without its value and references.
    void addNode(Codec& codec, Node node);
    void addReference(Codec& codec, const Reference& reference);
    /// Does nothing for a DataType without fields or values. `codeName` is its name in generated code.
    void addDefinition(Codec& codec, Node dataType, const std::string& codeName);
    void addAttribute(Codec& codec, Node node, AttributeId attribute);
    /// Throws Error, saying why, if the value has no binary form.
    void addValue(Codec& codec, Node node, const DecodedValue& value);
    /// Namespaces that a server does not have yet get their indexes in this order.
    std::uint16_t indexOf(const std::string& uri);

    QByteArray bytes() const;

private:
    /// A reader applies the records in the order of the file, which is this one.
    enum class Record : std::uint8_t { Namespace, Node, Requirement, Reference, Structure, Enumeration, Write };

    void add(Record kind, Codec& codec, const std::function<void(BinaryEncoder&)>& write);
    void append(Record kind, const QByteArray& content, const std::vector<std::uint32_t>& indexOffsets);
    void addWrite(Codec& codec, Node node, AttributeId attribute,
                  const std::function<void(BinaryEncoder&)>& writeVariant);

    std::map<std::string, std::uint16_t> m_indexes;
    std::map<Record, QByteArray> m_records;
};

/// A NodeSet that states no UserAccessLevel means no further restriction, whatever the schema's default says.
std::uint8_t servedUserAccessLevel(const NodeData& data);

} // namespace uasmith
