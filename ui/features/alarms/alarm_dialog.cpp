#include "ui/features/alarms/alarm_dialog.h"

#include "model/query/search.h"
#include "model/query/signal_columns.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/scalar.h"
#include "ui/widgets/node_picker.h"

#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>

namespace uasmith {

AlarmDialog::AlarmDialog(Session& session, Node variable, QWidget* parent)
    : EditDialog(session, tr("Add an alarm on %1").arg(nodeName(session.space(), variable)), tr("Add"), parent),
      m_variable(variable),
      m_name(new QLineEdit(usualAlarmName(space(), variable))),
      m_kind(new ChoiceBox),
      m_comparedWith(new NodePicker(session.model(),
                                    {.candidates = [this] { return nodesOfClass(space(), {NodeClass::Variable}); },
                                     .noneLabel = tr("Left to the server"),
                                     .near = variable})),
      m_severity(new QSpinBox),
      m_message(new QLineEdit)
{
    addRow(tr("&Name"), m_name);
    addRow(tr("&Kind"), m_kind);
    addKinds();
    SignalReader reader(session.model());
    const QString unit = reader.text({variable}, {SignalField::Unit});
    for (std::size_t place = 0; place < m_limits.size(); ++place) {
        m_limits[place] = new QLineEdit;
        m_limits[place]->setPlaceholderText(unit.isEmpty() ? tr("None") : tr("None, or a number in %1").arg(unit));
        addRow(toQt(alarmLimits[place].name) + "Limit"_L1, m_limits[place]);
    }
    addRow(tr("&Compared with"), m_comparedWith);
    m_severity->setRange(1, 1000);
    m_severity->setValue(int(NewAlarm{}.severity));
    m_severity->setToolTip(tr("From 1, the least urgent, to 1000"));
    addRow(tr("&Severity"), m_severity);
    addRow(tr("&Message"), m_message);
    for (const QLineEdit* line : findChildren<QLineEdit*>())
        connect(line, &QLineEdit::textChanged, this, &AlarmDialog::validate);
    connect(m_comparedWith, &NodePicker::picked, this, &AlarmDialog::validate);
    connect(m_kind, &QComboBox::currentIndexChanged, this, &AlarmDialog::showRowsOfKind);
    showRowsOfKind();
    (m_limits[1]->isHidden() ? static_cast<QWidget*>(m_comparedWith) : m_limits[1])->setFocus();
}

void AlarmDialog::addKinds()
{
    for (const auto& [type, label] :
         {std::pair{ua::ExclusiveLevelAlarmType, tr("Level, one limit at a time")},
          {ua::NonExclusiveLevelAlarmType, tr("Level, each limit by itself")},
          {ua::ExclusiveDeviationAlarmType, tr("Deviation from a setpoint, one limit at a time")},
          {ua::NonExclusiveDeviationAlarmType, tr("Deviation from a setpoint, each limit by itself")},
          {ua::ExclusiveRateOfChangeAlarmType, tr("Rate of change per second, one limit at a time")},
          {ua::NonExclusiveRateOfChangeAlarmType, tr("Rate of change per second, each limit by itself")},
          {ua::OffNormalAlarmType, tr("Off-normal: not the normal value")}}) {
        m_kind->addItem(label, uint(type));
        m_kind->setItemData(m_kind->count() - 1, nodeName(space(), type), Qt::ToolTipRole);
    }
    for (const Node type : withSubtypes(space(), ua::AlarmConditionType))
        if (space().id(type).ns != Namespace::Core && !space()[type].isAbstract)
            m_kind->addItem(nodeName(space(), type), uint(type));
    m_kind->setCurrentIndex(m_kind->findData(uint(usualAlarmType(space(), m_variable))));
}

Node AlarmDialog::chosenType() const
{
    return Node(m_kind->currentData().toUInt());
}

void AlarmDialog::showRowsOfKind()
{
    for (QLineEdit* limit : m_limits)
        form()->setRowVisible(limit, isSubtypeOf(space(), chosenType(), ua::LimitAlarmType));
    const std::string_view member = comparisonMemberOf(space(), chosenType());
    form()->setRowVisible(m_comparedWith, !member.empty());
    static_cast<QLabel*>(form()->labelForField(m_comparedWith))
        ->setText(member == "SetpointNode" ? tr("Set&point") : tr("N&ormal value"));
    fitToContent();
    validate();
}

QString AlarmDialog::unfinished() const
{
    const bool lacksLimit =
        std::ranges::all_of(m_limits, [](const QLineEdit* line) { return line->text().trimmed().isEmpty(); });
    return lacksLimit && !m_limits[0]->isHidden() ? tr("Give at least one limit.") : QString();
}

Operation AlarmDialog::operation() const
{
    const NewAlarm chosen{.variable = m_variable,
                          .name = m_name->text().trimmed(),
                          .type = chosenType(),
                          .severity = m_severity->value(),
                          .message = m_message->text().trimmed(),
                          .comparedWith = m_comparedWith->isHidden() ? Node::None : m_comparedWith->node()};
    QStringList limits;
    for (const QLineEdit* line : m_limits)
        limits.append(line->isHidden() ? QString() : line->text().trimmed());
    return [chosen, limits](Transaction& transaction) {
        NewAlarm alarm = chosen;
        for (std::size_t place = 0; place < alarm.limits.size(); ++place) {
            const QString& text = limits[qsizetype(place)];
            alarm.limits[place] = text.isEmpty() ? std::nullopt : parseTypedNumber(text);
            if (!text.isEmpty() && !alarm.limits[place])
                throw Error(tr("\"%1\" is not a number.").arg(text));
        }
        return addAlarm(transaction, alarm);
    };
}

QString AlarmDialog::consequences(const Document::Outcome& outcome) const
{
    return tr("%1 gets the alarm and passes on its events. The server's code has to raise it.")
        .arg(nodePath(space(), ownerOf(space(), outcome.focus)));
}

} // namespace uasmith
