#include "ui/features/signal_table/signals_page.h"

#include "ui/features/signal_table/signal_commands.h"
#include "ui/forms/column_chooser.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace uasmith {

SignalsPage::SignalsPage(Session& session, QAction* import) : SignalsPage(session, import, new SignalsModel(session)) {}

SignalsPage::SignalsPage(Session& session, QAction* import, SignalsModel* model)
    : CellTable(new CellView(tr("Signals"), session.model(), model, *model, /*isFlat=*/true)),
      m_session(session),
      m_model(model),
      m_filter(new QLineEdit),
      m_count(plainLabel({}, /*isDim=*/true))
{
    view()->setObjectName("signals");
    view()->reportRefusalsTo(session);
    view()->setItemsExpandable(false);

    auto* blocks = new CellBlocks(*this, session, *model);
    addTool(u"close"_s, tr("Clear cells"), Qt::Key_Delete, [blocks] {
        blocks->clearSelected();
    })->setEnabled(!session.isReviewing());
    addTool(u"outgoing"_s, tr("Go to node"), Qt::CTRL | Qt::Key_Return, [this] {
        if (const Node node = nodeAt(view()->currentIndex().siblingAtColumn(0)); node != Node::None)
            m_session.setCurrent(node);
    });
    addFilterRow(import);
    addSorting();
    keepCursorAcrossResets();

    auto* chooser =
        new ColumnChooser(*this, session, u"signals"_s, plainSignalColumns(),
                          {SignalColumn{SignalField::DisplayName}.title(), SignalColumn{SignalField::States}.title()},
                          [model](const SignalColumns& columns) { model->setColumns(columns); });
    const auto filter = [this, chooser] { m_model->setFilter(m_filter->text(), chooser->shownSignalColumns()); };
    connect(m_filter, &QLineEdit::textChanged, this, filter);
    connect(chooser, &ColumnChooser::changed, this, [this, filter] {
        filter();
        view()->fitColumnsWithLongNames();
    });
    connect(model, &SignalsModel::progressed, this, &SignalsPage::showCount);
    connect(&session, &Session::currentChanged, this, [this] { showNote({}); });
}

void SignalsPage::addFilterRow(QAction* import)
{
    m_filter->setObjectName("signalFilter");
    m_filter->setAccessibleName(tr("Filter the signals"));
    m_filter->setPlaceholderText(tr("Filter, such as: pump unit:bar"));
    m_filter->setClearButtonEnabled(true);
    m_filter->addAction(icon(u"search"_s), QLineEdit::LeadingPosition);
    connect(m_filter, &QLineEdit::returnPressed, view(), qOverload<>(&QWidget::setFocus));
    m_count->setObjectName("signalCount");
    m_count->setWordWrap(false);
    auto* row = new QHBoxLayout;
    row->setContentsMargins(0, 4, 6, 2);
    row->setSpacing(8);
    row->addWidget(m_filter, 1);
    row->addWidget(m_count);
    static_cast<QBoxLayout*>(layout())->insertLayout(0, row);
    m_filter->stackUnder(view());
    setTabOrder(m_filter, view());

    const auto addButton = [this](const QString& iconName, const QString& text, const QString& purpose) {
        QToolButton* button = iconButton(iconName, purpose);
        button->setText(text);
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        tools()->addWidget(button);
        return button;
    };
    QToolButton* importing = addButton(u"open"_s, tr("Import…"), tr("Import a signal list"));
    importing->setEnabled(!m_session.isReviewing());
    connect(importing, &QToolButton::clicked, import, &QAction::trigger);
    connect(addButton(u"save"_s, tr("Export…"), tr("Export the rows that are shown")), &QToolButton::clicked, this,
            [this] { exportSignals(m_session, Signals(m_model->shownSignals()), this); });
}

// A third click on a title brings back the order of the model.
void SignalsPage::addSorting()
{
    QHeaderView* header = view()->header();
    // With the view's selection, painting a title would ask every row whether it is selected.
    header->setSelectionModel(new QItemSelectionModel(m_model, header));
    header->setSectionsClickable(true);
    header->setSortIndicatorClearable(true);
    header->setSortIndicatorShown(true);
    header->setSortIndicator(-1, Qt::AscendingOrder);
    connect(header, &QHeaderView::sortIndicatorChanged, m_model, &SignalsModel::sort);
    auto* sort = new QAction(tr("Sort by this column"), this);
    sort->setShortcut(Qt::ALT | Qt::Key_Down);
    sort->setShortcutContext(Qt::WidgetShortcut);
    view()->addAction(sort);
    connect(sort, &QAction::triggered, this, [this, header] {
        const int column = view()->currentIndex().column();
        if (header->sortIndicatorSection() != column)
            header->setSortIndicator(column, Qt::AscendingOrder);
        else
            header->setSortIndicator(header->sortIndicatorOrder() == Qt::AscendingOrder ? column : -1,
                                     Qt::DescendingOrder);
    });
}

void SignalsPage::keepCursorAcrossResets()
{
    connect(m_model, &QAbstractItemModel::modelAboutToBeReset, this, [this] {
        const QModelIndex current = view()->currentIndex();
        m_cursor = {m_cursor.top, nodeAt(current.siblingAtColumn(0)), current.row(), current.column()};
    });
    connect(m_model, &QAbstractItemModel::modelReset, this, [this] {
        const Signals& shown = m_model->shownSignals();
        if (shown.empty()) {
            m_cursor.top = ua::RootFolder; // The next rows are new to the user, whatever their node.
        } else if (std::exchange(m_cursor.top, m_session.current()) != m_session.current()) {
            view()->fitColumnsWithLongNames();
        } else if (m_cursor.row >= 0) {
            const auto same = std::ranges::find(shown, m_cursor.node, &Signal::node);
            const int row =
                same != shown.end() ? int(same - shown.begin()) : std::min(m_cursor.row, m_model->rowCount() - 1);

            view()->setAutoScroll(false);
            view()->setCurrentIndex(m_model->index(row, std::min(m_cursor.column, m_model->columnCount() - 1)));
            view()->setAutoScroll(true);
        }
    });
}

void SignalsPage::showCount()
{
    const std::size_t total = m_model->totalCount();
    if (const std::optional<int> percent = m_model->percentDone())
        m_count->setText(tr("Searching %1 signals… %2 %").arg(total).arg(*percent));
    else if (m_model->shownSignals().size() == total)
        m_count->setText(counted(total, tr("1 signal"), tr("%1 signals")));
    else
        m_count->setText(tr("%1 of %2 signals").arg(m_model->shownSignals().size()).arg(total));
    if (total > 0)
        view()->setHint(m_model->percentDone() ? QString() : tr("No signal matches the filter."));
    else if (m_session.current() == Node::None)
        view()->setHint(
            tr("The model has no instances with Variables. Select a type to see its signals, or import a list."));
    else
        view()->setHint(tr("There are no Variables here."));
}

void SignalsPage::showEvent(QShowEvent* /*event*/)
{
    m_model->setActive(true);
}

void SignalsPage::hideEvent(QHideEvent* event)
{
    if (!event->spontaneous())
        m_model->setActive(false);
}

} // namespace uasmith
