#include "ui/features/state_machine/name_list.h"

#include "model/query/picker_candidates.h"
#include "model/query/search.h"
#include "model/query/state_machines.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

#include <QAbstractItemView>
#include <QCompleter>
#include <QLineEdit>

namespace uasmith {
namespace {

class LastNameCompleter : public QCompleter {
public:
    LastNameCompleter(const QStringList& names, QLineEdit* line) : QCompleter(names, line), m_line(line)
    {
        setCaseSensitivity(Qt::CaseInsensitive);
        setFilterMode(Qt::MatchContains);
        popup()->setMinimumWidth(20 * line->fontMetrics().height());
    }

    QStringList splitPath(const QString& text) const override { return {text.section(u',', -1).trimmed()}; }
    QString pathFromIndex(const QModelIndex& index) const override
    {
        const QString earlier = m_line->text().left(m_line->text().lastIndexOf(u',') + 1);
        return (earlier + u' ' + QCompleter::pathFromIndex(index)).trimmed();
    }

private:
    QLineEdit* m_line;
};

} // namespace

QStringList splitNameList(const QString& text)
{
    QStringList names;
    for (QString name : text.split(u',')) {
        if (name.trimmed().endsWith("()"_L1)) // As the diagram shows a Method.
            name = name.trimmed().chopped(2);
        if (!name.trimmed().isEmpty())
            names.append(name.trimmed());
    }
    names.removeDuplicates();
    return names;
}

QString causesText(const AddressSpace& space, Node machine, Node transition)
{
    QStringList names;
    for (const Node cause : targetsOf(space, transition, ua::HasCause))
        names.append(causeText(space, machine, cause));
    return names.join(", "_L1);
}

void completeCauses(QLineEdit* line, const AddressSpace& space, Node machine)
{
    QStringList names;
    for (const Node method : causesToOffer(space, machine))
        names.append(causeText(space, machine, method));
    line->setPlaceholderText(tr("Cause, such as Start"));
    line->setCompleter(new LastNameCompleter(names, line));
}

void completeEffects(QLineEdit* line, const AddressSpace& space)
{
    QStringList names{nodeName(space, ua::TransitionEventType)};
    for (const Node type : narrowingsOf(space, ua::BaseEventType, nodesOfClass(space, {NodeClass::ObjectType})))
        names.append(nodeName(space, type));
    names.removeDuplicates();
    line->setPlaceholderText(names.first());
    line->setCompleter(new LastNameCompleter(names, line));
}

} // namespace uasmith
