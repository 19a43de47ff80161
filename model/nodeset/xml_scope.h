#pragma once

#include "model/nodeset/scanner.h"

namespace uasmith {

inline constexpr std::string_view nodeSetXmlNamespace = "http://opcfoundation.org/UA/2011/03/UANodeSet.xsd";
inline constexpr std::string_view instanceXmlNamespace = "http://www.w3.org/2001/XMLSchema-instance";

/// What the prefix `xml` stands for without being declared.
inline constexpr std::string_view xmlOwnNamespace = "http://www.w3.org/XML/1998/namespace";

/// The XML namespace declarations in force at an element. pugixml leaves these to us.
class XmlScope {
public:
    /// Takes note of the attribute if it is a declaration.
    void read(std::string_view attribute, std::string_view value)
    {
        if (attribute == "xmlns")
            declare({}, value);
        else if (prefixOf(attribute) == "xmlns")
            declare(localName(attribute), value);
    }

    void declare(std::string_view prefix, std::string_view uri) { m_bindings.emplace_back(prefix, uri); }

    /// Empty if the prefix is not declared.
    std::string_view uriOf(std::string_view prefix) const
    {
        for (auto binding = m_bindings.rbegin(); binding != m_bindings.rend(); ++binding)
            if (binding->first == prefix)
                return binding->second;
        return {};
    }

    std::optional<std::string> prefixFor(std::string_view uri) const
    {
        if (uriOf({}) == uri)
            return std::string();
        for (const auto& [prefix, bound] : m_bindings)
            if (uriOf(prefix) == uri)
                return prefix;
        return std::nullopt;
    }

    /// By prefix, the outermost first. A later one hides an earlier one.
    const std::vector<std::pair<std::string, std::string>>& bindings() const { return m_bindings; }
    std::size_t size() const { return m_bindings.size(); }
    void truncate(std::size_t size) { m_bindings.resize(size); }

private:
    std::vector<std::pair<std::string, std::string>> m_bindings;
};

} // namespace uasmith
