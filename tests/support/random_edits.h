#pragma once

#include "model/document/document.h"
#include "model/operations/operation_info.h"

#include <QJsonArray>
#include <QJsonObject>

#include <random>

namespace uasmith::test {

/// Makes script edits at random, sensible and senseless ones alike.
class RandomEdits {
public:
    RandomEdits(const Document& document, unsigned seed) : m_space(document.space()), m_random(seed) {}

    QJsonObject next();
    /// From the operation's description alone, so a new operation needs nothing here.
    QJsonObject describedBy(const OperationInfo& operation);
    /// Structures with awkward fields, values for them, and changes to types that have values.
    QJsonObject nextAboutValues();
    /// The texts in values that must be stored to the letter start with it.
    static constexpr QChar textMark = u'§';
    bool chance(int percent) { return below(100) < static_cast<std::size_t>(percent); }

private:
    std::size_t below(std::size_t limit) { return m_random() % limit; }
    template <class List>
    auto oneOf(const List& list)
    {
        return list[static_cast<int>(below(static_cast<std::size_t>(std::size(list))))];
    }

    QString idOf(const Nodes& nodes);
    QString own(const std::vector<NodeClass>& classes = {});
    QString any(NodeClass nodeClass);
    QString name();
    QString text();
    QJsonArray fields();
    QJsonValue valueFor(Node dataType, std::int32_t valueRank, int depth);
    Node ownStructure();
    QJsonObject adding();
    QJsonObject setting();
    QJsonObject linking();
    QJsonValue valueOf(const OperationInfo& operation, const Parameter& parameter);
    QString nodeFor(const OperationInfo& operation, const Parameter& parameter);

    const AddressSpace& m_space;
    std::mt19937 m_random;
};

} // namespace uasmith::test
