// What Workspace says in banners: missing models, faults in the XML, and what else an edit has changed.
#include "model/operations/synchronise.h"
#include "ui/session/settings.h"
#include "ui/widgets/banner.h"
#include "ui/window/workspace.h"

#include <QFileDialog>

namespace uasmith {

namespace {

QString leftBehindText(const AddressSpace& space, const Deviations& behind)
{
    const auto isValue = [](const Deviation& each) { return each.kind == Deviation::Kind::Value; };
    const QString what = std::ranges::all_of(behind, isValue)    ? tr("value")
                         : std::ranges::none_of(behind, isValue) ? u"Description"_s
                                                                 : tr("value or Description");
    const QString first = nodePath(space, behind.front().node);
    return behind.size() == 1
               ? tr("%1 still has the old %2.").arg(first, what)
               : tr("%1 and %2 more still have the old %3.").arg(first, QString::number(behind.size() - 1), what);
}

} // namespace

void Workspace::showEffects(const Effects& effects, const QStringList& notices, const Deviations& leftBehind)
{
    constexpr qsizetype few = 4;
    constexpr qsizetype many = 100;
    const auto show = [this, effects, notices, leftBehind](qsizetype most) {
        QStringList lines = notices;
        if (!effects.empty())
            lines.prepend(tr("The change also %1.").arg(effectsText(effects, most)));
        if (!leftBehind.empty())
            lines.append(leftBehindText(m_session.space(), leftBehind));
        m_refusal->showMessage(notices.isEmpty() ? Severity::Advice : Severity::Warning, lines.join(u'\n'));
        if (!leftBehind.empty())
            m_refusal->addButton(tr("Update instances"), [this, leftBehind] {
                m_session.applyOrReport(tr("Update instances"), [leftBehind](Transaction& transaction) {
                    resetDeviations(transaction, leftBehind);
                    return Node::None;
                });
            });
        m_refusal->addButton(tr("Undo"), [this] { m_session.undo(); });
    };
    show(few);
    if (std::cmp_greater(effects.size(), few))
        m_refusal->addButton(tr("List more"), [show] { show(many); });
}

void Workspace::showMissingModels()
{
    const Model& model = m_session.model();
    QStringList lines = model.libraryFaults();
    if (!model.missingModels.isEmpty())
        lines.prepend(
            (model.missingModels.size() == 1
                 ? tr("The required model %1 was not found. Its nodes show as ids until it is located.")
                 : tr("The required models %1 were not found. Their nodes show as ids until they are located."))
                .arg(model.missingModels.join(", "_L1)));
    m_missing->showMessage(Severity::Warning, lines.join(u'\n'));
    if (!model.missingModels.isEmpty())
        m_missing->addButton(tr("Locate…"), [this] { locateModel(); });
    m_missing->setVisible(!lines.isEmpty());
}

void Workspace::showOutdatedFiles(const QStringList& paths)
{
    QStringList names;
    for (const QString& path : paths)
        names.append(QFileInfo(path).fileName());
    m_outdated->showMessage(Severity::Warning,
                            (names.size() == 1
                                 ? tr("The required model %1 has changed. Reloading it keeps your edits.")
                                 : tr("The required models %1 have changed. Reloading them keeps your edits."))
                                .arg(names.join(", "_L1)));
    m_outdated->addButton(tr("Reload"), [this] { m_session.reloadRequiredModels(); });
    m_outdated->setVisible(!paths.isEmpty());
}

void Workspace::showSyntaxFaults()
{
    const NodeSetFile& file = m_session.model().file();
    QStringList lines;
    for (const ReadNote& note : file.notes) {
        if (!note.concernsSyntax())
            continue;
        const Position position = file.text.positionOf(note.offset);
        lines.append(tr("Line %1, column %2: ").arg(position.line).arg(position.column) + note.message);
    }
    if (!lines.isEmpty())
        m_syntax->showMessage(Severity::Warning, lines.join(u'\n') + u' ' + tr("UASmith has still read the file."));
}

void Workspace::locateModel()
{
    const QString path = QFileDialog::getOpenFileName(
        this, tr("Locate the NodeSet of %1").arg(m_session.model().missingModels.join(tr(" or "))),
        QFileInfo(m_session.document().path()).path(), nodeSetFileFilter());
    if (path.isEmpty())
        return;
    try {
        m_session.locate(path);
        m_refusal->showMessage(Severity::Advice,
                               tr("The model is loaded. Its folder can be searched whenever a model is needed."));
        m_refusal->addButton(tr("Add folder to library"), [this, path] {
            Settings settings;
            settings.setLibraryFolders(settings.libraryFolders() << QFileInfo(path).absolutePath());
            m_refusal->hide();
        });
    } catch (const Error& error) {
        m_refusal->showMessage(Severity::Error, error.message());
    }
}

} // namespace uasmith
