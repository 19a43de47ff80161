#include "ui/features/overview/conformance_page.h"

#include "model/diagram/diagrams.h"
#include "model/types/naming.h"
#include "ui/widgets/hinted_view.h"
#include "ui/widgets/lazy_tree_model.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QLabel>

namespace uasmith {

struct ConformanceRow {
    enum class Kind : std::uint8_t { Instance, Missing, Undeclared, AddedByType, Optional, Unit };

    Kind kind = Kind::Instance;
    Conformance counts = {}; ///< Below an instance, only its node.
    QString unit = {};

    std::uint64_t id() const { return qHashMulti(0, int(kind), std::uint32_t(counts.node), unit); }
};

/// The instances that lack members come first. Below each is what its counts stand for.
class ConformanceModel : public LazyTreeModel<ConformanceRow> {
public:
    enum Column : std::uint8_t { Name, Type, Companion, Mandatory, Optional, Extra, ColumnCount };

    ConformanceModel(const AddressSpace& space, QObject* parent) : LazyTreeModel(parent), m_space(space) {}

    void setInstances(std::vector<Conformance> instances, const Findings& findings)
    {
        m_marks = {};
        markFindings(m_space, findings, m_marks);
        std::ranges::stable_partition(instances, &Conformance::lacksMembers);
        resetRows([&] { m_instances = std::move(instances); });
    }

    int columnCount(const QModelIndex& /*parent*/ = {}) const override { return ColumnCount; }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override
    {
        const QStringList titles{tr("Instance"),  tr("Type"),     tr("Companion type"),
                                 tr("Mandatory"), tr("Optional"), tr("Undeclared")};
        return role == Qt::DisplayRole && orientation == Qt::Horizontal ? titles.value(section) : QVariant();
    }

    QVariant cellData(const QModelIndex& index, int role) const override
    {
        const ConformanceRow& row = rowAt(index);
        const bool isFault =
            row.kind == ConformanceRow::Kind::Missing || (index.column() == Mandatory && row.counts.lacksMembers());
        const Node node =
            QList{row.counts.node, row.counts.type, row.counts.companionType}.value(index.column(), Node::None);
        switch (role) {
        case Qt::DisplayRole:
            return textOf(row, index.column());
        case Qt::ForegroundRole:
            return isFault                                                                ? errorColor()
                   : row.kind != ConformanceRow::Kind::Instance && index.column() != Name ? dimColor()
                                                                                          : QVariant();
        case Qt::DecorationRole:
            if (index.column() != Name)
                return {};
            return isFault || row.counts.lacksMembers() || holdsErrors(node) ? severityIcon(Severity::Error)
                                                                             : nodeRoleData(m_space, node, role);
        case elidesStartRole:
            return index.column() == Name;
        default:
            return nodeRoleData(m_space, node, role);
        }
    }

protected:
    bool hasChildRows(const Item& parent) const override
    {
        constexpr std::size_t many = 2000; // A view asks this of every row.
        return parent.row.kind == ConformanceRow::Kind::Instance &&
               (m_instances.size() > many || !childRows(parent).empty());
    }

    std::vector<ConformanceRow> childRows(const Item& parent) const override
    {
        using Kind = ConformanceRow::Kind;
        std::vector<ConformanceRow> rows;
        if (!parent.parent) {
            for (const Conformance& instance : m_instances)
                rows.push_back({Kind::Instance, instance});
        } else if (parent.row.kind == Kind::Instance) {
            const ConformanceDetail detail = conformanceDetailOf(m_space, parent.row.counts.node);
            for (const auto& [kind, nodes] : {std::pair{Kind::Missing, detail.missing},
                                              {Kind::Undeclared, detail.extra},
                                              {Kind::AddedByType, detail.addedByType},
                                              {Kind::Optional, detail.usedOptional}})
                for (const Node node : nodes)
                    rows.push_back({kind, {node}});
            for (const QString& unit : detail.units)
                rows.push_back({Kind::Unit, {}, unit});
        }
        return rows;
    }

private:
    bool holdsErrors(Node node) const
    {
        return m_marks.badges.contains(node) && m_marks.badges.at(node) == ColorRole::Removed;
    }

    QString textOf(const ConformanceRow& row, int column) const
    {
        const Conformance& counts = row.counts;
        if (row.kind != ConformanceRow::Kind::Instance) {
            const QStringList roles{{},
                                    tr("Mandatory, and missing"),
                                    tr("Undeclared"),
                                    tr("Added by its type"),
                                    tr("Optional, and used"),
                                    tr("Conformance Unit")};
            return QStringList{counts.node == Node::None ? row.unit : nodeName(m_space, counts.node),
                               roles[qsizetype(row.kind)]}
                .value(column);
        }
        const Node companion = counts.companionType;
        return QStringList{nodePath(m_space, counts.node),
                           nodeName(m_space, counts.type),
                           companion == Node::None ? QString() : qualifiedText(m_space, m_space[companion].browseName),
                           counts.mandatory.text(),
                           counts.optional.text(),
                           counts.extra == 0 ? QString() : QString::number(counts.extra)}[column];
    }

    const AddressSpace& m_space;
    std::vector<Conformance> m_instances;
    ChangeMarks m_marks;
};

ConformancePage::ConformancePage(Session& session)
    : m_session(session),
      m_rows(new ConformanceModel(session.space(), this)),
      m_view(new HintedView(tr("Conformance"), /*isFlat=*/false)),
      m_summary(plainLabel({}, /*isDim=*/true))
{
    m_view->setObjectName("conformance");
    m_view->setModel(m_rows);
    m_view->setExpandsOnDoubleClick(false);
    m_view->setColumnShares({32, 21, 21, 9, 8, 9});
    m_summary->setObjectName("conformanceSummary");
    setFocusProxy(m_view);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 6, 0, 0);
    layout->addWidget(m_summary);
    layout->addWidget(m_view, 1);
    connect(
        m_view, &QTreeView::activated, this,
        [this](const QModelIndex& index) {
            const Node node = nodeAt(index) == Node::None ? nodeAt(index.siblingAtColumn(0)) : nodeAt(index);
            m_session.setCurrent(node);
        },
        Qt::QueuedConnection);
    connect(&session, &Session::changed, this, &ConformancePage::refresh);
    connect(&session, &Session::reloaded, this, &ConformancePage::refresh);
    connect(&session, &Session::findingsChanged, this, &ConformancePage::refresh);
    connect(&session.conformance(), &LiveConformance::surveyed, this, &ConformancePage::refresh);
}

void ConformancePage::showEvent(QShowEvent* /*event*/)
{
    if (m_rows->rowCount() == 0)
        refresh();
}

void ConformancePage::refresh()
{
    const ConformanceSurvey* survey = isVisible() ? m_session.conformance().survey() : nullptr;
    m_rows->setInstances(survey ? survey->instances() : std::vector<Conformance>(),
                         survey ? m_session.findings() : Findings());
    const QStringList caveats = unscreened(m_session.model(), {}).caveats();
    m_summary->setText(
        survey
            ? (QStringList{survey->summary(), tr("A red mark stands for any error in or below an instance.")} + caveats)
                  .join(u' ')
            : tr("Counting…"));
}

} // namespace uasmith
