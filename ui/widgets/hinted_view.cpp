#include "ui/widgets/hinted_view.h"

#include "ui/widgets/look.h"

#include <QApplication>
#include <QHeaderView>
#include <QPainter>

#include <numeric>

namespace uasmith {

HintedView::HintedView(const QString& accessibleName, bool isFlat)
{
    prepareView(this, accessibleName, isFlat);
    header()->setResizeContentsPrecision(60);
    connect(header(), &QHeaderView::sectionResized, this, [this] {
        if (header()->underMouse() && QApplication::mouseButtons() != Qt::NoButton) {
            m_shares.clear();
            m_wantedWidths.clear();
        }
    });
}

void HintedView::setHint(const QString& hint)
{
    m_hint = hint;
    viewport()->update();
}

void HintedView::setColumnShares(std::vector<int> shares)
{
    m_shares = std::move(shares);
    shareWidth();
}

void HintedView::fitColumns(int leastCharacters)
{
    const int widest = 34 * fontMetrics().averageCharWidth();
    m_wantedWidths.clear();
    for (int column = 0; column < header()->count(); ++column) {
        // The header's own hint keeps room for an arrow in every column, also in those that are empty.
        const QString title = model()->headerData(column, Qt::Horizontal).toString();
        const int titleWidth = header()->fontMetrics().horizontalAdvance(title) + 2 * fontMetrics().averageCharWidth();
        m_wantedWidths.push_back(
            std::min(widest, std::max({sizeHintForColumn(column), titleWidth, header()->minimumSectionSize(),
                                       leastCharacters * fontMetrics().averageCharWidth()})));
    }
    squeezeColumns();
}

void HintedView::fitColumnsWithLongNames()
{
    fitColumns();
    const int margin = 2 * fontMetrics().averageCharWidth();
    m_wantedWidths[0] = std::max(m_wantedWidths[0], sizeHintForColumn(0) + margin);
    squeezeColumns();
}

// The first column tells the rows apart, so it may be twice as wide as the others. Below some width, scrolling is
// better.
void HintedView::squeezeColumns()
{
    const int count = std::min(header()->count(), static_cast<int>(m_wantedWidths.size()));
    const auto widthOf = [this](int column, int cap) {
        return std::min(m_wantedWidths[std::size_t(column)], column == 0 ? 2 * cap : cap);
    };
    const auto totalWith = [&](int cap) {
        int total = 0;
        for (int column = 0; column < count; ++column)
            total += isColumnHidden(column) ? 0 : widthOf(column, cap);
        return total;
    };
    const int leastCap = 7 * fontMetrics().averageCharWidth();
    int cap = viewport()->width();
    while (cap > leastCap && totalWith(cap) > viewport()->width())
        --cap;
    for (int column = 0; column < count; ++column)
        setColumnWidth(column, widthOf(column, std::max(cap, leastCap)));
}

void HintedView::shareWidth()
{
    const int total = std::accumulate(m_shares.begin(), m_shares.end(), 0);
    for (std::size_t column = 0; column < m_shares.size() && total > 0; ++column)
        setColumnWidth(static_cast<int>(column), viewport()->width() * m_shares[column] / total);
}

// Our models name a few cells for all of theirs: see LazyTreeModel::repaintRows().
void HintedView::dataChanged(const QModelIndex& first, const QModelIndex& last, const QList<int>& roles)
{
    QTreeView::dataChanged(first, last, roles);
    viewport()->update();
}

void HintedView::paintEvent(QPaintEvent* event)
{
    QTreeView::paintEvent(event);
    if (model() && model()->rowCount() > 0)
        return;
    QPainter painter(viewport());
    painter.setPen(dimColor());
    painter.drawText(viewport()->rect().adjusted(12, 4, -12, -4), Qt::AlignCenter | Qt::TextWordWrap, m_hint);
}

void HintedView::resizeEvent(QResizeEvent* event)
{
    QTreeView::resizeEvent(event);
    squeezeColumns();
    shareWidth();
}

} // namespace uasmith
