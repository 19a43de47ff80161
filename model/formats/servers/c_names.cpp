#include "model/formats/servers/c_names.h"

#include "model/formats/servers/served_file.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

#include <QRegularExpression>

namespace uasmith {
namespace {

/// Starts with a letter, as what follows `UA_` and what XML Schema takes as a name should.
QString cIdentifier(const QString& name)
{
    QString identifier;
    for (const QChar character : name)
        identifier += character.unicode() < 128 && character.isLetterOrNumber() ? character : u'_';
    const bool isAllowed =
        !identifier.isEmpty() && identifier[0].isLetter() && !identifier.startsWith("xml"_L1, Qt::CaseInsensitive);
    return isAllowed ? identifier : u'N' + identifier;
}

/// The keywords of C and C++, and the macros of C's library that are spelt in small letters. The generator itself
/// avoids only char, double, float and int.
bool isReservedInC(const QString& member)
{
    static const QStringList reserved =
        u"alignas alignof and asm auto bool break case catch class const constexpr continue default delete do "
        "else enum errno explicit export extern false for friend goto if inline linux long mutable namespace new "
        "not nullptr operator or private protected public register restrict return short signed sizeof static "
        "static_assert stderr stdin stdout struct switch template this thread_local throw true try typedef typeid "
        "typename typeof union unix unsigned using virtual void volatile while xor reserved1"_s.split(u' ');
    return reserved.contains(member.left(1).toLower() + member.mid(1));
}

/// The first of `wanted`, `wanted_2` … for which `claims` gives nothing that is taken. Those are then taken.
QString takeFree(const QString& wanted, QSet<QString>& taken, const std::function<QStringList(const QString&)>& claims)
{
    for (int number = 1;; ++number) {
        const QString name = number == 1 ? wanted : wanted + u'_' + QString::number(number);
        const QStringList claimed = claims(name.toUpper());
        if (std::ranges::none_of(claimed, [&taken](const QString& each) { return taken.contains(each); })) {
            taken.unite({claimed.begin(), claimed.end()});
            return name;
        }
    }
}

} // namespace

QString CNames::takeTypeName(const QString& name, const QString& label)
{
    QString wanted = cIdentifier(name);
    if (m_libraryWords.contains(wanted.section(u'_', 0, 0).toUpper()) || m_taken.contains(wanted.toUpper()) ||
        wanted.startsWith("ListOf"_L1))
        wanted.prepend(cIdentifier(label).remove(u'_'));
    while (m_libraryWords.contains(wanted.section(u'_', 0, 0).toUpper()))
        wanted.prepend("Own"_L1);
    // The generator adds `UA_NameSwitch` for a union, and functions such as `UA_Name_init` for every type.
    static const QRegularExpression function(u"_(init|new|copy|clear|delete|deleteMembers|equal)$"_s);
    if (function.match(wanted).hasMatch())
        wanted += u'_';
    return takeFree(wanted, m_taken, [](const QString& upper) { return QStringList{upper, upper + "SWITCH"_L1}; });
}

void CNames::nameFields(const AddressSpace& space, Node dataType, Names& names)
{
    const Node base = space.supertype(dataType);
    const std::vector<DataTypeField> inherited = allFields(space, base);
    if (const auto known = m_names.find(space.portableId(base)); known != m_names.end()) {
        names.takenByFields = known->second.takenByFields;
        names.isUnchanged = names.isUnchanged && known->second.isUnchanged;
    }
    for (const DataTypeField& field : inherited)
        names.takenByFields.insert(field.name.toUpper());
    if (kindOfDataType(space, dataType) == DataTypeKind::Union)
        names.takenByFields.unite({u"NONE"_s, u"SWITCHFIELD"_s});
    for (const DataTypeField& field : ownFields(space, dataType)) {
        if (std::ranges::count(inherited, field.name, &DataTypeField::name) > 0) {
            names.fields.append(QString());
            continue;
        }
        const QString wanted = cIdentifier(field.name) + (isReservedInC(field.name) ? "_"_L1 : ""_L1);
        names.fields.append(takeFree(wanted, names.takenByFields, [&field](const QString& upper) {
            return field.valueRank < rank::oneOrMore ? QStringList{upper} : QStringList{upper, upper + "SIZE"_L1};
        }));
        names.isUnchanged = names.isUnchanged && names.fields.last() == field.name;
    }
}

void CNames::nameValues(const AddressSpace& space, Node dataType, Names& names)
{
    for (const DataTypeField& value : namedNumbers(space, dataType)) {
        // It stands behind the name of the type, so it may start with a digit.
        const QString wanted = value.name.isEmpty() ? u"_"_s : cIdentifier(u'N' + value.name).mid(1);
        names.fields.append(takeFree(wanted, m_taken, [&names](const QString& upper) {
            return QStringList{names.type.toUpper() + u'_' + upper};
        }));
    }
}

void CNames::add(ServedFile& file)
{
    const AddressSpace& space = file.space;
    if (m_libraryWords.isEmpty()) {
        for (const QString& word : wordsOfResource(u"open62541-names.txt"_s))
            m_libraryWords.insert(word);
        for (const Node type : withSubtypes(space, ua::BaseDataType))
            if (space.id(type).ns == Namespace::Core)
                m_libraryWords.insert(toQt(space.nameOf(type)).toUpper());
    }
    for (const Node type : file.nodes()) {
        if (space.classOf(type) != NodeClass::DataType)
            continue;
        const QString name = toQt(file.codec.typeName(type));
        Names& names = m_names[space.portableId(type)];
        const DataTypeKind kind = kindOfDataType(space, type);
        // A simple DataType has no C type, and so competes with none.
        names.type = kind == DataTypeKind::Simple ? cIdentifier(name)
                                                  : takeTypeName(name, uriLabel(toQt(space.uri(space.id(type).ns))));
        names.isUnchanged = names.type == toQt(space.nameOf(type));
        if (kind == DataTypeKind::Structure || kind == DataTypeKind::Union)
            nameFields(space, type, names);
        else if (!hasFields(space, type))
            nameValues(space, type, names);
        if (!names.isUnchanged)
            file.note(tr("DataTypes have other names, or names of fields, in the schemas and in C"), type);
    }
}

void CNames::rename(ServedFile& file, Node dataType, NodeData& data) const
{
    const auto known = m_names.find(file.space.portableId(dataType));
    if (known == m_names.end())
        return;
    const Names& names = known->second;
    data.browseName = file.qualifiedName(data.browseName.ns, names.type);
    file.set(data, Attribute::SymbolicName, QString());
    if (file.space.text(data.description).find("*/") != std::string_view::npos) // It becomes a comment.
        data.description = Symbol::Empty;
    if (names.fields.isEmpty())
        return;
    Definition definition = file.space.get<OptionalDefinition>(dataType, Attribute::Definition).value_or(Definition());
    if (!hasFields(file.space, dataType))
        definition.fields = namedNumbers(file.space, dataType);
    for (std::size_t i = 0; i < definition.fields.size(); ++i) {
        DataTypeField& field = definition.fields[i];
        // Values of an enumeration are written with their name, which the XML schema must keep.
        if (!hasFields(file.space, dataType) && field.symbolicName.isEmpty())
            field.symbolicName = field.name;
        field.name = names.fields.value(qsizetype(i));
    }
    std::erase_if(definition.fields, [](const DataTypeField& field) { return field.name.isEmpty(); });
    file.set(data, Attribute::Definition, OptionalDefinition(definition));
}

bool CNames::isUnchanged(const AddressSpace& space, Node dataType) const
{
    const auto known = m_names.find(space.portableId(dataType));
    return known == m_names.end() || known->second.isUnchanged;
}

} // namespace uasmith
