#include "model/operations/signal_cells.h"

#include "model/operations/set_attribute.h"
#include "model/operations/variables.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/datum_editing.h"
#include "model/values/scalar.h"
#include "model/values/units.h"

#include <QRegularExpression>

namespace uasmith {
namespace {

SignalType typedSignalType(const Model& model, QString text)
{
    SignalType type = takeArraySuffix(text);
    if (text.isEmpty())
        throw Error(tr("Every Variable has a DataType."));
    type.dataType = findNode(model, text, NodeClass::DataType);
    return type;
}

SignalRange typedRange(const QString& text)
{
    const auto ends = splitRange(text);
    const std::optional<double> low = ends ? parseTypedNumber(ends->first) : std::nullopt;
    const std::optional<double> high = ends ? parseTypedNumber(ends->second) : std::nullopt;
    if (!low || !high)
        throw Error(tr("\"%1\" is not a range. Write it like 0..100.").arg(text));
    return {*low, *high};
}

void renameByPath(Transaction& transaction, Node node, const QString& text)
{
    const AddressSpace& space = transaction.space();
    // The table shows any number of the names above it. Those are not part of the new name.
    QStringList above = signalPath(space, {node});
    above.removeLast();
    while (!above.isEmpty() && !text.startsWith(above.join(u'/') + u'/'))
        above.removeFirst();
    const QString name = text.sliced(above.isEmpty() ? 0 : above.join(u'/').size() + 1);
    if (name.contains(u'/') && !nodeName(space, node).contains(u'/'))
        throw Error(tr("Only the last name of a path can be changed here. To move a node, drag it in the tree."));
    setAttribute(transaction, node, Attribute::BrowseName, transaction.name(space[node].browseName.ns, name));
}

void setValueByText(Transaction& transaction, Node variable, const QString& text)
{
    SignalReader reader(transaction.model());
    if (!reader.hasPlainValue(variable))
        throw Error(tr("The value of %1 does not fit into one cell. Edit it on its Value page.")
                        .arg(nodePath(transaction.space(), variable)));
    Codec codec(transaction.model());
    setValue(transaction, variable,
             codec.encode(
                 parseSignalValue(codec, signalTypeOf(transaction.space(), variable), reader.value(variable), text)));
}

} // namespace

SignalType takeArraySuffix(QString& typeName)
{
    static const QRegularExpression brackets(uR"(\s*((?:\[[\d, ]*\])+)\z)"_s);
    constexpr qsizetype mostDimensions = 8;
    for (const std::int32_t openRank : {rank::any, rank::oneOrMore, rank::scalarOrArray}) {
        if (typeName.endsWith(rankSuffix(openRank))) {
            typeName.chop(rankSuffix(openRank).size());
            return {.valueRank = openRank};
        }
    }
    const QRegularExpressionMatch match = brackets.match(typeName);
    const QStringList lengths = match.captured(1).replace("]["_L1, ","_L1).remove(u'[').remove(u']').split(u',');
    if (!match.hasMatch() || lengths.size() > mostDimensions)
        return {};
    typeName.truncate(match.capturedStart());
    SignalType type{.valueRank = static_cast<std::int32_t>(lengths.size())};
    for (const QString& length : lengths)
        type.dimensions.push_back(length.toUInt());
    return type;
}

std::optional<std::pair<QString, QString>> splitRange(const QString& text)
{
    static const QString number = uR"(([+-]?(?:INF|\d+(?:[.,]\d+)*(?:e[+-]?\d+)?)))"_s;
    static const QRegularExpression range(
        uR"(\A\[?\s*%1\s*(?:\.{2,3}|…|to|through|bis|[-–~;]|, )\s*%1\s*\]?\z)"_s.arg(number),
        QRegularExpression::CaseInsensitiveOption);
    const QRegularExpressionMatch match = range.match(text.trimmed().replace("(-)"_L1, "-"_L1).replace(u'−', u'-'));
    return match.hasMatch() ? std::optional(std::pair(match.captured(1), match.captured(2))) : std::nullopt;
}

std::optional<Access> parseAccess(const QString& text)
{
    static const QRegularExpression punctuation(u"[ /_,&+-]"_s);
    static const std::vector<std::pair<Access, QStringList>> spellings{
        {Access::None, u"none noaccess"_s.split(u' ')},
        {Access::Read, u"r ro rd read readonly readable lesen nurlesen"_s.split(u' ')},
        {Access::Write, u"w wo write writeonly schreiben"_s.split(u' ')},
        {Access::ReadWrite, u"rw wr readwrite writeread readandwrite writable writeable lesenschreiben"_s.split(u' ')}};
    const QString word = text.toLower().remove(punctuation);
    for (const auto& [access, words] : spellings)
        if (words.contains(word))
            return access;
    return std::nullopt;
}

std::vector<DataTypeField> parseStates(const QString& text)
{
    static const QRegularExpression numbered(uR"(\A(-?\d{1,9})\s*=\s*(.+)\z)"_s);
    std::vector<DataTypeField> states;
    for (const QString& part : text.split(u';')) {
        if (part.trimmed().isEmpty())
            continue;
        const std::int64_t next = states.empty() ? 0 : states.back().value + 1;
        const QRegularExpressionMatch match = numbered.match(part.trimmed());
        states.push_back({.name = match.hasMatch() ? match.captured(2) : part.trimmed(),
                          .value = match.hasMatch() ? match.captured(1).toInt() : next});
    }
    return states;
}

DecodedValue parseSignalValue(Codec& codec, const SignalType& type, const DecodedValue& old, const QString& text)
{
    const AddressSpace& space = codec.model().space;
    if (text.isEmpty())
        return {};
    const bool isAbstract = builtinOf(space, type.dataType) == Builtin::Variant;
    if (!rankNarrows(rank::scalar, type.valueRank) || (!isAbstract && !isTypedAsText(space, type.dataType)))
        throw Error(tr("A value of %1 does not fit into one cell.").arg(type.text(space)));
    if (!isAbstract)
        return retyped(codec, old, type.dataType, text);
    for (const Node candidate : {old.dataType, ua::Int32, ua::UInt32, ua::Double, ua::Boolean, ua::String}) {
        if (!isSubtypeOf(space, candidate, type.dataType))
            continue;
        try {
            return retyped(codec, old, candidate, text);
        } catch (const Error&) {
            continue; // The next type may take it.
        }
    }
    throw Error(tr("\"%1\" is not a valid %2.").arg(text, nodeName(space, type.dataType)));
}

bool isCellEditable(SignalReader& reader, const AddressSpace& space, const Signal& signal, const SignalColumn& column)
{
    if (!space.isOwn(signal.holder()) || !column.appliesTo(space.classOf(signal.node)))
        return false;
    switch (column.field) {
    case SignalField::Path:
    case SignalField::NodeId:
        return !signal.inherited;
    case SignalField::Unit:
    case SignalField::Range:
    case SignalField::States:
        return !isProperty(space, signal.node);
    case SignalField::Value:
        return reader.hasPlainValue(signal.node);
    default:
        return true;
    }
}

void setSignalCell(Transaction& transaction, const Signal& signal, const SignalColumn& column, const QString& text)
{
    const Model& model = transaction.model();
    if (SignalReader(model).text(signal, column) == text)
        return;
    if (!column.appliesTo(model.space.classOf(signal.node)))
        throw Error(tr("%1 is %2, which has no %3.")
                        .arg(nodePath(model.space, signal.node), withArticle(kindName(model.space, signal.node)),
                             column.title()));
    const Node node = provideSignal(transaction, signal);
    transaction.requireOwn(node);
    const QString word = text.trimmed();
    switch (column.field) {
    case SignalField::Path:
        return renameByPath(transaction, node, word);
    case SignalField::DataType:
        return setSignalType(transaction, node, typedSignalType(model, word));
    case SignalField::Unit:
        return setSignalUnit(transaction, node,
                             word.isEmpty() ? std::nullopt : std::optional(findUnitOrSaySo(transaction, word)));
    case SignalField::Range:
        return setSignalRange(transaction, node, word.isEmpty() ? std::nullopt : std::optional(typedRange(word)));
    case SignalField::Access:
        if (!word.isEmpty() && !parseAccess(word))
            throw Error(tr("\"%1\" is not a kind of access. Write R, W or RW.").arg(word));
        return setSignalAccess(transaction, node, parseAccess(word).value_or(Access::None));
    case SignalField::Value:
        return setValueByText(transaction, node, text);
    case SignalField::States:
        return setSignalStates(transaction, node, parseStates(word));
    case SignalField::Description:
    case SignalField::DisplayName:
        return setSignalText(transaction, node, column, text);
    case SignalField::NodeId:
        return setNodeId(transaction, node, word);
    case SignalField::Address:
        return setTagAddress(transaction, node, word);
    }
}

} // namespace uasmith
