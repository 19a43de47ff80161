#include "model/compare/aspect.h"

#include "model/operations/script_arguments.h"

namespace uasmith {

QString Aspect::label() const
{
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
    }
    Q_UNREACHABLE();
}

} // namespace uasmith
