#pragma once

#include "model/space/ids.h"

#include <optional>
#include <string>

namespace uasmith {

/// The part of a NodeId after its namespace. Guids and opaque ids are in one canonical spelling.
struct Identifier {
    IdKind kind = IdKind::Numeric;
    std::uint32_t number = 0;
    std::string text;
};

/// A NodeId's text taken apart (Part 6 §5.3.1.10-11). With `nsu=` the index is 0.
struct IdText {
    std::uint16_t index = 0;
    std::optional<std::string> uri;
    Identifier identifier;
};

/// An id or alias without the white space of the XML around it. A string id that merely ends in spaces keeps them,
/// since they are part of it (Part 6 §5.1.12).
std::string_view unpaddedId(std::string_view text);
std::optional<Identifier> parseIdentifier(std::string_view text);
std::optional<IdText> parseIdText(std::string_view text);
std::string formatIdentifier(IdKind kind, std::uint32_t number, std::string_view text);

/// `nsu=URI;`, with the characters escaped that would end the URI early.
std::string uriPrefix(std::string_view uri);

/// The id of a node in another server, such as `svr=1;ns=2;i=5`, taken apart.
struct RemoteId {
    std::optional<std::uint32_t> serverIndex; ///< Nothing if the server is named by its URI.
    std::string_view nodeId;
};

std::optional<RemoteId> parseRemoteId(std::string_view text);

struct NameText {
    std::optional<std::uint16_t> index;
    std::string_view name;
};

/// Splits a BrowseName only at leading `digits:`.
NameText parseNameText(std::string_view text);

} // namespace uasmith
