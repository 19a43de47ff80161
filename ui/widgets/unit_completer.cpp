#include "ui/widgets/unit_completer.h"

#include "model/values/units.h"

#include <QAbstractItemView>
#include <QCompleter>
#include <QLineEdit>
#include <QStringListModel>

namespace uasmith {
namespace {

/// Shows all of its rows, since they are the matches already.
class UnfilteredCompleter : public QCompleter {
public:
    using QCompleter::QCompleter;
    QStringList splitPath(const QString& /*path*/) const override { return {QString()}; }
};

} // namespace

void completeUnits(QLineEdit* line, const Model& model)
{
    line->setPlaceholderText(tr("Symbol, name, quantity or UNECE code"));
    // A line reloads while its completer is still handling the key or click, so that one must stay.
    if (line->completer())
        return;
    auto* completer = new UnfilteredCompleter(line);
    auto* rows = new QStringListModel(completer);
    completer->setModel(rows);
    completer->setMaxVisibleItems(14);
    completer->popup()->setMinimumWidth(28 * line->fontMetrics().height());
    line->setCompleter(completer);
    QObject::connect(line, &QLineEdit::textEdited, rows, [rows, &model](const QString& text) {
        QStringList labels;
        for (const Unit& unit : matchingUnits(model, text))
            labels.append(unitLabel(unit));
        rows->setStringList(labels);
    });
    // Taking a completion sets the text, which would not count as typed.
    QObject::connect(completer, qOverload<const QString&>(&QCompleter::activated), line, [line] {
        line->setModified(true);
        emit line->editingFinished();
    });
}

} // namespace uasmith
