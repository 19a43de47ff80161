#include "ui/forms/signal_cell.h"

#include "model/operations/set_attribute.h"
#include "model/query/picker_candidates.h"
#include "model/types/naming.h"
#include "model/values/units.h"
#include "ui/widgets/look.h"
#include "ui/widgets/unit_completer.h"

#include <QCompleter>
#include <QLineEdit>

namespace uasmith {
namespace {

/// What the Value of a Boolean or an enumeration can be.
QStringList namedValues(const AddressSpace& space, Node dataType)
{
    if (builtinOf(space, dataType) == Builtin::Boolean)
        return {u"false"_s, u"true"_s};
    QStringList names;
    if (isEnumeration(space, dataType))
        for (const DataTypeField& value : namedNumbers(space, dataType))
            names.append(value.name);
    return names;
}

CellEditor lineWithHint(const QString& hint, const QStringList& completions = {})
{
    return {.kind = CellEditor::Kind::Text, .prepareLine = [=](QLineEdit* line) {
                line->setPlaceholderText(hint);
                if (completions.isEmpty())
                    return;
                auto* completer = new QCompleter(completions, line);
                completer->setCaseSensitivity(Qt::CaseInsensitive);
                completer->setCompletionMode(QCompleter::InlineCompletion);
                line->setCompleter(completer);
            }};
}

} // namespace

QVariant SignalCell::data(const AddressSpace& space, SignalReader& reader, int role) const
{
    constexpr qsizetype longestShown = 300;
    constexpr qsizetype longestToolTip = 2000;
    switch (role) {
    case Qt::DisplayRole:
        return reader.text(signal, column).left(longestShown).replace(u'\n', u' ');
    case Qt::EditRole:
        return reader.text(signal, column);
    case Qt::ToolTipRole:
        if (column.field == SignalField::Unit)
            return plainToolTip(unitLabel(reader.unit(signal.node).value_or(Unit())));
        if (column.field == SignalField::NodeId)
            return plainToolTip(space.portableId(signal.node));
        if (const QString text = reader.text(signal, column); !text.isEmpty())
            return plainToolTip(text.left(longestToolTip));
        return {};
    case Qt::ForegroundRole:
        return signal.inherited ? dimColor() : QVariant();
    case elidesStartRole:
        return column.field == SignalField::NodeId || column.field == SignalField::Path;
    case nodeRole:
        return static_cast<uint>(column.field == SignalField::DataType ? space[signal.node].dataType : signal.node);
    default:
        return {};
    }
}

CellEditor SignalCell::editor(Session& session, SignalReader& reader) const
{
    const AddressSpace& space = session.space();
    if (!isCellEditable(reader, space, signal, column))
        return {};
    switch (column.field) {
    case SignalField::DataType:
        return CellEditor::node({[&space] { return dataTypesToOffer(space); },
                                 [&session, cell = *this](Node type) {
                                     return session.refusalReason(cell.changing(static_cast<uint>(type)));
                                 }});
    case SignalField::Unit:
        return {.kind = CellEditor::Kind::Text,
                .prepareLine = [&session](QLineEdit* line) { completeUnits(line, session.model()); }};
    case SignalField::Range:
        return lineWithHint(u"0..100"_s);
    case SignalField::Access:
        return lineWithHint(tr("R, W or RW"));
    case SignalField::States:
        return lineWithHint(tr("Off; On"));
    case SignalField::Value:
        return lineWithHint({}, namedValues(space, space[signal.node].dataType));
    default:
        return CellEditor::text();
    }
}

Operation SignalCell::changing(const QVariant& value) const
{
    return [cell = *this, value](Transaction& transaction) {
        if (value.typeId() == QMetaType::UInt)
            setAttribute(transaction, provideSignal(transaction, cell.signal), Attribute::DataType,
                         Node(value.toUInt()));
        else
            setSignalCell(transaction, cell.signal, cell.column, value.toString());
        return Node::None;
    };
}

EditResult SignalCell::commit(Session& session, const QVariant& value) const
{
    return session.apply(tr("Change %1 of %2").arg(column.title(), nodeName(session.space(), signal.node)),
                         changing(value));
}

} // namespace uasmith
