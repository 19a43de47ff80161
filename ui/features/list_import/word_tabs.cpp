#include "ui/features/list_import/word_tabs.h"

#include "model/query/picker_candidates.h"
#include "model/types/naming.h"
#include "model/values/units.h"
#include "ui/widgets/look.h"
#include "ui/widgets/unit_completer.h"

namespace uasmith {
namespace {

QString examplesIn(const SignalList& list, std::size_t column)
{
    constexpr qsizetype mostExamples = 3;
    constexpr std::size_t rowsToSearch = 1000;
    QStringList examples;
    for (const TableRow& row : list.rows | std::views::take(rowsToSearch))
        if (examples.size() < mostExamples && !row[column].isEmpty() && !examples.contains(row[column].text))
            examples.append(row[column].text);
    return examples.join(u" · "_s).left(300);
}

} // namespace

WordTabs::WordTabs(const Model& model, ListMapping& chosen)
    : m_model(model),
      m_chosen(chosen),
      m_columns(addTable(tr("Columns"), {tr("Column"), tr("Role"), tr("Examples")}, {30, 30, 40}, {})),
      m_types(addTable(tr("Types"), {tr("In the list"), u"DataType"_s, tr("Rows")}, {45, 40, 15},
                       tr("No column gives types."))),
      m_units(addTable(tr("Units"), {tr("In the list"), tr("Unit"), tr("Rows")}, {25, 60, 15},
                       tr("The list has no units.")))
{
    setObjectName("words");
    std::vector<CellEditor::Choice> roles;
    for (const RoleInfo& info : columnRoles())
        roles.push_back({info.label, int(info.role)});
    m_columns->setEditing(CellEditor::choice(roles), [this](std::size_t column, const QVariant& role) {
        return chooseRole(column, ColumnRole(role.toInt()));
    });
    m_types->setEditing(CellEditor::node({[this] { return dataTypesToOffer(m_model.space); }}),
                        [this](std::size_t row, const QVariant& value) {
                            const auto type = Node(value.toUInt());
                            const AddressSpace& space = m_model.space;
                            const bool isCore = space.id(type).ns == Namespace::Core;
                            const QString word = m_plan->types[row].word;
                            std::erase_if(m_chosen.types,
                                          [&word](const auto& each) { return each.first.toLower() == word.toLower(); });
                            m_chosen.types[word] = isCore ? nodeName(space, type) : space.portableId(type);
                            emit changed();
                            return EditResult();
                        });
    m_units->setEditing(
        {.kind = CellEditor::Kind::Text, .prepareLine = [this](QLineEdit* line) { completeUnits(line, m_model); }},
        [this](std::size_t row, const QVariant& typed) { return chooseUnit(row, typed.toString().trimmed()); });
}

TextTable* WordTabs::addTable(const QString& name, const QStringList& titles, const std::vector<int>& shares,
                              const QString& hint)
{
    auto* rows = new TextTable(titles);
    auto* view = new CellView(name, m_model, rows, *rows, /*isFlat=*/true);
    view->setColumnShares(shares);
    view->setHint(hint);
    // The one cell of a row that can be edited opens like a combo box.
    connect(view, &QTreeView::clicked, view, [view](const QModelIndex& index) {
        if (index.column() == TextTable::editedColumn)
            view->editCell(index);
    });
    addTab(new CellTable(view), name);
    return rows;
}

EditResult WordTabs::chooseRole(std::size_t column, ColumnRole role)
{
    ListColumns columns = m_list->columns;
    assignRole(columns, column, role);
    m_chosen.columns.clear();
    for (const ListColumn& each : columns)
        m_chosen.columns[each.key] = each.role;
    emit changed();
    return {};
}

EditResult WordTabs::chooseUnit(std::size_t row, const QString& typed)
{
    try {
        const Unit unit = typed.isEmpty() ? Unit() : findUnit(m_model, typed);
        // A symbol reads better in a saved mapping, but two units may share one.
        const bool symbolTells =
            !typed.isEmpty() && recogniseUnit(m_model, unit.symbol).value_or(Unit()).code == unit.code;
        m_chosen.units[m_plan->units[row].word] = symbolTells ? unit.symbol : typed;
    } catch (const Error& error) {
        return EditResult::refused(error.message());
    }
    emit changed();
    return {};
}

void WordTabs::display(std::shared_ptr<const SignalList> list, std::shared_ptr<const ImportPlan> plan)
{
    m_list = std::move(list);
    m_plan = std::move(plan);
    std::vector<TextTable::Row> rows;
    for (std::size_t column = 0; m_list && column < m_list->columns.size(); ++column) {
        const ListColumn& each = m_list->columns[column];
        rows.push_back({.texts = {each.title.isEmpty() ? each.key : each.title, infoOf(each.role).label,
                                  examplesIn(*m_list, column)},
                        .isDim = each.role == ColumnRole::Ignored});
    }
    m_columns->setRows(std::move(rows));
    showWords(1, tr("Types"), m_types, m_plan ? m_plan->types : std::vector<WordUse>());
    showWords(2, tr("Units"), m_units, m_plan ? m_plan->units : std::vector<WordUse>());
}

void WordTabs::showWords(int tab, const QString& title, TextTable* table, const std::vector<WordUse>& uses)
{
    std::vector<TextTable::Row> rows;
    std::size_t unknown = 0;
    for (const WordUse& use : uses) {
        const bool isKnown = !use.meaning.isEmpty();
        unknown += isKnown ? 0 : 1;
        rows.push_back({{use.word, isKnown ? use.meaning : tr("Not known"), QString::number(use.rows)},
                        isKnown ? std::nullopt : std::optional(Severity::Warning)});
    }
    table->setRows(std::move(rows));
    setTabText(tab, unknown == 0 ? title : tr("%1 (%2 not known)").arg(title).arg(unknown));
}

} // namespace uasmith
