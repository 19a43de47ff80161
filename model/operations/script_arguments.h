#pragma once

#include "model/operations/operation_info.h"

#include <QJsonArray>
#include <QJsonObject>

namespace uasmith {

/// A script that is wrong in its form, whatever the model.
class ScriptError : public Error {
public:
    using Error::Error;
};

/// The fields of one edit in a script. It notices those that nobody asked for, so that a misspelt one is an error.
class Arguments {
public:
    /// For an object inside an edit.
    Arguments(Transaction& transaction, QJsonObject fields) : m_transaction(transaction), m_fields(std::move(fields)) {}
    /// For an edit, without its `op` and `force`. Throws ScriptError unless its keys and choices are as described.
    Arguments(Transaction& transaction, QJsonObject fields, const Parameters& parameters);

    bool has(const char* key) const { return m_fields.contains(QLatin1StringView(key)); }
    QJsonValue json(const char* key);
    QString text(const char* key);
    std::int32_t number(const char* key);
    QJsonArray list(const char* key);   ///< Empty if absent.
    QStringList texts(const char* key); ///< A single text counts as a list of one, and an absent field as none.
    bool flag(const char* key);         ///< False if absent.
    /// Among nodes of one name, the class that the parameter describes wins, or else the `expected` one.
    Node node(const char* key, NodeClass expected = NodeClass::Missing);
    std::optional<Node> optionalNode(const char* key, NodeClass expected = NodeClass::Missing);
    Nodes nodes(const char* key);
    void rejectUnused() const;

private:
    const Parameter* parameterOf(const QString& key) const;
    Transaction& m_transaction;
    QJsonObject m_fields;
    const Parameters* m_parameters = nullptr;
    QStringList m_used;
};

QString textFromJson(const QJsonValue& json, const QString& what);
/// If `keys` are given, it may have no others.
QJsonObject objectFromJson(const QJsonValue& json, const QString& what, const QStringList& keys = {});
/// From a number or, since many JSON writers round large ones, from its text.
std::int64_t integerFromJson(const QJsonValue& json, const QString& what);
/// A name or NodeId. A NodeId with the URI of a model in the library loads that model.
Node nodeFromJson(Transaction& transaction, const QJsonValue& json, NodeClass expected = NodeClass::Missing);
/// The name of a ModellingRule, or `None`.
Node modellingRuleFromJson(Transaction& transaction, const QJsonValue& json);
std::int32_t rankFromJson(const QJsonValue& json);
LocalizedText localizedTextFromJson(const QJsonValue& json);
LocalizedTexts textsFromJson(const QJsonValue& json);
/// With Counted, a field without a value gets the number after the last.
enum class Numbering : std::uint8_t { None, Counted };

/// The arguments of a Method, or the fields of a DataType.
/// One that continues one of `old`, by its name or by `was`, keeps the texts that the script does not give; `origins`
/// hears which, or -1.
std::vector<DataTypeField> fieldsFromJson(Transaction& transaction, const QJsonArray& json, Numbering numbering,
                                          const std::vector<DataTypeField>& old = {},
                                          std::vector<int>* origins = nullptr);
AttributeValue attributeFromJson(Transaction& transaction, Node node, const AttributeInfo& info,
                                 const QJsonValue& json);

} // namespace uasmith
