#include "ui/features/problems/problem_panel.h"

#include "model/repair/fixes.h"
#include "ui/features/problems/safe_fixes_dialog.h"
#include "ui/forms/note_dialog.h"
#include "ui/widgets/hinted_view.h"
#include "ui/widgets/look.h"
#include "ui/widgets/menus.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QToolButton>

namespace uasmith {

ProblemPanel::ProblemPanel(Session& session, QWidget* parent)
    : QWidget(parent),
      m_session(session),
      m_model(new ProblemModel(session, this)),
      m_view(new HintedView(tr("Problems"), false)),
      m_counts(plainLabel(tr("Checking…"), true)),
      m_caveats(plainLabel()),
      m_remedy(plainLabel({}, /*isDim=*/true)),
      m_tools(new QWidget(this)),
      m_filter(new QLineEdit)
{
    m_view->setObjectName("problems");
    m_view->setModel(m_model);
    m_view->setColumnHidden(ProblemModel::FixLabel, session.isReviewing());
    m_view->setColumnShares(session.isReviewing() ? std::vector{60, 33, 7} : std::vector{50, 26, 6, 18});
    m_caveats->setObjectName("caveats");
    setTextColor(m_caveats, warningColor());
    m_caveats->hide();
    createTools();
    m_view->setContextMenuPolicy(Qt::CustomContextMenu);
    auto* fixCurrent = new QAction(this);
    fixCurrent->setShortcuts({Qt::CTRL | Qt::Key_Period, Qt::ALT | Qt::Key_Return});
    fixCurrent->setShortcutContext(Qt::WidgetShortcut);
    m_view->addAction(fixCurrent);
    setFocusProxy(m_view);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 0, 6, 0);
    layout->setSpacing(3);
    layout->addWidget(m_caveats);
    layout->addWidget(m_view, 1);
    layout->addWidget(m_remedy);
    m_remedy->setObjectName("remedy");
    m_remedy->setWordWrap(false);
    m_remedy->setMinimumWidth(1);
    connect(m_view->selectionModel(), &QItemSelectionModel::currentRowChanged, this, &ProblemPanel::showRemedy,
            Qt::QueuedConnection);

    connect(fixCurrent, &QAction::triggered, this, [this] { fix(m_view->currentIndex()); });
    connect(m_view, &QTreeView::activated, this, &ProblemPanel::goTo);
    connect(m_view, &QTreeView::clicked, this, [this](const QModelIndex& index) {
        if (index.column() == ProblemModel::FixLabel && !index.data().toString().isEmpty())
            fix(index);
        else if (const Findings findings = m_model->findingsAt(index); findings[0].node != Node::None)
            m_session.setCurrent(findings[0].node);
    });
    connect(m_view, &QWidget::customContextMenuRequested, this, [this] { showMenu(m_view->currentIndex(), false); });
    connect(m_model, &QAbstractItemModel::modelReset, this, &ProblemPanel::expandFewRows);
    connect(&session, &Session::findingsChanged, this, &ProblemPanel::showState);
    connect(&session, &Session::checkProgressed, this, [this](int percent) {
        if (percent < 100)
            m_counts->setText(tr("Checking… %1 %").arg(percent));
    });
}

void ProblemPanel::createTools()
{
    m_counts->setWordWrap(false);
    m_counts->setMinimumWidth(1);
    m_counts->setObjectName("counts");
    m_filter->setObjectName("problemFilter");
    m_filter->setPlaceholderText(tr("Filter"));
    m_filter->setAccessibleName(tr("Filter the problems"));
    m_filter->setClearButtonEnabled(true);
    m_filter->setMaximumWidth(12 * fontMetrics().height());
    auto* grouping = new QComboBox;
    grouping->addItems({tr("By cause"), tr("By rule"), tr("By node")});
    grouping->setAccessibleName(tr("Group the problems"));
    auto* fixSafe = new QToolButton;
    fixSafe->setObjectName("fixSafe");
    fixSafe->setText(tr("Safe fixes…"));
    fixSafe->setToolTip(tr("List the fixes that need no choice and lose no data, and then apply them"));
    auto* ignored = new QToolButton;
    ignored->setObjectName("ignored");
    ignored->setText(tr("Ignored rules"));
    ignored->setAutoRaise(true);
    ignored->setPopupMode(QToolButton::InstantPopup);
    ignored->setMenu(new QMenu(ignored));
    m_fixSafe = fixSafe;
    m_ignored = ignored;

    auto* title = new QHBoxLayout(m_tools);
    title->setContentsMargins(0, 0, 0, 0);
    title->addSpacing(8);
    title->addWidget(m_counts, 1);
    for (QWidget* tool : std::initializer_list<QWidget*>{ignored, fixSafe, grouping, m_filter})
        title->addWidget(tool);
    ignored->hide();
    fixSafe->hide();

    connect(m_filter, &QLineEdit::textChanged, m_model, &ProblemModel::setFilter);
    connect(grouping, &QComboBox::currentIndexChanged, this,
            [this](int index) { m_model->setGrouping(static_cast<ProblemModel::Grouping>(index)); });
    connect(ignored->menu(), &QMenu::aboutToShow, this, [this, ignored] { showIgnoredRules(ignored->menu()); });
    connect(fixSafe, &QToolButton::clicked, this, &ProblemPanel::offerSafeFixes);
    fixSafe->setFocusPolicy(Qt::StrongFocus); // Taking the focus commits what is being typed.
}

