#pragma once

#include "model/check/rule.h"

namespace uasmith {

/// The rules whose findings a team does not want to see, kept in a file beside its models. They still guard edits.
class IgnoreList {
public:
    static constexpr QLatin1StringView fileName{"uasmith-check.json"};
    static constexpr int formatVersion = 1;

    IgnoreList() = default;
    /// Empty if there is no such file. Throws FileError if it is there but wrong.
    static IgnoreList besideModel(const QString& modelPath);

    void saveBesideModel(const QString& modelPath) const;

    bool ignores(const Rule& rule) const
    {
        return m_ids.contains(QLatin1StringView(rule.id.text().data(), qsizetype(rule.id.text().size())));
    }
    void setIgnored(const Rule& rule, bool isIgnored);
    Findings filtered(Findings findings) const;

private:
    QStringList m_ids; ///< With those that only a later version knows.
};

} // namespace uasmith
