#include "ui/window/start_page.h"

#include "ui/session/settings.h"
#include "ui/widgets/library_list.h"
#include "ui/widgets/look.h"
#include "ui/window/window_commands.h"

#include <QDir>
#include <QFileInfo>
#include <QGridLayout>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

namespace uasmith {

StartPage::StartPage(const Actions& actions, QWidget* parent)
    : QWidget(parent), m_recent(new QListWidget), m_bundled(new LibraryList(false))
{
    auto* buttons = new QHBoxLayout;
    const auto addButton = [&](const QString& iconName, const QString& text, const std::function<void()>& action) {
        auto* button = new QPushButton(icon(iconName), text);
        button->setMinimumHeight(2 * fontMetrics().height() + 4);
        connect(button, &QPushButton::clicked, this, action);
        buttons->addWidget(button);
        return button;
    };
    setFocusProxy(addButton(u"new"_s, tr("&New model…"), [&actions] { actions[command::newModel]->trigger(); }));
    addButton(u"open"_s, tr("&Open…"), [&actions] { actions[command::open]->trigger(); });
    addButton(u"report"_s, tr("Open for re&view…"), [&actions] { actions[command::openForReview]->trigger(); });
    addButton(u"objecttype"_s, tr("Open the e&xample"), [this] { emit openRequested(examplePath); });
    buttons->addStretch();

    m_recent->setAccessibleName(tr("Recent files"));
    m_recent->setTextElideMode(Qt::ElideMiddle);
    m_recent->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_recent->setSpacing(2);
    connect(m_recent, &QListWidget::itemActivated, this,
            [this](const QListWidgetItem* item) { emit openRequested(item->data(Qt::UserRole).toString()); });
    connect(m_bundled, &LibraryList::activated, this, &StartPage::openRequested);

    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(48, 32, 48, 32);
    layout->setHorizontalSpacing(24);
    layout->setVerticalSpacing(10);
    layout->addWidget(headingLabel(u"UASmith"_s, 2.2), 0, 0, 1, 2);
    layout->addWidget(
        plainLabel(tr("Author and review OPC UA information models. You can also drop a NodeSet file on this window."),
                   true),
        1, 0, 1, 2);
    layout->addLayout(buttons, 2, 0, 1, 2);
    layout->setRowMinimumHeight(3, 8);
    layout->addWidget(headingLabel(tr("Recent files")), 4, 0);
    layout->addWidget(headingLabel(tr("Bundled models")), 4, 1);
    layout->addWidget(m_recent, 5, 0);
    layout->addWidget(m_bundled, 5, 1);
    layout->setColumnStretch(0, 2);
    layout->setColumnStretch(1, 3);
}

void StartPage::showEvent(QShowEvent* /*event*/)
{
    m_bundled->setEntries(bundledModels());
    m_recent->clear();
    for (const QString& path : Settings().recentFiles()) {
        const QFileInfo file(path);
        auto* item = new QListWidgetItem(icon(u"new"_s),
                                         file.fileName() + u'\n' + QDir::toNativeSeparators(file.path()), m_recent);
        item->setData(Qt::UserRole, path);
    }
    if (m_recent->count() == 0) {
        auto* hint = new QListWidgetItem(tr("Files that you open will be listed here."), m_recent);
        hint->setFlags(Qt::NoItemFlags);
        hint->setForeground(dimColor());
    }
}

} // namespace uasmith
