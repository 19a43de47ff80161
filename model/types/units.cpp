#include "model/types/units.h"

#include "model/types/hierarchy.h"
#include "model/types/scalar.h"
#include "model/xml/node_markup.h"

#include <QRegularExpression>

#include <cmath>

namespace uasmith {
namespace {

bool canBeCode(const QString& text)
{
    static const QRegularExpression code(u"\\A[A-Z0-9]{2,3}\\z"_s);
    return code.match(text).hasMatch();
}

QString durationText(double nanoseconds)
{
    for (const auto& [size, unit] : {std::pair{3600e9, u"h"}, {60e9, u"min"}, {1e9, u"s"}, {1e6, u"ms"}, {1e3, u"µs"}})
        if (nanoseconds >= size && (size <= 1e9 || std::fmod(nanoseconds, size) == 0))
            return toQt(numberText(nanoseconds / size)) + u' ' + QString::fromUtf16(unit);
    return toQt(numberText(nanoseconds)) + " ns"_L1;
}

} // namespace

std::vector<Unit> knownUnits(const Model& model)
{
    std::vector<Unit> units = commonUnits();
    for (const Unit& unit : model.officialUnits)
        if (std::ranges::find(commonUnits(), unit.code, &Unit::code) == commonUnits().end())
            units.push_back(unit);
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
    // Keyboards have no superscripts or Greek letters: m3/h finds m³/h.
    const auto plain = [](const QString& text) {
        return text.normalized(QString::NormalizationForm_KC).replace(u'μ', u'u').remove(u' ');
    };
    const QString text = typed.trimmed();
    const QString code = text.section(u" · "_s, -1);
    const std::vector<Unit> units = knownUnits(model);
    const std::function<bool(const Unit&)> tests[] = {
        [&](const Unit& unit) { return unit.symbol == text; }, [&](const Unit& unit) { return unit.code == code; },
        [&](const Unit& unit) { return unit.name.compare(text, Qt::CaseInsensitive) == 0; },
        [&](const Unit& unit) { return plain(unit.symbol) == plain(text); }};
    for (const auto& test : tests)
        if (const auto found = std::ranges::find_if(units, test); found != units.end() && !text.isEmpty())
            return *found;
    if (!canBeCode(code))
        throw Error(tr("\"%1\" is no unit. Give a symbol, a name, or a UNECE code such as CEL.").arg(text));
    return {code, code, {}};
}

Datum unitDatum(Codec& codec, const Unit& unit)
{
    Datum information = codec.defaultFor({ua::EUInformation});
    if (information.items.size() != 4)
        throw Error(tr("The core model that is loaded does not define EUInformation."));
    information.items[0].xml.text = QString(uneceUri).toStdString();
    information.items[1].xml.text = std::to_string(unitIdOf(unit.code));
    information.items[2].xml = localizedTextValue({u"en"_s, unit.symbol});
    information.items[3].xml = localizedTextValue({unit.name.isEmpty() ? QString() : u"en"_s, unit.name});
    return information;
}

QString unitText(const Datum& information)
{
    if (information.items.size() != 4)
        return {};
    const QString code = unitCodeOf(parseNumber<std::int32_t>(information.items[1].xml.text).value_or(0));
    const Unit unit{code, localizedTextOf(information.items[2].xml).text,
                    localizedTextOf(information.items[3].xml).text};
    return unit.name.isEmpty() && (unit.code.isEmpty() || unit.code == unit.symbol) ? unit.symbol : unitLabel(unit);
}

QString precisionExample(const AddressSpace& space, Node dataType, double precision)
{
    constexpr double mostDigits = 15;
    precision = std::nearbyint(precision);
    const QString given = toQt(numberText(precision));
    if (builtinOf(space, dataType) == Builtin::DateTime)
        return precision > 0 ? u"%1: %2"_s.arg(given, durationText(precision))
                             : tr("For a DateTime it is a step in nanoseconds, above 0.");
    if ((dataType != ua::BaseDataType && !isSubtypeOf(space, dataType, ua::Number)) ||
        !(std::abs(precision) <= mostDigits))
        return {};
    const QString sample = precision < 0 ? u"31415926535897932"_s.left(3 - static_cast<int>(precision))
                                         : u"3.1415926535897932"_s.left(std::max(7, 4 + static_cast<int>(precision)));
    const double step = std::pow(10.0, -precision);
    const double rounded = precision < 0 ? std::nearbyint(sample.toDouble() / step) * step : sample.toDouble();
    return tr("%1: %2 becomes %3")
        .arg(given, sample, QString::number(rounded, 'f', std::max(0, static_cast<int>(precision))));
}

} // namespace uasmith
