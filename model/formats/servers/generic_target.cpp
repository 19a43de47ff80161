#include "model/formats/servers/targets.h"

namespace uasmith {
namespace {

QString genericCode(const QStringList& files)
{
    return tr("Load these after the core model, in this order:\n") + eachLine(files, u"  %1"_s);
}

} // namespace

Target genericTarget()
{
    return {.id = u"generic"_s, .label = tr("Any server"), .rules = {}, .loadingCode = genericCode};
}

} // namespace uasmith
