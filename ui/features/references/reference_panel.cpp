#include "ui/features/references/reference_panel.h"

#include "model/operations/relink.h"
#include "ui/widgets/hinted_view.h"
#include "ui/widgets/look.h"

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QToolButton>

#include <set>

namespace uasmith {

ReferencePanel::ReferencePanel(Session& session, QWidget* parent)
    : QWidget(parent),
      m_session(session),
      m_model(new ReferenceModel(session, this)),
      m_view(new HintedView(tr("References"), true)),
      m_add(new QAction(icon(u"add"_s), tr("Add reference…"), this)),
      m_remove(new QAction(icon(u"remove"_s), tr("Remove reference"), this)),
      m_follow(new QAction(icon(u"outgoing"_s), tr("Go to node"), this)),
      m_followType(new QAction(tr("Go to ReferenceType"), this)),
      m_tools(new QWidget(this))
{
    m_view->setObjectName("references");
    m_view->setModel(m_model);
    m_view->setHeaderHidden(true);
    m_view->setColumnShares({9, 11});
    setFocusProxy(m_view);
    m_view->setSelectionMode(QAbstractItemView::ExtendedSelection);
    m_view->setContextMenuPolicy(Qt::CustomContextMenu);
    m_remove->setShortcut(QKeySequence::Delete);
    m_remove->setShortcutContext(Qt::WidgetShortcut);
    m_view->addAction(m_remove);

    auto* title = new QHBoxLayout(m_tools);
    title->setContentsMargins(0, 0, 0, 0);
    title->setSpacing(0);
    title->addStretch();
    for (QAction* action : {m_follow, m_add, m_remove}) {
        QToolButton* button = iconButton({}, action->text());
        button->setDefaultAction(action);
        title->addWidget(button);
    }
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 0, 6, 0);
    layout->addWidget(m_view, 1);

    connect(m_add, &QAction::triggered, this, &ReferencePanel::addRequested);
    connect(m_remove, &QAction::triggered, this,
            [this] { m_session.applyOrReport(tr("Remove reference"), removal()); });
    connect(m_follow, &QAction::triggered, this,
            [this] { m_session.setCurrent(m_model->rowAt(m_view->currentIndex()).other()); });
    connect(m_followType, &QAction::triggered, this,
            [this] { m_session.setCurrent(m_model->rowAt(m_view->currentIndex()).reference.type); });
    connect(m_view, &QTreeView::activated, this,
            [this](const QModelIndex& index) { m_session.setCurrent(m_model->rowAt(index).other()); });
    connect(m_view, &QWidget::customContextMenuRequested, this, [this](const QPoint& position) {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        menu->setToolTipsVisible(true);
        menu->addActions({m_follow, m_followType, m_add, m_remove});
        menu->popup(m_view->viewport()->mapToGlobal(position));
    });
    connect(m_view->selectionModel(), &QItemSelectionModel::selectionChanged, this, &ReferencePanel::updateActions,
            Qt::QueuedConnection);
    connect(&session, &Session::currentChanged, this, &ReferencePanel::updateActions);
    connect(&session, &Session::changed, this, &ReferencePanel::updateActions);
    updateActions();
}

Operation ReferencePanel::removal() const
{
    std::set<Reference> references;
    for (const QModelIndex& index : m_view->selectionModel()->selectedRows())
        references.insert(m_model->rowAt(index).reference);
    return [references, node = m_session.current()](Transaction& transaction) {
        for (const Reference& reference : references)
            removeReference(transaction, reference);
        return node;
    };
}

void ReferencePanel::updateActions()
{
    const bool hasSelection = m_view->selectionModel()->hasSelection();
    const QString reason = hasSelection ? m_session.refusalReason(removal()) : tr("Select a reference to remove it.");
    m_view->setHint(m_session.current() == Node::None ? tr("Select a node to see its references.")
                                                      : tr("No references. Add one with Ctrl+R."));
    m_add->setEnabled(!m_session.isReviewing() && m_session.space().exists(m_session.current()));
    m_remove->setEnabled(reason.isEmpty());
    m_remove->setToolTip(reason.isEmpty() ? m_remove->text() : plainToolTip(reason));
    m_follow->setEnabled(hasSelection);
    m_followType->setEnabled(hasSelection);
}

} // namespace uasmith
