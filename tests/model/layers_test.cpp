#include "tests/support/fixtures.h"
#include "tests/support/registry.h"

#include <QDirIterator>
#include <QRegularExpression>

namespace uasmith::test {

/// A folder may include only those above it in the table of docs/architecture.md.
class LayersTest : public QObject {
    Q_OBJECT
private slots:
    void aWrongIncludeIsNoticed();
    void everyIncludeGoesTheRightWay();
};

namespace {

QStringList layersInOrder()
{
    QStringList layers;
    const QRegularExpression row("\n\\| `((?:model|ui|app)/\\w+)");
    for (const auto& match : row.globalMatch(readBytes(UASMITH_SOURCE_DIR "/docs/architecture.md")))
        layers.append(match.captured(1));
    return layers;
}

bool mayInclude(const QString& file, const QString& header)
{
    static const QStringList layers = layersInOrder();
    const qsizetype own = layers.indexOf(file.section('/', 0, 1));
    const qsizetype used = layers.indexOf(header.section('/', 0, 1));
    if (file.startsWith("ui/features/") && own == used)
        return file.section('/', 2, 2) == header.section('/', 2, 2);
    return used >= 0 && used <= own;
}

} // namespace

void LayersTest::aWrongIncludeIsNoticed()
{
    QVERIFY(mayInclude("model/edit/guard.cpp", "model/check/check.h"));
    QVERIFY(!mayInclude("model/check/check.cpp", "model/edit/guard.h"));
    QVERIFY(!mayInclude("ui/features/tree/tree_panel.cpp", "ui/features/review/result_panel.h"));
    QVERIFY(!mayInclude("model/unlisted/thing.cpp", "model/base/text.h"));
}

void LayersTest::everyIncludeGoesTheRightWay()
{
    const QDir root(UASMITH_SOURCE_DIR);
    const QRegularExpression include("#include \"(.*\\.h)\"");
    QStringList wrong;
    int count = 0;
    for (const char* top : {"model", "ui", "app"}) {
        for (QDirIterator files(root.filePath(top), {"*.cpp", "*.h"}, QDir::Files, QDirIterator::Subdirectories);
             files.hasNext();) {
            const QString file = root.relativeFilePath(files.next());
            for (const auto& match : include.globalMatch(readBytes(root.filePath(file)))) {
                ++count;
                if (!mayInclude(file, match.captured(1)))
                    wrong.append(file + " includes " + match.captured(1));
            }
        }
    }
    QCOMPARE(wrong.join('\n'), "");
    QVERIFY(count > 0);
}

UASMITH_TEST(layers, LayersTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "layers_test.moc"
#endif
