#include "ui/widgets/library_list.h"

#include "model/query/dependencies.h"
#include "model/types/naming.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QTreeWidget>

namespace uasmith {
namespace {

constexpr int uriColumn = 2;

} // namespace

LibraryList::LibraryList(bool isCheckable, QWidget* parent)
    : QWidget(parent), m_isCheckable(isCheckable), m_search(new QLineEdit), m_list(new QTreeWidget)
{
    m_search->setPlaceholderText(tr("Search the models"));
    m_search->setAccessibleName(m_search->placeholderText());
    m_search->setClearButtonEnabled(true);
    m_search->addAction(icon(u"search"_s), QLineEdit::LeadingPosition);
    m_search->installEventFilter(this);
    prepareView(m_list, tr("Models"), true);
    m_list->setHeaderLabels({tr("Model"), tr("Version"), tr("URI")});
    m_list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(m_search);
    layout->addWidget(m_list, 1);
    setFocusProxy(m_search);

    connect(m_search, &QLineEdit::textChanged, this, &LibraryList::applySearch);
    connect(m_list, &QTreeWidget::itemChanged, this, &LibraryList::checksChanged);
    connect(m_list, &QTreeWidget::itemActivated, this,
            [this](const QTreeWidgetItem* item) { emit activated(item->data(0, Qt::UserRole).toString()); });
}

void LibraryList::setEntries(std::vector<LibraryEntry> entries, const QStringList& checked)
{
    std::ranges::sort(entries, {}, [&checked](const LibraryEntry& entry) {
        return std::pair(!checked.contains(entry.model.uri), uriLabel(entry.model.uri).toLower());
    });
    const QSignalBlocker blocker(m_list);
    m_list->clear();
    for (const LibraryEntry& entry : entries) {
        if (m_isCheckable && entry.model.uri == toQt(coreUri))
            continue;
        const QString version = entry.path.isEmpty() ? tr("not found") : versionText(entry.model);
        auto* item = new QTreeWidgetItem(m_list, {uriLabel(entry.model.uri), version, entry.model.uri});
        item->setData(0, Qt::UserRole, entry.path);
        item->setForeground(1, dimColor());
        item->setForeground(uriColumn, dimColor());
        item->setToolTip(0, plainToolTip(entry.isBundled() ? tr("Bundled") : entry.path));
        if (m_isCheckable)
            item->setCheckState(0, checked.contains(entry.model.uri) ? Qt::Checked : Qt::Unchecked);
    }
    applySearch();
}

QStringList LibraryList::checkedUris() const
{
    QStringList uris;
    for (int row = 0; row < m_list->topLevelItemCount(); ++row)
        if (m_list->topLevelItem(row)->checkState(0) == Qt::Checked)
            uris.append(m_list->topLevelItem(row)->text(uriColumn));
    return uris;
}

void LibraryList::applySearch()
{
    const QString text = m_search->text().trimmed();
    QTreeWidgetItem* best = nullptr;
    for (int row = 0; row < m_list->topLevelItemCount(); ++row) {
        QTreeWidgetItem* item = m_list->topLevelItem(row);
        item->setHidden(!item->text(uriColumn).contains(text, Qt::CaseInsensitive));
        if (!item->isHidden() && (!best || item->text(0).compare(text, Qt::CaseInsensitive) == 0))
            best = item;
    }
    m_list->setCurrentItem(text.isEmpty() ? nullptr : best);
}

// Enter in the search field takes the best match rather than closing the dialog.
bool LibraryList::eventFilter(QObject* watched, QEvent* event)
{
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    QTreeWidgetItem* item = m_list->currentItem();
    if (key == Qt::Key_Down)
        m_list->setFocus(Qt::TabFocusReason);
    if ((key != Qt::Key_Return && key != Qt::Key_Enter) || m_search->text().isEmpty() || !item)
        return QWidget::eventFilter(watched, event);
    m_search->clear();
    m_list->scrollToItem(item);
    if (m_isCheckable)
        item->setCheckState(0, item->checkState(0) == Qt::Checked ? Qt::Unchecked : Qt::Checked);
    else
        emit activated(item->data(0, Qt::UserRole).toString());
    return true;
}

} // namespace uasmith
