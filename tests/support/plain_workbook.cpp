#include "tests/support/plain_workbook.h"

#include <zip.h>

namespace uasmith::test {

QByteArray zipOf(const std::map<QByteArray, QByteArray>& parts)
{
    zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(buffer);
    zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
    for (const auto& [name, content] : parts)
        zip_file_add(archive, name, zip_source_buffer(archive, content.data(), zip_uint64_t(content.size()), 0), 0);
    zip_close(archive);
    zip_stat_t status;
    zip_source_stat(buffer, &status);
    QByteArray bytes(qsizetype(status.size), '\0');
    zip_source_open(buffer);
    zip_source_read(buffer, bytes.data(), status.size);
    zip_source_close(buffer);
    zip_source_free(buffer);
    return bytes;
}

QByteArray workbookWith(const QByteArray& sheet, const QByteArray& strings)
{
    const QByteArray kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    const auto part = [&kinds](const QByteArray& root, const QByteArray& content) -> QByteArray {
        return "\xEF\xBB\xBF<x:" + root +
               " xmlns:x='http://schemas.openxmlformats.org/spreadsheetml/2006/main' xmlns:r='" + kinds + "'>" +
               content + "</x:" + root + '>';
    };
    const auto link = [&kinds](const QByteArray& kind, const QByteArray& target) -> QByteArray {
        return "<Relationship Id='" + kind + "' Type='" + kinds + '/' + kind + "' Target='" + target + "'/>";
    };
    const auto links = [](const QByteArray& content) -> QByteArray {
        return "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>" + content +
               "</Relationships>";
    };
    return zipOf({{"_rels/.rels", links(link("officeDocument", "/xl/workbook.xml"))},
                  {"xl/workbook.xml", part("workbook", "<x:sheets><x:sheet name='Tags' r:id='worksheet'/></x:sheets>")},
                  {"xl/_rels/workbook.xml.rels",
                   links(link("worksheet", "/xl/worksheets/sheet.xml") + link("sharedStrings", "/xl/strings.xml"))},
                  {"xl/worksheets/sheet.xml", part("worksheet", sheet)},
                  {"xl/strings.xml", part("sst", strings)}});
}

} // namespace uasmith::test
