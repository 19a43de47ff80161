#include "ui/features/review/result_panel.h"

#include "model/base/progress.h"
#include "ui/widgets/hinted_view.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace uasmith {

ResultPanel::ResultPanel(Session& session, QWidget* parent)
    : QWidget(parent),
      m_session(session),
      m_model(new ResultModel(this)),
      m_view(new HintedView(tr("Results"), false)),
      m_title(headingLabel({})),
      m_summary(plainLabel({}, true))
{
    m_view->setModel(m_model);
    m_view->setHeaderHidden(false);
    m_view->setTextElideMode(Qt::ElideMiddle); // Paths differ at their ends.
    m_title->setObjectName("resultTitle");
    m_summary->setObjectName("summary");
    for (QLabel* label : {m_title, m_summary}) {
        label->setWordWrap(false);
        label->setMinimumWidth(1);
    }
    QToolButton* close = iconButton(u"close"_s, tr("Close the results"));
    auto* title = new QHBoxLayout;
    title->setSpacing(12);
    title->addWidget(m_title);
    title->addWidget(m_summary, 1);
    title->addWidget(close);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 2, 6, 6);
    layout->setSpacing(3);
    layout->addLayout(title);
    layout->addWidget(m_view, 1);
    setFocusProxy(m_view);

    m_pause.setSingleShot(true);
    m_pause.setInterval(300);
    connect(&m_pause, &QTimer::timeout, this, &ResultPanel::refresh);
    connect(&session, &Session::changed, &m_pause, qOverload<>(&QTimer::start));
    connect(close, &QToolButton::clicked, this, &ResultPanel::dismiss);
    const auto goTo = [this](const QModelIndex& index) {
        if (const Node node = m_model->rowAt(index).row->node; m_session.space().exists(node))
            m_session.setCurrent(node);
    };
    connect(m_view, &QTreeView::clicked, this, goTo);
    connect(m_view, &QTreeView::activated, this, goTo);
}

void ResultPanel::showUses(Node node)
{
    emit marksChanged({});
    start([this, node] { return usesResults(m_session.model(), node); });
}

void ResultPanel::showChanges(std::shared_ptr<const Document> other, const QString& otherName)
{
    start([this, other = std::move(other), otherName] {
        NodeChanges changes;
        m_session.readInBackground(this, tr("Comparing…"),
                                   [&] { changes = compareModels(other->model(), m_session.model()); });
        emit marksChanged(marksOf(changes));
        return comparisonResults(m_session.model(), changes, otherName);
    });
}

void ResultPanel::dismiss()
{
    m_search = {};
    m_model->setResults({});
    emit marksChanged({});
    emit dismissed();
}

void ResultPanel::start(std::function<Results()> search)
{
    m_search = std::move(search);
    refresh();
    m_view->setColumnShares(m_model->results().shares);
}

void ResultPanel::refresh()
{
    if (!m_search)
        return;
    if (m_session.document().isBusy()) {
        m_pause.start();
        return;
    }
    try {
        m_model->setResults(m_search());
    } catch (const Error& error) {
        m_model->setResults({tr("No results"), error.message().chopped(1), {QString()}, {1}});
        m_search = {};
    }
    const Results& results = m_model->results();
    m_title->setText(results.title);
    m_summary->setText(results.summary);
    m_view->setHint(results.summary + u'.');
    constexpr int maxRows = 2000;
    int rows = 0;
    for (const ResultRow& row : results.rows)
        rows += 1 + static_cast<int>(row.children.size());
    if (rows <= maxRows)
        m_view->expandAll();
}

} // namespace uasmith
