#include "model/compare/aspect.h"
#include "model/base/text.h"

namespace uasmith {

bool Aspect::isText() const
{
    using A = Attribute;
    constexpr A textAttributes[] = {A::DisplayName, A::Description,         A::Category,   A::Documentation,
                                    A::Translation, A::ArgumentDescription, A::InverseName};
    constexpr Kind textKinds[] = {Kind::FieldTexts,   Kind::ArgumentTexts,   Kind::Extensions,  Kind::Version,
                                  Kind::ModelVersion, Kind::PublicationDate, Kind::LastModified};
    return kind == Kind::Attribute ? contains(textAttributes, attribute) : contains(textKinds, kind);
}

QString Aspect::label() const
{
    if (!ofModel.isEmpty())
        return tr("%1 of %2").arg(Aspect{kind, attribute, modelUri}.label(), ofModel);
    switch (kind) {
    case Kind::NodeId:
        return u"NodeId"_s;
    case Kind::NodeClass:
        return u"NodeClass"_s;
    case Kind::Attribute:
        return toQt(infoOf(attribute).name);
    case Kind::Fields:
        return tr("Fields");
    case Kind::FieldTexts:
        return tr("Fields, texts");
    case Kind::Arguments:
        return tr("Arguments");
    case Kind::ArgumentTexts:
        return tr("Arguments, texts");
    case Kind::Value:
        return u"Value"_s;
    case Kind::Extensions:
        return u"Extensions"_s;
    case Kind::TypeDefinition:
        return u"TypeDefinition"_s;
    case Kind::ModellingRule:
        return u"ModellingRule"_s;
    case Kind::Interface:
        return tr("Interface");
    case Kind::Supertype:
        return tr("Supertype");
    case Kind::ForwardReference:
        return tr("Reference");
    case Kind::InverseReference:
        return tr("Linked from");
    case Kind::ModelUri:
        return tr("Model URI");
    case Kind::Version:
        return u"Version"_s;
    case Kind::ModelVersion:
        return u"ModelVersion"_s;
    case Kind::PublicationDate:
        return u"PublicationDate"_s;
    case Kind::RequiredModel:
        return tr("Requires %1").arg(modelUri);
    case Kind::XmlSchemaUri:
        return u"XmlSchemaUri"_s;
    case Kind::DefaultAccessRestrictions:
        return u"AccessRestrictions"_s;
    case Kind::DefaultRolePermissions:
        return u"RolePermissions"_s;
    case Kind::FurtherModel:
        return u"Model"_s;
    case Kind::Namespace:
        return u"NamespaceUris"_s;
    case Kind::ServerUris:
        return u"ServerUris"_s;
    case Kind::LastModified:
        return u"LastModified"_s;
    }
    Q_UNREACHABLE();
}

} // namespace uasmith
