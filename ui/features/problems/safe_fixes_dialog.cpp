#include "ui/features/problems/safe_fixes_dialog.h"

#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPushButton>
#include <QScreen>
#include <QTreeWidget>

namespace uasmith {

SafeFixesDialog::SafeFixesDialog(const std::vector<AppliedFix>& fixes, QWidget* parent) : QDialog(parent)
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Safe fixes"));
    auto* list = new QTreeWidget;
    prepareView(list, tr("Fixes"), true);
    list->setTextElideMode(Qt::ElideLeft); // Paths, and the messages that start with one, differ at their end.
    list->setHeaderLabels({tr("Node"), tr("Fix"), tr("Problem")});
    for (const AppliedFix& fix : fixes) {
        const QStringList cells{fix.subject.isEmpty() ? tr("The file") : fix.subject, fix.label,
                                fix.finding.simplified()};
        auto* row = new QTreeWidgetItem(list, cells);
        row->setIcon(0, severityIcon(fix.rule->severity));
        for (int column = 0; column < cells.size(); ++column)
            row->setToolTip(column, plainToolTip(cells[column]));
    }
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* apply = buttons->addButton(counted(fixes.size(), tr("Apply the fix"), tr("Apply %1 fixes")),
                                            QDialogButtonBox::AcceptRole);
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
