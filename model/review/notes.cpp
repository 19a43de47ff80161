#include "model/review/notes.h"

#include "model/check/rule.h"
#include "model/document/side_file.h"
#include "model/review/causes.h"
#include "model/types/naming.h"

#include <QJsonArray>

namespace uasmith {
namespace {

const QStringList& noteKindNames()
{
    static const QStringList names{u"comment"_s, u"accepted"_s, u"waived"_s};
    return names;
}

/// In names, since ids and indexes may differ in the next version.
QString subjectText(const AddressSpace& space, const Finding& finding)
{
    QStringList parts{std::visit(
        Overloaded{
            [](const QString& text) { return text; }, [&](QualifiedName name) { return toQt(space.text(name.text)); },
            [&](Namespace ns) { return toQt(space.uri(ns)); },
            [](std::int64_t number) { return QString::number(number); },
            [](std::pair<std::int64_t, std::int64_t> both) { return u"%1 %2"_s.arg(both.first).arg(both.second); },
            [](std::monostate) { return QString(); }, [](Fingerprint) { return QString(); }},
        finding.subject)};
    const Reference reference = finding.reference.value_or(Reference{});
    for (const Node node : {finding.offendingNode, reference.source, reference.type, reference.target})
        if (node != Node::None && node != finding.node)
            parts.append(nodeName(space, node));
    parts.removeAll(QString());
    return parts.join(u' ');
}

QString lastStepOf(const QString& path)
{
    return path.section(u'/', -1);
}

class NodeFinder {
public:
    NodeFinder(const Model& model, const ReviewNotes& notes) : m_model(model)
    {
        std::set<std::string, std::less<>> names;
        for (const ReviewNote& note : notes)
            names.insert(lastStepOf(note.path).toStdString());
        for (std::uint32_t handle = 0; !names.empty() && handle < model.space.handleCount(); ++handle) {
            const std::string_view name = model.space.nameOf(Node(handle));
            if (model.space.exists(Node(handle)) && names.contains(name.substr(name.rfind('/') + 1)))
                m_byPath[nodePath(model.space, Node(handle))].push_back(Node(handle));
        }
    }

    Node nodeOf(const ReviewNote& note) const
    {
        const Node byId = withId(note.nodeId);
        const Nodes byPath = m_byPath.value(note.path);
        if (contains(byPath, byId) || (byId != Node::None && note.path.isEmpty()))
            return byId;
        if (byPath.size() == 1)
            return byPath.front();
        // A file that is numbered anew gives the id to some other node, so the name or the parent must agree.
        const QString path = nodePath(m_model.space, byId);
        const bool isRelated =
            lastStepOf(path) == lastStepOf(note.path) || path.section(u'/', 0, -2) == note.path.section(u'/', 0, -2);
        return byId != Node::None && isRelated ? byId : Node::None;
    }

private:
    Node withId(const QString& id) const
    {
        try {
            return id.isEmpty() ? Node::None : findNode(m_model, id);
        } catch (const Error&) {
            return Node::None;
        }
    }

    const Model& m_model;
    QHash<QString, Nodes> m_byPath;
};

} // namespace

bool ReviewNote::isAbout(const AddressSpace& space, const Finding& finding) const
{
    return node == finding.node && !hasLostItsNode() && ruleId == toQt(finding.rule->id) &&
           subject == subjectText(space, finding);
}

bool ReviewNote::repeats(const ReviewNote& other) const
{
    return kind == other.kind && text == other.text && ruleId == other.ruleId && subject == other.subject &&
           node == other.node && (node != Node::None || path == other.path);
}

QString ReviewNote::placeText(const AddressSpace& space) const
{
    if (hasLostItsNode())
        return tr("%1 (no longer there)").arg(path.isEmpty() ? nodeId : path);
    return node == Node::None ? tr("The file") : nodePath(space, node);
}

QString noteKindName(ReviewNote::Kind kind)
{
    return noteKindNames()[qsizetype(kind)];
}

ReviewNote noteOnNode(const AddressSpace& space, Node node)
{
    if (node == Node::None)
        return {};
    return {.node = node, .nodeId = space.portableId(node), .path = nodePath(space, node)};
}

ReviewNote noteOnFinding(const AddressSpace& space, const Finding& finding)
{
    ReviewNote note = noteOnNode(space, finding.node);
    note.ruleId = toQt(finding.rule->id);
    note.subject = subjectText(space, finding);
    note.headline = headlineOf(space, finding);
    return note;
}

ReviewNotes readNotes(const Model& model, const QString& modelPath)
{
    const QJsonValue part = readSidePart(modelPath, u"notes");
    if (!part.isArray() && !part.isUndefined())
        throw FileError(sideFilePath(modelPath), tr("\"notes\" must be a list."));
    ReviewNotes notes;
    for (const QJsonValue entry : part.toArray()) {
        const qsizetype kind = noteKindNames().indexOf(entry[u"kind"].toString());
        if (kind < 0)
            throw FileError(sideFilePath(modelPath), tr("The \"kind\" of note %1 must be one of %2.")
                                                         .arg(notes.size() + 1)
                                                         .arg(noteKindNames().join(", "_L1)));
        notes.push_back({ReviewNote::Kind(kind), entry[u"text"].toString(), Node::None, entry[u"node"].toString(),
                         entry[u"path"].toString(), entry[u"rule"].toString(), entry[u"subject"].toString(),
                         entry[u"finding"].toString(), entry.toObject()});
    }
    const NodeFinder finder(model, notes);
    for (ReviewNote& note : notes)
        note.node = finder.nodeOf(note);
    return notes;
}

void writeNotes(const Model& model, const QString& modelPath, const ReviewNotes& notes)
{
    if (modelPath.isEmpty())
        throw Error(tr("Notes are kept beside the model, so save it first."));
    QJsonArray list;
    for (const ReviewNote& note : notes) {
        if (note.kind != ReviewNote::Kind::Comment && note.text.trimmed().isEmpty() && note.stored.isEmpty())
            throw Error(tr("Give the reason why the finding is %1.").arg(noteKindName(note.kind)));
        const ReviewNote place = model.space.exists(note.node) ? noteOnNode(model.space, note.node) : note;
        QJsonObject entry = note.stored;
        for (const auto& [key, text] : {std::pair{"kind"_L1, noteKindName(note.kind)},
                                        {"text"_L1, note.text},
                                        {"node"_L1, place.nodeId},
                                        {"path"_L1, place.path},
                                        {"rule"_L1, note.ruleId},
                                        {"subject"_L1, note.subject},
                                        {"finding"_L1, note.headline}}) {
            if (text.isEmpty())
                entry.remove(key);
            else
                entry.insert(key, text);
        }
        list.append(entry);
    }
    writeSidePart(modelPath, u"notes", list);
}

std::size_t takeOverNotes(ReviewNotes& notes, const ReviewNotes& earlier)
{
    const std::size_t count = notes.size();
    for (const ReviewNote& note : earlier)
        if (std::ranges::none_of(notes, [&note](const ReviewNote& each) { return each.repeats(note); }))
            notes.push_back(note);
    return notes.size() - count;
}

} // namespace uasmith
