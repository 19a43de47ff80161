#pragma once

#include "model/values/datum.h"

#include <functional>

namespace uasmith {

/// Writes the OPC UA Binary encoding (Part 6 §5.2). It notes where each namespace index stands, so that a reader can
/// put its server's indexes in.
class BinaryEncoder {
public:
    using IndexOf = std::function<std::uint16_t(Namespace)>;

    BinaryEncoder(Codec& codec, IndexOf indexOf)
        : m_codec(codec), m_space(codec.model().space), m_indexOf(std::move(indexOf))
    {
    }

    const QByteArray& bytes() const { return m_bytes; }
    const std::vector<std::uint32_t>& indexOffsets() const { return m_indexOffsets; }

    template <class Number>
    void number(Number value)
    {
        static_assert(QSysInfo::ByteOrder == QSysInfo::LittleEndian);
        m_bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    }
    void boolean(bool value) { number(std::uint8_t(value)); }
    void length(std::size_t count) { number(static_cast<std::int32_t>(count)); }
    /// In place of a String, a ByteString or an array.
    void null() { number(std::int32_t(-1)); }
    void string(std::string_view text);
    void nodeId(Node node);
    void qualifiedName(QualifiedName name);
    /// The first of the texts.
    void localizedText(const LocalizedTexts& texts);
    void dimensions(const Dimensions& lengths);
    void extensionObject(Node encoding, const std::function<void()>& writeBody);
    /// For an encoding of the core that its NodeSet does not list, as those of the services are not.
    void extensionObject(std::uint16_t coreId, const std::function<void()>& writeBody);
    /// Throws Error, saying why, if a part of the value is undecoded or is not valid for its type.
    void variant(const DecodedValue& value);

private:
    void index(Namespace ns);
    void nodeId(Namespace ns, const Identifier& identifier, std::uint8_t flags = 0);
    void identifierIn(const XmlValue& value, Builtin builtin);
    void body(const std::function<void()>& writeBody);
    void guid(std::string_view text);
    void scalar(const XmlValue& value, Builtin builtin);
    void single(const DecodedValue& value, const ValueType& valueType);
    void wrappedStructure(const DecodedValue& value);
    void fields(const DecodedValue& structure);
    void field(const DecodedValue& value, const ValueType& valueType);
    void selector(const DecodedValue& structure, const StructureLayout& layout);

    Codec& m_codec;
    const AddressSpace& m_space;
    IndexOf m_indexOf;
    QByteArray m_bytes;
    std::vector<std::uint32_t> m_indexOffsets;
};

/// The TypeId of a structure's binary form: its Default Binary encoding, or for lack of one the DataType itself.
Node binaryTypeId(const AddressSpace& space, Node dataType);

} // namespace uasmith
