#pragma once

#include "model/nodeset/xml_scope.h"

#include <map>

namespace uasmith {

/// An element to be written, free of any file's prefixes, aliases and spacing.
struct Markup {
    struct Property {
        std::string name;
        std::string value;
        std::string xmlNamespace = {}; ///< Only inside values.

        bool operator==(const Property&) const = default;
    };

    std::string name;
    std::vector<Property> attributes;
    std::string text;
    std::vector<Markup> children;
    std::string xmlNamespace;     ///< Empty for that of the NodeSet.
    std::string subtypeNamespace; ///< Of the name in an `xsi:type` attribute.
    bool isVerbatim = false;      ///< The text is XML already.
    bool isRendered = false;      ///< The text is the whole element, as the Style writes it in this very place.
    bool isMisplaced = false;     ///< The file has it in another XML namespace than it would be written in.
    /// Which of the same-named elements in the file this one continues, counting from 1, where the caller knows.
    std::size_t origin = 0;

    bool operator==(const Markup&) const = default;

    void set(std::string attribute, std::string value)
    {
        attributes.push_back({std::move(attribute), std::move(value)});
    }
    Markup& add(std::string childName, std::string childText = {})
    {
        return children.emplace_back(Markup{.name = std::move(childName), .text = std::move(childText)});
    }
    const std::string* find(std::string_view attribute) const
    {
        const auto found = std::ranges::find(attributes, attribute, &Property::name);
        return found == attributes.end() ? nullptr : &found->value;
    }
};

/// How a file spells its XML.
struct Style {
    std::string newline = "\n"; ///< Empty for a file on one line.
    std::string indent = "  ";  ///< One level.
    std::string emptyTagEnd = " />";
    char quote = '"';
    std::string elementPrefix; ///< With its colon.

    std::map<std::string, std::vector<std::string>, std::less<>> attributeOrder; ///< By element name.
    std::map<std::string, std::string, std::less<>> aliases;                     ///< By the id they stand for.

    /// For the value of an attribute between these quote marks, or with 0 for the content of an element.
    void appendEscaped(std::string_view text, char quoteMark, std::string& out) const;
    /// Escaped, and with an alias where one is customary.
    std::string attributeText(const Markup::Property& attribute, char quoteMark) const;
    /// ` name="value"`
    std::string attributeMarkup(const Markup::Property& attribute) const;
    std::string contentText(const Markup& markup) const;
    /// `margin` is the line break and indentation before the element, which is itself left out; empty for no breaks.
    std::string render(const Markup& markup, const std::string& margin, XmlScope scope) const;
    /// Appends to `out`, and leaves the scope as it was.
    void render(const Markup& markup, const std::string& margin, XmlScope& scope, std::string& out) const;
};

} // namespace uasmith
