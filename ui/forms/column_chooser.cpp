#include "ui/forms/column_chooser.h"

#include "ui/session/settings.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QInputDialog>
#include <QMenu>
#include <QRegularExpression>
#include <QToolButton>

namespace uasmith {

ColumnChooser::ColumnChooser(CellTable& table, Session& session, QString name, SignalColumns offered,
                             const QStringList& hiddenAtFirst, std::function<void(const SignalColumns&)> setColumns)
    : QObject(&table),
      m_view(table.view()),
      m_session(session),
      m_name(std::move(name)),
      m_offered(std::move(offered)),
      m_setColumns(std::move(setColumns))
{
    const QByteArray stored = Settings().layout(m_name + "Hidden"_L1);
    m_hidden = stored.isEmpty() ? hiddenAtFirst : QString::fromUtf8(stored).split(u',', Qt::SkipEmptyParts);
    QToolButton* button = iconButton(u"columns"_s, tr("Choose columns and languages"));
    button->setObjectName(m_name + "Columns"_L1);
    button->setText(tr("Columns"));
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setPopupMode(QToolButton::InstantPopup);
    auto* menu = new QMenu(button);
    button->setMenu(menu);
    table.tools()->addWidget(button);
    connect(menu, &QMenu::aboutToShow, this, [this, menu] { fillMenu(menu); });
    m_view->header()->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(m_view->header(), &QWidget::customContextMenuRequested, this,
            [this, menu](const QPoint& position) { menu->popup(m_view->header()->mapToGlobal(position)); });
    setLanguages({});
}

int ColumnChooser::firstSignalColumn() const
{
    return m_view->model()->columnCount() - static_cast<int>(m_columns.size());
}

QString ColumnChooser::keyOf(int column) const
{
    if (column < firstSignalColumn())
        return m_view->model()->headerData(column, Qt::Horizontal).toString();
    return SignalColumn{m_columns[std::size_t(column - firstSignalColumn())].field}.title();
}

SignalColumns ColumnChooser::shownSignalColumns() const
{
    SignalColumns shown;
    for (const int column : m_view->shownColumns())
        if (column >= firstSignalColumn())
            shown.push_back(m_columns[std::size_t(column - firstSignalColumn())]);
    return shown;
}

void ColumnChooser::fillMenu(QMenu* menu)
{
    menu->clear();
    QStringList keys;
    for (int place = 1; place < m_view->header()->count(); ++place) // The first names the row.
        keys.append(keyOf(m_view->header()->logicalIndex(place)));
    keys.removeDuplicates();
    for (const QString& key : keys) {
        QAction* entry = menu->addAction(key, this, [this, key] {
            if (m_hidden.removeAll(key) == 0)
                m_hidden.append(key);
            Settings().setLayout(m_name + "Hidden"_L1, m_hidden.join(u',').toUtf8() + ',');
            hideColumns();
        });
        entry->setCheckable(true);
        entry->setChecked(!m_hidden.contains(key));
    }
    menu->addSeparator();
    QAction* each = menu->addAction(tr("A column for each &language"), this,
                                    [this] { setLanguages(m_locales.isEmpty() ? languagesOfModel() : QStringList()); });
    each->setCheckable(true);
    each->setChecked(!m_locales.isEmpty());
    menu->addAction(tr("&Add a language…"), this, &ColumnChooser::addLanguage);
}

QStringList ColumnChooser::languagesOfModel() const
{
    const Nodes nodes = m_session.space().ownNodes();
    QStringList locales = localesOf(m_session.space(), nodes, Attribute::Description) +
                          localesOf(m_session.space(), nodes, Attribute::DisplayName);
    locales.sort();
    locales.removeDuplicates();
    return locales.isEmpty() ? QStringList{QString()} : locales;
}

void ColumnChooser::addLanguage()
{
    static const QRegularExpression localeId(u"\\A[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8})*\\z"_s); // Part 3 §8.4
    QString locale;
    for (bool isAccepted = true; !localeId.match(locale).hasMatch();) {
        locale = QInputDialog::getText(m_view, tr("Add a language"), tr("Its locale, such as de, fr or zh-CN:"),
                                       QLineEdit::Normal, locale, &isAccepted)
                     .trimmed();
        if (!isAccepted)
            return;
    }
    QStringList locales = (m_locales.isEmpty() ? languagesOfModel() : m_locales) << locale;
    locales.removeDuplicates();
    setLanguages(locales);
}

void ColumnChooser::setLanguages(const QStringList& locales)
{
    m_locales = locales;
    m_columns.clear();
    for (const SignalColumn& column : m_offered) {
        if (!column.isLocalized() || locales.isEmpty()) {
            m_columns.push_back(column);
            continue;
        }
        for (const QString& locale : locales)
            m_columns.push_back({column.field, locale});
        m_hidden.removeAll(column.title());
    }
    m_setColumns(m_columns);
    hideColumns();
}

void ColumnChooser::hideColumns()
{
    for (int column = 1; column < m_view->header()->count(); ++column)
        m_view->setColumnHidden(column, m_hidden.contains(keyOf(column)));
    emit changed();
}

} // namespace uasmith
