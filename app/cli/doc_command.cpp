#include "app/cli/invocation.h"
#include "model/check/check.h"
#include "model/formats/documentation/documentation.h"
#include "model/formats/specification/specification.h"

namespace uasmith::cli {
namespace {

SpecificationStyle chosenStyle(const Invocation& call, const Model& model, const QString& path)
{
    SpecificationStyle style = readSpecificationStyle(path);
    if (call.has(u"manifest"_s))
        style.indexes = indexesInManifest(call.value(u"manifest"_s));
    for (const QString& choice : call.values(u"namespace"_s)) {
        bool isNumber = false;
        const int index = choice.section(u'=', 0, 0).toInt(&isNumber);
        const QString uri = choice.section(u'=', 1);
        if (!isNumber || !model.space.findNamespace(uri.toStdString()))
            throw UsageError(tr("--namespace takes an index and one of the model's URIs, such as 1=%1, not \"%2\".")
                                 .arg(toQt(model.space.uri(model.ownNamespace)), choice));
        style.indexes[uri] = index;
    }
    style.prefixesOwnNames = style.prefixesOwnNames && !call.has(u"no-own-prefix"_s);
    style.showsAccess = style.showsAccess && !call.has(u"no-access"_s);
    try {
        documentIndexes(model, style);
    } catch (const Error& error) {
        throw UsageError(error.message());
    }
    return style;
}

Exit runDoc(const Invocation& call)
{
    const QString path = call.positional(1).first();
    const QString output = call.required(u"output"_s);
    const bool isSpecification = call.choice(u"style"_s, {u"manual"_s, u"specification"_s}) == "specification"_L1;
    for (const QString& option : {u"manifest"_s, u"namespace"_s, u"no-own-prefix"_s, u"no-access"_s})
        if (call.has(option) && !isSpecification)
            throw UsageError(tr("--%1 goes with --style specification.").arg(option));
    const Document* document = call.open(path);
    const Model& model = document->model();
    if (isSpecification)
        writeSpecification(model, chosenStyle(call, model, path), output);
    else
        writeDocumentation(model, call.screened(model, checkAll(model), path), output);
    return Exit::Done;
}

} // namespace

Command docCommand()
{
    return {u"doc"_s,
            u"FILE -o OUT.html [--style specification]"_s,
            tr("Writes the model's documentation, or the tables of its specification."),
            {{{u"o"_s, u"output"_s}, tr("The file to write: Markdown if it ends in .md, else HTML."), u"OUT"_s},
             {u"style"_s, tr("manual (the default) or specification."), u"STYLE"_s},
             {u"namespace"_s, tr("The index that a namespace has in the specification. Repeatable."), u"INDEX=URI"_s},
             {u"manifest"_s, tr("Take the indexes from the specification's manifest.json."), u"FILE"_s},
             {u"no-own-prefix"_s, tr("Write the model's own names without an index.")},
             {u"no-access"_s, tr("Leave RO, RW and WO out.")},
             noIgnoreFileOption()},
            runDoc};
}

} // namespace uasmith::cli
