#include "ui/features/values/data_access_page.h"

#include "model/operations/variables.h"
#include "model/types/hierarchy.h"
#include "model/values/enum_values.h"
#include "model/values/units.h"
#include "ui/features/values/value_tree_model.h"
#include "ui/forms/field_list_model.h"
#include "ui/forms/value_field.h"
#include "ui/widgets/look.h"
#include "ui/widgets/node_picker.h"

#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

namespace uasmith {
namespace {

QWidget* newStatesTable(const ValueAccess& access)
{
    using M = FieldListModel;
    const auto read = [access] {
        Codec codec(access.session().model());
        const bool hasNumbers = access.valueType().dataType == ua::EnumValueType;
        M::Content content{.own = enumValuesIn(access.read(codec)),
                           .columns = {M::Name, M::Number},
                           .isEditable = access.isEditable()};
        if (hasNumbers)
            content.columns.push_back(M::Description);
        content.blank = nextEnumValue(content.own, u"State1"_s);
        content.fixesNumbers = !hasNumbers;
        return content;
    };
    const auto write = [access](Transaction& transaction, const std::vector<DataTypeField>& states,
                                const std::vector<int>&) { setStates(transaction, access.owner(), states); };
    return newFieldTable(access.session(), {read, write, tr("Change states")}, {}, tr("Add state"));
}

} // namespace

DataAccessPage::DataAccessPage(Session& session) : m_session(session)
{
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    connect(&session, &Session::currentChanged, this, &DataAccessPage::rebuild);
    connect(&session, &Session::changed, this, &DataAccessPage::reload);
}

void DataAccessPage::rebuild()
{
    const AddressSpace& space = m_session.space();
    const Node node = m_session.current();
    m_fields.clear();
    m_builtForType = variableTypeOf(space, node);
    if (QWidget* old = widget()) {
        old->hide();
        takeWidget()->deleteLater();
    }
    if (!hasValue(space.classOf(node)))
        return;
    auto* page = new QWidget;
    auto* form = new QFormLayout(page);
    form->setContentsMargins(0, 8, 6, 4);
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    if (space.classOf(node) == NodeClass::Variable)
        addKindRow(form, node);
    // The rows are whatever the core's types declare: those that must be there first.
    Inheritance inheritance(space);
    Nodes standardTypes = supertypeChain(space, isDataItem(space, node) ? m_builtForType : Node::None);
    std::erase_if(standardTypes, [&space](Node type) { return space.id(type).ns != Namespace::Core; });
    std::vector<Member> members = inheritance.membersOf(standardTypes);
    std::ranges::stable_partition(members, [&](const Member& member) {
        return isRequired(space, member) || space.text(member.name.text) == "EngineeringUnits";
    });
    for (const Member& member : members)
        addPropertyRow(form, node, std::string(space.text(member.name.text)));
    setWidget(page);
}

void DataAccessPage::addKindRow(QFormLayout* form, Node node)
{
    const AddressSpace& space = m_session.space();
    if (isProperty(space, node)) {
        form->addRow(plainLabel(
            tr("A Property describes its parent and can have no unit, range or other children. A DataVariable can."),
            true));
        auto* convert = new QPushButton(tr("Convert to DataVariable"));
        convert->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
        const Operation converting = [node](Transaction& transaction) {
            convertVariable(transaction, node, VariableRole::DataVariable);
            return node;
        };
        const QString reason = m_session.refusalReason(converting);
        convert->setEnabled(reason.isEmpty());
        connect(convert, &QPushButton::clicked, this,
                [this, convert, converting] { m_session.applyOrReport(convert->text(), converting); });
        form->addRow(convert);
        if (!reason.isEmpty())
            form->addRow(plainLabel(reason, true));
        return;
    }
    auto* box = new ChoiceBox;
    for (const VariableKind& kind : variableKinds())
        box->addItem(kind.label, box->count());
    const auto current = static_cast<int>(&kindOfVariableType(space, m_builtForType) - variableKinds().data());
    const auto becoming = [node](const QVariant& kind) {
        return [node, kind](Transaction& transaction) {
            setVariableKind(transaction, node, variableKinds()[kind.toUInt()]);
            return node;
        };
    };
    box->setCurrentIndex(current);
    box->setEnabled(m_session.mayEdit(node));
    box->setAccessibleName(tr("It is"));
    box->setRefusalReason([this, becoming](const QVariant& kind) { return m_session.refusalReason(becoming(kind)); });
    connect(box, &QComboBox::activated, this, [=, this](int chosen) {
        if (chosen != current && !m_session.applyOrReport(tr("Change kind of Variable"), becoming(chosen)))
            box->setCurrentIndex(current);
    });
    form->addRow(tr("It is"), box);
}

void DataAccessPage::addPropertyRow(QFormLayout* form, Node node, const std::string& name)
{
    const ValueAccess access(m_session, node, name);
    const ValueType valueType = access.valueType();
    const bool isStates = name == "EnumStrings" || name == "EnumValues";
    if (isStates || valueType.dataType == ua::AxisInformation) {
        QWidget* table = isStates ? newStatesTable(access) : new ValueEditor(access);
        table->setObjectName(toQt(name));
        table->setFixedHeight(14 * fontMetrics().height());
        form->addRow(toQt(name), table);
        return;
    }
    auto* field = new ValueField(access);
    m_fields.push_back(field);
    form->addRow(toQt(name), field);
    connect(field, &ValueField::editorRequested, this, [this, access] {
        m_session.applyOrReport(tr("Add %1").arg(access.label()), [&access](Transaction& transaction) {
            return provideMember(transaction, access.owner(), {transaction.name(Namespace::Core, access.label())});
        });
    });
    if (name == "ValuePrecision") {
        QLabel* example = plainLabel({}, true);
        example->setObjectName("precisionExample");
        const auto show = [this, node, example](const QString& text) {
            const Node dataType = m_session.space()[node].dataType;
            const auto typed = parseNumber<double>(text.trimmed().replace(u',', u'.').toStdString());
            const QString meaning =
                precisionExample(m_session.space(), dataType,
                                 typed.value_or(builtinOf(m_session.space(), dataType) == Builtin::DateTime ? 2e7 : 2));
            example->setText(typed || meaning.isEmpty() ? meaning : tr("For example %1").arg(meaning));
        };
        connect(field, &ValueField::textEdited, example, show);
        show({});
        form->addRow(QString(), example);
    }
    field->load();
}

void DataAccessPage::reload()
{
    if (variableTypeOf(m_session.space(), m_session.current()) != m_builtForType) {
        rebuild();
        return;
    }
    for (FormField* field : m_fields)
        field->load();
}

} // namespace uasmith
