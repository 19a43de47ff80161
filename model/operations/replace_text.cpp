#include "model/operations/replace_text.h"

#include "model/base/progress.h"
#include "model/operations/set_attribute.h"
#include "model/operations/signal_settings.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"

#include <QRegularExpression>

namespace uasmith {
namespace {

QRegularExpression expressionFor(const TextSearch& search)
{
    QString pattern = search.isPattern ? search.find : QRegularExpression::escape(search.find);
    if (const QRegularExpression alone(pattern); !alone.isValid())
        throw Error(
            tr("The pattern is faulty at character %1: %2.").arg(alone.patternErrorOffset()).arg(alone.errorString()));
    if (search.matchesWholeWords)
        pattern = u"(?<!\\w)(?:%1)(?!\\w)"_s.arg(pattern);
    QRegularExpression::PatternOptions options = QRegularExpression::UseUnicodePropertiesOption;
    return QRegularExpression(pattern, options.setFlag(QRegularExpression::CaseInsensitiveOption, !search.matchesCase));
}

Nodes searchedNodes(const AddressSpace& space, const Nodes& tops)
{
    if (tops.empty())
        return space.ownNodes();
    Nodes nodes;
    for (const Node top : tops)
        std::ranges::copy_if(ownedSubtree(space, top), std::back_inserter(nodes),
                             [&space](Node node) { return space.isOwn(node); });
    sortUnique(nodes);
    return nodes;
}

} // namespace

std::vector<Replacement> findReplacements(const AddressSpace& space, const TextSearch& search)
{
    std::vector<Replacement> found;
    if (search.find.isEmpty())
        return found;
    const QRegularExpression expression = expressionFor(search);
    const auto consider = [&](Node node, Attribute attribute, const LocalizedText& text) {
        if (const QString after = QString(text.text).replace(expression, search.replace); after != text.text)
            found.push_back({node, attribute, text.locale, text.text, after});
    };
    Inheritance inheritance(space);
    const Nodes nodes = searchedNodes(space, search.tops);
    for (std::size_t position = 0; position < nodes.size(); ++position) {
        reportProgress(position, nodes.size());
        const Node node = nodes[position];
        const QString name = toQt(space.nameOf(node));
        if (search.inNames) {
            const bool isStandardName = space[node].browseName.ns == Namespace::Core &&
                                        space.id(node).ns != Namespace::Core && isProperty(space, node);
            if (name.contains(expression) && !isStandardName && inheritance.declarationsOf(node).empty())
                consider(node, Attribute::BrowseName, {{}, name});
            for (const LocalizedText& text : space.get<LocalizedTexts>(node, Attribute::DisplayName))
                if (text.text != name)
                    consider(node, Attribute::DisplayName, text);
        }
        if (search.inDescriptions)
            for (const LocalizedText& text : space.get<LocalizedTexts>(node, Attribute::Description))
                consider(node, Attribute::Description, text);
    }
    return found;
}

void applyReplacement(Transaction& transaction, const Replacement& replacement)
{
    const Node node = replacement.node;
    if (replacement.attribute == Attribute::BrowseName) {
        setAttribute(transaction, node, Attribute::BrowseName,
                     transaction.name(transaction.space()[node].browseName.ns, replacement.after.trimmed()));
        return;
    }
    const SignalField field =
        replacement.attribute == Attribute::Description ? SignalField::Description : SignalField::DisplayName;
    setSignalText(transaction, node, {field, replacement.locale}, replacement.after);
}

} // namespace uasmith
