#include "ui/features/attributes/attribute_panel.h"

#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "ui/features/attributes/shared_fields.h"
#include "ui/forms/fields.h"
#include "ui/forms/value_field.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QFormLayout>
#include <QLabel>
#include <QScrollArea>
#include <QToolButton>

namespace uasmith {
namespace {

QFormLayout* newForm()
{
    auto* form = new QFormLayout;
    form->setContentsMargins(0, 0, 0, 0);
    form->setVerticalSpacing(4);
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    return form;
}

} // namespace

AttributePanel::AttributePanel(Session& session, QWidget* parent)
    : QWidget(parent), m_session(session), m_selectionNote(plainLabel({}, true)), m_scroll(new QScrollArea)
{
    keepDisabledTextReadable(this);
    m_scroll->setWidgetResizable(true);
    m_scroll->setFrameShape(QFrame::NoFrame);
    m_scroll->setFocusPolicy(Qt::NoFocus);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 2, 0, 0);
    m_selectionNote->setObjectName("selectionNote");
    m_selectionNote->hide();
    layout->addWidget(m_selectionNote);
    layout->addWidget(m_scroll, 1);
    connect(&session, &Session::inspectedChanged, this, &AttributePanel::followInspected);

    connect(&session, &Session::currentChanged, this, &AttributePanel::rebuild);
    connect(&session, &Session::reloaded, this, &AttributePanel::rebuild);
    connect(&session, &Session::changed, this, &AttributePanel::reload);
    rebuild();
}

Nodes AttributePanel::severalNodes() const
{
    Nodes nodes = m_session.inspected();
    std::erase_if(nodes, [this](Node node) { return !m_session.mayEdit(node); });
    return m_session.inspected().size() > 1 ? nodes : Nodes();
}

void AttributePanel::followInspected()
{
    if (severalNodes() != m_several)
        rebuild();
    else
        describeSelection();
}

void AttributePanel::describeSelection()
{
    const std::size_t count = m_session.inspected().size();
    QString note = tr("%1 nodes are selected.").arg(count) + u' ';
    if (m_several.size() == count)
        note += tr("A change here is made to all of them.");
    else if (m_several.empty())
        note += tr("None of them can be changed. The panel shows %1.")
                    .arg(nodeName(m_session.space(), m_session.current()));
    else
        note += tr("A change here is made to the %1 of this file.").arg(m_several.size());
    m_selectionNote->setText(note);
    m_selectionNote->setVisible(count > 1);
}

void AttributePanel::rebuild()
{
    m_several = severalNodes();
    describeSelection();
    m_fields.clear();
    m_advanced = nullptr;
    // Later, since one of its fields may be what led here.
    if (QWidget* old = m_scroll->widget()) {
        old->hide();
        m_scroll->takeWidget()->deleteLater();
    }
    const Node node = m_session.current();
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins(0, 0, 6, 4);
    if (m_session.space().exists(node) || !m_several.empty()) {
        QFormLayout* form = newForm();
        layout->addLayout(form);
        if (m_several.empty())
            addMainFields(form, node);
        else
            for (FormField* field : newSharedFields(m_session, m_several))
                addField(form, field);

        auto* unfold = new QToolButton;
        unfold->setObjectName("advanced");
        unfold->setText(tr("Advanced"));
        unfold->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        unfold->setAutoRaise(true);
        connect(unfold, &QToolButton::clicked, this, [this] { setAdvancedShown(!m_showsAdvanced); });
        layout->addWidget(unfold);
        m_advanced = new QWidget;
        layout->addWidget(m_advanced);
    } else {
        layout->addWidget(plainLabel(node == Node::None
                                         ? tr("Select a node to see its attributes.\n\nTo start a type, go to the one "
                                              "that it derives from (Ctrl+P) and add a subtype (Ctrl+T).")
                                         : tr("No loaded file defines this node."),
                                     true));
    }
    layout->addStretch();
    m_scroll->setWidget(page);
    if (m_advanced)
        setAdvancedShown(m_showsAdvanced);
}

