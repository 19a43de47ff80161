#include "ui/session/settings.h"

namespace uasmith {

using namespace Qt::StringLiterals;

Settings::Settings() : m_store(QSettings::IniFormat, QSettings::UserScope, u"uasmith"_s, u"uasmith"_s)
{
    if (!m_store.contains("formatVersion"))
        m_store.setValue("formatVersion", formatVersion);
}

QStringList Settings::recentFiles() const
{
    return m_store.value("recentFiles").toStringList();
}

void Settings::addRecentFile(const QString& path)
{
    constexpr qsizetype maxFiles = 10;
    QStringList files = recentFiles();
    files.removeAll(path);
    files.prepend(path);
    m_store.setValue("recentFiles", files.mid(0, maxFiles));
}

void Settings::removeRecentFile(const QString& path)
{
    QStringList files = recentFiles();
    if (files.removeAll(path) > 0)
        m_store.setValue("recentFiles", files);
}

QStringList Settings::libraryFolders() const
{
    return m_store.value("libraryFolders").toStringList();
}

void Settings::setLibraryFolders(const QStringList& folders)
{
    QStringList distinct = folders;
    distinct.removeDuplicates();
    m_store.setValue("libraryFolders", distinct);
}

bool Settings::usesPathIds(const QString& modelUri) const
{
    return m_store.value("modelsWithPathIds").toStringList().contains(modelUri);
}

void Settings::setUsesPathIds(const QString& modelUri, bool usesThem)
{
    QStringList uris = m_store.value("modelsWithPathIds").toStringList();
    uris.removeAll(modelUri);
    m_store.setValue("modelsWithPathIds", usesThem ? uris << modelUri : uris);
}

QStringList Settings::recentTypes() const
{
    return m_store.value("recentTypes").toStringList();
}

void Settings::addRecentType(const QString& id)
{
    constexpr qsizetype maxTypes = 40;
    QStringList ids = recentTypes();
    ids.removeAll(id);
    ids.prepend(id);
    m_store.setValue("recentTypes", ids.mid(0, maxTypes));
}

QString Settings::theme() const
{
    return m_store.value("theme").toString();
}

void Settings::setTheme(const QString& name)
{
    m_store.setValue("theme", name);
}

QByteArray Settings::layout(const QString& name) const
{
    return m_store.value("layout/"_L1 + name).toByteArray();
}

void Settings::setLayout(const QString& name, const QByteArray& state)
{
    m_store.setValue("layout/"_L1 + name, state);
}

} // namespace uasmith
