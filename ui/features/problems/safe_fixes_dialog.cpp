#include "ui/features/problems/safe_fixes_dialog.h"

#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QScreen>
#include <QTreeView>

namespace uasmith {
namespace {

/// There may be 100,000 rows, so a cell's text is made only when it is shown.
class FixListModel : public QAbstractTableModel {
public:
    FixListModel(std::vector<AppliedFix> fixes, QObject* parent)
        : QAbstractTableModel(parent), m_fixes(std::move(fixes))
    {
    }

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : int(m_fixes.size()); }
    int columnCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : int(m_titles.size()); }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override
    {
        return role == Qt::DisplayRole && orientation == Qt::Horizontal ? m_titles.value(section) : QVariant();
    }

    QVariant data(const QModelIndex& index, int role) const override
    {
        if (!index.isValid())
            return {};
        const AppliedFix& fix = m_fixes[std::size_t(index.row())];
        if (role == Qt::DecorationRole && index.column() == 0)
            return severityIcon(fix.rule->severity);
        if (role != Qt::DisplayRole && role != Qt::ToolTipRole)
            return {};
        const QStringList cells{fix.subject.isEmpty() ? tr("The file") : fix.subject, fix.label,
                                fix.finding.simplified()};
        return role == Qt::DisplayRole ? cells[index.column()] : plainToolTip(cells[index.column()]);
    }

private:
    std::vector<AppliedFix> m_fixes;
    QStringList m_titles{tr("Node"), tr("Fix"), tr("Problem")};
};

} // namespace

SafeFixesDialog::SafeFixesDialog(std::vector<AppliedFix> fixes, QWidget* parent) : QDialog(parent)
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Safe fixes"));
    const std::size_t count = fixes.size();
    auto* list = new QTreeView;
    prepareView(list, tr("Fixes"), true);
    list->setTextElideMode(Qt::ElideLeft); // Paths, and the messages that start with one, differ at their end.
    list->setModel(new FixListModel(std::move(fixes), list));
    list->header()->setResizeContentsPrecision(60);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* apply =
        buttons->addButton(counted(count, tr("Apply the fix"), tr("Apply %1 fixes")), QDialogButtonBox::AcceptRole);
    apply->setObjectName("accept");
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* layout = new QVBoxLayout(this);
    layout->addWidget(
        plainLabel(tr("These need no choice, lose no data and add no error. One Undo takes them all back.")));
    layout->addWidget(list, 1);
    layout->addWidget(buttons);
    apply->setDefault(true);
    const int line = fontMetrics().height();
    resize(QSize(68 * line, 28 * line).boundedTo(screen()->availableSize() * 0.9));
    for (const int column : {0, 1}) {
        list->resizeColumnToContents(column);
        list->setColumnWidth(column, std::min(list->columnWidth(column) + line, width() * 3 / 10));
    }
}

} // namespace uasmith
