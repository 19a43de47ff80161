#include "model/tables/workbook.h"

#include "model/base/progress.h"
#include "model/nodeset/dom.h"

#include <QDir>
#include <QLocale>
#include <QRegularExpression>

#include <zip.h>

namespace uasmith {
namespace {

/// The parts of a package, as XML.
class Package {
public:
    Package(const QByteArray& bytes, const QString& path, TableLimits& limits) : m_path(path), m_limits(limits)
    {
        zip_source_t* source = zip_source_buffer_create(bytes.constData(), zip_uint64_t(bytes.size()), 0, nullptr);
        m_archive.reset(source ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr);
        if (!m_archive) {
            zip_source_free(source);
            throw FileError(path, tr("The workbook is damaged or cut off: it cannot be unpacked."));
        }
    }

    bool has(const QString& part) const { return indexOf(part) >= 0; }

    /// Gives the root element, which lives until the next call.
    pugi::xml_node parse(const QString& part)
    {
        m_document.reset();
        m_buffer = unpack(part);
        const pugi::xml_parse_result result = m_document.load_buffer_inplace(
            m_buffer.data(), std::size_t(m_buffer.size()), pugi::parse_default | pugi::parse_ws_pcdata_single);
        if (!result)
            failDamaged(part, toQt(result.description()));
        return m_document.document_element();
    }

    struct Relationship {
        QString type; ///< The last word of its URI, which the strict and the transitional form share.
        QString target;
    };

    /// By their id. An empty name stands for the package itself.
    std::map<QString, Relationship> relationshipsOf(const QString& part)
    {
        const QString folder = part.left(part.lastIndexOf(u'/') + 1);
        const QString list = folder + "_rels/"_L1 + part.sliced(folder.size()) + ".rels"_L1;
        std::map<QString, Relationship> found;
        for (const pugi::xml_node each : has(list) ? parse(list) : pugi::xml_node()) {
            const QString target = toQt(attributeOf(each, "Target").value());
            found[toQt(attributeOf(each, "Id").value())] = {
                toQt(attributeOf(each, "Type").value()).section(u'/', -1),
                QDir::cleanPath(target.startsWith(u'/') ? target.sliced(1) : folder + target)};
        }
        return found;
    }

    [[noreturn]] void failDamaged(const QString& part, const QString& cause) const
    {
        throw FileError(m_path, tr("The workbook is damaged in its part %1: %2.").arg(part, cause));
    }

private:
    zip_int64_t indexOf(const QString& part) const
    {
        return zip_name_locate(m_archive.get(), part.toUtf8().constData(), ZIP_FL_NOCASE);
    }

    // No more is unpacked than the archive states, so a false size does no harm.
    QByteArray unpack(const QString& part)
    {
        const zip_int64_t index = indexOf(part);
        zip_stat_t status;
        if (index < 0 || zip_stat_index(m_archive.get(), zip_uint64_t(index), 0, &status) != 0)
            failDamaged(part, tr("it is missing"));
        m_limits.countBytes(status.size);
        const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
            zip_fopen_index(m_archive.get(), zip_uint64_t(index), 0), zip_fclose);
        if (!file)
            failDamaged(part, toQt(zip_strerror(m_archive.get())));
        QByteArray bytes(qsizetype(status.size), Qt::Uninitialized);
        char beyond = 0; // Reading on makes libzip compare the checksum.
        if (zip_fread(file.get(), bytes.data(), status.size) != bytes.size() || zip_fread(file.get(), &beyond, 1) != 0)
            failDamaged(part, tr("its size or checksum is wrong"));
        return bytes;
    }

