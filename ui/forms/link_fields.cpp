#include "model/operations/relink.h"
#include "model/query/picker_candidates.h"
#include "model/query/search.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "ui/forms/fields.h"
#include "ui/widgets/look.h"
#include "ui/widgets/node_picker.h"
#include "ui/widgets/text_inputs.h"

#include <QLabel>

namespace uasmith {
namespace {

/// A field that names another node.
class LinkField : public FormField {
public:
    struct Access {
        std::function<Node()> get;
        std::function<void(Transaction&, Node)> set;
        std::function<Nodes()> candidates;
        QString noneLabel = {};
    };

    LinkField(Session& session, Node node, const QString& label, Access access)
        : FormField(session, node, label), m_access(std::move(access))
    {
        const auto refusal = [this](Node target) { return refusalReason(setting(target)); };
        m_picker = new NodePicker(session.model(),
                                  {m_access.candidates, refusal, m_access.noneLabel, /*searchesWidely=*/false, node});
        m_picker->setEnabled(isEditable());
        addControl(m_picker);
        addLinkButton(m_access.get);
        connect(m_picker, &NodePicker::picked, this, [this](Node target) {
            if (!commit(setting(target)))
                m_picker->setNode(m_access.get());
        });
    }

    void load() override { m_picker->setNode(m_access.get()); }

private:
    Edit setting(Node target) const
    {
        return [this, target](Transaction& transaction) { m_access.set(transaction, target); };
    }

    Access m_access;
    NodePicker* m_picker;
};

class RuleField : public FormField {
public:
    RuleField(Session& session, Node node) : FormField(session, node, u"ModellingRule"_s), m_box(newRuleBox(space()))
    {
        const auto setting = [node](const QVariant& rule) {
            return [node, rule](Transaction& transaction) { setModellingRule(transaction, node, Node(rule.toUInt())); };
        };
        m_box->setEnabled(isEditable());
        m_box->setRefusalReason([this, setting](const QVariant& rule) { return refusalReason(setting(rule)); });
        addControl(m_box);
        connect(m_box, &QComboBox::activated, this, [this, setting] {
            if (!commit(setting(m_box->currentData())))
                load();
        });
    }

    void load() override { showRule(m_box, space(), modellingRule(space(), node())); }

private:
    ChoiceBox* m_box;
};

class NodeIdField : public FormField {
public:
    NodeIdField(Session& session, Node node)
        : FormField(session, node, u"NodeId"_s), m_line(new LineInput), m_namespace(plainLabel({}, true))
    {
        m_line->setReadOnly(!isEditable());
        m_namespace->setWordWrap(false);

        addControl(m_line);
        addControl(m_namespace, 0);
        connect(m_line, &LineInput::entered, this, [this, node](const QString& text) {
            commit([&](Transaction& transaction) { setNodeId(transaction, node, text); });
        });
        connect(m_line, &LineInput::reverted, this, [this] { showNote({}); });
    }

    void load() override
    {
        const NodeId id = space().id(node());
        m_namespace->setText(
            fontMetrics().elidedText(namespaceLabel(space(), id.ns), Qt::ElideRight, 6 * fontMetrics().height()));
        setToolTip(plainToolTip(space().portableId(node())));
        if (std::exchange(m_shown, id) != id)
            m_line->display(toQt(space().identifierText(id)));
    }

private:
    LineInput* m_line;
    QLabel* m_namespace;
    std::optional<NodeId> m_shown;
};

Nodes attributeCandidates(const AddressSpace& space, Node node, Attribute attribute)
{
    if (attribute == Attribute::DataType)
        return dataTypesToOffer(space);
    if (attribute == Attribute::ParentNodeId)
        return parentsOf(space, node);
    Nodes methods = nodesOfClass(space, {NodeClass::Method});
    std::erase_if(methods, [&](Node method) {
        return space[method].browseName != space[node].browseName || !isType(space.classOf(ownerOf(space, method)));
    });
    return methods;
}

} // namespace

FormField* newNodeIdField(Session& session, Node node)
{
    return new NodeIdField(session, node);
}

FormField* newTypeDefinitionField(Session& session, Node node)
{
    const AddressSpace& space = session.space();
    return new LinkField(session, node, u"TypeDefinition"_s,
                         {[&space, node] { return typeDefinition(space, node); },
                          [node](Transaction& transaction, Node type) { setTypeDefinition(transaction, node, type); },
                          [&space, node] { return nodesOfClass(space, {typeClassOf(space.classOf(node))}); }});
}

FormField* newSupertypeField(Session& session, Node node)
{
    const AddressSpace& space = session.space();
    return new LinkField(
        session, node, u"Supertype"_s,
        {[&space, node] { return space.supertype(node); },
         [node](Transaction& transaction, Node supertype) { setSupertype(transaction, node, supertype); },
         [&space, node] { return nodesOfClass(space, {space.classOf(node)}); }});
}

FormField* newModellingRuleField(Session& session, Node node)
{
    return new RuleField(session, node);
}

FormField* newNodeAttributeField(Session& session, Node node, Attribute attribute)
{
    const AddressSpace& space = session.space();
    return new LinkField(session, node, toQt(infoOf(attribute).name),
                         {[&space, node, attribute] { return space.get<Node>(node, attribute); },
                          [node, attribute](Transaction& transaction, Node target) {
                              setAttribute(transaction, node, attribute, target);
                          },
                          [&space, node, attribute] { return attributeCandidates(space, node, attribute); },
                          attribute == Attribute::DataType ? QString() : tr("None")});
}

} // namespace uasmith
