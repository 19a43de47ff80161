// A libFuzzer target for our own parsers. UASMITH_FUZZ chooses one: id, nodeset, script, recovery, csv or workbook.
#include "model/document/recovery_file.h"
#include "model/document/script.h"
#include "model/nodeset/reader.h"
#include "model/nodeset/value_reader.h"
#include "model/signal_lists/list_import.h"
#include "model/space/id_text.h"
#include "model/values/datum.h"
#include "tests/support/plain_workbook.h"

#include <QTemporaryDir>

namespace uasmith {
namespace {

void require(bool holds, const char* claim)
{
    if (!holds)
        qFatal("%s", claim);
}

void fuzzId(const QByteArray& input)
{
    const std::string text = input.toStdString();
    parseNameText(text);
    parseDimensions(text);
    const auto format = [](const Identifier& id) { return formatIdentifier(id.kind, id.number, id.text); };
    if (const std::optional<IdText> id = parseIdText(text)) {
        const std::optional<Identifier> again = parseIdentifier(format(id->identifier));
        require(again && format(*again) == format(id->identifier), "An id reads back as it was written.");
    }
}

// Without the core, which would take most of each run.
void fuzzNodeSet(const QByteArray& input)
{
    constexpr std::size_t stretchSize = 256; // So that even a small input has several.
    const std::unique_ptr<const Model> read =
        readEditedFile(SourceText("fuzz", input), [](std::string_view) { return std::nullopt; }, stretchSize);
    const Model& model = *read;
    Codec codec(model);
    for (const Node node : model.space.ownNodes()) {
        codec.encode(codec.decode(model.valueOf(node), valueTypeOf(model.space, node)));
        extensionsOf(model, model.space[node]);
    }
    require(savedBytes(model) == input, "An unedited file saves as it was read.");
}

void fuzzScript(const QByteArray& input)
{
    static const std::unique_ptr<Document> document =
        Document::open(UASMITH_SOURCE_DIR "/resources/example/PumpStation.NodeSet2.xml");
    static const QByteArray original = document->bytes();
    if (input.contains("file") || input.contains("\\u")) // Copying from a file would open any path.
        return;
    applyInOrder(*document, scriptRows(input, {}));
    while (document->canUndo())
        document->undo();
    require(document->bytes() == original, "Undoing a script gives the original bytes.");
}

void fuzzRecovery(const QByteArray& input)
{
    static const QTemporaryDir folder;
    const QString path = folder.filePath("recovery");
    writeBytes(path + ".00000000-0000-0000-0000-000000000000.source", "<UANodeSet>\n</UANodeSet>");
    writeBytes(path, input);
    const QByteArray nodeSet = RecoveryFile::readNodeSet(path);
    RecoveryFile::read(path).write(path, SourceText(path, "<UANodeSet>\n</UANodeSet>"));
    require(RecoveryFile::readNodeSet(path) == nodeSet, "A recovery file reads back as it was written.");
}

void fuzzList(const QByteArray& input)
{
    static const std::unique_ptr<Document> document =
        Document::open(UASMITH_SOURCE_DIR "/resources/example/PumpStation.NodeSet2.xml");
    while (document->canUndo())
        document->undo();
    const SignalList list = readSignalList(input, "fuzz", {});
    const ImportPlan plan = planImport(document->model(), list, ua::ObjectsFolder);
    const ImportResult result = applyImport(*document, {}, plan, GoneSignals::Keep);
    require(result.added + result.updated.size() + result.unchanged + result.skipped.size() ==
                list.rows.size() + list.skipped.size(),
            "Every row is accounted for.");
    savedBytes(document->model());
}

// Checksums stop nearly every change to an archive, so other input is packed as a sheet and, after a null, its texts.
void fuzzWorkbook(const QByteArray& input)
{
    const QByteArrayList parts = input.split('\0');
    fuzzList(input.startsWith("PK") ? input : test::workbookWith(parts.first(), parts.value(1)));
}

} // namespace
} // namespace uasmith

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size)
{
    using namespace uasmith;
    static const auto fuzz =
        std::map<QString, void (*)(const QByteArray&)>{{"id", fuzzId},         {"nodeset", fuzzNodeSet},
                                                       {"script", fuzzScript}, {"recovery", fuzzRecovery},
                                                       {"csv", fuzzList},      {"workbook", fuzzWorkbook}}
            .at(qEnvironmentVariable("UASMITH_FUZZ", "nodeset"));
    try {
        fuzz(QByteArray(data, static_cast<qsizetype>(size)));
    } catch (const Error&) {
        return 0; // A clear refusal is a right answer.
    }
    return 0;
}
