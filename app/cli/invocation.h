#pragma once

#include "app/cli/terminal.h"
#include "model/document/document.h"
#include "model/formats/servers/bundle.h"
#include "model/review/screening.h"

#include <QCommandLineParser>
#include <QJsonObject>

namespace uasmith::cli {

enum class Exit : std::uint8_t { Done = 0, Refused = 1, Failed = 2 };

class UsageError : public Error {
public:
    using Error::Error;
};

/// Taking a large model apart piece by piece takes far longer than ending the process with it.
template <class Kept>
Kept* keptUntilExit(std::unique_ptr<Kept> object)
{
    static auto* const kept = new std::vector<std::unique_ptr<Kept>>; // A leak checker finds it through this.
    return kept->emplace_back(std::move(object)).get();
}

/// Tells about missing models and XML that is not well-formed.
void printReadingWarnings(const Model& model);

/// The arguments of one command.
class Invocation {
public:
    explicit Invocation(const QCommandLineParser& parser) : m_parser(parser) {}

    /// Throws UsageError unless there are exactly so many.
    QStringList positional(qsizetype count) const;
    QStringList positional() const { return m_parser.positionalArguments(); }
    bool has(const QString& option) const { return m_parser.isSet(option); }
    QString value(const QString& option) const { return m_parser.value(option); }
    QStringList values(const QString& option) const { return m_parser.values(option); }
    QString required(const QString& option) const;
    /// The option's value, which must be one of `allowed`; the first of them if it is not given.
    QString choice(const QString& option, const QStringList& allowed) const;
    bool wantsJson() const { return choice(u"format"_s, {u"text"_s, u"json"_s}) == "json"_L1; }
    /// From --target and --target-version.
    ExportOptions exportOptions() const;
    /// From --library, --versions and --use. Throws FileError for a folder or file that is not there.
    LibraryOptions library() const;

    /// By the files beside the model, unless --no-ignore-file is given. Only for commands that have that option.
    Screening screened(const Model& model, Findings findings, const QString& path) const;

    /// With printReadingWarnings() and keptUntilExit().
    Document* open(const QString& path) const;

private:
    const QCommandLineParser& m_parser;
};

struct Command {
    QString name;
    QString syntax;
    QString summary;
    QList<QCommandLineOption> options;
    Exit (*run)(const Invocation&);
};

QList<QCommandLineOption> libraryOptions();
QCommandLineOption formatOption();
QCommandLineOption noIgnoreFileOption();
QCommandLineOption targetOption();
QCommandLineOption targetVersionOption();

Command newCommand();
Command infoCommand();
Command editCommand();
Command checkCommand();
Command exportCommand();
Command diffCommand();
Command docCommand();
Command reportCommand();
Command mergeCommand();
Command upgradeCommand();
Command signalsCommand();
Command importCommand();

} // namespace uasmith::cli
