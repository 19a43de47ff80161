#include "ui/features/releases/releases_dialog.h"

#include "model/document/side_file.h"
#include "model/query/dependencies.h"
#include "model/types/naming.h"
#include "ui/features/releases/upgrade_dialog.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QTreeWidget>

namespace uasmith {
namespace {

QTreeWidget* releaseTable(const QString& name, const QStringList& columns)
{
    auto* table = new QTreeWidget;
    prepareView(table, name, /*isFlat=*/true);
    table->setHeaderLabels(columns);
    table->setTextElideMode(Qt::ElideMiddle);
    for (int column = 0; column + 1 < columns.size(); ++column)
        table->header()->setSectionResizeMode(column, QHeaderView::ResizeToContents);
    return table;
}

QString placeOf(const QString& path)
{
    return path.isEmpty() || path.startsWith(u':') ? tr("bundled") : QDir::toNativeSeparators(path);
}

bool isUpgrade(const Model& model, const LibraryEntry& release)
{
    const std::optional<ModelEntry> declared = requirementIn(model.header, release.model.uri);
    return declared && isOlderThan(*declared, release.model);
}

} // namespace

ReleasesDialog::ReleasesDialog(Session& session, QWidget* parent)
    : QDialog(parent),
      m_session(session),
      m_models(releaseTable(tr("Required models"), {tr("Model"), tr("Declared"), tr("Loaded"), tr("File")})),
      m_releases(releaseTable(tr("Releases"), {tr("Release"), tr("State"), tr("File")})),
      m_use(new QPushButton),
      m_automatic(new QPushButton(tr("&Forget the choice"))),
      m_message(plainLabel())
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Releases of required models"));
    resize(50 * fontMetrics().height(), 30 * fontMetrics().height());
    m_use->setObjectName("use");
    m_use->setMinimumWidth(10 * fontMetrics().height());
    m_automatic->setObjectName("automatic");
    m_message->setObjectName("verdict");
    m_message->setMinimumHeight(2 * fontMetrics().lineSpacing());
    auto* other = new QPushButton(tr("&Other file…"));
    other->setObjectName("otherFile");
    auto* close = new QDialogButtonBox(QDialogButtonBox::Close);
    auto* buttons = new QHBoxLayout;
    for (QWidget* button : std::initializer_list<QWidget*>{m_use, other, m_automatic, close})
        buttons->addWidget(button, button == close ? 1 : 0);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(m_models, 1);
    layout->addWidget(headingLabel(tr("Releases of the selected model")));
    layout->addWidget(m_releases, 1);
    layout->addWidget(m_message);
    layout->addLayout(buttons);
    m_use->setDefault(true);

    connect(m_models, &QTreeWidget::currentItemChanged, this, &ReleasesDialog::listReleases);
    connect(m_releases, &QTreeWidget::currentItemChanged, this, &ReleasesDialog::updateButtons);
    connect(m_releases, &QTreeWidget::itemDoubleClicked, m_use, &QPushButton::click, Qt::QueuedConnection);
    connect(m_use, &QPushButton::clicked, this, &ReleasesDialog::useCurrent);
    connect(other, &QPushButton::clicked, this, &ReleasesDialog::useFile);
    connect(m_automatic, &QPushButton::clicked, this, [this] {
        attempt([this] {
            m_session.chooseRelease(currentUri(), std::nullopt);
            say(tr("The newest release is loaded again."));
        });
    });
    connect(close, &QDialogButtonBox::rejected, this, &QDialog::reject);
    session.document().library().refresh();
    listModels();
    say(tr("Another release is loaded at once, and your edits stay."));
}

QString ReleasesDialog::currentUri() const
{
    return m_models->currentItem() ? m_models->currentItem()->data(0, Qt::UserRole).toString() : QString();
}

void ReleasesDialog::listModels()
{
    const Model& model = m_session.model();
    const QString current = currentUri();
    m_models->clear();
    const auto add = [&](const QString& uri, const QString& loaded, const QString& place) {
        const std::optional<ModelEntry> declared = requirementIn(model.header, uri);
        const QString declaredText = !declared                  ? tr("not by this file")
                                     : statesRelease(*declared) ? versionText(*declared)
                                                                : tr("any");
        auto* item = new QTreeWidgetItem(m_models, {uriLabel(uri), declaredText, loaded, place});
        item->setData(0, Qt::UserRole, uri);
        item->setToolTip(0, plainToolTip(uri));
        item->setToolTip(3, plainToolTip(place));
        if (uri == current || !m_models->currentItem())
            m_models->setCurrentItem(item);
        return item;
    };
    for (const Dependency& dependency : dependenciesOf(model)) {
        QTreeWidgetItem* item = add(dependency.model.uri, versionText(dependency.model), placeOf(dependency.path));
        if (dependency.declared && statesRelease(*dependency.declared) &&
            !isRelease(dependency.model, *dependency.declared))
            item->setIcon(2, severityIcon(isOlderThan(dependency.model, *dependency.declared) ? Severity::Warning
                                                                                              : Severity::Advice));
        if (model.rivalFiles.contains(dependency.model.uri))
            item->setIcon(3, severityIcon(Severity::Warning));
    }
    for (const QString& uri : model.missingModels)
        add(uri, tr("not found"), {})->setIcon(2, severityIcon(Severity::Error));
}

