#include "ui/forms/cell_blocks.h"

#include "model/tables/delimited_text.h"
#include "model/values/table_text.h"

#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QKeyEvent>
#include <QTimer>

namespace uasmith {
namespace {

bool isShownAbove(const QModelIndex& left, const QModelIndex& right)
{
    if (left.parent() == right.parent())
        return left.row() < right.row();
    const auto rowsFromTop = [](QModelIndex index) {
        QList<int> rows;
        for (; index.isValid(); index = index.parent())
            rows.prepend(index.row());
        return rows;
    };
    return rowsFromTop(left) < rowsFromTop(right);
}

} // namespace

CellBlocks::CellBlocks(CellTable& table, Session& session, const BlockCells& cells)
    : QObject(&table), m_table(table), m_view(table.view()), m_session(session), m_cells(cells)
{
    m_view->setSelectionMode(QAbstractItemView::ExtendedSelection);
    table.addTool(u"copy"_s, tr("Copy cells"), QKeySequence::Copy, [this] { copy(); });
    QAction* pasting = table.addTool(u"paste"_s, tr("Paste cells"), QKeySequence::Paste, [this] { paste(); });
    m_fillDown = table.addTool(u"fill-down"_s, tr("Fill down"), Qt::CTRL | Qt::Key_D, [this] { fillDown(); });
    pasting->setEnabled(!session.isReviewing());
    m_fillDown->setEnabled(!session.isReviewing());
    m_view->installEventFilter(this);

    auto* settled = new QTimer(this);
    settled->setSingleShot(true);
    connect(settled, &QTimer::timeout, this, &CellBlocks::inspectSelected);
    connect(m_view->selectionModel(), &QItemSelectionModel::selectionChanged, settled,
            [settled] { settled->start(0); });
    connect(m_view->model(), &QAbstractItemModel::modelReset, settled, [settled] { settled->start(0); });
}

// Elsewhere in the window, the keys of Fill down duplicate the selected node.
bool CellBlocks::eventFilter(QObject* /*watched*/, QEvent* event)
{
    if (event->type() == QEvent::Hide && !event->spontaneous())
        m_session.setInspected({});
    if (event->type() == QEvent::Show)
        inspectSelected();
    const bool isKey = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
    if (!isKey || QKeySequence(static_cast<QKeyEvent*>(event)->keyCombination()) != m_fillDown->shortcut())
        return false;
    if (event->type() == QEvent::KeyPress)
        m_fillDown->trigger();
    event->accept();
    return true;
}

void CellBlocks::forEachSelectedRow(const std::function<void(const QModelIndex&)>& visit) const
{
    std::set<std::tuple<QModelIndex, int, int>> spans; // Moved columns split one block into ranges with the same rows.
    for (const QItemSelectionRange& range : m_view->selectionModel()->selection())
        spans.emplace(range.parent(), range.top(), range.bottom());
    QModelIndexList unordered;
    const QAbstractItemModel* model = m_view->model();
    for (const auto& [parent, top, bottom] : spans) {
        for (int row = top; row <= bottom; ++row) {
            if (spans.size() == 1) // It may be all of a million rows.
                visit(model->index(row, 0, parent));
            else
                unordered.append(model->index(row, 0, parent));
        }
    }
    std::ranges::sort(unordered, isShownAbove);
    unordered.erase(std::ranges::unique(unordered).begin(), unordered.end());
    std::ranges::for_each(unordered, visit);
}

CellBlocks::Block CellBlocks::selectedBlock() const
{
    Block block;
    forEachSelectedRow([&block](const QModelIndex& row) { block.rows.append(row); });
    std::set<int> columns;
    for (const QItemSelectionRange& range : m_view->selectionModel()->selection())
        for (int column = range.left(); column <= range.right(); ++column)
            columns.insert(column);
    block.columns = m_view->shownColumns();
    block.columns.removeIf([&columns](int column) { return !columns.contains(column); });
    return block;
}

CellBlocks::Texts CellBlocks::selectedCellsWith(const std::function<QString(int)>& textFor) const
{
    const Block block = selectedBlock();
    Texts texts;
    for (const int column : block.rows.isEmpty() ? QList<int>() : block.columns) {
        const QString text = textFor(column);
        for (const QModelIndex& row : block.rows)
            if (m_view->selectionModel()->isSelected(row.siblingAtColumn(column)))
                texts.emplace_back(row.siblingAtColumn(column), text);
    }
    return texts;
}

void CellBlocks::copy()
{
    const Block block = selectedBlock();
    QString text;
    for (const QModelIndex& row : block.rows) {
        Cells cells;
        for (const int column : block.columns)
            cells.push_back(m_cells.copiedCell(row.siblingAtColumn(column)));
        text += delimitedLine(cells, u'\t').chopped(2) + u'\n';
    }
    if (block.rows.size() * block.columns.size() == 1)
        text.chop(1);
    if (!block.rows.isEmpty())
        QApplication::clipboard()->setText(text);
}

void CellBlocks::paste()
{
    const QList<QStringList> table = parseTable(QApplication::clipboard()->text());
    const Block block = selectedBlock();
    if (table.isEmpty() || block.rows.isEmpty() || block.columns.isEmpty())
        return m_table.showNote(table.isEmpty() ? tr("The clipboard holds no cells.")
                                                : tr("Select the cell to paste at."));
    if (table.size() == 1 && table[0].size() == 1)
        return apply(tr("Paste"), selectedCellsWith([&table](int) { return withoutFormulaGuard(table[0][0]); }));
    const QList<int> shown = m_view->shownColumns();
    const QList<int> columns = shown.mid(shown.indexOf(block.columns.first()));
    Texts texts;
    QModelIndex row = block.rows.first();
    for (qsizetype line = 0; line < table.size(); ++line, row = m_view->indexBelow(row)) {
        if (!row.isValid())
            return m_table.showNote(tr("Nothing is pasted: the clipboard has %1 rows, and the table only %2 from here. "
                                       "To add signals, import a list.")
                                        .arg(table.size())
                                        .arg(line));
        if (table[line].size() > columns.size())
            return m_table.showNote(
                tr("Nothing is pasted: the clipboard has %1 columns, and the table only %2 from here.")
                    .arg(table[line].size())
                    .arg(columns.size()));
        for (qsizetype place = 0; place < table[line].size(); ++place)
            texts.emplace_back(row.siblingAtColumn(columns[place]), withoutFormulaGuard(table[line][place]));
    }
    apply(tr("Paste"), texts);
}

// As in a spreadsheet: the top row goes into the others, and a single row takes the one above it.
void CellBlocks::fillDown()
{
    const Block block = selectedBlock();
    const QModelIndex source = block.rows.size() == 1 ? m_view->indexAbove(block.rows.first()) : block.rows.value(0);
    if (!source.isValid())
        return m_table.showNote(tr("Select a cell and those below it that are to get its text."));
    apply(tr("Fill down"),
          selectedCellsWith([&](int column) { return m_cells.copiedCell(source.siblingAtColumn(column)).text; }));
}

void CellBlocks::clearSelected()
{
    apply(tr("Clear cells"), selectedCellsWith([](int) { return QString(); }));
}

void CellBlocks::apply(const QString& label, const Texts& texts)
{
    EditRows rows;
    for (const auto& [index, text] : texts) {
        const QString title = m_view->model()->headerData(index.column(), Qt::Horizontal).toString();
        if (m_cells.copiedCell(index).text != text)
            rows.push_back(
                {tr("%1 of %2").arg(title, index.siblingAtColumn(0).data().toString()), m_cells.pasting(index, text)});
    }
    QString refusal;
    m_session.applyMany([&](Document& document) {
        try {
            return document.applyBatch(label, rows);
        } catch (const BatchRefused& refused) {
            const RowFault& first = refused.faults().front();
            refusal = tr("Nothing is changed. %1: %2").arg(rows[first.row].place, first.message);
            if (refused.faults().size() > 1)
                refusal += u' ' + counted(refused.faults().size() - 1, tr("One more cell is refused."),
                                          tr("%1 more cells are refused."));
            return Document::Outcome();
        }
    });
    m_table.showNote(refusal);
}

void CellBlocks::inspectSelected()
{
    if (!m_view->isVisible())
        return;
    Nodes nodes;
    forEachSelectedRow([&](const QModelIndex& row) {
        if (const Node node = m_cells.nodeOfRow(row); node != Node::None)
            nodes.push_back(node);
    });
    m_session.setInspected(nodes.size() > 1 ? std::move(nodes) : Nodes());
}

} // namespace uasmith
