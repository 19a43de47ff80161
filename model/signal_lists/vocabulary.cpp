#include "model/signal_lists/vocabulary.h"

#include "model/operations/signal_cells.h"
#include "model/types/naming.h"
#include "model/values/units.h"

#include <QRegularExpression>

namespace uasmith {
namespace {

/// The false one first.
std::vector<DataTypeField> statesInUnitCell(const QString& text)
{
    static const QStringList wordsForFalse =
        u"off aus no nein false closed zu stop stopped disabled inactive 0"_s.split(u' ');
    const QStringList labels = text.split(u'/');
    const auto isFalse = [](const QString& label) {
        return wordsForFalse.contains(label.trimmed(), Qt::CaseInsensitive);
    };
    const auto isWord = [](const QString& label) { return label.trimmed().size() > 3; };
    if (labels.size() < 2 ||
        !(std::ranges::any_of(labels, isFalse) || (text.contains(" / "_L1) && std::ranges::all_of(labels, isWord))))
        return {};
    std::vector<DataTypeField> states = parseStates(labels.join(u';'));
    if (states.size() == 2 && !isFalse(labels[0])) // People write the true state first.
        std::swap(states[0].name, states[1].name);
    return states;
}

} // namespace

Vocabulary::Vocabulary(const Model& model, const SignalList& list) : m_model(model), m_list(list)
{
    const AddressSpace& space = model.space;
    const std::optional<Namespace> plcOpen = space.findNamespace("http://PLCopen.org/OpcUa/IEC61131-3/");
    for (const Node type : space.types()) {
        if (space.classOf(type) != NodeClass::DataType)
            continue;
        const QString name = nodeName(space, type);
        if (space.id(type).ns == plcOpen)
            m_plcOpenTypes.insert(name.toLower(), type);
        if (!m_dataTypes.contains(name) || space.id(type).ns == Namespace::Core)
            m_dataTypes.insert(name, type);
    }
    for (const auto& [word, name] : list.mapping.types) {
        try {
            const Node type = findNode(model, name, NodeClass::DataType);
            if (space.classOf(type) != NodeClass::DataType)
                throw Error(tr("That is not a DataType."));
            m_chosenTypes.insert(word.toLower(), type);
        } catch (const Error& error) {
            throw Error(tr("The mapping gives \"%1\" for the type \"%2\". %3").arg(name, word, error.message()));
        }
    }
    if (const std::optional<std::size_t> column = list.columnWith(ColumnRole::DataType))
        m_isFromPlc =
            std::ranges::any_of(list.rows, [&](const TableRow& row) { return isPlcTypeWord(row[*column].text); });
}

Node Vocabulary::dataTypeNamed(const QString& name) const
{
    return m_dataTypes.value(name, Node::None);
}

Vocabulary::Type Vocabulary::lookUpType(const TypeWord& parsed) const
{
    Type found{parsed.shape};
    Node dataType = m_chosenTypes.value(parsed.word.toLower(), Node::None);
    if (dataType == Node::None && m_list.isOurs())
        dataType = dataTypeNamed(parsed.word);
    if (dataType == Node::None) {
        const bool isInt = titleWord(parsed.word) == "int"_L1;
        QString builtin = isInt && m_isFromPlc ? u"Int16"_s : builtinForWord(parsed.word, *m_list.dialect);
        found.mayBeInt16 = isInt && builtin != "Int16"_L1;
        if (const SignalType shape = takeArraySuffix(builtin); shape.valueRank > 0) {
            found.type.dimensions.push_back(shape.dimensions.front());
            found.type.valueRank = static_cast<std::int32_t>(found.type.dimensions.size());
        }
        dataType = dataTypeNamed(builtin.isEmpty() ? parsed.word : builtin);
        // OPC 30000 has subtypes for some words. They are used if the model requires it and the dialect agrees.
        if (const Node derived = m_plcOpenTypes.value(parsed.word.toLower(), Node::None);
            derived != Node::None && m_model.space.supertype(derived) == dataType)
            dataType = derived;
    }
    found.isKnown = dataType != Node::None;
    if (found.isKnown)
        found.type.dataType = dataType;
    else
        found.warning =
            tr("The type \"%1\" is not known. A new Variable gets BaseDataType, or with a unit or range Double.")
                .arg(parsed.word);
    return found;
}

const Vocabulary::Type& Vocabulary::type(const QString& text)
{
    const auto [entry, isNew] = m_types.try_emplace(text);
    if (isNew) {
        const TypeWord parsed = parseTypeWord(text, *m_list.dialect);
        entry->second = lookUpType(parsed);
        if (!m_typeUsesByWord.contains(parsed.word.toLower())) {
            m_typeUsesByWord.insert(parsed.word.toLower(), m_typeUses.size());
            const Type plain = lookUpType({parsed.word, {}});
            m_typeUses.push_back({parsed.word, plain.isKnown ? plain.type.text(m_model.space) : QString()});
        }
        entry->second.use = m_typeUsesByWord.value(parsed.word.toLower());
    }
    ++m_typeUses[entry->second.use].rows;
    return entry->second;
}

Vocabulary::UnitMeaning Vocabulary::lookUpUnit(const QString& word) const
{
    static const QRegularExpression brackets(uR"(\A[(\[](.+)[)\]]\z)"_s);
    static const QStringList wordsForNone = u"- -- – — none nounits nounit n/a na enum enumeration state"_s.split(u' ');
    constexpr qsizetype longestUnit = 100;
    constexpr std::size_t mostDistinctUnits = 2000; // More can only be another column, and each takes a millisecond.
    if (const auto chosen = m_list.mapping.units.find(word); chosen != m_list.mapping.units.end()) {
        try {
            return {chosen->second.isEmpty() ? std::nullopt : std::optional(findUnit(m_model, chosen->second))};
        } catch (const Error& error) {
            throw Error(
                tr("The mapping gives \"%1\" for the unit \"%2\". %3").arg(chosen->second, word, error.message()));
        }
    }
    if (m_units.size() > mostDistinctUnits)
        throw Error(tr("The unit column holds more than %1 different texts. Choose another.").arg(mostDistinctUnits));
    const QString bare = word.left(longestUnit).replace(brackets, u"\\1"_s).replace(u'º', u'°');
    if (wordsForNone.contains(QString(bare).remove(u' '), Qt::CaseInsensitive))
        return {};
    if (!m_list.isOurs() && (bare == u'C' || bare == u'F')) {
        const Unit degree = findUnit(m_model, u'°' + bare);
        return {
            degree,
            {},
            tr("The unit \"%1\" is taken as %2, not as the %3.").arg(word, degree.name, findUnit(m_model, bare).name)};
    }
    if (const std::optional<Unit> known = recogniseUnit(m_model, bare))
        return {known};
    if (const std::vector<DataTypeField> states = statesInUnitCell(bare); !states.empty())
        return {.states = states};
    return {Unit{{}, word, {}},
            {},
            tr("The unit \"%1\" is not known. It is kept as a text, without a UNECE code.").arg(word)};
}

const Vocabulary::UnitMeaning& Vocabulary::unit(const QString& text)
{
    const auto [entry, isNew] = m_units.try_emplace(text);
    UnitMeaning& meaning = entry->second;
    if (isNew) {
        meaning = lookUpUnit(text);
        meaning.use = m_unitUses.size();
        QString label = meaning.states.empty() ? tr("No unit") : tr("States: %1").arg(statesText(meaning.states));
        if (meaning.unit)
            label = meaning.unit->code.isEmpty() ? QString() : unitLabel(*meaning.unit);
        m_unitUses.push_back({text, label});
    }
    ++m_unitUses[meaning.use].rows;
    return meaning;
}

} // namespace uasmith
