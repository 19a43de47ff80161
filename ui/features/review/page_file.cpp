#include "ui/features/review/page_file.h"

#include "model/formats/documentation/documentation.h"
#include "model/types/naming.h"

#include <QFileDialog>

namespace uasmith {

QString askForPageFile(Session& session, QWidget* parent, const QString& title, const QString& ending)
{
    QStringList filters;
    for (const DocumentFormat& format : documentFormats())
        filters.append(u"%1 (*.%2)"_s.arg(format.label, format.suffix));
    const QString suffix = documentFormats().front().suffix;
    const QString name = namespaceLabel(session.space(), session.model().ownNamespace) + ending + u'.' + suffix;
    QFileDialog dialog(parent, title, QFileInfo(session.document().path()).dir().filePath(name), filters.join(";;"_L1));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffix);
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, [&dialog](const QString& filter) {
        dialog.setDefaultSuffix(filter.section(u'.', -1).chopped(1));
    });
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().constFirst() : QString();
}

} // namespace uasmith
