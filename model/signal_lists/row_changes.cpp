#include "model/signal_lists/row_changes.h"

#include "model/nodeset/node_markup.h"
#include "model/nodeset/tag_address.h"
#include "model/operations/signal_cells.h"
#include "model/signal_lists/decimal_mark.h"
#include "model/tables/workbook.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/datum_editing.h"
#include "model/values/literal.h"

#include <QRegularExpression>

namespace uasmith {
namespace {

QString withPlainLineEnds(QString text)
{
    return text.replace("\r\n"_L1, "\n"_L1).replace(u'\r', u'\n');
}

/// Whether a cell says what the model has, apart from what a spreadsheet program may do to a text.
bool isSameText(const QString& cell, const QString& present)
{
    const auto plain = [](const QString& text) { return withPlainLineEnds(text).trimmed(); };
    return cell == present || plain(cell) == plain(present) ||
           (present.size() > maxCellLength && plain(cell) == plain(fittedToCell(present)));
}

/// A file may spell a number as `1.50`, and a spreadsheet program gives it back as `1.5`.
bool isSameValue(const Model& model, const DecodedValue& value, const DecodedValue& present)
{
    if (value.kind != present.kind)
        return false;
    const std::string_view left = trimmed(value.xml.text);
    const std::string_view right = trimmed(present.xml.text);
    const Builtin builtin = builtinNamed(present.xml.name);
    if (builtin == Builtin::Float && parseNumber<float>(left))
        return parseNumber<float>(left) == parseNumber<float>(right);
    if (builtin == Builtin::Double && parseNumber<double>(left))
        return parseNumber<double>(left) == parseNumber<double>(right);
    if (isInteger(builtin))
        return integerLiteral(builtin, left) == integerLiteral(builtin, right);
    return decodedText(model, value) == decodedText(model, present);
}

} // namespace

QStringList RowChanges::titles() const
{
    using F = SignalField;
    const std::pair<F, bool> parts[] = {{F::Path, name.has_value()},
                                        {F::DataType, type.has_value()},
                                        {F::Unit, unit.has_value()},
                                        {F::Range, range.has_value()},
                                        {F::Access, access.has_value()},
                                        {F::Value, value != nullptr},
                                        {F::States, states.has_value()},
                                        {F::Description, description.has_value()},
                                        {F::DisplayName, displayName.has_value()},
                                        {F::Address, address.has_value()}};
    QStringList changed;
    for (const auto& [field, changes] : parts)
        if (changes)
            changed.append(SignalColumn{field}.title());
    return changed;
}

RowReader::RowReader(const Model& model, const SignalList& list, RowNotes& warnings)
    : m_model(model), m_list(list), m_warnings(warnings), m_vocabulary(model, list), m_reader(model), m_codec(model)
{
    for (const RoleInfo& info : columnRoles())
        m_columns.push_back(list.columnWith(info.role));
    // Beside columns with a locale, one without stands for the text without. Alone, it stands for the first text.
    std::set<ColumnRole> translated;
    for (const ListColumn& column : list.columns)
        if (!column.locale().isEmpty())
            translated.insert(column.role);
    for (const ListColumn& column : list.columns)
        m_locales.push_back(translated.contains(column.role) ? std::optional(column.locale()) : std::nullopt);
}

RowChanges RowReader::changesOf(const TableRow& row, Node variable, const QString& name)
{
    m_row = &row;
    m_variable = variable;
    m_type = variable == Node::None ? SignalType() : signalTypeOf(m_model.space, variable);
    m_changes = {};
    readScale();
    readType();
    readUnit();
    readRange();
    readStates();
    settleKind();
    readAccess();
    readValue();
    readTexts(ColumnRole::Description, name, m_changes.description);
    readTexts(ColumnRole::DisplayName, name, m_changes.displayName);
    if (const Cell* address = cell(ColumnRole::Address)) {
        const QString text = cleanText(*address).trimmed();
        if (!isSameText(text, variable == Node::None ? QString() : tagAddressOf(m_model, variable)))
            m_changes.address = text;
    }
    return std::move(m_changes);
}

void RowReader::warn(const QString& message)
{
    if (!message.isEmpty())
        m_warnings.push_back({m_row->number, message});
}

const Cell* RowReader::cell(ColumnRole role)
{
    const std::optional<std::size_t> column = m_columns[std::size_t(role)];
    return column ? cellIn(*column) : nullptr;
}

const Cell* RowReader::cellIn(std::size_t column)
{
    const Cell& found = (*m_row)[column];
    if (found.kind == Cell::Kind::Faulty)
        warn(tr("The cell in column %1 has no value, only \"%2\".").arg(columnLetters(column), found.text.left(40)));
    return found.kind == Cell::Kind::Faulty || found.kind == Cell::Kind::Unstated ? nullptr : &found;
}

QString RowReader::cleanText(const Cell& cell)
{
    QString text = withPlainLineEnds(m_list.isOurs() ? cell.text : cell.text.trimmed());
    const auto isForbidden = [](QChar character) {
        return (character < u' ' && character != u'\n' && character != u'\t') || character.unicode() >= 0xFFFE;
    };
    if (text.isValidUtf16() && std::ranges::none_of(text, isForbidden))
        return text;
    warn(tr("A cell has characters that XML cannot hold. They are left out."));
    return QString::fromUtf8(text.toUtf8()).removeIf(isForbidden);
}

std::optional<QString> RowReader::numberText(const Cell& cell, const QString& text) const
{
    return cell.kind == Cell::Kind::Number ? text : plainNumber(text, *m_list.mapping.decimalMark);
}

std::optional<double> RowReader::number(const Cell& cell, const QString& text) const
{
    const std::optional<QString> plain = numberText(cell, text);
    return plain ? parseNumber<double>(plain->toStdString()) : std::nullopt;
}

void RowReader::readScale()
{
    const auto scale = [this](ColumnRole role) {
        const Cell* written = cell(role);
        if (!written || written->isEmpty() || written->text.trimmed() == u'-')
            return 1.0;
        const std::optional<double> value = number(*written, written->text);
        if (!value)
            warn(tr("The scale \"%1\" is not a number, so it is left out.").arg(written->text.left(40)));
        return value && std::isnormal(*value) ? *value : 1.0;
    };
    m_divisor = scale(ColumnRole::Divisor);
    m_isScaled = m_divisor != 1 || scale(ColumnRole::Factor) != 1;
}

void RowReader::readType()
{
    const AddressSpace& space = m_model.space;
    const Cell* written = cell(ColumnRole::DataType);
    const QString word = written ? written->text.trimmed() : QString();
    if (word.isEmpty()) {
        if (written && m_variable == Node::None)
            warn(tr("The row names no type."));
        return;
    }
    const Vocabulary::Type& found = m_vocabulary.type(word);
    if (m_variable != Node::None && m_list.isOurs() && word == m_type.text(space))
        return;
    warn(found.warning);
    const bool mayMeanPresent =
        found.mayBeInt16 && m_type.dataType == ua::Int16 && m_type.valueRank == found.type.valueRank;
    if (m_variable != Node::None && (!found.isKnown || mayMeanPresent))
        return;
    SignalType wanted = found.type;
    if (m_isScaled &&
        isInteger(builtinOf(space, wanted.dataType))) // Clients see the scaled value, which has a fraction.
        wanted.dataType = ua::Double;
    if (wanted.dataType != m_type.dataType || (wanted != m_type && wanted.text(space) != m_type.text(space)))
        m_changes.type = m_type = wanted;
}

void RowReader::readUnit()
{
    const Cell* written = cell(ColumnRole::Unit);
    if (!written)
        return;
    const QString word = cleanText(*written).trimmed();
    const std::optional<Unit> present = m_variable == Node::None ? std::nullopt : m_reader.unit(m_variable);
    static const Vocabulary::UnitMeaning none;
    const Vocabulary::UnitMeaning& found = word.isEmpty() ? none : m_vocabulary.unit(word);
    const bool readsTheSame = isSameText(word, unitSymbol(present.value_or(Unit())));
    if (readsTheSame && !m_list.mapping.units.contains(word)) {
        warn(m_list.isOurs() ? QString() : found.warning);
        return;
    }
    warn(found.warning);
    if (!found.states.empty())
        m_changes.states = found.states;
    const bool isSame =
        found.unit && present ? !present->code.isEmpty() && found.unit->code == present->code : !found.unit && !present;
    if (!isSame)
        m_changes.unit = found.unit;
}

std::optional<std::optional<SignalRange>> RowReader::statedRange()
{
    static const QRegularExpression remark(uR"(\s+\([^)]*\)\s*\z)"_s);
    static const QRegularExpression digit(u"\\d"_s);
    const std::optional<SignalRange> none;
    const Cell* low = cell(ColumnRole::Low);
    const Cell* high = cell(ColumnRole::High);
    const Cell* both = cell(ColumnRole::Range);
    std::optional<double> first;
    std::optional<double> last;
    QString written;
    if ((low && !low->isEmpty()) || (high && !high->isEmpty())) {
        first = low ? number(*low, low->text) : std::nullopt;
        last = high ? number(*high, high->text) : std::nullopt;
        if (!first || !last)
            written = (low ? low->text : QString()) + ".."_L1 + (high ? high->text : QString());
    } else if (both && QString(both->text).remove(remark).contains(digit)) {
        written = QString(both->text).remove(remark);
        if (const auto ends = splitRange(written)) {
            first = number(*both, ends->first);
            last = number(*both, ends->second);
        }
    } else {
        return (low && high) || both ? std::make_optional(none) : std::nullopt;
    }
    if (!first || !last) {
        warn(tr("\"%1\" is not a range, so it is left out.").arg(written.left(60)));
        return std::nullopt;
    }
    const bool meansNone = *first == 0 && *last == 0 && !m_list.isOurs();
    return meansNone ? none : SignalRange{*first / m_divisor, *last / m_divisor};
}

void RowReader::readRange()
{
    const std::optional<std::optional<SignalRange>> stated = statedRange();
    if (!stated)
        return;
    const std::optional<SignalRange> range = *stated;
    const std::optional<SignalRange> present = m_variable == Node::None ? std::nullopt : m_reader.range(m_variable);
    if (range == present || (range && present && range->text() == present->text()))
        return;
    if (range && !(range->low <= range->high))
        warn(tr("The range %1 ends below its start, so it is left out.").arg(range->text()));
    else
        m_changes.range = range;
}

void RowReader::readStates()
{
    const Cell* listed = cell(ColumnRole::States);
    const Cell* whenFalse = cell(ColumnRole::FalseLabel);
    const Cell* whenTrue = cell(ColumnRole::TrueLabel);
    if (!listed && !whenFalse && !whenTrue && !m_changes.states)
        return;
    const QString present = m_variable == Node::None ? QString() : statesText(m_reader.states(m_variable));
    if (listed && !listed->isEmpty()) {
        if (!isSameText(listed->text, present))
            m_changes.states = parseStates(cleanText(*listed).simplified());
    } else if (whenFalse && whenTrue && !whenFalse->isEmpty() && !whenTrue->isEmpty()) {
        m_changes.states = {{.name = cleanText(*whenFalse).simplified(), .value = 0},
                            {.name = cleanText(*whenTrue).simplified(), .value = 1}};
    } else if ((whenFalse && !whenFalse->isEmpty()) || (whenTrue && !whenTrue->isEmpty())) {
        warn(tr("Only one of the two labels is given, so it is left out."));
    } else if (!m_changes.states) {
        m_changes.states.emplace();
    }
    if (m_changes.states && statesText(*m_changes.states) == present)
        m_changes.states.reset();
}

// A Variable is a measurement or has states, and its DataType must suit that (Part 8 §5.3).
void RowReader::settleKind()
{
    const AddressSpace& space = m_model.space;
    const bool getsUnit = m_changes.unit && *m_changes.unit;
    const bool getsRange = m_changes.range && *m_changes.range;
    const bool getsStates = m_changes.states && !m_changes.states->empty();
    if (m_type.dataType == ua::BaseDataType && (getsUnit || getsRange || getsStates)) {
        const bool isTwoState = getsStates && m_changes.states->size() == 2;
        m_type.dataType = getsStates && !getsUnit ? (isTwoState ? ua::Boolean : ua::UInt32) : ua::Double;
        m_changes.type = m_type;
    }
    if ((getsUnit || getsRange) && !isSubtypeOf(space, m_type.dataType, ua::Number)) {
        const bool onlyRestatesBoolean =
            !getsUnit && m_type.dataType == ua::Boolean && **m_changes.range == SignalRange{0, 1};
        if (!onlyRestatesBoolean)
            warn(tr("A %1 has no unit or range, so that is left out.").arg(nodeName(space, m_type.dataType)));
        m_changes.unit.reset();
        m_changes.range.reset();
    }
    if (!getsStates)
        return;
    const auto keeps = [this](const auto& change, auto read) {
        return change ? change->has_value() : m_variable != Node::None && (m_reader.*read)(m_variable).has_value();
    };
    if (keeps(m_changes.unit, &SignalReader::unit) || keeps(m_changes.range, &SignalReader::range)) {
        warn(tr("A Variable with a unit or a range has no states, so they are left out."));
        m_changes.states.reset();
    } else if (discreteTypeFor(space, m_type.dataType, *m_changes.states) == Node::None) {
        warn(tr("A %1 cannot have the states \"%2\", so they are left out.")
                 .arg(nodeName(space, m_type.dataType), statesText(*m_changes.states)));
        m_changes.states.reset();
    }
}

void RowReader::readAccess()
{
    std::optional<Access> access;
    const auto isGiven = [](const Cell* written) {
        return written && !written->isEmpty() && written->text.trimmed() != u'-';
    };
    const auto yesOrNo = [&](ColumnRole role) {
        const Cell* written = cell(role);
        const std::optional<bool> answer = isGiven(written) ? parseYesOrNo(written->text) : std::nullopt;
        if (isGiven(written) && !answer)
            warn(tr("\"%1\" is neither yes nor no, so the access is left as it is.").arg(written->text.left(40)));
        return answer;
    };
    if (const Cell* written = cell(ColumnRole::Access); isGiven(written)) {
        access = parseAccess(written->text);
        if (!access)
            warn(tr("The access \"%1\" is not known. Write R, W or RW.").arg(written->text.left(40)));
    } else if (written && m_list.isOurs() && m_variable != Node::None) {
        access = Access::None;
    }
    if (const std::optional<bool> isWritable = yesOrNo(ColumnRole::Writable))
        access = *isWritable ? Access::ReadWrite : Access::Read;
    if (const std::optional<bool> isReadOnly = yesOrNo(ColumnRole::ReadOnly))
        access = *isReadOnly ? Access::Read : Access::ReadWrite;
    if (yesOrNo(ColumnRole::Accessible) == false)
        access = Access::None;
    if (access != accessOf(m_model.space, m_variable))
        m_changes.access = access;
}

QString RowReader::valueLiteral(const Cell& written) const
{
    const Builtin builtin = builtinOf(m_model.space, m_type.dataType);
    if (const std::optional<bool> flag = builtin == Builtin::Boolean ? parseYesOrNo(written.text) : std::nullopt)
        return *flag ? u"true"_s : u"false"_s;
    std::optional<QString> plain =
        isNumber(builtin) || builtin == Builtin::Variant ? numberText(written, written.text) : std::nullopt;
    if (!plain)
        return {};
    if (m_divisor != 1)
        return toQt(uasmith::numberText(plain->toDouble() / m_divisor));
    static const QRegularExpression emptyFraction(u"\\.0*\\z"_s);
    return isInteger(builtin) ? plain->remove(emptyFraction) : *plain;
}

void RowReader::readValue()
{
    const Cell* written = cell(ColumnRole::Value);
    if (!written || (written->isEmpty() && m_variable == Node::None))
        return;
    const DecodedValue old = m_reader.value(m_variable);
    const QString present = m_reader.text({m_variable}, {SignalField::Value});
    const QString literal = written->isEmpty() ? QString() : valueLiteral(*written);
    if (isSameText(literal.isEmpty() ? written->text : literal, present))
        return;
    try {
        if (m_variable != Node::None && !m_changes.type && !m_reader.hasPlainValue(m_variable))
            throw Error(tr("The Variable's value does not fit into one cell."));
        DecodedValue value = parseSignalValue(m_codec, m_type, old, literal.isEmpty() ? cleanText(*written) : literal);
        if (m_changes.type || !isSameValue(m_model, value, old))
            m_changes.value = std::make_shared<const DecodedValue>(std::move(value));
    } catch (const Error& error) {
        warn(tr("The value is left out. %1").arg(error.message()));
    }
}

void RowReader::readTexts(ColumnRole role, const QString& name, std::optional<LocalizedTexts>& change)
{
    if (!m_columns[std::size_t(role)])
        return;
    SignalColumn shown{role == ColumnRole::Description ? SignalField::Description : SignalField::DisplayName};
    const auto present =
        m_variable == Node::None ? LocalizedTexts() : m_model.space.get<LocalizedTexts>(m_variable, shown.attribute());
    LocalizedTexts texts = present;
    for (std::size_t column = 0; column < m_list.columns.size(); ++column) {
        const Cell* written = m_list.columns[column].role == role ? cellIn(column) : nullptr;
        shown.locale = m_locales[column];
        if (written && !isSameText(written->text, textInColumn(present, shown)))
            texts = withTextInColumn(std::move(texts), shown, cleanText(*written), name);
    }
    if (texts != present)
        change = std::move(texts);
}

} // namespace uasmith
