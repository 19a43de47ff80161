#include "app/cli/invocation.h"
#include "model/check/check.h"
#include "model/check/ignore_list.h"
#include "model/formats/documentation/documentation.h"

namespace uasmith::cli {
namespace {

Exit runDoc(const Invocation& call)
{
    const QString path = call.positional(1).first();
    const QString output = call.required(u"output"_s);
    const auto document = call.open(path);
    writeDocumentation(document->model(), IgnoreList::besideModel(path).filtered(checkAll(document->model())), output);
    return Exit::Done;
}

} // namespace

Command docCommand()
{
    return {u"doc"_s,
            u"FILE -o OUT.html"_s,
            tr("Writes the model's documentation as one page."),
            {{{u"o"_s, u"output"_s}, tr("The file to write: Markdown if it ends in .md, else HTML."), u"OUT"_s}},
            runDoc};
}

} // namespace uasmith::cli
