#pragma once

#include "model/space/attribute.h"
#include "model/space/node_data.h"

namespace uasmith {

/// Which part of a node, or of the model's own entry, a fact or a difference is about.
struct Aspect {
    /// Each names the alternative of FactValue that goes with it.
    enum class Kind : std::uint8_t {
        NodeId,         ///< NodeId
        NodeClass,      ///< NodeClass
        Attribute,      ///< AttributeValue
        Fields,         ///< Fields, of which the names, types and numbers count
        FieldTexts,     ///< Fields, of which the texts count
        Arguments,      ///< As Fields
        ArgumentTexts,  ///< As FieldTexts
        Value,          ///< Value
        Extensions,     ///< QString, as XML
        TypeDefinition, ///< Reference, as are the next five
        ModellingRule,
        Interface,
        Supertype,
        ForwardReference,
        InverseReference,
        ModelUri, ///< QString, as are all that follow
        Version,
        ModelVersion,
        PublicationDate,
        RequiredModel,
        XmlSchemaUri,
        DefaultAccessRestrictions,
        DefaultRolePermissions,
        FurtherModel,
        Namespace,
        ServerUris,
        LastModified
    };

    Kind kind;
    Attribute attribute = {}; ///< For Kind::Attribute.
    QString modelUri = {};    ///< For Kind::RequiredModel.
    QString ofModel = {};     ///< In a file with several Models, the URI of the one that it is about.

    bool operator==(const Aspect&) const = default;
    /// Such as `DataType`. Scripts read it in the JSON of `diff`.
    QString label() const;
    /// Whether it is only there for people to read.
    bool isText() const;
};

/// In the handles and namespaces of the model that it comes from.
using FactValue = std::variant<std::monostate, NodeId, NodeClass, AttributeValue, std::vector<DataTypeField>, XmlValue,
                               Reference, QString>;

} // namespace uasmith
