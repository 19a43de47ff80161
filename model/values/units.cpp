#include "model/values/units.h"

#include "model/nodeset/node_markup.h"
#include "model/types/hierarchy.h"
#include "model/values/core_fields.h"
#include "model/values/scalar.h"

#include <QRegularExpression>

#include <cmath>
#include <map>

namespace uasmith {
namespace {

bool canBeCode(const QString& text)
{
    static const QRegularExpression code(u"\\A(?!\\d{3})[A-Z0-9]{2,3}\\z"_s);
    return code.match(text).hasMatch();
}

/// Keyboards have no superscripts, Greek letters or raised dots: m3/h finds m³/h, and kWh finds kW·h.
QString plainSymbol(const QString& symbol)
{
    static const QRegularExpression unspoken(u"[ ·⋅*^]"_s);
    return symbol.normalized(QString::NormalizationForm_KC)
        .replace(u'μ', u'u')
        .replace(u'°', "deg"_L1)
        .replace(u'−', u'-')
        .remove(unspoken);
}

QString plainName(const QString& name)
{
    static const QRegularExpression wordStart(u"(?<=[a-z])(?=[A-Z][a-z])"_s);
    static const QRegularExpression plural(u"(?<=[a-z]{3})s\\b"_s);
    QString plain = QString(name).replace(wordStart, u" "_s).toLower().remove(plural);
    return plain.replace("meter"_L1, "metre"_L1).replace("liter"_L1, "litre"_L1).remove("degree "_L1);
}

/// The best first. Up to Name, the text names the unit.
enum class UnitMatch : std::uint8_t { Label, Symbol, Spelling, PlainSymbol, Code, Name, OtherCase, Start, Part, None };

/// The typed text, in each form that it is compared in.
struct UnitQuery {
    QString text;
    QString code = text.section(u" · "_s, -1);
    QString symbol = plainSymbol(text);
    QString name = plainName(text);
    QString spelledCode = unitSpellings().contains(text) ? unitSpellings().at(text) : QString();
};

UnitMatch matchOf(const Unit& unit, const UnitQuery& query)
{
    if (unit.code == query.code && query.code != query.text)
        return UnitMatch::Label;
    if (unit.symbol == query.text)
        return UnitMatch::Symbol;
    if (unit.code == query.spelledCode)
        return UnitMatch::Spelling;
    const QString symbol = plainSymbol(unit.symbol);
    if (symbol == query.symbol)
        return UnitMatch::PlainSymbol;
    if (unit.code == query.code)
        return UnitMatch::Code;
    const QString name = plainName(unit.name);
    if (name == query.name)
        return UnitMatch::Name;
    const auto lowerSpelling = unitSpellings().find(query.text.toLower());
    if (symbol.compare(query.symbol, Qt::CaseInsensitive) == 0 ||
        (lowerSpelling != unitSpellings().end() && lowerSpelling->second == unit.code))
        return UnitMatch::OtherCase;
    if (symbol.startsWith(query.symbol, Qt::CaseInsensitive) || name.startsWith(query.name))
        return UnitMatch::Start;
    return plainName(unitLabel(unit)).contains(query.name) ? UnitMatch::Part : UnitMatch::None;
}

QString durationText(double nanoseconds)
{
    for (const auto& [size, unit] : {std::pair{3600e9, u"h"}, {60e9, u"min"}, {1e9, u"s"}, {1e6, u"ms"}, {1e3, u"µs"}})
        if (nanoseconds >= size && (size <= 1e9 || std::fmod(nanoseconds, size) == 0))
            return toQt(numberText(nanoseconds / size)) + u' ' + QString::fromUtf16(unit);
    return toQt(numberText(nanoseconds)) + " ns"_L1;
}

} // namespace

std::vector<Unit> matchingUnits(const Model& model, const QString& typed)
{
    const UnitQuery query{typed.trimmed()};
    if (query.text.isEmpty())
        return {};
    std::multimap<UnitMatch, const Unit*> ranked;
    for (const Unit& unit : commonUnits())
        ranked.emplace(matchOf(unit, query), &unit);
    for (const Unit& unit : model.officialUnits)
        if (std::ranges::find(commonUnits(), unit.code, &Unit::code) == commonUnits().end())
            ranked.emplace(matchOf(unit, query), &unit);
    std::vector<Unit> units;
    for (const auto& [match, unit] : ranked)
        if (match != UnitMatch::None)
            units.push_back(*unit);
    return units;
}

std::int32_t unitIdOf(const QString& code)
{
    std::int32_t id = 0;
    for (const QChar character : code.left(3))
        id = id * 256 + character.toLatin1();
    return id;
}

QString unitCodeOf(std::int32_t unitId)
{
    QString code;
    for (; unitId > 0; unitId /= 256)
        code.prepend(QChar(unitId % 256));
    return canBeCode(code) ? code : QString();
}

QString unitLabel(const Unit& unit)
{
    QStringList rest{unit.name, unit.quantity, unit.code};
    rest.removeAll(QString());
    return unit.symbol.isEmpty() ? rest.join(u" · "_s) : unit.symbol + u" — "_s + rest.join(u" · "_s);
}

Unit findUnit(const Model& model, const QString& typed)
{
    const UnitQuery query{typed.trimmed()};
    // Ranking all units takes a millisecond, and a script may give thousands.
    if (const auto exact = std::ranges::find(commonUnits(), query.text, &Unit::symbol);
        exact != commonUnits().end() && query.code == query.text && !query.text.isEmpty())
        return *exact;
    const std::vector<Unit> units = matchingUnits(model, query.text);
    const UnitMatch best = units.empty() ? UnitMatch::None : matchOf(units[0], query);
    if (best <= UnitMatch::Name)
        return units[0];
    if (best == UnitMatch::OtherCase)
        throw Error(tr("\"%1\" is not a unit's symbol or a known UNECE code. For %2, write %3 or %4.")
                        .arg(query.text, units[0].name, units[0].symbol, units[0].code));
    if (canBeCode(query.code))
        return {query.code, query.code, {}};
    throw Error(
        units.empty()
            ? tr("\"%1\" is not a unit. Give a symbol, a name, or a UNECE code such as CEL.").arg(query.text)
            : tr("\"%1\" is not a unit. The nearest is %2 (%3).").arg(query.text, units[0].symbol, units[0].name));
}

std::optional<Unit> recogniseUnit(const Model& model, const QString& written)
{
    const UnitQuery query{written.trimmed()};
    std::map<UnitMatch, std::vector<Unit>> found;
    for (const Unit& unit : matchingUnits(model, query.text))
        found[matchOf(unit, query)].push_back(unit);
    for (const UnitMatch match :
         {UnitMatch::Label, UnitMatch::Symbol, UnitMatch::Spelling, UnitMatch::PlainSymbol, UnitMatch::Name})
        if (!found[match].empty())
            return found[match].front();
    if (found[UnitMatch::OtherCase].size() == 1)
        return found[UnitMatch::OtherCase].front();
    if (found[UnitMatch::OtherCase].empty() && !found[UnitMatch::Code].empty())
        return found[UnitMatch::Code].front();
    return std::nullopt;
}

DecodedValue unitValue(Codec& codec, const Unit& unit)
{
    DecodedValue information = codec.defaultFor({ua::EUInformation});
    if (information.items.size() != 4)
        throw Error(tr("The core model that is loaded does not define EUInformation."));
    information.items[unit_field::namespaceUri].xml.text = QString(uneceUri).toStdString();
    information.items[unit_field::unitId].xml.text = std::to_string(unit.code.isEmpty() ? -1 : unitIdOf(unit.code));
    information.items[unit_field::displayName].xml = localizedTextValue({u"en"_s, unit.symbol});
    information.items[unit_field::description].xml =
        localizedTextValue({unit.name.isEmpty() ? QString() : u"en"_s, unit.name});
    return information;
}

std::optional<Unit> unitIn(const DecodedValue& information)
{
    if (information.items.size() != 4)
        return std::nullopt;
    const QString code =
        unitCodeOf(parseNumber<std::int32_t>(information.items[unit_field::unitId].xml.text).value_or(0));
    const Unit unit{code, localizedTextOf(information.items[unit_field::displayName].xml).text,
                    localizedTextOf(information.items[unit_field::description].xml).text};
    return unit.code.isEmpty() && unit.symbol.isEmpty() && unit.name.isEmpty() ? std::nullopt : std::optional(unit);
}

QString unitText(const DecodedValue& information)
{
    const Unit unit = unitIn(information).value_or(Unit());
    return unit.name.isEmpty() && (unit.code.isEmpty() || unit.code == unit.symbol) ? unit.symbol : unitLabel(unit);
}

QString precisionExample(const AddressSpace& space, Node dataType, double precision)
{
    constexpr double maxDigits = 15;
    precision = std::nearbyint(precision);
    const QString given = toQt(numberText(precision));
    if (builtinOf(space, dataType) == Builtin::DateTime)
        return precision > 0 ? u"%1: %2"_s.arg(given, durationText(precision))
                             : tr("For a DateTime it is a step in nanoseconds, above 0.");
    if ((dataType != ua::BaseDataType && !isSubtypeOf(space, dataType, ua::Number)) ||
        !(std::abs(precision) <= maxDigits))
        return {};
    const QString sample = precision < 0 ? u"31415926535897932"_s.left(3 - static_cast<int>(precision))
                                         : u"3.1415926535897932"_s.left(std::max(7, 4 + static_cast<int>(precision)));
    const double step = std::pow(10.0, -precision);
    const double rounded = precision < 0 ? std::nearbyint(sample.toDouble() / step) * step : sample.toDouble();
    return tr("%1: %2 becomes %3")
        .arg(given, sample, QString::number(rounded, 'f', std::max(0, static_cast<int>(precision))));
}

} // namespace uasmith
