#pragma once

#include "model/values/datum.h"

namespace uasmith {

class ServedFile;

/// What a stack's loader makes of a value in XML.
enum class Reading : std::uint8_t {
    Exact,
    Inexact, ///< It goes on, with another value or none. The supplement corrects that.
    Fatal    ///< It would stop. Only the supplement has the value.
};

/// What one stack's NodeSet loader can take, as read in its source. One object sees all files of an export, in their
/// order. What it does not take goes into the supplement, so an answer may err on the side of "no".
class StackLoader {
public:
    StackLoader() = default;
    virtual ~StackLoader() = default;
    Q_DISABLE_COPY_MOVE(StackLoader)

    /// False if the server takes everything from the supplement.
    virtual bool readsXml() const { return true; }
    /// Before any other question about the file.
    virtual void begin(ServedFile& /*file*/) {}
    /// Only asked if it takes the node's parent, type and DataTypes.
    virtual bool takesNode(ServedFile& /*file*/, Node /*node*/) { return true; }
    /// Only asked if it takes the ReferenceType and, but for the reference from a node's parent, both ends.
    virtual bool takesReference(ServedFile& /*file*/, const Reference& /*reference*/) { return true; }
    virtual Reading readingOf(ServedFile& /*file*/, Node /*node*/, const DecodedValue& /*value*/)
    {
        return Reading::Fatal;
    }
    /// Why clients of this stack cannot decode a structure; empty if they can.
    virtual QString whyUndescribed(ServedFile& /*file*/, Node /*dataType*/) { return {}; }
    /// Changes what the XML says of a node that it takes, and supplies what a client would miss.
    virtual void adaptNode(ServedFile& /*file*/, Node /*node*/, NodeData& /*data*/) {}
    virtual void adaptHeader(ServedFile& /*file*/, Header& /*header*/) {}
    /// Changes a DataType for the schemas and the id table alone. False leaves it out of the binary schema.
    virtual bool adaptForSchemas(ServedFile& /*file*/, Node /*dataType*/, NodeData& /*data*/) { return true; }
    /// Whether the stack generates code from the binary schema, which may then hold only what adaptForSchemas() allows.
    virtual bool compilesSchemas() const { return false; }
};

// What the loaders' answers are made of.

/// The worst that `readingOf` says about a value or any part of it.
Reading worstReading(const DecodedValue& value, const std::function<Reading(const DecodedValue&)>& readingOf);
constexpr Reading exactIf(bool isExact)
{
    return isExact ? Reading::Exact : Reading::Inexact;
}
/// The text of a scalar, or those of its parts.
std::vector<std::string_view> textsOf(const XmlValue& scalar);
/// Whether no text of a scalar starts or ends with white space, or has a carriage return.
bool survivesTrimming(const XmlValue& scalar);
/// Argument, Range, EUInformation and EnumValueType, which every loader knows.
bool isCommonStructure(Node dataType);
/// Whether a NodeId in a value is null or numeric.
bool isNumericId(const AddressSpace& space, const XmlValue& nodeId);
bool isAsciiIdentifier(const QString& name);
/// The words of a file in resources/servers.
QStringList wordsOfResource(const QString& name);

} // namespace uasmith
