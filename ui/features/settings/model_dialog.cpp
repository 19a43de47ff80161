#include "ui/features/settings/model_dialog.h"

#include "model/edit/requirements.h"
#include "model/operations/model_settings.h"
#include "ui/session/settings.h"
#include "ui/widgets/library_list.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QToolButton>

namespace uasmith {

ModelDialog::ModelDialog(Session& session, QWidget* parent)
    : EditDialog(session, tr("Model settings"), tr("Apply"), parent),
      m_ids(new QComboBox),
      m_required(new LibraryList(true)),
      m_folders(new QListWidget)
{
    resize(46 * fontMetrics().height(), 38 * fontMetrics().height());
    const ModelEntry entry = ownEntry(session.model());
    m_uri = addLine(tr("&URI"), entry.uri);
    m_version = addLine(tr("&Version"), entry.version);
    m_modelVersion = addLine(tr("&ModelVersion"), entry.modelVersion);
    m_date = addLine(tr("Publication &date"), entry.publicationDate);
    m_modelVersion->setPlaceholderText(tr("such as 1.2.0; tools compare this one"));
    m_date->setPlaceholderText(tr("such as 2026-03-01"));
    QAction* today = m_date->addAction(icon(u"today"_s), QLineEdit::TrailingPosition);
    today->setToolTip(tr("Today"));
    connect(today, &QAction::triggered, this, [this] { m_date->setText(QDate::currentDate().toString(Qt::ISODate)); });
    m_ids->addItems({tr("Numbers: i=1042"), tr("Strings from the path: s=Pump1.Flow")});
    m_ids->setCurrentIndex(session.document().idStyle() == IdStyle::Path ? 1 : 0);
    addRow(tr("&Ids of new nodes"), m_ids);

    body()->addWidget(headingLabel(tr("Required models")));
    body()->addWidget(m_required, 1);
    body()->addWidget(createFolderList());
    showLibrary(requiredUris());
    // Trying a new requirement would load it, so that waits for Apply; only dropping one is tried at once.
    connect(m_required, &LibraryList::checksChanged, this, &ModelDialog::validate);
    validate();
}

QLineEdit* ModelDialog::addLine(const QString& label, const QString& text)
{
    auto* line = new QLineEdit(text);
    addRow(label, line);
    connect(line, &QLineEdit::textChanged, this, &ModelDialog::validate);
    return line;
}

QWidget* ModelDialog::createFolderList()
{
    auto* box = new QWidget;
    QToolButton* add = iconButton(u"add"_s, tr("Add a library folder"));
    QToolButton* remove = iconButton(u"remove"_s, tr("Remove the library folder"));
    m_folders->setAccessibleName(tr("Library folders"));
    m_folders->setFixedHeight(4 * fontMetrics().height());
    m_folders->addItems(Settings().libraryFolders());
    auto* title = new QHBoxLayout;
    title->addWidget(headingLabel(tr("Library folders")));
    title->addWidget(plainLabel(tr("searched for required models, for every file"), true), 1);
    title->addWidget(add);
    title->addWidget(remove);
    auto* layout = new QVBoxLayout(box);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(2);
    layout->addLayout(title);
    layout->addWidget(m_folders);

    connect(add, &QToolButton::clicked, this, [this] {
        if (const QString folder = QFileDialog::getExistingDirectory(this, tr("Add a library folder"));
            !folder.isEmpty())
            setFolders(Settings().libraryFolders() << folder);
    });
    connect(remove, &QToolButton::clicked, this, [this] {
        QStringList folders = Settings().libraryFolders();
        if (m_folders->currentItem() && folders.removeAll(m_folders->currentItem()->text()) > 0)
            setFolders(folders);
    });
    return box;
}

void ModelDialog::setFolders(const QStringList& folders)
{
    Settings settings;
    QStringList searched = session().document().library().folders();
    for (const QString& old : settings.libraryFolders())
        searched.removeAll(old);
    settings.setLibraryFolders(folders);
    session().setLibraryFolders(searched + folders);
    m_folders->clear();
    m_folders->addItems(settings.libraryFolders());
    showLibrary(m_required->checkedUris());
}

QStringList ModelDialog::requiredUris() const
{
    QStringList uris;
    for (const ModelEntry& required : ownEntry(session().model()).required)
        uris.append(required.uri);
    const Model& model = session().model();
    if (model.header.models.empty())
        for (const Namespace ns : model.header.namespaces)
            if (!contains(model.file().populated, ns) && ns != model.ownNamespace)
                uris.append(toQt(space().uri(ns)));
    uris.removeAll(toQt(coreUri));
    return uris;
}

void ModelDialog::showLibrary(const QStringList& checked)
{
    std::vector<LibraryEntry> entries = session().document().library().all();
    const QString own = ownEntry(session().model()).uri;
    std::erase_if(entries, [&own](const LibraryEntry& entry) { return entry.model.uri == own; });
    for (const QString& uri : requiredUris())
        if (!session().document().library().find(uri))
            entries.push_back({{uri}});
    m_required->setEntries(entries, checked);
}

Operation ModelDialog::operation() const
{
    const ModelEntry old = ownEntry(session().model());
    ModelEntry entry = old;
    entry.uri = m_uri->text().trimmed();
    entry.version = m_version->text().trimmed();
    entry.modelVersion = m_modelVersion->text().trimmed();
    entry.publicationDate = m_date->text().trimmed();
    return [=, before = requiredUris(), wanted = m_required->checkedUris(), loads = isAccepting(),
            ids = m_ids->currentIndex()](Transaction& transaction) {
        if (entry != old)
            setModelEntry(transaction, entry);
        for (const QString& uri : before)
            if (!wanted.contains(uri))
                dropModel(transaction, uri);
        for (const QString& uri : wanted)
            if (!before.contains(uri) && loads)
                requireModel(transaction, uri);
        transaction.setIdStyle(ids == 1 ? IdStyle::Path : IdStyle::Numeric);
        return Node::None;
    };
}

void ModelDialog::accept()
{
    EditDialog::accept();
    Settings().setUsesPathIds(ownEntry(session().model()).uri, session().document().idStyle() == IdStyle::Path);
}

} // namespace uasmith
