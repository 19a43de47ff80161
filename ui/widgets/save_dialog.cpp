#include "ui/widgets/save_dialog.h"

#include "model/base/text.h"

#include <QFileDialog>

namespace uasmith {

QString askForFileToWrite(QWidget* parent, const QString& title, const QString& proposal,
                          const std::vector<FileKind>& kinds)
{
    QStringList filters;
    for (const FileKind& kind : kinds)
        filters.append(u"%1 (*.%2)"_s.arg(kind.label, kind.suffix));
    QFileDialog dialog(parent, title, proposal + u'.' + kinds.front().suffix, filters.join(";;"_L1));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(kinds.front().suffix);
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, [&dialog](const QString& filter) {
        dialog.setDefaultSuffix(filter.section(u'.', -1).chopped(1));
    });
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().constFirst() : QString();
}

} // namespace uasmith
