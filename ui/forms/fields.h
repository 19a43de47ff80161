#pragma once

#include "ui/forms/field.h"

namespace uasmith {

/// The field that fits an attribute; null for one that has an editor elsewhere.
FormField* newAttributeField(Session& session, Node node, Attribute attribute);

FormField* newTextsField(Session& session, Node node, Attribute attribute);
FormField* newPermissionsField(Session& session, Node node);
FormField* newTranslationsField(Session& session, Node node);
FormField* newArgumentDescriptionsField(Session& session, Node node);

FormField* newNodeIdField(Session& session, Node node);
FormField* newTypeDefinitionField(Session& session, Node node);
FormField* newSupertypeField(Session& session, Node node);
FormField* newModellingRuleField(Session& session, Node node);
FormField* newNodeAttributeField(Session& session, Node node, Attribute attribute);

} // namespace uasmith
