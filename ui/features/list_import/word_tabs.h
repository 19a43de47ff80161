#pragma once

#include "model/signal_lists/import_plan.h"
#include "ui/features/list_import/text_table.h"

#include <QTabWidget>

namespace uasmith {

/// Each column of a list with its role, and each type word and unit with what it becomes. All can be changed.
class WordTabs : public QTabWidget {
    Q_OBJECT

public:
    /// It writes the user's choices into `chosen`.
    WordTabs(const Model& model, ListMapping& chosen);

    void display(std::shared_ptr<const SignalList> list, std::shared_ptr<const ImportPlan> plan);

signals:
    void changed();

private:
    TextTable* addTable(const QString& name, const QStringList& titles, const std::vector<int>& shares,
                        const QString& hint);
    EditResult chooseRole(std::size_t column, ColumnRole role);
    EditResult chooseUnit(std::size_t row, const QString& typed);
    void showWords(int tab, const QString& title, TextTable* table, const std::vector<WordUse>& uses);

    const Model& m_model;
    ListMapping& m_chosen;
    std::shared_ptr<const SignalList> m_list;
    std::shared_ptr<const ImportPlan> m_plan;
    TextTable* m_columns;
    TextTable* m_types;
    TextTable* m_units;
};

} // namespace uasmith
