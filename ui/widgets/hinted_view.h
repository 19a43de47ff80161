#pragma once

#include <QTreeView>

namespace uasmith {

/// A tree view that says what to do next while it is empty.
class HintedView : public QTreeView {
public:
    HintedView(const QString& accessibleName, bool isFlat);

    void setHint(const QString& hint);
    /// Shares the view's width among the columns in these proportions, until the user sizes one.
    void setColumnShares(std::vector<int> shares);
    /// Makes each column as wide as its texts, within reason. The widest ones give way until all are in view.
    void fitColumns(int leastCharacters = 0);
    /// The same, but the first column may be as wide as its texts need, since it tells the rows apart.
    void fitColumnsWithLongNames();
    QSize sizeHint() const override { return {QTreeView::sizeHint().width(), 16 * fontMetrics().height()}; }

protected:
    void dataChanged(const QModelIndex& first, const QModelIndex& last, const QList<int>& roles) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void shareWidth();
    void squeezeColumns();

    QString m_hint;
    std::vector<int> m_shares;
    std::vector<int> m_wantedWidths;
};

} // namespace uasmith
