#include "ui/features/review/result_panel.h"

#include "model/base/progress.h"
#include "model/compare/version_advice.h"
#include "model/formats/documentation/release_notes.h"
#include "ui/features/review/comparison_bar.h"
#include "ui/features/review/page_file.h"
#include "ui/widgets/hinted_view.h"
#include "ui/widgets/look.h"
#include "ui/widgets/text_panes.h"

#include <QBoxLayout>
#include <QDir>
#include <QLabel>
#include <QSplitter>
#include <QToolButton>

namespace uasmith {

ResultPanel::ResultPanel(Session& session, QWidget* parent)
    : QWidget(parent),
      m_session(session),
      m_model(new ResultModel(this)),
      m_view(new HintedView(tr("Results"), false)),
      m_title(headingLabel({})),
      m_summary(plainLabel({}, true)),
      m_bar(new ComparisonBar),
      m_fullTexts(new TextPanes({tr("Old"), tr("New")}))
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
    layout->addWidget(m_bar);
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(m_view);
    splitter->addWidget(m_fullTexts);
    splitter->setSizes({7000, 3000});
    layout->addWidget(splitter, 1);
    setFocusProxy(m_view);

    m_pause.setSingleShot(true);
    m_pause.setInterval(300);
    connect(&m_pause, &QTimer::timeout, this, &ResultPanel::refresh);
    connect(&session, &Session::changed, &m_pause, qOverload<>(&QTimer::start));
    connect(&session, &Session::reloaded, &m_pause, qOverload<>(&QTimer::start));
    connect(m_bar, &ComparisonBar::viewChanged, this, [this] { showResults(comparisonResults()); });
    connect(m_bar, &ComparisonBar::swapped, this, &ResultPanel::refresh);
    connect(m_bar, &ComparisonBar::saveRequested, this, &ResultPanel::saveReleaseNotes);
    connect(m_view->selectionModel(), &QItemSelectionModel::currentChanged, this, &ResultPanel::showFullTexts);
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
    m_other.reset();
    emit marksChanged({});
    start([this, node] { return usesResults(m_session.model(), node); });
}

void ResultPanel::showChanges(std::shared_ptr<const Document> other, const QString& otherName)
{
    m_other = std::move(other);
    m_otherName = otherName;
    m_bar->reset();
    start([this] {
        compare();
        return comparisonResults();
    });
}

std::pair<const Model&, const Model&> ResultPanel::sides() const
{
    if (m_bar->isSwapped())
        return {m_session.model(), m_other->model()};
    return {m_other->model(), m_session.model()};
}

void ResultPanel::compare()
{
    m_session.readInBackground(this, tr("Comparing…"),
                               [this, models = sides()] { m_changes = compareModels(models.first, models.second); });
    if (m_bar->isSwapped())
        for (NodeChange& change : m_changes)
            change.node = change.old;
    emit marksChanged(m_bar->isSwapped() ? ChangeMarks() : marksOf(m_changes));
}

Results ResultPanel::comparisonResults() const
{
    const NodeChanges shown = m_bar->filtered(m_changes);
    QString summary = changesSummary(m_changes);
    if (shown.size() < m_changes.size())
        summary += tr("; %1 shown").arg(shown.size());
    if (const QString advice = versionAdvice(sides().first, sides().second, m_changes).sentence(); !advice.isEmpty())
        summary += ". "_L1 + advice.chopped(1);
    return {(m_bar->isSwapped() ? tr("Changes from this model to %1") : tr("Changes since %1")).arg(m_otherName),
            summary,
            {tr("Node"), tr("Old"), tr("New"), tr("Impact")},
            {8, 5, 5, 2},
            changeRows(m_session.space(), shown, m_bar->grouping())};
}

void ResultPanel::showFullTexts()
{
    const ResultRow* row = m_view->currentIndex().isValid() ? m_model->rowAt(m_view->currentIndex()).row : nullptr;
    if (row && row->fullTexts.isEmpty() && row->children.size() == 1)
        row = &row->children.front();
    m_fullTexts->setTexts(row ? row->fullTexts : QStringList());
}

void ResultPanel::saveReleaseNotes()
{
    const QString path = askForPageFile(m_session, this, tr("Save the release notes"), u"-changes"_s);
    if (path.isEmpty() || !m_other)
        return;
    try {
        writeReleaseNotes(sides().first, sides().second, m_changes, path);
        emit m_session.informed(tr("The release notes are in %1.").arg(QDir::toNativeSeparators(path)));
    } catch (const Error& error) {
        emit m_session.refused(error.message());
    }
}

void ResultPanel::dismiss()
{
    m_other.reset();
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
        showResults(m_search());
    } catch (const Error& error) {
        m_other.reset();
        m_search = {};
        showResults({tr("No results"), error.message().chopped(1), {QString()}, {1}});
    }
}

void ResultPanel::showResults(Results found)
{
    m_model->setResults(std::move(found));
    m_bar->setVisible(m_other != nullptr);
    m_fullTexts->setVisible(m_other != nullptr);
    showFullTexts();
    const Results& results = m_model->results();
    m_summary->setToolTip(plainToolTip(results.summary));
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
