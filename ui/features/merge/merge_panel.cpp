#include "ui/features/merge/merge_panel.h"

#include "ui/features/merge/merge_dialog.h"
#include "ui/widgets/look.h"
#include "ui/widgets/text_panes.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QMessageBox>
#include <QPushButton>
#include <QSplitter>
#include <QToolButton>
#include <QTreeWidget>

namespace uasmith {
namespace {

enum MergeColumn : std::uint8_t { PathColumn, AspectColumn, OursColumn, TheirsColumn, DecisionColumn };

} // namespace

MergePanel::MergePanel(Session& session)
    : m_session(session),
      m_list(new QTreeWidget),
      m_summary(plainLabel({}, /*isDim=*/true)),
      m_texts(new TextPanes({tr("Base"), tr("Ours"), tr("Theirs")}))
{
    prepareView(m_list, tr("Conflicts"), /*isFlat=*/false);
    m_list->setHeaderLabels({tr("Node"), tr("Conflict in"), tr("Ours"), tr("Theirs"), tr("Decision")});
    m_list->header()->setSectionResizeMode(QHeaderView::Stretch);
    m_summary->setObjectName("summary");
    m_summary->setWordWrap(false);
    m_summary->setMinimumWidth(1);
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(m_list);
    splitter->addWidget(m_texts);
    splitter->setSizes({7000, 3000});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 2, 6, 6);
    layout->setSpacing(3);
    layout->addLayout(buttonRow());
    layout->addWidget(splitter, 1);
    setFocusProxy(m_list);

    connect(m_list, &QTreeWidget::currentItemChanged, this, [this] {
        showState();
        if (const Node node = nodeAt(m_list->currentIndex().siblingAtColumn(PathColumn));
            m_session.space().exists(node))
            m_session.setCurrent(node);
    });
    connect(&session, &Session::changed, this, &MergePanel::followHistory);
}

QLayout* MergePanel::buttonRow()
{
    auto* row = new QHBoxLayout;
    QLabel* title = headingLabel(tr("Merge"));
    title->setWordWrap(false);
    row->addWidget(title);
    row->addSpacing(6);
    row->addWidget(m_summary, 1);
    for (const auto& [decision, text, name] : {std::tuple{Decision::Ours, tr("Keep &ours"), "keepOurs"},
                                               {Decision::Theirs, tr("Take &theirs"), "takeTheirs"},
                                               {Decision::Edited, tr("E&dit the node"), "editNode"}}) {
        QPushButton* button = m_buttons[decision] = new QPushButton(text);
        button->setObjectName(name);
        row->addWidget(button);
        connect(button, &QPushButton::clicked, this, [this, chosen = decision] { decide(chosen); });
    }
    QToolButton* close = iconButton(u"close"_s, tr("Close the merge"));
    row->addWidget(close);
    connect(close, &QToolButton::clicked, this, [this] {
        if (openCount() == 0 ||
            QMessageBox::question(this, tr("Close the merge"), tr("Keep our side of the open conflicts?"),
                                  QMessageBox::Yes | QMessageBox::Cancel, QMessageBox::Cancel) == QMessageBox::Yes)
            dismiss();
    });
    return row;
}

void MergePanel::resumeOrStart()
{
    if (openCount() > 0) {
        emit started();
        return;
    }
    if (MergeDialog dialog(m_session.document(), this); dialog.exec() == QDialog::Accepted)
        merge(dialog.versions().base->model(), dialog.versions().theirs->model(), {});
}

void MergePanel::merge(const Model& base, const Model& theirs, const QString& caveat)
{
    MergeResult result;
    const std::size_t stepsBefore = m_session.document().stepsDone();
    const bool isDone = m_session.applyMany([&](Document& document) {
        result = mergeInto(document, base, theirs);
        return Document::Outcome{result.outcome.changes};
    });
    if (!isDone)
        return;
    m_mergeStep = m_session.document().stepsDone() > stepsBefore ? stepsBefore + 1 : 0;
    m_outcome = result.summary();
    list(result, caveat);
    emit started();
}

