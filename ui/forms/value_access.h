#pragma once

#include "model/values/datum.h"
#include "ui/session/session.h"

namespace uasmith {

/// The value that an editor shows: that of a node, or of one of its Properties, which may be only declared so far.
class ValueAccess {
public:
    ValueAccess(Session& session, Node owner, std::string member = {})
        : m_session(&session), m_owner(owner), m_member(std::move(member))
    {
    }

    Session& session() const { return *m_session; }
    Node owner() const { return m_owner; }
    QString label() const { return m_member.empty() ? u"Value"_s : toQt(m_member); }
    /// The node with the value, or the declaration that stands in for it.
    Node shown() const;
    ValueType valueType() const { return valueTypeOf(m_session->space(), shown()); }
    DecodedValue read(Codec& codec) const { return codec.decode(m_session->model().valueOf(shown()), valueType()); }
    bool isEditable() const { return m_session->space().isOwn(m_owner); }
    /// No value removes an optional Property that is there for nothing else.
    void write(Transaction& transaction, const DecodedValue& decoded) const;

private:
    Session* m_session;
    Node m_owner;
    std::string m_member;
};

} // namespace uasmith
