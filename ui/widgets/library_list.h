#pragma once

#include "model/nodeset/library.h"

#include <QWidget>

class QLineEdit;
class QTreeWidget;

namespace uasmith {

/// A searchable list of the models in a library, to tick or to activate.
class LibraryList : public QWidget {
    Q_OBJECT

public:
    explicit LibraryList(bool isCheckable, QWidget* parent = nullptr);

    /// Those whose URI is in `checked` are ticked and come first.
    void setEntries(std::vector<LibraryEntry> entries, const QStringList& checked = {});
    QStringList checkedUris() const;

signals:
    void checksChanged();
    void activated(const QString& path);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void applySearch();

    bool m_isCheckable;
    QLineEdit* m_search;
    QTreeWidget* m_list;
};

} // namespace uasmith
