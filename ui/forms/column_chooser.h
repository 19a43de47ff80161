#pragma once

#include "model/query/signal_columns.h"
#include "ui/session/session.h"
#include "ui/widgets/cell_table.h"

class QMenu;

namespace uasmith {

/// The menu in which the user chooses a table's columns and languages. It is on the header and on a button, and the
/// choice of columns is remembered. The signal columns are the last of the table's model.
class ColumnChooser : public QObject {
    Q_OBJECT

public:
    /// `name` is the table's in the settings. `setColumns` gives its model other signal columns.
    ColumnChooser(CellTable& table, Session& session, QString name, SignalColumns offered,
                  const QStringList& hiddenAtFirst, std::function<void(const SignalColumns&)> setColumns);

    SignalColumns shownSignalColumns() const;

signals:
    void changed();

private:
    void fillMenu(QMenu* menu);
    void addLanguage();
    void setLanguages(const QStringList& locales);
    QStringList languagesOfModel() const;
    /// The title without a language.
    QString keyOf(int column) const;
    int firstSignalColumn() const;
    void hideColumns();

    CellView* m_view;
    Session& m_session;
    QString m_name;
    SignalColumns m_offered;
    std::function<void(const SignalColumns&)> m_setColumns;
    SignalColumns m_columns;
    QStringList m_locales; ///< Empty while only the first text of each node is shown.
    QStringList m_hidden;
};

} // namespace uasmith