void ProblemPanel::offerSafeFixes()
{
    std::vector<AppliedFix> fixes;
    if (!m_session.tryOut(tr("Trying the fixes…"),
                          [&](Document& document) { fixes = listSafeFixes(document, m_session.ignored()); }))
        return;
    if (fixes.empty()) {
        emit m_session.informed(tr("None of these has a fix that needs no choice and loses no data."));
        return;
    }
    auto* dialog = new SafeFixesDialog(std::move(fixes), this);
    connect(dialog, &QDialog::accepted, this, [this] {
        std::size_t count = 0;
        const bool isDone = m_session.applyMany([&](Document& document) {
            SafeFixes result = applySafeFixes(document, m_session.ignored());
            count = result.applied.size();
            return std::move(result.outcome);
        });
        if (isDone)
            emit m_session.informed(counted(count, tr("1 fix was applied."), tr("%1 fixes were applied.")));
    });
    dialog->open();
}

void ProblemPanel::showState()
{
    const Findings& findings = m_session.findings();
    m_counts->setText(countsText(findings));
    showRemedy();
    const QStringList caveats = m_session.screening().caveats();
    m_caveats->setText(caveats.join(u' '));
    m_caveats->setVisible(!caveats.isEmpty());
    m_view->setHint(!findings.empty()   ? tr("No problem matches the filter.")
                    : caveats.isEmpty() ? tr("No problems found.")
                                        : tr("No other problems found."));
    m_fixSafe->setVisible(!m_session.isReviewing() && mayHaveSafeFix(m_session.model(), findings));
    m_ignored->setVisible(
        std::ranges::any_of(allRules(), [this](const Rule& rule) { return m_session.ignored().ignores(rule); }));
    expandFewRows();
}

void ProblemPanel::showRemedy()
{
    const Rule* rule = m_model->ruleAt(m_view->currentIndex());
    const QString text = rule ? u"%1. %2"_s.arg(harmName(harmOf(*rule)), uasmith::tr(rule->remedy))
                              : tr("The most harmful come first. Select one to see its remedy.");
    m_remedy->setText(m_session.findings().empty() ? QString() : text);
    m_remedy->setToolTip(plainToolTip(text));
}

void ProblemPanel::expandFewRows()
{
    constexpr std::size_t few = 8;
    if (m_session.findings().size() <= few)
        for (int row = 0; row < m_model->rowCount(); ++row)
            m_view->expand(m_model->index(row, 0));
}

void ProblemPanel::goTo(const QModelIndex& index)
{
    const Findings findings = m_model->findingsAt(index);
    if (findings.size() != 1 || index.column() == ProblemModel::FixLabel)
        return;
    m_session.setCurrent(findings[0].node);
    emit fieldRequested(QString::fromLatin1(findings[0].rule->field));
}

void ProblemPanel::fix(const QModelIndex& index)
{
    const Findings findings = m_model->findingsAt(index);
    const Fixes fixes =
        findings.size() == 1 && !m_session.isChecking() ? fixesFor(m_session.model(), findings[0]) : Fixes();
    if (fixes.size() == 1)
        m_session.applyOrReport(fixes[0].title.label, fixing(findings[0]));
    else
        showMenu(index, true);
}

