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
        if (header()->underMouse() && QApplication::mouseButtons() != Qt::NoButton)
            m_shares.clear();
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
    for (int column = 0; column < header()->count(); ++column)
        setColumnWidth(column, std::min(widest, std::max({sizeHintForColumn(column), header()->sectionSizeHint(column),
                                                          leastCharacters * fontMetrics().averageCharWidth()})));
}

void HintedView::fitColumnsWithLongNames()
{
    fitColumns();
    const int margin = 2 * fontMetrics().averageCharWidth();
    setColumnWidth(0, std::max(columnWidth(0), std::min(sizeHintForColumn(0) + margin, viewport()->width() * 2 / 5)));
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
    shareWidth();
}

} // namespace uasmith
