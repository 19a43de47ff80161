#include "model/signal_lists/column_roles.h"

#include <QRegularExpression>
#include <QSet>

namespace uasmith {
namespace {

const QRegularExpression& localeInTitle()
{
    static const QRegularExpression locale(uR"(\s*\[([A-Za-z]{2,3}(?:[-_][A-Za-z0-9]+)*)\]\s*\z)"_s);
    return locale;
}

bool isPerLanguage(ColumnRole role)
{
    return role == ColumnRole::Description || role == ColumnRole::DisplayName;
}

/// Gives the role to the first free column that fits; for a text, to one in each language.
int giveRole(ListColumns& columns, const QStringList& words, ColumnRole role,
             const std::function<bool(const QString&)>& fits)
{
    QSet<QString> locales;
    for (std::size_t column = 0; column < columns.size(); ++column) {
        if (columns[column].role != ColumnRole::Ignored || !fits(words[qsizetype(column)]))
            continue;
        if (!locales.isEmpty() && (!isPerLanguage(role) || locales.contains(columns[column].locale())))
            continue;
        locales.insert(columns[column].locale());
        columns[column].role = role;
    }
    return static_cast<int>(locales.size());
}

} // namespace

const std::vector<RoleInfo>& columnRoles()
{
    using R = ColumnRole;
    const auto list = [](const char* words) { return toQt(words).split(u' '); };
    static const std::vector<RoleInfo> roles{
        {R::Ignored, u"ignore"_s, tr("Not imported")},
        {R::Name, u"name"_s, tr("Name"),
         list("browsename tagname name signalname variablename symbolname volttronpointname pointname tag tagno symbol "
              "signal variable variablenname datapoint datenpunkt parameter title objectdesignation designation "
              "bezeichnung nom nombre nome имя"),
         list("name tag")},
        {R::Path, u"path"_s, tr("Path or group"),
         list("path browsepath tagpath folder group taggroup pfad gruppe ordner")},
        {R::DataType, u"dataType"_s, u"DataType"_s,
         list("datatype datentyp type typ plctype valuetype tipo tipodedato typededonnées тип"), list("type typ")},
        {R::Unit, u"unit"_s, tr("Unit"),
         list("unit units engineeringunits engineeringunit engunits engunit eu uom unitofmeasure einheit unité unidad"),
         list("unit units")},
        {R::Range, u"range"_s, tr("Range"),
         list("range eurange messbereich bereich wertebereich unitdetails unitsdetails"), list("range")},
        {R::Low, u"low"_s, tr("Low end of the range"),
         list("low eulow englow min minimum minvalue rangelow rangemin lowlimit lowerlimit lrv untergrenze"),
         list("min")},
        {R::High, u"high"_s, tr("High end of the range"),
         list("high euhigh enghigh max maximum maxvalue rangehigh rangemax highlimit upperlimit urv obergrenze"),
         list("max")},
        {R::Access, u"access"_s, tr("Access"),
         list("access accesslevel clientaccess readwrite rw writereadwr writeread accessmode accessrights zugriff"),
         list("access")},
        {R::Writable, u"writable"_s, tr("Writable, yes or no"), list("writable writeable schreibbar")},
        {R::ReadOnly, u"readOnly"_s, tr("Read-only, yes or no"), list("readonly")},
        {R::Accessible, u"accessible"_s, tr("Accessible, yes or no"), list("accessible")},
        {R::Value, u"value"_s, tr("Value"),
         list("value initialvalue startvalue defaultvalue default wert startwert anfangswert")},
        {R::States, u"states"_s, tr("States"), list("states")},
        {R::FalseLabel, u"falseLabel"_s, tr("Label for false"),
         list("falsestate offlabel falselabel offtext offstate")},
        {R::TrueLabel, u"trueLabel"_s, tr("Label for true"), list("truestate onlabel truelabel ontext onstate")},
        {R::Description, u"description"_s, u"Description"_s,
         list("description beschreibung descripción comment comments kommentar commentaire comentario комментарий desc "
              "info notes note remark remarks service"),
         list("description comment")},
        {R::DisplayName, u"displayName"_s, u"DisplayName"_s, list("displayname anzeigename")},
        {R::NodeId, u"nodeId"_s, u"NodeId"_s, list("nodeid")},
        {R::Address, u"address"_s, tr("Address"),
         list("address logicaladdress plcaddress adresse logischeadresse dirección адрес addr modbusaddress "
              "pointaddress addressinternal register modbusregister index"),
         list("address adresse")},
        {R::Factor, u"factor"_s, tr("Scale factor"), list("factor scalefactor scale faktor multiplier")},
        {R::Divisor, u"divisor"_s, tr("Scale divisor"), list("divisor")}};
    return roles;
}

const RoleInfo& infoOf(ColumnRole role)
{
    return columnRoles()[std::size_t(role)];
}

QString ListColumn::locale() const
{
    return isPerLanguage(role) || role == ColumnRole::Ignored ? localeInTitle().match(title).captured(1) : QString();
}

QString titleWord(const QString& title)
{
    constexpr qsizetype longestTitle = 100;
    QString word;
    for (const QChar character :
         title.left(longestTitle).remove(localeInTitle()).normalized(QString::NormalizationForm_KC))
        if (character.isLetterOrNumber())
            word += character.toLower();
    return word;
}

ListColumns columnsTitled(const QStringList& titles)
{
    QHash<QString, int> counts;
    for (const QString& title : titles)
        ++counts[title.trimmed().toLower()];
    ListColumns columns;
    for (const QString& written : titles) {
        const QString title = written.trimmed();
        const bool isDistinct = !title.isEmpty() && counts.value(title.toLower()) == 1;
        columns.push_back({.title = title, .key = isDistinct ? title : columnLetters(columns.size())});
    }
    return columns;
}

int guessRoles(ListColumns& columns)
{
    static const QRegularExpression remark(uR"(\s*[(\[].*)"_s);
    constexpr qsizetype mostSpacesInShortTitle = 2;
    QStringList words;
    QStringList shortWords; // Without a remark in brackets, and empty for a sentence.
    for (const ListColumn& column : columns) {
        words.append(titleWord(column.title));
        const QString bare = QString(column.title).remove(remark);
        shortWords.append(bare.count(u' ') <= mostSpacesInShortTitle ? titleWord(bare) : QString());
    }
    int score = 0;
    std::vector<const RoleInfo*> unmatched;
    for (const RoleInfo& info : columnRoles()) {
        int given = 0;
        for (auto title = info.titles.begin(); title != info.titles.end() && given == 0; ++title)
            given = giveRole(columns, words, info.role, [&](const QString& word) { return word == *title; });
        score += 2 * given;
        if (given == 0)
            unmatched.push_back(&info);
    }
    for (const RoleInfo* info : unmatched) {
        score += giveRole(columns, shortWords, info->role, [info](const QString& word) {
            return info->titles.contains(word) ||
                   std::ranges::any_of(info->endings, [&word](const QString& ending) { return word.endsWith(ending); });
        });
    }
    return score;
}

void assignRole(ListColumns& columns, std::size_t column, ColumnRole role)
{
    columns[column].role = role;
    for (std::size_t other = 0; other < columns.size() && role != ColumnRole::Path; ++other)
        if (other != column && columns[other].role == role && columns[other].locale() == columns[column].locale())
            columns[other].role = ColumnRole::Ignored;
}

} // namespace uasmith
