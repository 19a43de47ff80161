#include "tests/support/case_folder.h"

#include <QDirIterator>
#include <QRegularExpression>

namespace uasmith::test {

CaseFolder::CaseFolder(const QString& name)
{
    const QDir source(UASMITH_SOURCE_DIR "/tests/cases/data/" + name);
    for (QDirIterator files(source.path(), QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
        const QString relative = source.relativeFilePath(files.next());
        QDir().mkpath(QFileInfo(path(relative)).path());
        write(relative, readBytes(files.filePath()));
    }
}

Run CaseFolder::run(const QString& arguments, const QByteArray& input) const
{
    return runProgram(UASMITH_CLI, arguments.split(' '), input, m_folder.path());
}

QByteArray CaseFolder::exported(const QString& name) const
{
    const Run result = run("export " + name + " --force -o out");
    return result.status == 0 ? read("out/" + name) : "no export: " + result.err.toUtf8();
}

QString bareValue(const QByteArray& xml, const QString& browseName)
{
    const QString node = QString::fromUtf8(xml).section("BrowseName=\"" + browseName, 1).section("</UAVariable>", 0, 0);
    QString value = node.section("<Value>", 1).section("</Value>", 0, -2);
    value.remove(QRegularExpression(R"~( xmlns(:\w+)?="[^"]*")~"));
    value.replace(QRegularExpression(R"((</?)\w+:)"), "\\1")
        .replace(QRegularExpression(R"(>\s*\n\s*<)"), "><")
        .replace(" />", "/>");
    value = value.trimmed();
    return value.startsWith("<ExtensionObject>") ? value.section("<Body>", 1).section("</Body>", 0, -2) : value;
}

} // namespace uasmith::test
