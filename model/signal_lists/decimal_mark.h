#pragma once

#include "model/tables/table.h"

namespace uasmith {

/// Finds out from the numbers of a list whether it has decimal points or commas.
class DecimalMarkVote {
public:
    void count(const QString& number, int row);

    /// `usual` decides where the numbers do not.
    QChar mark(QChar usual) const;

    struct Doubt {
        QString number;
        int row;
    };
    /// A number such as `1,000`, if none shows what its mark means.
    std::optional<Doubt> doubt() const { return m_points + m_commas == 0 ? m_doubt : std::nullopt; }

private:
    int m_points = 0;
    int m_commas = 0;
    std::optional<Doubt> m_doubt;
};

/// The number with a decimal point and without separators between the thousands; nothing if the text is no number.
std::optional<QString> plainNumber(const QString& text, QChar decimalMark);

} // namespace uasmith
