#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

/// The NamespaceMetadataType Object that the edited file has for a namespace, or None.
Node metadataObject(const Model& model, Namespace ns);

struct NumberRange {
    std::uint32_t first = 0;
    std::uint32_t last = 0;

    bool contains(std::uint32_t number) const { return number >= first && number <= last; }
};
using NumberRanges = std::vector<NumberRange>;

bool isInRanges(const NumberRanges& ranges, std::uint32_t number);
/// What that Object gives as StaticNumericNodeIdRange (Part 5 §6.3.13).
NumberRanges staticNumberRanges(const Model& model, Namespace ns);

/// The Properties of that Object which repeat the Model entry, each with the text that it should have.
std::vector<std::pair<std::string_view, QString>> mirroredProperties(const ModelEntry& entry);

/// The XML namespace in which the structures of a model are written (Part 6 §5.3.1.16): its XmlSchemaUri, or else what
/// its XML dictionary or its values state. Only failing those is it made from the model's URI.
std::string xmlSchemaUri(const Model& model, Namespace ns);
QString defaultSchemaUri(const QString& modelUri);

/// The DefaultInstanceBrowseName of the type or of the nearest supertype that has one.
Node defaultNameProperty(const AddressSpace& space, Node type);
/// Its value with its namespace's label, as NewNode takes it; empty if there is none.
QString defaultInstanceName(const Model& model, Node type);

} // namespace uasmith
