#pragma once

#include <QString>

namespace uasmith {

/// How an edit in the window has ended.
struct EditResult {
    enum class Status : std::uint8_t {
        Applied,
        Refused,
        Cancelled ///< The user was asked about a loss of data, and said no.
    };

    Status status = Status::Applied;
    QString reason = {}; ///< Of a refusal.

    static EditResult refused(const QString& why) { return {Status::Refused, why}; }
    bool isApplied() const { return status == Status::Applied; }
    bool isRefused() const { return status == Status::Refused; }
};

} // namespace uasmith
