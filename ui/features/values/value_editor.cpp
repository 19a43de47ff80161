#include "model/nodeset/node_markup.h"
#include "ui/features/values/value_tree_model.h"

#include <QAction>
#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QFontDatabase>
#include <QPlainTextEdit>

namespace uasmith {

ValueEditor::ValueEditor(const ValueAccess& access) : ValueEditor(new ValueTreeModel(access)) {}

ValueEditor::ValueEditor(ValueTreeModel* model)
    : CellTable(new CellView(tr("Value editor"), model->access().session().model(), model, *model, false)),
      m_model(model),
      m_xml(new QPlainTextEdit)
{
    view()->setColumnShares({7, 10, 5});
    view()->reportRefusalsTo(model->access().session());
    m_xml->setReadOnly(true);
    m_xml->setAccessibleName(tr("XML of the value"));
    m_xml->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    m_xml->setLineWrapMode(QPlainTextEdit::NoWrap);
    static_cast<QBoxLayout*>(layout())->insertWidget(1, m_xml, 1);

    const auto act = [this](auto action) {
        const QModelIndex row =
            view()->currentIndex().isValid() ? view()->currentIndex().siblingAtColumn(0) : m_model->index(0, 0);
        const QPersistentModelIndex kept(row);
        const EditResult result = row.isValid() ? action(row) : EditResult::refused({});
        showNote(result.reason);
        view()->expand(kept);
        return result.isApplied();
    };
    m_editTools = {
        addTool(u"add"_s, tr("Add item"), Qt::Key_Insert,
                [=, this] {
                    view()->setFocus();
                    // So that what is typed next goes into the new item, and not into the size of the array.
                    if (act([this](const QModelIndex& row) { return m_model->insert(row); }) &&
                        m_model->insertedCell().isValid())
                        view()->setCurrentIndex(m_model->insertedCell());
                }),
        addTool(u"remove"_s, tr("Remove item or value"), Qt::Key_Delete,
                [=, this] { act([this](const QModelIndex& row) { return m_model->remove(row); }); }),
        addTool(u"paste"_s, tr("Paste a column or table from a spreadsheet"), QKeySequence::Paste, [=, this] {
            act([this](const QModelIndex& row) { return m_model->paste(row, QApplication::clipboard()->text()); });
        })};
    m_showXml = addTool(u"xml"_s, tr("Show as XML"), {}, [this] { refresh(); });
    m_showXml->setCheckable(true);

    connect(m_model, &QAbstractItemModel::rowsInserted, this,
            [this](const QModelIndex& parent) { view()->expand(parent); });
    connect(&model->access().session(), &Session::changed, this, &ValueEditor::refresh);
    setAccess(model->access());
}

void ValueEditor::setAccess(const ValueAccess& access)
{
    constexpr int maxUnfolded = 12;
    m_model->setAccess(access);
    const QModelIndex top = m_model->index(0, 0);
    view()->expand(top);
    for (int row = 0; top.isValid() && m_model->rowCount(top) <= maxUnfolded && row < m_model->rowCount(top); ++row)
        if (const QModelIndex part = m_model->index(row, 0, top);
            m_model->rowCount(part) > 1 && m_model->rowCount(part) <= maxUnfolded)
            view()->expand(part);
    view()->setCurrentIndex(top.siblingAtColumn(ValueTreeModel::Content));
    refresh();
}

void ValueEditor::refresh()
{
    const ValueAccess& access = m_model->access();
    const QString& reason = m_model->undecodedReason();
    showNote(reason.isEmpty() ? reason : tr("This is kept as XML, since %1.").arg(reason));
    for (QAction* tool : m_editTools)
        tool->setEnabled(access.isEditable());
    m_xml->setVisible(m_showXml->isChecked() || !reason.isEmpty());
    if (!m_xml->isHidden())
        m_xml->setPlainText(valueXml(access.session().model(), access.shown()));
}

} // namespace uasmith
