#include "model/query/search.h"
#include "model/types/hierarchy.h"
#include "ui/forms/fields.h"
#include "ui/widgets/look.h"
#include "ui/widgets/node_picker.h"
#include "ui/widgets/text_inputs.h"

#include <QBoxLayout>

namespace uasmith {
namespace {

/// A field with a row of controls for each entry of a list. A row that is added counts once something is in it.
template <class Type, class Row>
class ListField : public AttributeField<Type> {
public:
    ListField(Session& session, Node node, Attribute attribute, const QString& addPurpose, std::size_t leastRows)
        : AttributeField<Type>(session, node, attribute), m_leastRows(leastRows), m_lines(new QVBoxLayout)
    {
        QToolButton* add = iconButton(u"add"_s, addPurpose);
        add->setEnabled(this->isEditable());
        QObject::connect(add, &QToolButton::clicked, this, [this] { appendLine()->setFocus(); });
        m_lines->setSpacing(3);
        auto* layout = new QHBoxLayout;
        layout->setSpacing(1);
        layout->addLayout(m_lines, 1);
        layout->addStretch();
        layout->addWidget(add, 0, Qt::AlignTop);
        this->column()->addLayout(layout);
    }

protected:
    /// Adds a row's controls to `layout`, connected to commitRows().
    virtual Row makeRow(QHBoxLayout* layout) = 0;
    virtual Type readRows() const = 0;

    const std::vector<Row>& rows() const { return m_rows; }
    void commitRows() { this->commitValue(readRows()); }

    void setRowCount(std::size_t count)
    {
        while (m_rows.size() > std::max(count, m_leastRows))
            removeLine(m_rows.size() - 1);
        while (m_rows.size() < std::max(count, m_leastRows))
            appendLine();
    }

private:
    QWidget* appendLine()
    {
        auto* line = m_widgets.emplace_back(new QWidget);
        auto* layout = new QHBoxLayout(line);
        layout->setContentsMargins(0, 0, 0, 0);
        layout->setSpacing(3);
        m_rows.push_back(makeRow(layout));
        line->setFocusProxy(layout->itemAt(0)->widget());
        if (m_rows.size() <= m_leastRows) {
            this->setFocusProxy(line);
        } else if (this->isEditable()) {
            QToolButton* remove = iconButton(u"remove"_s, tr("Remove this entry"));
            layout->addWidget(remove, 0, Qt::AlignTop);
            QObject::connect(remove, &QToolButton::clicked, this, [this, line] {
                removeLine(static_cast<std::size_t>(std::ranges::find(m_widgets, line) - m_widgets.begin()));
                commitRows();
            });
        }
        m_lines->addWidget(line);
        return line;
    }

    void removeLine(std::size_t position)
    {
        QWidget* line = m_widgets[position];
        m_widgets.erase(m_widgets.begin() + std::ptrdiff_t(position));
        m_rows.erase(m_rows.begin() + std::ptrdiff_t(position));
        line->hide();
        line->deleteLater();
    }

    std::size_t m_leastRows;
    QVBoxLayout* m_lines;
    std::vector<QWidget*> m_widgets;
    std::vector<Row> m_rows;
};

struct TextRow {
    LineInput* key = nullptr; ///< Only where the texts are grouped.
    TextInput* text = nullptr;
    LineInput* locale = nullptr;

    LocalizedText value() const { return {locale->text().trimmed(), text->text()}; }
};

/// The shared part of fields whose rows are a text with its locale.
template <class Type>
class TextRowsField : public ListField<Type, TextRow> {
public:
    TextRowsField(Session& session, Node node, Attribute attribute, const QString& addPurpose, QString keyName = {})
        : ListField<Type, TextRow>(session, node, attribute, addPurpose, keyName.isEmpty() ? 1 : 0),
          m_keyName(std::move(keyName))
    {
    }

protected:
    using Keyed = std::vector<std::pair<QString, LocalizedText>>;

    void displayKeyed(const Keyed& entries)
    {
        this->setRowCount(entries.size());
        for (std::size_t i = 0; i < this->rows().size(); ++i) {
            const auto [key, entry] = i < entries.size() ? entries[i] : Keyed::value_type();
            if (this->rows()[i].key)
                this->rows()[i].key->display(key);
            this->rows()[i].text->display(entry.text);
            this->rows()[i].locale->display(entry.locale);
        }
    }

