#include "app/cli/invocation.h"
#include "model/document/new_model.h"

#include <QFileInfo>

namespace uasmith::cli {
namespace {

Exit runNew(const Invocation& call)
{
    const QString uri = call.positional(1)[0];
    const QFileInfo output(call.required(u"o"_s));
    if (output.size() > 0 && !call.has(u"force"_s))
        throw FileError(output.filePath(), tr("The file exists. Use --force to replace it."));
    newModel(uri, call.values(u"require"_s), call.library(), output.absolutePath())->save(output.filePath());
    return Exit::Done;
}

} // namespace

Command newCommand()
{
    return {u"new"_s,
            u"URI -o FILE [--require URI]..."_s,
            tr("Writes an empty, valid model."),
            {{{u"o"_s, u"output"_s}, tr("The file to write."), u"FILE"_s},
             {u"require"_s, tr("A model to build on, by its URI or a short name such as DI. Repeatable."), u"URI"_s},
             {u"force"_s, tr("Replace FILE if it exists.")}},
            runNew};
}

} // namespace uasmith::cli
