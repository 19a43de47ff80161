#include "ui/panels/members_page.h"

#include "ui/common/hinted_view.h"
#include "ui/common/look.h"

#include <QBoxLayout>

namespace uasmith {

MembersPage::MembersPage(Session& session, QWidget* parent)
    : QWidget(parent),
      m_session(session),
      m_model(new MembersModel(session, this)),
      m_view(new HintedView(tr("Members"), false))
{
    m_view->setObjectName("members");
    m_view->setModel(m_model);
    m_view->setColumnShares({26, 16, 10, 16, 18, 13, 15});
    m_view->setExpandsOnDoubleClick(false);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(m_view);

    connect(m_view, &QTreeView::activated, this, [this](const QModelIndex& index) {
        if (nodeAt(index) != Node::None)
            m_session.setCurrent(nodeAt(index));
    });
    const auto showHint = [this] {
        m_view->setHint(m_session.current() == Node::None ? tr("Select a node in the tree, or start with Add.")
                                                          : tr("No members."));
    };
    connect(&session, &Session::currentChanged, this, showHint);
    showHint();
}

} // namespace uasmith