void ProblemPanel::addFixEntries(QMenu* menu, const QModelIndex& index)
{
    const Findings findings = m_model->findingsAt(index);
    const Finding& first = findings.front();
    const Fixes fixes = fixesFor(m_session.model(), first);
    for (std::size_t i = 0; i < fixes.size() && findings.size() == 1; ++i) {
        QAction* entry =
            menu->addAction(plainMenuText(fixes[i].title.label), this, [this, first, i, label = fixes[i].title.label] {
                m_session.applyOrReport(label, fixing(first, i));
            });
        setRefusalReason(entry, m_session.refusalReason(fixing(first, i)));
    }
    const Findings like = m_model->findingsLike(index);
    if (like.size() < 2 || fixes.empty())
        return;
    // The first one's label is true of all only if they have the same fix. Many more than these are hardly alike by
    // chance.
    constexpr std::size_t mostAsked = 200;
    const bool isSameFix = std::ranges::all_of(like | std::views::take(mostAsked), [&](const Finding& each) {
        const Fixes own = fixesFor(m_session.model(), each);
        return !own.empty() && own[0].title.label == fixes[0].title.label;
    });
    const QString label =
        isSameFix ? tr("Fix all %1 like this: %2") : tr("Fix all %1, each in its own way, such as: %2");
    menu->addAction(plainMenuText(label.arg(QString::number(like.size()), fixes[0].title.label)), this,
                    [this, like] { fixAll(like); });
}

// A comment or an acceptance on a cause speaks for its consequences too, but each of them needs its own waiver.
void ProblemPanel::addNoteEntries(QMenu* menu, const Findings& findings)
{
    using Kind = ReviewNote::Kind;
    for (const auto& [noteKind, label] :
         {std::pair{Kind::Comment, tr("&Comment…")},
          {Kind::Accepted, tr("&Accept the finding: it must be fixed…")},
          {Kind::Waived, counted(findings.size(), tr("&Waive…"), tr("&Waive all %1…"))}}) {
        QAction* entry = menu->addAction(label, this, [this, findings, kind = noteKind] {
            ReviewNotes notes;
            for (const Finding& finding : findings | std::views::take(kind == Kind::Waived ? findings.size() : 1))
                notes.emplace_back(noteOnFinding(m_session.space(), finding)).kind = kind;
            (new NoteDialog(m_session, std::move(notes), this))->open();
        });
        setRefusalReason(entry, m_session.document().path().isEmpty() ? tr("Save the model first.") : QString());
    }
}

void ProblemPanel::fixAll(const Findings& findings)
{
    std::size_t count = 0;
    const bool isDone = m_session.applyMany([&](Document& document) {
        auto [outcome, applied] = applyLikeFixes(document, findings);
        count = applied;
        return outcome;
    });
    if (isDone && count < findings.size())
        emit m_session.informed(tr("%1 of %2 are fixed. The others need another fix.").arg(count).arg(findings.size()));
}

void ProblemPanel::showMenu(const QModelIndex& index, bool hasOnlyFixes)
{
    const Findings findings = m_model->findingsAt(index);
    if (findings.empty() || m_session.isChecking())
        return;
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    explainDisabledEntries(menu);
    if (!m_session.isReviewing())
        addFixEntries(menu, index);
    if (!hasOnlyFixes || menu->isEmpty()) {
        const Rule& rule = *findings.front().rule;
        menu->addSeparator();
        addNoteEntries(menu, findings);
        menu->addSeparator();
        QAction* ignore = menu->addAction(tr("Ignore %1 for the models in this folder").arg(toQt(rule.id)), this,
                                          [this, &rule] { m_session.setIgnored(rule, true); });
        setRefusalReason(ignore, m_session.document().path().isEmpty() ? tr("Save the model first.") : QString());
    }
    const QRect row =
        m_view->visualRect(index.siblingAtColumn(hasOnlyFixes ? ProblemModel::FixLabel : ProblemModel::Message));
    menu->popup(m_view->viewport()->mapToGlobal(row.bottomLeft()));
}

void ProblemPanel::showIgnoredRules(QMenu* menu)
{
    menu->clear();
    for (const Rule& rule : allRules())
        if (m_session.ignored().ignores(rule))
            menu->addAction(tr("Show %1 again").arg(toQt(rule.id)), this,
                            [this, &rule] { m_session.setIgnored(rule, false); });
}

} // namespace uasmith
