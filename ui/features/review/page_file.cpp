#include "ui/features/review/page_file.h"

#include "model/formats/documentation/documentation.h"
#include "model/types/naming.h"
#include "ui/widgets/save_dialog.h"

#include <QDir>

namespace uasmith {

QString askForPageFile(Session& session, QWidget* parent, const QString& title, const QString& ending)
{
    std::vector<FileKind> kinds;
    for (const DocumentFormat& format : documentFormats())
        kinds.push_back({format.label, format.suffix});
    const QString name = namespaceLabel(session.space(), session.model().ownNamespace) + ending;
    return askForFileToWrite(parent, title, QFileInfo(session.document().path()).dir().filePath(name), kinds);
}

} // namespace uasmith