    const QString& m_path;
    TableLimits& m_limits;
    std::unique_ptr<zip_t, decltype(&zip_discard)> m_archive{nullptr, zip_discard};
    QByteArray m_buffer;
    pugi::xml_document m_document;
};

pugi::xml_node firstChildNamed(pugi::xml_node element, std::string_view name)
{
    return element.find_child([name](pugi::xml_node child) { return localName(child) == name; });
}

/// §22.9.2.19: `_x000D_` stands for a character that XML cannot hold or would change.
QString unescapedCellText(const QString& text)
{
    static const QRegularExpression escape(u"_x([0-9A-Fa-f]{4})_"_s);
    if (!text.contains("_x"_L1))
        return text;
    QString plain;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : escape.globalMatch(text)) {
        plain += QStringView(text).sliced(done, match.capturedStart() - done);
        plain += QChar(match.capturedView(1).toUShort(nullptr, 16));
        done = match.capturedEnd();
    }
    return plain + text.sliced(done);
}

/// Its text or its runs, without the phonetic hints.
QString richText(pugi::xml_node element)
{
    QString text;
    for (const pugi::xml_node child : element) {
        if (localName(child) == "t")
            text += toQt(child.text().get());
        else if (localName(child) == "r")
            text += toQt(firstChildNamed(child, "t").text().get());
    }
    return unescapedCellText(text);
}

/// Excel stores 0.1 as 0.10000000000000001.
QString shortestNumber(double number)
{
    constexpr double largestPlain = 1e15;
    const bool isWhole = std::abs(number) < largestPlain && number == std::trunc(number);
    return isWhole ? QString::number(qint64(number)) : QString::number(number, 'g', QLocale::FloatingPointShortest);
}

struct CellPlace {
    std::size_t column = 0;
    int row = 0;
};

/// Reads `AB12`.
std::optional<CellPlace> parseCellPlace(std::string_view text)
{
    constexpr std::size_t mostLetters = 3;
    std::size_t letters = 0;
    std::size_t column = 0;
    for (; letters < std::min(text.size(), mostLetters) && text[letters] >= 'A' && text[letters] <= 'Z'; ++letters)
        column = column * 26 + std::size_t(text[letters] - 'A' + 1);
    const std::optional<int> row = parseNumber<int>(text.substr(letters));
    return letters > 0 && row ? std::optional(CellPlace{column - 1, *row}) : std::nullopt;
}

class WorkbookReader {
public:
    WorkbookReader(const QByteArray& bytes, const QString& path)
        : m_path(path), m_limits(path), m_package(bytes, path, m_limits)
    {
    }

    std::vector<Sheet> read()
    {
        const QString workbook = workbookPart();
        const auto parts = m_package.relationshipsOf(workbook);
        for (const auto& [id, part] : parts)
            if (part.type == "sharedStrings"_L1)
                readSharedStrings(part.target);
        std::vector<std::pair<QString, QString>> namesAndParts;
        for (const pugi::xml_node sheet : firstChildNamed(m_package.parse(workbook), "sheets")) {
            const auto part = parts.find(toQt(attributeOf(sheet, "id").value()));
            if (part != parts.end() && part->second.type == "worksheet"_L1)
                namesAndParts.emplace_back(toQt(attributeOf(sheet, "name").value()), part->second.target);
        }
        if (namesAndParts.empty())
            throw FileError(m_path, tr("The file has no worksheet."));
        std::vector<Sheet> sheets;
        for (const auto& [name, part] : namesAndParts)
            sheets.push_back({name, readRows(part)});
        return sheets;
    }

private:
    QString workbookPart()
    {
        for (const auto& [id, part] : m_package.relationshipsOf({}))
            if (part.type == "officeDocument"_L1 && !part.target.endsWith(".bin"_L1))
                return part.target;
        throw FileError(m_path, tr("This archive is not an .xlsx workbook. Save the list as .xlsx or CSV."));
    }

    void readSharedStrings(const QString& part)
    {
        for (const pugi::xml_node item : childrenOf(m_package.parse(part), "si")) {
            m_limits.countCells(1, 0);
            m_sharedStrings.push_back(richText(item));
        }
    }