void ReleasesDialog::listReleases()
{
    const QString uri = currentUri();
    Library& library = m_session.document().library();
    const std::optional<LibraryEntry> loaded = loadedRelease(m_session.model(), uri);
    const std::optional<ModelEntry> declared = requirementIn(m_session.model().header, uri);
    m_releases->clear();
    m_listed = library.releasesOf(uri);
    for (const LibraryEntry& release : m_listed) {
        const bool isLoaded = loaded && QFileInfo(loaded->path) == QFileInfo(release.path);
        QStringList states;
        if (declared && isRelease(release.model, *declared))
            states.append(tr("declared"));
        if (isLoaded)
            states.append(library.choices().contains(uri) ? tr("chosen") : tr("loaded"));
        auto* item =
            new QTreeWidgetItem(m_releases, {versionText(release.model), states.join(", "_L1), placeOf(release.path)});
        item->setToolTip(2, plainToolTip(placeOf(release.path)));
        if (isLoaded || !m_releases->currentItem())
            m_releases->setCurrentItem(item);
    }
    updateButtons();
}

void ReleasesDialog::updateButtons()
{
    const int row = m_releases->currentIndex().row();
    const bool isChosen = row >= 0 && std::cmp_less(row, m_listed.size());
    m_use->setEnabled(isChosen);
    m_use->setText(isChosen && isUpgrade(m_session.model(), m_listed[std::size_t(row)]) ? tr("&Upgrade or load…")
                                                                                        : tr("&Load this release"));
    m_automatic->setEnabled(m_session.document().library().choices().contains(currentUri()) ||
                            !m_session.model().choiceFaults.filter(currentUri()).isEmpty());
}

void ReleasesDialog::useCurrent()
{
    attempt([this] { use(LibraryEntry(m_listed.at(std::size_t(m_releases->currentIndex().row())))); });
}

void ReleasesDialog::useFile()
{
    const QString uri = currentUri();
    const QString path =
        QFileDialog::getOpenFileName(this, tr("Choose a release of %1").arg(uriLabel(uri)),
                                     QFileInfo(m_session.document().path()).path(), nodeSetFileFilter());
    if (path.isEmpty())
        return;
    attempt([&] {
        const std::vector<LibraryEntry> provided = modelsInFile(path);
        const auto release = std::ranges::find(provided, uri, [](const LibraryEntry& each) { return each.model.uri; });
        if (release == provided.end())
            throw FileError(path, tr("This file does not provide %1.").arg(uri));
        use(*release);
    });
}

void ReleasesDialog::use(const LibraryEntry& release)
{
    const QString name = uriLabel(release.model.uri) + u' ' + versionText(release.model);
    if (isUpgrade(m_session.model(), release)) {
        Upgrade preview;
        const bool isTried = m_session.tryOut(tr("Trying %1…").arg(name), [&](Document& document) {
            preview = previewUpgrade(document, release, m_session.ignored());
        });
        m_session.noticeLoadedModels();
        if (!isTried)
            return;
        const int answer = UpgradeDialog(m_session.model(), preview, this).exec();
        if (answer == QDialog::Rejected)
            return;
        if (answer == QDialog::Accepted) {
            if (m_session.applyMany([&](Document& document) {
                    return applyUpgrade(document, {release, needsChoosing(document, release)}, m_session.ignored())
                        .outcome;
                }))
                say(tr("The model now requires %1. Undo takes that back.").arg(name));
            return;
        }
    }
    m_session.chooseRelease(release.model.uri, release);
    const QString& path = m_session.document().path();
    say(path.isEmpty()
            ? tr("%1 is loaded. Saving the model will store that choice beside it.").arg(name)
            : tr("%1 is loaded. The choice is stored in %2.").arg(name, QFileInfo(sideFilePath(path)).fileName()));
}

void ReleasesDialog::attempt(const std::function<void()>& work)
{
    try {
        work();
    } catch (const Error& error) {
        m_session.noticeLoadedModels();
        say(error.message(), /*isError=*/true);
    }
    listModels();
}

void ReleasesDialog::say(const QString& text, bool isError)
{
    setTextColor(m_message, isError ? errorColor() : palette().color(QPalette::WindowText));
    m_message->setText(text);
}

} // namespace uasmith
