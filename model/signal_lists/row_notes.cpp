#include "model/signal_lists/row_notes.h"

#include <QHash>
#include <QStringList>

namespace uasmith {

QString NoteGroup::rowsText() const
{
    constexpr std::size_t mostNamed = 6;
    QStringList numbers;
    for (const int row : rows | std::views::take(mostNamed))
        numbers.append(QString::number(row));
    const QString named = (rows.size() == 1 ? tr("Row %1") : tr("Rows %1")).arg(numbers.join(", "_L1));
    return rows.size() > mostNamed ? tr("%1 and %2 more").arg(named).arg(rows.size() - mostNamed) : named;
}

std::vector<NoteGroup> groupedNotes(const RowNotes& notes)
{
    std::vector<NoteGroup> groups;
    QHash<QString, std::size_t> positions;
    for (const RowNote& note : notes) {
        if (!positions.contains(note.message)) {
            positions.insert(note.message, groups.size());
            groups.push_back({note.message, {}});
        }
        groups[positions.value(note.message)].rows.push_back(note.row);
    }
    return groups;
}

void sortByRow(RowNotes& notes)
{
    std::ranges::stable_sort(notes, {}, &RowNote::row);
}

} // namespace uasmith
