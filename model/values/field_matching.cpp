#include "model/values/field_matching.h"

#include "model/types/xml_names.h"

namespace uasmith {
namespace {

using Entry = StructureLayout::Entry;

class FieldMatcher {
public:
    using IsNamed = bool (*)(const Entry&, const std::string&);

    FieldMatcher(const XmlValue& body, const StructureLayout& layout, const QString& typeName)
        : m_body(body),
          m_layout(layout),
          m_typeName(typeName),
          m_match{std::vector<const XmlValue*>(layout.fields.size()), std::vector<bool>(layout.fields.size(), true), {}}
    {
    }

    FieldMatch match(IsNamed isNamed)
    {
        readSelector(isNamed);
        for (const XmlValue& element : m_body.children)
            if (&element != m_selector)
                place(element, isNamed);
        if (!m_selector)
            inferPresence();
        return std::move(m_match);
    }

private:
    void fail(const QString& fault)
    {
        if (m_match.fault.isEmpty())
            m_match.fault = fault;
    }

    void readSelector(IsNamed isNamed)
    {
        const XmlValue* selector = m_body.child(m_layout.isUnion ? "SwitchField" : "EncodingMask");
        if (!selector)
            return;
        const bool needsSelector = m_layout.isUnion || m_layout.hasMask;
        if (!needsSelector &&
            std::ranges::any_of(m_layout.fields, [&](const Entry& field) { return isNamed(field, selector->name); }))
            return;
        m_selector = selector;
        const auto number = parseNumber<std::uint32_t>(trimmed(selector->text));
        if (!number || !selector->attributes.empty())
            fail(tr("the %1 of %2 is not a number").arg(toQt(selector->name), m_typeName));
        else if (m_layout.isUnion)
            readSwitchField(*number);
        else
            readEncodingMask(*number);
    }

    void readSwitchField(std::uint32_t chosen)
    {
        for (std::size_t i = 0; i < m_layout.fields.size(); ++i)
            m_match.isPresent[i] = chosen == i + 1;
        if (chosen > m_layout.fields.size())
            fail(tr("the SwitchField is %1, but %2 has no field of that number")
                     .arg(QString::number(chosen), m_typeName));
    }

    void readEncodingMask(std::uint32_t mask)
    {
        for (std::size_t i = 0; i < m_layout.fields.size(); ++i) {
            if (m_layout.fields[i].valueType.isOptional) {
                m_match.isPresent[i] = (mask & 1U) != 0;
                mask >>= 1U;
            }
        }
        if (mask != 0)
            fail(tr("the EncodingMask has more bits than %1 has optional fields").arg(m_typeName));
    }

    void place(const XmlValue& element, IsNamed isNamed)
    {
        std::optional<std::size_t> namesake;
        // Elements mostly come in the order of the fields, so the search starts behind the last one.
        for (std::size_t step = 0; step < m_layout.fields.size(); ++step) {
            const std::size_t i = (m_next + step) % m_layout.fields.size();
            if (!isNamed(m_layout.fields[i], element.name))
                continue;
            namesake = i;
            if (m_match.isPresent[i] && !m_match.elements[i]) {
                m_match.elements[i] = &element;
                m_next = i + 1;
                return;
            }
        }
        if (!namesake)
            fail(tr("%1 has no field %2").arg(m_typeName, toQt(element.name)));
        else if (m_match.elements[*namesake])
            fail(tr("the field %1 of %2 is written twice").arg(m_layout.fields[*namesake].name, m_typeName));
        else if (!element.isNil)
            fail(tr("the field %1 of %2 is written, but the %3 leaves it out")
                     .arg(m_layout.fields[*namesake].name, m_typeName, toQt(m_selector->name)));
    }

    void inferPresence()
    {
        for (std::size_t i = 0; i < m_layout.fields.size(); ++i)
            m_match.isPresent[i] =
                m_match.elements[i] || !(m_layout.isUnion || m_layout.fields[i].valueType.isOptional);
        if (m_layout.isUnion && std::ranges::count(m_match.isPresent, true) > 1)
            fail(tr("%1 is a union, but more than one of its fields is written").arg(m_typeName));
    }

    const XmlValue& m_body;
    const StructureLayout& m_layout;
    const QString& m_typeName;
    FieldMatch m_match;
    const XmlValue* m_selector = nullptr;
    std::size_t m_next = 0;
};

} // namespace

FieldMatch matchFields(const XmlValue& body, const StructureLayout& layout, const QString& typeName)
{
    // One way of naming must fit the whole body, since a name may mean different fields in two of them.
    constexpr FieldMatcher::IsNamed namings[] = {
        [](const Entry& field, const std::string& name) { return field.element == name; },
        [](const Entry& field, const std::string& name) { return formerXmlName(field.name) == name; },
        [](const Entry& field, const std::string& name) {
            return field.element == name || field.symbolicName == name || formerXmlName(field.name) == name;
        }};
    FieldMatch match;
    for (const FieldMatcher::IsNamed isNamed : namings) {
        match = FieldMatcher(body, layout, typeName).match(isNamed);
        if (match.fault.isEmpty())
            break;
    }
    return match;
}

} // namespace uasmith
