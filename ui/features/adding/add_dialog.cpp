#include "ui/features/adding/add_dialog.h"

#include "model/operations/machine_parts.h"
#include "model/operations/set_attribute.h"
#include "model/operations/variables.h"
#include "model/query/picker_candidates.h"
#include "model/query/search.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/datum_editing.h"
#include "ui/forms/choice_tree.h"
#include "ui/widgets/look.h"
#include "ui/widgets/node_picker.h"
#include "ui/widgets/unit_completer.h"

#include <QCheckBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QRadioButton>
#include <QSpinBox>

namespace uasmith {

AddDialog::AddDialog(Session& session, NewNode start, const QString& what, QWidget* parent)
    : EditDialog(session, tr("Add %1").arg(what), tr("Add"), parent),
      m_node(std::move(start)),
      m_name(new QLineEdit),
      m_description(new QLineEdit)
{
    const NodeClass nodeClass = m_node.nodeClass;
    addRow(tr("&Name"), m_name);
    m_name->setText(m_node.name);
    m_name->selectAll();
    connect(m_name, &QLineEdit::textChanged, this, [this](const QString& text) {
        m_node.name = text;
        refresh();
    });
    const auto parents = [this, nodeClass] {
        using C = NodeClass;
        return nodesOfClass(space(), isType(nodeClass) ? std::vector{nodeClass} : std::vector<C>());
    };
    m_parent = addPicker(isType(nodeClass) ? tr("&Supertype") : tr("&Parent"), parents,
                         [](NewNode& node, Node chosen) { node.parent = chosen; });
    if (nodeClass == NodeClass::Variable)
        addVariableRows();
    if (nodeClass == NodeClass::Object || nodeClass == NodeClass::Variable)
        m_type = addPicker(
            tr("&Type"), [this, nodeClass] { return nodesOfClass(space(), {typeClassOf(nodeClass)}); },
            [](NewNode& node, Node chosen) { node.type = chosen; });
    if (hasValue(nodeClass))
        addValueRows();
    if (isType(nodeClass)) {
        auto* abstract = new QCheckBox(tr("Only its subtypes can be used"));
        abstract->setChecked(isInterface(space(), m_node.parent));
        abstract->setEnabled(!abstract->isChecked());
        addRow(tr("A&bstract"), abstract);
        connect(abstract, &QCheckBox::toggled, this, [this](bool isChecked) {
            m_node.isAbstract = isChecked;
            refresh();
        });
    } else {
        addInstanceRows();
    }
    addRow(tr("D&escription"), m_description);
    connect(m_description, &QLineEdit::textChanged, this, &AddDialog::validate);
    if (m_type)
        addPreview();
    offerAnother(tr("Add another"), [this] {
        m_description->clear();
        m_name->clear();
        m_name->setFocus();
        refresh();
    });
    refresh();
    m_name->setFocus();
}

void AddDialog::addVariableRows()
{
    auto* roles = new QWidget;
    auto* layout = new QVBoxLayout(roles);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(2);
    for (const bool isProperty : {false, true}) {
        auto* button =
            new QRadioButton(isProperty ? tr("A Property describes its node and can never have children.")
                                        : tr("A DataVariable is a value from the real world and can be extended."));
        button->setObjectName(isProperty ? "property" : "dataVariable");
        button->setChecked(m_node.isProperty == isProperty);
        layout->addWidget(button);
        connect(button, &QRadioButton::clicked, this, [this, isProperty] {
            m_node.isProperty = isProperty;
            m_node.type.reset();
            m_node.referenceType.reset();
            refresh();
        });
    }
    addRow(tr("Role"), roles);

    m_kind = new ChoiceBox;
    for (const VariableKind& kind : variableKinds())
        m_kind->addItem(kind.label, m_kind->count());
    addBox(tr("&It is"), m_kind, [](NewNode& node, const QVariant& chosen) {
        const VariableKind& kind = variableKinds()[chosen.toUInt()];
        node.type = kind.type;
        node.dataType = kind.dataType == Node::None ? std::nullopt : std::optional(kind.dataType);
        node.valueRank.reset();
    });
    m_unit = new QLineEdit;
    completeUnits(m_unit, session().model());
    addRow(tr("&Unit"), m_unit);
    connect(m_unit, &QLineEdit::textChanged, this, &AddDialog::refresh);
    m_range = new QWidget;
    auto* ends = new QHBoxLayout(m_range);
    ends->setContentsMargins(0, 0, 0, 0);
    for (const auto& [name, start] : {std::pair{tr("Low"), u"0"_s}, {tr("High"), u"100"_s}}) {
        auto* line = new QLineEdit(start);
        line->setAccessibleName(name);
        line->setPlaceholderText(name);
        ends->addWidget(line);
        connect(line, &QLineEdit::textChanged, this, &AddDialog::validate);
    }
    addRow(tr("Usual ran&ge"), m_range);
    m_range->setFocusProxy(ends->itemAt(0)->widget());
}

void AddDialog::addValueRows()
{
    m_dataType = addPicker(
        tr("&DataType"), [this] { return dataTypesToOffer(space()); },
        [](NewNode& node, Node chosen) { node.dataType = chosen; });
    m_rank = newRankBox();
    addBox(tr("&ValueRank"), m_rank, [](NewNode& node, const QVariant& chosen) { node.valueRank = chosen.toInt(); });
}

void AddDialog::addInstanceRows()
{
    const auto referenceTypes = [this] { return memberReferenceTypes(space(), m_node.isProperty); };
    m_referenceType =
        addPicker(tr("&Reference"), referenceTypes, [](NewNode& node, Node chosen) { node.referenceType = chosen; });
    m_rule = newRuleBox(space());
    addBox(tr("&ModellingRule"), m_rule,
           [](NewNode& node, const QVariant& chosen) { node.modellingRule = Node(chosen.toUInt()); });
}

void AddDialog::addPreview()
{
    m_count = new QSpinBox;
    m_count->setRange(1, 10'000);
    m_count->setKeyboardTracking(false);
    m_count->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    m_count->setToolTip(tr("More than one are numbered: Pump1, Pump2, …"));
    addRow(tr("&Copies"), m_count);
    m_choices = new ChoiceTreeModel(session().model());
    m_preview = newChoiceView(session().model(), m_choices);
    body()->addWidget(m_preview);
    m_preview->show();
    connect(m_count, &QSpinBox::valueChanged, this, &AddDialog::validate);
    connect(m_choices, &ChoiceTreeModel::choicesChanged, this, &AddDialog::validate);
}

NodePicker* AddDialog::addPicker(const QString& label, const std::function<Nodes()>& candidates, const Choose& choose)
{
    const auto refusalReason = [this, choose](Node candidate) {
        NewNode trial = m_node;
        choose(trial, candidate);
        return refusalReasonForAdding(session().document(), trial);
    };
    auto* picker = new NodePicker(session().model(),
                                  {.candidates = candidates, .refusalReason = refusalReason, .near = m_node.parent});
    addRow(label, picker);
    connect(picker, &NodePicker::picked, this, [this, choose](Node chosen) {
        choose(m_node, chosen);
        refresh();
    });
    return picker;
}

void AddDialog::addBox(const QString& label, ChoiceBox* box,
                       const std::function<void(NewNode&, const QVariant&)>& choose)
{
    box->setRefusalReason([this, choose](const QVariant& candidate) {
        NewNode trial = m_node;
        choose(trial, candidate);
        return refusalReasonForAdding(session().document(), trial);
    });
    addRow(label, box);
    connect(box, &QComboBox::activated, this, [this, box, choose] {
        choose(m_node, box->currentData());
        refresh();
    });
}

void AddDialog::refresh()
{
    const bool isInType = enclosingType(space(), m_node.parent) != Node::None;
    if (!isInType)
        m_node.modellingRule.reset();
    const NewNode filled = withDefaults(session().model(), m_node);
    m_parent->setNode(filled.parent);
    for (const auto& [picker, node] :
         {std::pair{m_type, filled.type}, {m_referenceType, filled.referenceType}, {m_dataType, filled.dataType}})
        if (picker)
            picker->setNode(node.value_or(Node::None));
    if (m_rank)
        m_rank->setValue(filled.valueRank.value_or(rank::scalar), rankName(filled.valueRank.value_or(rank::scalar)));
    if (m_rule) {
        showRule(m_rule, space(), filled.modellingRule.value_or(Node::None));
        form()->setRowVisible(m_rule, isInType);
    }
    if (m_choices)
        m_choices->setSubject({.declarations = declarationsFor(session().model(), filled)},
                              filled.type.value_or(Node::None),
                              filled.modellingRule.value_or(Node::None) != Node::None);
    if (m_kind) {
        const Node type = filled.type.value_or(Node::None);
        const bool isScaled = needsRangeAndUnit(space(), type);
        m_kind->setCurrentIndex(static_cast<int>(&kindOfVariableType(space(), type) - variableKinds().data()));
        for (const auto& [row, isShown] : {std::pair<QWidget*, bool>{m_kind, !filled.isProperty},
                                           {m_type, !filled.isProperty},
                                           {m_unit, isScaled},
                                           {m_range, isScaled}})
            form()->setRowVisible(row, isShown);
        if (isScaled && !m_unit->text().trimmed().isEmpty())
            m_choices->tick("EngineeringUnits");
    }
    if (m_preview && m_preview->isHidden() != (m_choices->rowCount() == 0)) {
        m_preview->setVisible(m_choices->rowCount() > 0);
        QTimer::singleShot(0, this, &AddDialog::fitToContent);
    }
    m_name->setPlaceholderText(splitQualifiedName(session().model(), filled.name).second);
    validate();
}

Operation AddDialog::operation() const
{
    NewNode node = m_node;
    if (m_choices)
        node.members = m_choices->choices();
    // If a few copies can be made, so can the rest, and trying them all would hold up every keystroke.
    const int count = m_count ? m_count->value() : 1;
    const bool isScaled = m_range && !m_range->isHidden();
    const QList<QLineEdit*> ends = isScaled ? m_range->findChildren<QLineEdit*>() : QList<QLineEdit*>();
    const QStringList scale =
        isScaled ? QStringList{ends[0]->text(), ends[1]->text(), m_unit->text().trimmed()} : QStringList();
    return [node, scale, description = m_description->text().trimmed(),
            count = isAccepting() ? count : std::min(count, 3)](Transaction& transaction) {
        return addNumberedNodes(transaction, node, count, [&](Node added) {
            if (!description.isEmpty())
                uasmith::setAttribute(transaction, added, Attribute::Description, LocalizedTexts{{{}, description}});
            provideNumber(transaction, added);
            fillDataAccess(transaction, added);
            if (scale.isEmpty())
                return;
            Codec codec(transaction.model());
            setMemberValue(transaction, added, u"EURange"_s, rangeValue(codec, scale[0], scale[1]));
            if (!scale[2].isEmpty())
                setUnit(transaction, added, scale[2]);
        });
    };
}

QString AddDialog::undoLabel() const
{
    return m_node.name.trimmed().isEmpty() ? windowTitle() : tr("Add %1").arg(m_node.name.trimmed());
}

QString AddDialog::unfinished() const
{
    return withDefaults(session().model(), m_node).name.trimmed().isEmpty() ? tr("Give it a name.") : QString();
}

QString AddDialog::consequences(const Document::Outcome& outcome) const
{
    const std::size_t members = ownedSubtree(space(), outcome.focus).size() - 1;
    return members == 0
               ? QString()
               : counted(members, tr("It gets 1 member from its type."), tr("It gets %1 members from its type."));
}

} // namespace uasmith
