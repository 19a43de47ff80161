#pragma once

#include "tests/support/fixtures.h"

namespace uasmith::test {

/// A scratch copy of a folder of tests/cases/data, in which the command line runs.
class CaseFolder {
public:
    explicit CaseFolder(const QString& name);

    QString path(const QString& name) const { return m_folder.filePath(name); }
    QByteArray read(const QString& name) const { return readBytes(path(name)); }
    void write(const QString& name, const QByteArray& bytes) const { writeBytes(path(name), bytes); }

    /// The arguments are separated by spaces.
    Run run(const QString& arguments, const QByteArray& input = {}) const;
    /// Edits m.xml in place with a script as scriptJson() takes it.
    Run edit(const QString& edits) const { return run("edit m.xml --script -", scriptJson(edits)); }
    /// The text of a forced export.
    QByteArray exported(const QString& name = "m.xml") const;

private:
    QTemporaryDir m_folder;
};

/// The content of the Value of the first node whose BrowseName starts so, without prefixes, declarations and the white
/// space between tags. Of an ExtensionObject, only the body.
QString bareValue(const QByteArray& xml, const QString& browseName = "1:V");

} // namespace uasmith::test