    static void addNamed(std::vector<NamedTexts>& groups, const QString& name, const LocalizedText& text)
    {
        const auto group = std::ranges::find(groups, name, &NamedTexts::name);
        (group == groups.end() ? groups.emplace_back(NamedTexts{name}) : *group).texts.push_back(text);
    }

private:
    LineInput* addLine(QHBoxLayout* layout, const QString& name, int characters)
    {
        auto* line = new LineInput;
        line->setPlaceholderText(name.toLower());
        line->setAccessibleName(tr("%1 of the %2").arg(name, this->label()));
        line->setFixedWidth(line->fontMetrics().averageCharWidth() * characters + 10);
        line->setReadOnly(!this->isEditable());
        layout->addWidget(line, 0, Qt::AlignTop);
        QObject::connect(line, &LineInput::entered, this, [this, layout] {
            if (!layout->parentWidget()->findChild<TextInput*>()->text().isEmpty())
                this->commitRows();
        });
        return line;
    }

    TextRow makeRow(QHBoxLayout* layout) override
    {
        TextRow row;
        if (!m_keyName.isEmpty())
            row.key = addLine(layout, m_keyName, 8);
        row.text = new TextInput;
        if (this->label() == "Description"_L1)
            row.text->setLeastLines(2);
        row.text->setAccessibleName(this->label());
        row.text->setReadOnly(!this->isEditable());
        layout->addWidget(row.text, 1);
        QObject::connect(row.text, &TextInput::entered, this, [this] { this->commitRows(); });
        row.locale = addLine(layout, tr("Locale"), 6);
        return row;
    }

    QString m_keyName;
};

class TextsField : public TextRowsField<LocalizedTexts> {
public:
    TextsField(Session& session, Node node, Attribute attribute)
        : TextRowsField(session, node, attribute, tr("Add a translation"))
    {
    }

private:
    void display(const LocalizedTexts& texts) override
    {
        Keyed entries;
        for (const LocalizedText& text : texts)
            entries.emplace_back(QString(), text);
        displayKeyed(entries);
    }

    LocalizedTexts readRows() const override
    {
        LocalizedTexts texts;
        for (const TextRow& row : rows())
            if (!row.value().text.isEmpty())
                texts.push_back(row.value());
        return texts;
    }
};

class ArgumentDescriptionsField : public TextRowsField<ArgumentDescriptions> {
public:
    ArgumentDescriptionsField(Session& session, Node node)
        : TextRowsField(session, node, Attribute::ArgumentDescription,
                        tr("Add a translated description of an argument"), tr("Argument"))
    {
    }

private:
    void display(const ArgumentDescriptions& descriptions) override
    {
        Keyed entries;
        for (const NamedTexts& description : descriptions)
            for (const LocalizedText& text : description.texts)
                entries.emplace_back(description.name, text);
        displayKeyed(entries);
    }

    ArgumentDescriptions readRows() const override
    {
        ArgumentDescriptions descriptions;
        for (const TextRow& row : rows())
            if (!row.value().text.isEmpty())
                addNamed(descriptions, row.key->text(), row.value());
        return descriptions;
    }
};

/// A row's key is the position in the value, from 0, and for a structure a dot and the field's name.
class TranslationsField : public TextRowsField<Translations> {
public:
    TranslationsField(Session& session, Node node)
        : TextRowsField(session, node, Attribute::Translation, tr("Add a translation of the value"), tr("Item"))
    {
        setToolTip(tr("Item is the position in the value, from 0. For a structure, add the field: 0.Description"));
    }

private:
    void display(const Translations& translations) override
    {
        Keyed entries;
        for (std::size_t i = 0; i < translations.size(); ++i) {
            for (const LocalizedText& text : translations[i].texts)
                entries.emplace_back(QString::number(i), text);
            for (const NamedTexts& field : translations[i].fields)
                for (const LocalizedText& text : field.texts)
                    entries.emplace_back(QString::number(i) + u'.' + field.name, text);
        }
        displayKeyed(entries);
    }

    Translations readRows() const override
    {
        Translations translations;
        for (const TextRow& row : rows()) {
            if (row.value().text.isEmpty())
                continue;
            const std::size_t item = row.key->text().section(u'.', 0, 0).toUShort();
            translations.resize(std::max(translations.size(), item + 1));
            if (const QString field = row.key->text().section(u'.', 1); field.isEmpty())
                translations[item].texts.push_back(row.value());
            else
                addNamed(translations[item].fields, field, row.value());
        }
        return translations;
    }
};

} // namespace

FormField* newTextsField(Session& session, Node node, Attribute attribute)
{
    return new TextsField(session, node, attribute);
}

FormField* newTranslationsField(Session& session, Node node)
{
    return new TranslationsField(session, node);
}

FormField* newArgumentDescriptionsField(Session& session, Node node)
{
    return new ArgumentDescriptionsField(session, node);
}

} // namespace uasmith