    std::vector<TableRow> readRows(const QString& part)
    {
        const pugi::xml_node worksheet = m_package.parse(part);
        const std::vector<pugi::xml_node> elements = childrenOf(firstChildNamed(worksheet, "sheetData"), "row");
        m_limits.requireRows(qint64(elements.size()));
        std::vector<TableRow> rows;
        int number = 0;
        for (const pugi::xml_node element : elements) {
            reportProgress(rows.size(), elements.size());
            number = std::max(number + 1, element.attribute("r").as_int());
            m_limits.requireRows(number);
            if (TableRow row{number, readCells(element, part)}; !row.cells.empty())
                rows.push_back(std::move(row));
        }
        for (const pugi::xml_node merge : firstChildNamed(worksheet, "mergeCells"))
            fillMerged(rows, merge.attribute("ref").value());
        return rows;
    }

    Cells readCells(pugi::xml_node row, const QString& part)
    {
        Cells cells;
        std::size_t next = 0;
        for (const pugi::xml_node element : row) {
            if (localName(element) != "c")
                continue;
            const std::size_t column = parseCellPlace(element.attribute("r").value()).value_or(CellPlace{next}).column;
            next = column + 1;
            if (Cell cell = readCell(element, part); !cell.isEmpty())
                put(cells, column, std::move(cell));
        }
        return cells;
    }

    void put(Cells& cells, std::size_t column, Cell cell)
    {
        m_limits.countCells(column < cells.size() ? 1 : column + 1 - cells.size(), cell.text.size());
        cells.resize(std::max(cells.size(), column + 1));
        cells[column] = std::move(cell);
    }

    Cell readCell(pugi::xml_node element, const QString& part) const
    {
        const std::string_view type = element.attribute("t").value();
        if (type == "inlineStr")
            return {richText(firstChildNamed(element, "is"))};
        const std::string_view value = firstChildNamed(element, "v").text().get();
        if (value.empty()) {
            const pugi::xml_node formula = firstChildNamed(element, "f");
            return formula && type != "str" ? Cell{u'=' + toQt(formula.text().get()), Cell::Kind::Faulty} : Cell();
        }
        if (type == "s") {
            const std::size_t index = parseNumber<std::size_t>(trimmed(value)).value_or(SIZE_MAX);
            if (index >= m_sharedStrings.size())
                m_package.failDamaged(
                    part, tr("cell %1 names a text that is not there").arg(toQt(element.attribute("r").value())));
            return {m_sharedStrings[index]};
        }
        if (type == "b")
            return {parseBoolean(trimmed(value)) == true ? u"true"_s : u"false"_s, Cell::Kind::Boolean};
        if (type == "e")
            return {toQt(value), Cell::Kind::Faulty};
        if (const auto number = parseNumber<double>(trimmed(value)); number && (type.empty() || type == "n"))
            return {shortestNumber(*number), Cell::Kind::Number};
        return {unescapedCellText(toQt(value))};
    }

    void fillMerged(std::vector<TableRow>& rows, std::string_view range)
    {
        const std::size_t colon = range.find(':');
        const std::optional<CellPlace> first = parseCellPlace(range.substr(0, colon));
        const std::optional<CellPlace> last = parseCellPlace(range.substr(colon + 1));
        if (!first || !last)
            return;
        auto row = std::ranges::lower_bound(rows, first->row, {}, &TableRow::number);
        if (row == rows.end() || row->number != first->row)
            return;
        const Cell merged = (*row)[first->column];
        for (++row; !merged.isEmpty() && row != rows.end() && row->number <= last->row; ++row)
            put(row->cells, first->column, merged);
    }

    const QString& m_path;
    TableLimits m_limits;
    Package m_package;
    std::vector<QString> m_sharedStrings;
};

} // namespace

bool isWorkbook(const QByteArray& bytes)
{
    return bytes.startsWith("PK\x03\x04");
}

std::vector<Sheet> readWorkbook(const QByteArray& bytes, const QString& path)
{
    return WorkbookReader(bytes, path).read();
}

} // namespace uasmith
