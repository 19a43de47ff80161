#include "model/formats/servers/served_file.h"

namespace uasmith {
namespace {

/// Milo's SDK has no NodeSet loader.
class MiloLoader : public StackLoader {
public:
    bool readsXml() const override { return false; }
    void begin(ServedFile& file) override { file.note(tr("The server reads its nodes from the supplement")); }
};

QString miloCode(const QStringList& /*files*/)
{
    return tr("# To try it, in server/:\n") + "mvn -q package && java -jar target/server.jar 4840\n\n"_L1 +
           tr("// In your own server, with ModelAddressSpace.java and Supplement.java:\n") +
           "new ModelAddressSpace(server, Path.of(\"supplement.bin\")).startup();"_L1;
}

} // namespace

Target miloTarget()
{
    return {.id = u"milo"_s,
            .label = u"Eclipse Milo (Java)"_s,
            .rules = {},
            .loadingCode = miloCode,
            .releases = {{.version = u"1.1.6"_s,
                          .core = u"1.05.07"_s,
                          .absentNodes = {2289,  3062,  3063,  3708,  12737, 12740, 12777, 12886, 13737,
                                          14088, 14122, 14156, 15215, 15440, 15443, 15606, 15644, 15656,
                                          15668, 15680, 15692, 15704, 15716, 15892, 16036, 17364, 17528,
                                          18625, 24099, 24100, 24101, 24104, 24301, 24304, 24306, 24308,
                                          24310, 24502, 25440, 25565, 25584, 25603, 25708, 25709, 32336},
                          .lacksTextEncodings = true}},
            .makeLoader = []() -> std::unique_ptr<StackLoader> { return std::make_unique<MiloLoader>(); }};
}

} // namespace uasmith