void MergePanel::list(const MergeResult& result, const QString& caveat)
{
    m_list->clear();
    m_rows.clear();
    const auto addItem = [](auto* parent, QStringList cells, Node node) {
        constexpr qsizetype longest = 400;
        for (QString& cell : cells)
            cell = cell.left(longest).simplified();
        auto* item = new QTreeWidgetItem(parent, cells);
        item->setData(PathColumn, nodeRole, uint(node));
        for (int column = 0; column < cells.size(); ++column)
            item->setToolTip(column, plainToolTip(cells[column]));
        return item;
    };
    for (const Conflict& conflict : result.conflicts) {
        m_rows.push_back({conflict});
        addItem(m_list, {conflict.path, conflict.aspect, conflict.ours, conflict.theirs}, conflict.node);
    }
    for (const QString& notice : QStringList{caveat} + result.outcome.notices) {
        if (notice.isEmpty())
            continue;
        QTreeWidgetItem* item = addItem(m_list, {notice}, Node::None);
        item->setIcon(PathColumn, severityIcon(Severity::Advice));
        item->setFirstColumnSpanned(true);
    }
    if (!result.renumbered.empty()) {
        QTreeWidgetItem* group =
            addItem(m_list,
                    {counted(result.renumbered.size(), tr("1 of their new nodes has another NodeId now"),
                             tr("%1 of their new nodes have other NodeIds now"))},
                    Node::None);
        group->setFirstColumnSpanned(true);
        for (const RenumberedNode& each : result.renumbered)
            addItem(group, {each.path, u"NodeId"_s, each.newId.section(u';', 1), each.oldId.section(u';', 1)},
                    each.node);
    }
    m_list->setCurrentItem(m_list->topLevelItem(0));
    showState();
}

MergePanel::Row* MergePanel::currentRow()
{
    const QModelIndex index = m_list->currentIndex();
    return index.isValid() && !index.parent().isValid() && std::cmp_less(index.row(), m_rows.size())
               ? &m_rows[std::size_t(index.row())]
               : nullptr;
}

std::size_t MergePanel::openCount() const
{
    return std::size_t(std::ranges::count(m_rows, Decision::Open, &Row::decision));
}

void MergePanel::decide(Decision decision)
{
    Row& row = *currentRow();
    const auto takeTheirs = [&row](Document& document) {
        return document.applyUnguarded(tr("Take their side of %1").arg(row.conflict.path), takingTheirs(row.conflict));
    };
    if (decision == Decision::Theirs && !m_session.applyMany(takeTheirs))
        return;
    row.decision = decision;
    row.step = m_session.document().stepsDone();
    const auto isOpen = [](const Row& each) { return each.decision == Decision::Open; };
    auto next = std::find_if(m_rows.begin() + m_list->currentIndex().row(), m_rows.end(), isOpen);
    next = next == m_rows.end() ? std::ranges::find_if(m_rows, isOpen) : next;
    m_list->setFocus();
    if (decision == Decision::Edited) {
        m_session.setCurrent(row.conflict.node);
        emit editRequested(row.conflict.aspect);
    } else if (next != m_rows.end()) {
        m_list->setCurrentItem(m_list->topLevelItem(int(next - m_rows.begin())));
    }
    showState();
}

// Undo opens a conflict again, and undoing the merge itself ends it.
void MergePanel::followHistory()
{
    const std::size_t done = m_session.document().stepsDone();
    if (done < m_mergeStep) {
        dismiss();
        return;
    }
    for (Row& row : m_rows)
        if (row.decision == Decision::Theirs && row.step > done)
            row.decision = Decision::Open;
    showState();
}

void MergePanel::showState()
{
    const QString decisions[] = {tr("Open"), tr("Ours"), tr("Theirs"), tr("Edited")};
    for (int position = 0; position < m_list->topLevelItemCount() && std::cmp_less(position, m_rows.size());
         ++position) {
        const Decision decision = m_rows[std::size_t(position)].decision;
        QTreeWidgetItem* item = m_list->topLevelItem(position);
        item->setText(DecisionColumn, decisions[std::size_t(decision)]);
        item->setIcon(PathColumn, decision == Decision::Open ? severityIcon(Severity::Error) : icon(u"passed"_s));
    }
    const Row* row = currentRow();
    const bool canDecide = row && row->decision != Decision::Theirs;
    m_buttons[Decision::Ours]->setEnabled(canDecide);
    m_buttons[Decision::Theirs]->setEnabled(canDecide && !row->conflict.theirSteps.empty());
    m_buttons[Decision::Edited]->setEnabled(canDecide && m_session.space().exists(row->conflict.node));
    m_texts->setVisible(!m_rows.empty());
    m_texts->setTexts(row ? QStringList{row->conflict.base, row->conflict.ours, row->conflict.theirs} : QStringList());
    const QString state = openCount() == 0 ? tr("all decided") : tr("%1 open").arg(openCount());
    m_summary->setText(m_rows.empty() ? m_outcome : m_outcome + "; "_L1 + state);
}

void MergePanel::dismiss()
{
    m_rows.clear();
    m_list->clear();
    m_mergeStep = 0;
    emit dismissed();
}

} // namespace uasmith