void AttributePanel::addMainFields(QFormLayout* form, Node node)
{
    const AddressSpace& space = m_session.space();
    const NodeClass nodeClass = space.classOf(node);
    const auto add = [&](std::initializer_list<Attribute> attributes) {
        for (const Attribute attribute : attributes)
            if (infoOf(attribute).appliesTo(nodeClass))
                addField(form, newAttributeField(m_session, node, attribute));
    };
    add({Attribute::BrowseName, Attribute::DisplayName, Attribute::Description});
    if (isType(nodeClass) && node != rootTypeOf(nodeClass))
        addField(form, newSupertypeField(m_session, node));
    if (nodeClass == NodeClass::Object || nodeClass == NodeClass::Variable)
        addField(form, newTypeDefinitionField(m_session, node));
    if (!isType(nodeClass) && (modellingRule(space, node) != Node::None || enclosingType(space, node) != Node::None))
        addField(form, newModellingRuleField(m_session, node));
    add({Attribute::IsAbstract, Attribute::DataType, Attribute::ValueRank, Attribute::ArrayDimensions});
    if (hasValue(nodeClass)) {
        auto* value = new ValueField({m_session, node});
        connect(value, &ValueField::editorRequested, this, &AttributePanel::valueEditorRequested);
        addField(form, value);
    }
    add({Attribute::AccessLevel, Attribute::Symmetric, Attribute::InverseName, Attribute::EventNotifier,
         Attribute::ContainsNoLoops, Attribute::Executable});
    if (!isType(nodeClass))
        add({Attribute::RolePermissions});
    addField(form, newNodeIdField(m_session, node));
}

void AttributePanel::addAdvancedFields()
{
    const Node node = m_session.current();
    QFormLayout* form = newForm();
    m_advanced->setLayout(form);
    if (!m_several.empty()) {
        for (FormField* field : newAdvancedSharedFields(m_session, m_several))
            addField(form, field);
        return;
    }
    for (const AttributeInfo& info : allAttributes()) {
        const bool isShown =
            std::ranges::any_of(m_fields, [&](const FormField* field) { return field->label() == toQt(info.name); });
        if (!isShown && info.appliesTo(m_session.space().classOf(node)))
            addField(form, newAttributeField(m_session, node, info.attribute));
    }
}

void AttributePanel::addField(QFormLayout* form, FormField* field)
{
    if (!field)
        return;
    m_fields.push_back(field);
    QLabel* label = plainLabel(field->label());
    label->setWordWrap(false);
    label->setBuddy(field);
    label->setAlignment(Qt::AlignLeft | Qt::AlignTop);
    label->setContentsMargins(0, 4, 0, 0);
    field->setMinimumHeight(label->sizeHint().height() + 4);
    form->addRow(label, field);
    field->load();
}

void AttributePanel::setAdvancedShown(bool isShown)
{
    m_showsAdvanced = isShown;
    if (isShown && !m_advanced->layout())
        addAdvancedFields();
    m_advanced->setVisible(isShown);
    m_scroll->widget()->findChild<QToolButton*>(u"advanced"_s)->setIcon(icon(isShown ? u"down"_s : u"forward"_s));
}

void AttributePanel::reload()
{
    const bool hasSubject = m_session.space().exists(m_session.current()) || !m_several.empty();
    if (m_fields.empty() == hasSubject || severalNodes() != m_several) {
        rebuild();
        return;
    }
    for (FormField* field : m_fields)
        field->load();
}

void AttributePanel::focusField(const QString& label)
{
    m_session.setInspected({m_session.current()});
    const auto named = [&] { return std::ranges::find(m_fields, label, &FormField::label); };
    if (m_advanced && (named() == m_fields.end() ? attributeNamed(label.toStdString()) != nullptr
                                                 : m_advanced->isAncestorOf(*named())))
        setAdvancedShown(true);
    if (named() == m_fields.end())
        return;
    (*named())->setFocus(Qt::TabFocusReason);
    m_scroll->ensureWidgetVisible(*named());
}

} // namespace uasmith
